import { join } from "node:path";
import {
  FONTS,
  FORMATS,
  conformance,
  kiln,
  needsConformance,
  read,
  root,
  sans,
  scratch,
  succeed,
} from "../support/files.js";
import {
  U8G2,
  generatorFonts,
  geometricMean,
  rewritten,
  sizeAgain,
  total,
} from "../support/sizes.js";
import { percent, table, timed } from "./table.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);

function against(label, fonts, set) {
  const theirs = fonts.map(({ bytes }) => bytes.length);
  const ours = fonts.map((font) => sizeAgain(font, set));
  return [
    label,
    fonts.length,
    sum(theirs),
    sum(ours),
    percent(sum(theirs) - sum(ours), sum(theirs)),
    ours.filter((size, i) => size > theirs[i]).length,
  ];
}

const HEADINGS = ["Fonts", "Their bytes", "Our bytes", "Ratio", "Geometric mean", "Worst"];

function ratios(label, fonts, set) {
  const sizes = fonts.map((font) => rewritten(font, set));
  const each = sizes.map(({ ours, theirs }) => ours / theirs);
  const [theirs, ours] = [total(sizes, "theirs"), total(sizes, "ours")];
  const figures = [ours / theirs, geometricMean(each), Math.max(...each)];
  return [label, fonts.length, theirs, ours, ...figures.map((it) => it.toFixed(3))];
}

function lvFonts(format) {
  const cwd = scratch();
  return [
    [FONTS.sans, "--size 16 --bpp 4 --no-compress -r 0x20-0x7E"],
    [FONTS.serif, "--size 16 --bpp 4 --no-compress -r 0x20-0x7E,0x391-0x3C9,0x410-0x44F"],
    [FONTS.cjk, "--size 16 --bpp 2 --no-compress -r 0x4E00-0x51FF"],
    [FONTS.lato, "--size 12 --bpp 1 -r 0x20-0x7E"],
    [FONTS.lato, "--size 24 --bpp 2 -r 0x20-0x7E,0xA0-0xFF"],
    [FONTS.inter, "--size 14 --bpp 4 --no-compress -r 0x20-0x7E"],
    [FONTS.inter, "--size 16 --bpp 4 --no-compress -r 0x20-0x7E,0xA0-0xFF,0x410-0x44F"],
    [FONTS.inter, "--size 48 --bpp 4 -r 0x20-0x7E"],
  ].map(([font, flags]) => {
    const args = ["--font", font, ...flags.split(" "), "--format", format, "-o", "font"];
    succeed(process.execPath, [join(root, "node_modules/lv_font_conv/lv_font_conv.js"), ...args], {
      cwd,
    });
    return { name: flags, bytes: read(join(cwd, "font")) };
  });
}

table("Against lv_font_conv's bytes", [
  ["Form", ...HEADINGS],
  ratios("C, in flash", lvFonts("lvgl")),
  ratios("`.bin`", lvFonts("bin")),
]);

if (needsConformance.skip) {
  console.log(`\nNo comparison with the original generators: ${needsConformance.skip}`);
} else {
  const u8g2 = generatorFonts("u8g2");
  const proportional = u8g2.filter(({ font }) => font.options.mode === "proportional");
  table("Against the libraries' generators", [
    ["Generator", ...HEADINGS],
    ratios("`bdfconv`", u8g2),
    ratios("`bdfconv`, with `pad`", proportional, { pad: true }),
    ratios("`fontconvert`", generatorFonts("gfx")),
    ratios("lv_font_conv", generatorFonts("lvgl")),
  ]);
  const mame = conformance("mamefont/current");
  table("Against the original generators", [
    ["Format", "Fonts", "Their bytes", "Our bytes", "Saved", "Fonts that grew"],
    against("MameFont, `effort=max`", mame, { effort: "max" }),
    against("MameFont, `effort=fast`", mame, { effort: "fast" }),
    against(
      "MFnt, packed",
      conformance("mfnt").filter(({ name }) => /\d-c\.mfnt/.test(name)),
    ),
  ]);
}

const convert = (format, size, set) =>
  timed(() => kiln.convert(sans, { format, size, set }).footprint);
function bytesOrRefusal(format, size) {
  try {
    return convert(format, size).result;
  } catch (error) {
    if (error.code === "does-not-fit") return "too large";
    throw error;
  }
}
const others = FORMATS.filter((format) => format !== "mame");
convert("mame", 10);
const searches = Object.keys(U8G2).map((size) => ({
  size,
  max: convert("mame", size),
  fast: convert("mame", size, { effort: "fast" }),
}));
const sizes = Object.keys(U8G2);
table("One font in every format", [
  ["Format", ...sizes.map((size) => `${size} px`)],
  ["`bdfconv`", ...Object.values(U8G2)],
  ["mame", ...searches.map(({ max }) => max.result)],
  ...others.map((format) => [format, ...sizes.map((size) => bytesOrRefusal(format, size))]),
]);
table("MameFont effort", [
  ["px", "fast, bytes", "Over max", "fast, ms", "max, ms"],
  ...searches.map(({ size, max, fast }) => [
    size,
    fast.result,
    percent(fast.result - max.result, max.result),
    fast.milliseconds,
    max.milliseconds,
  ]),
]);
