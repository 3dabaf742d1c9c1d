import { footprint, kitFolder, runExample } from "../support/boards.js";
import { kiln, sans } from "../support/files.js";
import { table } from "./table.js";

const TEXT = "Hamburgefonstiv 0123";
const READERS = [
  ["MameFont, 1 bpp", "mame", {}, "-DFK_MAME_1BPP=1"],
  ["MameFont, 2 bpp", "mame", { bpp: 2 }],
  [
    "MameFont, legacy, 1 bpp",
    "mame",
    { dialect: "legacy" },
    "-DFK_MAME_LEGACY=1",
    "-DFK_MAME_1BPP=1",
  ],
  ["MameFont, draft", "mame", { dialect: "draft" }, "-DFK_MAME_DRAFT=1"],
  ["MFnt", "mfnt", {}],
  ["FBM", "fbm", {}],
  ["Glyph ROM", "rom", {}],
  ["PSF", "psf", {}],
  ["BRFNT, I4", "brfnt", {}],
];

table("Readers", [
  [
    "Reader",
    "Cortex-M0 code",
    "Cortex-M0 stack",
    "AVR code",
    "AVR stack",
    "Scratch",
    "AVR cycles a glyph",
  ],
  ...READERS.map(([name, format, set, ...defines]) => {
    const { bytes } = kiln.convert(sans, { format, set });
    const [m0, avr] = ["m0", "avr"].map((target) => footprint(format, target, ...defines));
    const scratch = /_SCRATCH (\d+)/.exec(
      new TextDecoder().decode(kiln.export(bytes, "h").bytes),
    )[1];
    const cycles = /cycles (\d+)/.exec(
      runExample("avr", kitFolder(bytes, { text: TEXT }), "-DCYCLES", ...defines),
    )[1];
    return [
      name,
      m0.code,
      m0.stack,
      avr.code,
      avr.stack,
      scratch,
      Math.round(cycles / TEXT.length / 100) * 100,
    ];
  }),
]);
