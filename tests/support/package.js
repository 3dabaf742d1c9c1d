import { cpSync } from "node:fs";
import { join } from "node:path";
import { read, root, scratch, succeed } from "./files.js";

/** Packs the package, and installs it in a folder. Returns what npm says of the tarball. */
export function installPackage(cwd) {
  // npm runs `prepare` when it packs, whatever it is told, and that would rebuild dist/ under other tests.
  const manifest = JSON.parse(new TextDecoder().decode(read(join(root, "package.json"))));
  const copy = scratch({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of ["dist", "docs", "README.md", "LICENSE"])
    cpSync(join(root, name), join(copy, name), { recursive: true });
  const [tarball] = JSON.parse(succeed("npm", ["pack", "--json"], { cwd: copy }).stdout);
  succeed("npm", ["install", "--offline", "--no-audit", join(copy, tarball.filename)], { cwd });
  return tarball;
}

/** Gives new folders that each have the package installed, and a stand-in for LVGL. */
export function guideFolders() {
  const first = scratch({ "package.json": "{}" });
  installPackage(first);
  return () => {
    const cwd = scratch();
    succeed("cp", ["-a", `${first}/.`, cwd]);
    cpSync(join(root, "tests/package/lvgl"), join(cwd, "lvgl"), { recursive: true });
    cpSync(join(root, "tests/device/stand-ins/lvgl.h"), join(cwd, "lvgl/font_types.h"));
    return cwd;
  };
}
