import { existsSync } from "node:fs";
import { join } from "node:path";

/** Where Debian 13 has what Debian 12 has at the first path. */
const MOVED = [
  ["liberation2/", "liberation/"],
  ["Cantarell-Regular.otf", "Cantarell-VF.otf"],
  ["Inter-roman.var.ttf", "InterVariable.ttf"],
];

/** @param {string} path within the system's fonts, on Debian 12 */
export function systemFont(path) {
  const file = join("/usr/share/fonts", path);
  return existsSync(file) ? file : MOVED.reduce((it, [from, to]) => it.replace(from, to), file);
}
