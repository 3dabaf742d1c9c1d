import { join } from "node:path";
import { CLI, FONTS, root, scratch, succeed } from "../support/files.js";
import { median, table, timed } from "./table.js";

const cwd = scratch();
const PEER = join(root, "node_modules/lv_font_conv/lv_font_conv.js");

/** Runs whole processes in turn, and gives each one's median time and peak memory. */
function alternate(rounds, ...commands) {
  const run = (args) => {
    const { result, milliseconds } = timed(() =>
      succeed("/usr/bin/time", ["-f", "%M", process.execPath, ...args], { cwd }),
    );
    return { milliseconds, megabytes: Math.round(result.stderr.trim().split("\n").pop() / 1024) };
  };
  const runs = Array.from({ length: rounds }, () => commands.map(run));
  return commands.map((_, i) =>
    ["milliseconds", "megabytes"].map((figure) => median(runs.map((round) => round[i][figure]))),
  );
}

const cjk = (count) => [
  CLI,
  "convert",
  FONTS.cjk,
  "--size",
  "24",
  "--hinting",
  "none",
  "--range",
  `${0x4e00}-${0x4e00 + count - 1}`,
  "-o",
  "out.brfnt",
];
const peer = (font, size, range, ...more) => [
  PEER,
  "--font",
  font,
  "--size",
  size,
  "-r",
  range,
  "--format",
  "bin",
  "-o",
  "out.bin",
  ...more,
];
const row = (label, [ours, theirs]) => [
  label,
  ours[0],
  theirs[0],
  `${(theirs[0] / ours[0]).toFixed(1)}×`,
  ours[1],
  theirs[1],
  (ours[1] / theirs[1]).toFixed(2),
];

table("Against lv_font_conv", [
  ["Job", "Our ms", "Their ms", "Speed", "Our MB", "Their MB", "Memory ratio"],
  row(
    "20,902 CJK glyphs to BRFNT",
    alternate(
      3,
      cjk(20902),
      peer(FONTS.cjk, "24", "0x4E00-0x9FA5", "--bpp", "4", "--no-kerning", "--autohint-off"),
    ),
  ),
  row(
    "ASCII to MFnt, with kerning",
    alternate(
      11,
      [CLI, "convert", FONTS.sans, "-o", "out.mfnt"],
      peer(FONTS.sans, "16", "0x20-0x7E", "--bpp", "1"),
    ),
  ),
]);

const counts = [209, 2090, 20902];
table("Growth", [
  ["Glyphs", "ms", "MB"],
  ...alternate(5, ...counts.map(cjk)).map((figures, i) => [counts[i], ...figures]),
]);
