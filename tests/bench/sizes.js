import { FORMATS, conformance, kiln, needsConformance, sans } from "../support/files.js";
import { U8G2, sizeAgain } from "../support/sizes.js";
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

if (needsConformance.skip) {
  console.log(`\nNo comparison with the original generators: ${needsConformance.skip}`);
} else {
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
  timed(() => kiln.convert(sans, { format, size, set }).bytes.length);
const others = FORMATS.filter((format) => format !== "mame");
convert("mame", 10);
const searches = Object.keys(U8G2).map((size) => ({
  size,
  max: convert("mame", size),
  fast: convert("mame", size, { effort: "fast" }),
}));
table("Against u8g2", [
  ["px", "u8g2", "mame", ...others],
  ...searches.map(({ size, max }) => [
    size,
    U8G2[size],
    max.result,
    ...others.map((format) => convert(format, size).result),
  ]),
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
