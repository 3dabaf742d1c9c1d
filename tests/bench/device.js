import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { footprint, kitFolder, runExample } from "../support/boards.js";
import { kiln, root, sans, succeed } from "../support/files.js";
import { table } from "./table.js";

/** It lies within the buffer, so every glyph is drawn. */
const TEXT = "The quick brown";
const READERS = [
  ["MameFont, columns", "mame", { packing: "columns" }, "-DFK_MAME_1BPP=1"],
  ["MameFont, rows", "mame", { packing: "rows" }, "-DFK_MAME_1BPP=1"],
  ["MameFont, 2 bpp", "mame", { bpp: 2 }],
  ["MFnt", "mfnt", {}],
  ["FBM", "fbm", {}],
  ["Glyph ROM", "rom", {}],
  ["PSF", "psf", {}],
  ["BRFNT, I4", "brfnt", {}],
];
const CALLS = {
  draw: "pixel, buffer",
  draw_pages: "buffer, width, height",
  draw_rows: "buffer, width, height",
  draw_spans: "span, buffer",
};

const rows = READERS.map(([name, format, set, ...defines]) => {
  const range = format === "fbm" ? "0x20,0x54,lowercase" : "ascii";
  const { bytes } = kiln.convert(sans, { format, size: 15, range, condense: "auto", set });
  const cwd = kitFolder(bytes, { name: "f" });
  copyFileSync(join(root, "tests/device/timing.c"), join(cwd, "example.c"));
  function measure(call) {
    const includes = ["font_f.h", `fontkiln_${format}.h`].flatMap((it) => ["-include", it]);
    const macros = [`-DTEXT="${TEXT}"`, `-DOPEN=fk_${format}_open`, `-DCALL=${call}`];
    const output = runExample(
      "avr",
      cwd,
      ...defines,
      ...includes,
      ...macros,
      "-Wno-unused-variable",
    );
    const [, cycles, stack] = /cycles (\d+) stack (\d+)/.exec(output).map(Number);
    return {
      cycles,
      stack,
      flash: parseInt(succeed("avr-size", ["program"], { cwd }).stdout.split("\n")[1]),
    };
  }
  const idle = measure("");
  const calls = Object.entries(CALLS).map(([call, rest]) => {
    const { cycles, stack, flash } = measure(`fk_${format}_${call}(font, text, x, y, ${rest})`);
    const figures = [Math.round(cycles / TEXT.length / 10) * 10, flash - idle.flash, stack];
    return figures.map((it) => it.toLocaleString("en")).join(" / ");
  });
  return [name, ...calls, footprint(format, "m0", ...defines).code];
});

table("Readers on an ATmega328P: cycles a glyph / flash / stack", [
  ["Reader", ...Object.keys(CALLS).map((it) => `\`${it}\``), "Cortex-M0 code"],
  ...rows,
]);
