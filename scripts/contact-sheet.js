// Draws unlike fonts without options, beside the way the studio starts them, to be judged by eye.
// npm run contact-sheet -- [FOLDER]. It also makes the comparison in docs/images.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadBuiltEngine } from "./lib/engine.js";
import { checkAndBuild } from "./lib/setup.js";
import { main, root } from "./lib/shell.js";
import { writeTable } from "./lib/specimens.js";
import { systemFont } from "./lib/system-fonts.js";

const FONTS = {
  "DejaVu Sans": "truetype/dejavu/DejaVuSans.ttf",
  "DejaVu Sans Mono": "truetype/dejavu/DejaVuSansMono.ttf",
  "DejaVu Serif Bold": "truetype/dejavu/DejaVuSerif-Bold.ttf",
  "Liberation Serif": "truetype/liberation2/LiberationSerif-Regular.ttf",
  "Liberation Sans Italic": "truetype/liberation2/LiberationSans-Italic.ttf",
  Inter: "opentype/inter/Inter-Regular.otf",
  "Inter Thin": "opentype/inter/Inter-Thin.otf",
  "Inter Bold": "opentype/inter/Inter-Bold.otf",
  Roboto: "truetype/roboto/unhinted/RobotoTTF/Roboto-Regular.ttf",
  "Open Sans": "truetype/open-sans/OpenSans-Regular.ttf",
  Quicksand: "truetype/quicksand/Quicksand-Regular.ttf",
  "JetBrains Mono": "truetype/jetbrains-mono/JetBrainsMono-Regular.ttf",
};
const SIZES = [10, 13, 16, 24];
const FORMATS = ["fbm", "rom", "mfnt"];
const TEXT = "Blast: Wimbledon, MAX 10% @0x4F.";
/** @type {Partial<import("../web/api/types.js").ConvertOptions>} */
const STUDIO = { hinting: "best", condense: "auto", codepage: "auto" };

await main(async () => {
  const folder = process.argv[2] ?? join(root, "build/contact-sheet");
  await checkAndBuild("specimens");
  const kiln = await loadBuiltEngine();
  /** @type {(name: string, options: import("../web/api/types.js").ConvertOptions, text: string) => import("./lib/specimens.js").Cell} */
  const line = (name, options, text) => {
    const file = systemFont(FONTS[/** @type {keyof typeof FONTS} */ (name)]);
    const { bytes, codepage } = kiln.convert(readFileSync(file), options);
    return { picture: kiln.render(bytes, text, { codepage }) };
  };
  /** @param {string} text */
  const caption = (text) => ({
    ...line("DejaVu Sans", { format: "mfnt", size: 10 }, text),
    dim: true,
  });
  /** @type {(name: string, format: string, size: number, text: string) => import("./lib/specimens.js").Cell[]} */
  const pair = (name, format, size, text) =>
    [{}, STUDIO].map((options) => line(name, { format, size, ...options }, text));
  const heading = ["Without options", "--hinting best --condense auto"].map(caption);

  mkdirSync(folder, { recursive: true });
  for (const format of FORMATS) {
    const rows = Object.keys(FONTS).flatMap((name) => [
      [caption(name)],
      ...SIZES.map((size) => pair(name, format, size, TEXT)),
    ]);
    const path = join(folder, `${format}.png`);
    writeTable(path, [heading, ...rows], 2);
    console.log(path);
  }

  const examples = [
    [caption("DejaVu Sans, 16 px, FBM")],
    pair("DejaVu Sans", "fbm", 16, "Blast: Wimbledon 10%"),
    [caption("Open Sans, 16 px, MFnt")],
    pair("Open Sans", "mfnt", 16, "Minimum fill: 18.5 ml"),
    [caption("Inter Thin, 16 px, MFnt")],
    pair("Inter Thin", "mfnt", 16, "Time left: 2.5 min."),
  ];
  writeTable(join(root, "docs/images/first-result.png"), [heading, ...examples], 2);
});
