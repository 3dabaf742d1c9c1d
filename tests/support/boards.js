import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { kiln, root, scratch, succeed } from "./files.js";

export const STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"];
export const READERS = ["mame", "mfnt", "fbm", "rom", "brfnt", "psf"];
export const readerPath = (format) => {
  const folder = join(root, "engine/formats");
  return join(
    folder,
    readdirSync(folder, { recursive: true }).find((name) => name.endsWith(`fontkiln_${format}.h`)),
  );
};

const BOARDS = {
  host: {
    compile: ["gcc", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"],
    run: ["./program"],
  },
  avr: {
    compile: ["avr-gcc", "-mmcu=atmega328p", "-Os"],
    run: ["simavr", "-m", "atmega328p", "-f", "16000000", "program"],
  },
  m68k: {
    compile: ["m68k-linux-gnu-gcc", "-m68000", "-static", "-Os"],
    run: ["qemu-m68k", "-cpu", "m68040", "program"],
  },
};

/** A folder with everything that is handed out for a font. */
export const kitFolder = (bytes, options) =>
  scratch(
    Object.fromEntries(kiln.kit(bytes, options).files.map((file) => [file.name, file.bytes])),
  );

/** Builds the example.c in a folder for a board, and returns what it prints there. */
export function runExample(board, cwd, ...flags) {
  const { compile, run } = BOARDS[board];
  succeed(
    compile[0],
    [
      ...compile.slice(1),
      "-std=c99",
      ...STRICT,
      ...flags,
      "example.c",
      join(root, "tests/device/board.c"),
      "-o",
      "program",
    ],
    { cwd },
  );
  const { stdout, stderr } = succeed(run[0], run.slice(1), { cwd, timeout: 120_000 });
  return stdout + stderr;
}

export const printedPixels = (output) =>
  [...new Set([...output.matchAll(/<(.*?)>/g)].map(([, pixel]) => pixel))].sort();

/** Compiles all of a reader's interface, without a C library. */
export function footprint(format, target, ...defines) {
  const [tools, ...flags] = {
    m0: ["arm-none-eabi-", "-mcpu=cortex-m0", "-mthumb"],
    avr: ["avr-", "-mmcu=atmega328p"],
  }[target];
  const cwd = scratch();
  const uses = ["open", "glyph", "measure", "draw"].map(
    (name) => `(void (*)(void))fk_${format}_${name}`,
  );
  writeFileSync(
    join(cwd, "use.c"),
    `#include "${readerPath(format)}"\nvoid (*uses[])(void) = {${uses}};\n`,
  );
  succeed(
    `${tools}gcc`,
    [
      ...flags,
      ...defines,
      ...STRICT,
      "-std=c99",
      "-Os",
      "-ffreestanding",
      "-fstack-usage",
      "-c",
      "use.c",
    ],
    { cwd },
  );
  const output = (program, ...args) => succeed(program, args, { cwd }).stdout;
  return {
    code: Number(/\d+/.exec(output(`${tools}size`, "use.o").split("\n")[1])),
    // No function recurses, so all frames together are an upper bound.
    stack: [...output("cat", "use.su").matchAll(/\t(\d+)\t/g)].reduce(
      (sum, [, bytes]) => sum + Number(bytes),
      0,
    ),
    needs: output(`${tools}nm`, "-u", "use.o").match(/\S+$/gm) ?? [],
  };
}
