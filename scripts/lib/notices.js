import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ScriptError, root } from "./shell.js";
import { LIBRARY_NAMES, sourcesFolder, versionOf } from "./sources.js";

/** @param {string} path */
const inPackage = (path) => join(root, "node_modules", path);

const dejaVu =
  process.env.FONTKILN_SAMPLE_FONT ?? "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

export const SAMPLE_FONTS = {
  "DejaVuSans.ttf": dejaVu,
  "Inter.woff2": inPackage("@fontsource/inter/files/inter-latin-400-normal.woff2"),
  "PressStart2P.woff2": inPackage(
    "@fontsource/press-start-2p/files/press-start-2p-latin-400-normal.woff2",
  ),
  "Silkscreen.woff2": inPackage("@fontsource/silkscreen/files/silkscreen-latin-400-normal.woff2"),
};

/** The further fonts of the sample projects. */
export const PROJECT_FONTS = {
  ...Object.fromEntries(
    ["latin-400", "latin-700", "latin-ext-400", "cyrillic-400", "greek-400"].map((it) => [
      `inter-${it}.woff2`,
      inPackage(`@fontsource/inter/files/inter-${it}-normal.woff2`),
    ]),
  ),
  "PressStart2P.woff2": SAMPLE_FONTS["PressStart2P.woff2"],
  "Silkscreen.woff2": SAMPLE_FONTS["Silkscreen.woff2"],
  "material-icons.woff2": inPackage("material-icons/iconfont/material-icons.woff2"),
};

/** Of several places for one licence, the first that exists is used. */
const LICENCES = {
  Fontkiln: [join(root, "LICENSE")],
  "FreeType. Portions of this software are copyright © The FreeType Project (www.freetype.org). All rights reserved. The build changes ftgrays.c, pstables.h and sfwoff2.c":
    [join(sourcesFolder, "freetype/docs/FTL.TXT")],
  "FreeType's PCF driver": [join(sourcesFolder, "freetype/src/pcf/README")],
  HarfBuzz: [join(sourcesFolder, "harfbuzz/COPYING")],
  Brotli: [join(sourcesFolder, "brotli/LICENSE")],
  LodePNG: [join(sourcesFolder, "lodepng/LICENSE")],
  stb_rect_pack: [join(sourcesFolder, "stb/LICENSE"), "/usr/share/doc/libstb-dev/copyright"],
  "Emscripten, with musl and libc++": [
    "/usr/share/doc/emscripten/copyright",
    join(process.env.EMSDK ?? "", "upstream/emscripten/LICENSE"),
  ],
  "iconv-lite, for the tables of code pages": [inPackage("iconv-lite/LICENSE")],
  "character-entities-html4": [inPackage("character-entities-html4/license")],
  "Unicode's names and blocks, and CLDR's letters": [inPackage("cldr-misc-full/LICENSE")],
  "CLDR's plural rules": [inPackage("cldr-core/LICENSE")],
  "bidi-js": [inPackage("bidi-js/LICENSE.txt")],
  "gettext-parser": [inPackage("gettext-parser/LICENSE")],
  "jsonc-parser": [inPackage("jsonc-parser/LICENSE.md")],
  "Papa Parse": [inPackage("papaparse/LICENSE")],
  "xmlchars, and saxes, which is by the same author under the ISC licence": [
    inPackage("xmlchars/LICENSE"),
  ],
  yaml: [inPackage("yaml/LICENSE")],
  fflate: [inPackage("fflate/LICENSE")],
  "idb-keyval": [inPackage("idb-keyval/LICENCE")],
  "DejaVu Sans": [
    "/usr/share/doc/fonts-dejavu-core/copyright",
    join(dirname(dejaVu), "../LICENSE"),
  ],
  Inter: [inPackage("@fontsource/inter/LICENSE")],
  "Material Icons": [inPackage("material-icons/LICENSE")],
  "Press Start 2P": [inPackage("@fontsource/press-start-2p/LICENSE")],
  Silkscreen: [inPackage("@fontsource/silkscreen/LICENSE")],
};

/** The licences of everything that a build ships. */
export async function notices() {
  const parts = Object.entries(LICENCES).map(async ([name, places]) => {
    const path = places.find(existsSync);
    if (!path)
      throw new ScriptError(
        `The licence of ${name} must ship with the build, but is not at ${places.join(" or ")}`,
      );
    return `${"=".repeat(80)}\n${name}\n${"=".repeat(80)}\n\n${await readFile(path, "utf8")}\n`;
  });
  const versions = LIBRARY_NAMES.map((name) => `  ${name} ${versionOf(name)}\n`);
  return ["The engine is built from:\n", ...versions, "\n", ...(await Promise.all(parts))].join("");
}
