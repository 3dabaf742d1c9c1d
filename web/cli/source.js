import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { bundled } from "../api/bundle.js";
import { designIn } from "../api/design.js";
import { FontkilnError } from "../api/error.js";
import { stemOf } from "../api/naming.js";
import { aboutFile, placeOf } from "./files.js";

/**
 * A font may come from someone else, so the files that it names are taken only from its folder.
 * @param {import("../api/kiln.js").Kiln} kiln
 * @param {string} path
 * @param {(path: string) => Uint8Array} read
 */
function withCompanions(kiln, path, read) {
  const main = read(path);
  const folder = dirname(path);
  const files = aboutFile(path, () =>
    kiln.companions(main).map((stated, _, all) => {
      const namesake = `${stemOf(path)}.png`;
      const isRenamed =
        all.length === 1 && !existsSync(join(folder, stated)) && existsSync(join(folder, namesake));
      const name = isRenamed ? namesake : stated;
      const file = join(folder, name);
      if (relative(placeOf(folder), placeOf(file)).split(sep)[0] === "..")
        throw new FontkilnError("damaged", `${name} leads out of the font's folder`);
      return { name, bytes: read(file) };
    }),
  );
  return bundled(main, files);
}

/**
 * Reads a source. A design is a picture and a JSON file of one name, in a folder that
 * gives its sizes, and either file may be named.
 * @param {import("../api/kiln.js").Kiln} kiln
 * @param {string} path
 * @param {(path: string) => Uint8Array} read
 * @returns {{bytes: Uint8Array, options: Record<string, string>}}
 */
export function readSource(kiln, path, read) {
  const [, stem, extension] = /^(.*)\.(png|json)$/is.exec(path) ?? [];
  /** @param {string} wanted */
  const beside = (wanted) =>
    extension?.toLowerCase() === wanted
      ? path
      : [wanted, wanted.toUpperCase()].map((it) => `${stem}.${it}`).find(existsSync);
  const [picture, json] = stem ? [beside("png"), beside("json")] : [];
  const design = picture && json && designIn(kiln, read(json))?.text;
  if (!design) return { bytes: withCompanions(kiln, path, read), options: {} };
  return {
    bytes: read(picture),
    options: { design, "design-name": basename(dirname(resolve(path))) },
  };
}
