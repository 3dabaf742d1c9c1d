import { join } from "node:path";
import { CLI, FONTS, root, scratch, succeed } from "../support/files.js";
import { median, table, timed } from "./table.js";

const cwd = scratch();
const PEER = join(root, "node_modules/lv_font_conv/lv_font_conv.js");
// With this set, Node loads certificates as it starts, which neither converter uses.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs whole processes in turn, and gives each one's median time and peak memory. */
function alternate(rounds, ...commands) {
  const run = (args) => {
    const { result, milliseconds } = timed(() =>
      succeed("/usr/bin/time", ["-f", "%M", process.execPath, ...args], { cwd, env }),
    );
    return { milliseconds, megabytes: Math.round(result.stderr.trim().split("\n").pop() / 1024) };
  };
  const runs = Array.from({ length: rounds }, () => commands.map(run));
  return commands.map((_, i) =>
    ["milliseconds", "megabytes"].map((figure) => median(runs.map((round) => round[i][figure]))),
  );
}

const LV = [CLI, "lv_font_conv"];
const cjk = (count) => [
  ...["--font", FONTS.cjk, "-r", `${0x4e00}-${0x4e00 + count - 1}`],
  ..."--size 24 --bpp 4 --format bin --no-compress --no-kerning --autohint-off -o out.bin".split(
    " ",
  ),
];
const kerned = (font) => [
  ...["--font", font, "-r", "0x20-0x7E,0xA0-0x17F,0x400-0x45F"],
  ..."--size 16 --bpp 4 --format bin -o out.bin".split(" "),
];
const both = (rounds, args) => alternate(rounds, [...LV, ...args], [PEER, ...args]);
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
  row("20,902 CJK glyphs", both(7, cjk(20902))),
  row("Latin and Cyrillic, Lato", both(11, kerned(FONTS.lato))),
  row("Latin and Cyrillic, Inter", both(11, kerned(FONTS.inter))),
]);

const counts = [209, 2090, 20902];
table("Growth", [
  ["Glyphs", "ms", "MB"],
  ...alternate(5, ...counts.map((count) => [...LV, ...cjk(count)])).map((figures, i) => [
    counts[i],
    ...figures,
  ]),
]);

const large = (...args) => [CLI, "convert", FONTS.cjk, "--range", "0x4E00-0x9FA5", ...args];
const jobs = {
  BDF: large("--size", "16", "-o", "out.bdf"),
  u8g2: large("--size", "16", "--format", "u8g2", "-o", "out.c"),
  BMFont: large("--size", "16", "--format", "bmfont", "-o", "out.fnt"),
  "u8g2 with `--fit-bytes 800000`": large(
    "--fit-bytes",
    "800000",
    "--format",
    "u8g2",
    "-o",
    "out.c",
  ),
};
const figures = alternate(5, ...Object.values(jobs));
table("Large jobs", [
  ["20,902 CJK glyphs at 16 px", "ms", "Over BDF", "MB"],
  ...Object.keys(jobs).map((name, i) => [
    name,
    figures[i][0],
    (figures[i][0] / figures[0][0]).toFixed(1),
    figures[i][1],
  ]),
]);
