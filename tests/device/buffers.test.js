import assert from "node:assert/strict";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { kitFolder, printedPixels, readerPath, runExample } from "../support/boards.js";
import { kiln, root, sans, scratch, succeed } from "../support/files.js";
import { ink } from "../support/glyphs.js";

/** A format, its options, and whether it runs on the AVR too. */
const FONTS = [
  ["mame", "packing=columns", true],
  ["mame", "packing=rows", true],
  ["mame", "packing=columns pixel-order=far"],
  ["mame", "packing=rows bpp=2 pixel-order=far", true],
  ["mame", "packing=columns bpp=2"],
  ["mame", "packing=columns dialect=legacy"],
  ["mame", "dialect=draft"],
  ["mfnt", "", true],
  ["mfnt", "compress=false", true],
  ["fbm", "", true],
  ["rom", "", true],
  ["psf", "table=false", true],
  ["brfnt", "texture=ia4 outline=1", true],
];

for (const [format, options, onAvr] of FONTS) {
  test(`buffers and spans get exactly the callback's pixels: ${format} ${options}`, () => {
    const set = options.split(" ").filter(Boolean);
    const { bytes, codepage } = kiln.convert(sans, {
      format,
      size: 19,
      text: "AVg@ iW_éЖ",
      codepage: "auto",
      set,
    });
    const cwd = kitFolder(bytes, { name: "f", codepage });
    copyFileSync(join(root, "tests/device/buffers.c"), join(cwd, "example.c"));
    const flags = [`-DFK=fk_${format}`, "-include", "font_f.h", "-include", `fontkiln_${format}.h`];
    for (const [board, rounds] of [["host", 2000], ...(onAvr ? [["avr", 150]] : [])]) {
      const output = runExample(board, cwd, ...flags, `-DROUNDS=${rounds}`);
      const [, faults, inked, opened] = /faults (\d+) inked (\d+) opened (\d+)/
        .exec(output)
        .map(Number);
      assert.deepEqual(
        [faults, inked > rounds / 2, opened > 100],
        [0, true, board === "host"],
        board,
      );
    }
  });
}

const MODES = `#include <stdio.h>
#include <string.h>
static int mode;
#define FK_MODE mode
#include "font_f.h"
#include READER
#define JOIN(a, b) a##b
#define CALL(a, b) JOIN(a, b)
int main(void) {
  static uint8_t scratch[FONT_F_SCRATCH + 1], buffers[2][3][192];
  fk_font font;
  if (!CALL(FK, _open)(&font, font_f, sizeof font_f, scratch, sizeof scratch)) return 1;
  for (mode = FK_SET; mode <= FK_INVERT; ++mode) {
    for (int i = 0; i < 2; ++i) memset(buffers[i][mode], mode == FK_SET ? 0 : mode == FK_CLEAR ? 255 : 0x5A, 192);
    CALL(FK, _draw_rows)(&font, "H g", -2, 17, buffers[0][mode], 64, 24);
    CALL(FK, _draw_pages)(&font, "H g", -2, 17, buffers[1][mode], 64, 24);
  }
  for (size_t i = 0; i < sizeof buffers; ++i) printf("%02x", ((uint8_t *)buffers)[i]);
  return 0;
}
`;

test("the buffer calls set, clear or invert the same pixels", () => {
  for (const [format, set] of [
    ["mame", "packing=columns"],
    ["mame", "packing=rows"],
    ["mfnt", []],
    ["fbm", []],
  ]) {
    const cwd = kitFolder(kiln.convert(sans, { format, text: "H g", set }).bytes, { name: "f" });
    writeFileSync(join(cwd, "modes.c"), MODES);
    succeed(
      "gcc",
      [`-DFK=fk_${format}`, `-DREADER="fontkiln_${format}.h"`, "modes.c", "-o", "modes"],
      { cwd },
    );
    const all = Buffer.from(succeed(join(cwd, "modes"), []).stdout, "hex");
    for (const start of [0, 576]) {
      const [drawn, cleared, inverted] = [0, 192, 384].map((at) =>
        all.subarray(start + at, start + at + 192),
      );
      assert.ok(drawn.some(Boolean));
      assert.deepEqual([cleared, inverted], [drawn.map((it) => ~it), drawn.map((it) => it ^ 0x5a)]);
    }
  }
});

test("calls that are not used take no flash", () => {
  const cwd = scratch({ "use.c": "void (*used)(void) = (void (*)(void))fk_mame_draw;\n" });
  const included = ["mame", "mfnt"].flatMap((format) => ["-include", readerPath(format)]);
  succeed("avr-gcc", ["-mmcu=atmega328p", "-Os", ...included, "-c", "use.c"], { cwd });
  assert.doesNotMatch(succeed("avr-nm", ["use.o"], { cwd }).stdout, /pages|rows|spans|strip|mfnt/);
});

const BOARD = `#include "font_f.ino"
#include <avr/sleep.h>
static int send(char character, FILE *) {
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = character;
  return 0;
}
int main() {
  UCSR0B = _BV(TXEN0);
  fdevopen(send, NULL);
  setup();
  for (int y = 0; y < 64; ++y)
    for (int x = 0; x < 128; ++x)
      if (screen[y / 8 * 128 + x] >> y % 8 & 1) printf("<%d %d 255>\\n", x, y);
  cli();
  sleep_mode();
}`;

test("the Arduino example compiles against the core, and prints what the engine draws", () => {
  const core = "/usr/share/arduino/hardware/arduino/avr";
  const text = "AV Toż";
  for (const format of ["mfnt", "mame"]) {
    const { bytes, codepage } = kiln.convert(sans, { format, text: `${text}42`, codepage: "auto" });
    const cwd = kitFolder(bytes, { name: "f", text, codepage });
    writeFileSync(join(cwd, "main.cpp"), BOARD);
    succeed(
      "avr-g++",
      [
        ...[
          "-mmcu=atmega328p",
          "-Os",
          "-std=gnu++11",
          "-DF_CPU=16000000L",
          "-Wall",
          "-Wextra",
          "-Werror",
        ],
        ...["cores/arduino", "variants/standard"].flatMap((it) => ["-I", join(core, it)]),
        ...[
          "main.cpp",
          ...["Print", "abi"].map((it) => join(core, `cores/arduino/${it}.cpp`)),
          "-o",
          "program",
        ],
      ],
      { cwd },
    );
    const { stdout, stderr } = succeed("simavr", ["-m", "atmega328p", "program"], {
      cwd,
      timeout: 60_000,
    });
    const rendered = kiln.render(bytes, `${text}\n42`, { codepage });
    const top = rendered.baselines[0] - kiln.decode(bytes).ascent;
    assert.deepEqual(
      printedPixels(stdout + stderr),
      ink({ ...rendered, left: -rendered.origin, top }).sort(),
    );
  }
});
