// The drawing code that comes with a bare array draws what the preview shows.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { STRICT, printedPixels, runExample } from "../support/boards.js";
import { FONTS, kiln, read, root, sans, scratch, succeed } from "../support/files.js";
import { ink } from "../support/glyphs.js";

/** Gives the example the two functions that board.c has. */
const ADAPTER = `#define set_pixel put
#define show_text show
#include "array_example.c"
#undef set_pixel
#undef show_text
void set_pixel(void* display, int x, int y, uint8_t alpha, uint8_t grey);
static void* screen;
void put(int x, int y, int level) { set_pixel(screen, x, y, (uint8_t)(level * 255L / FULL), 0); }
int show_text(void* display) { screen = display; show(); return 0; }
`;

function check(board, set, text, options = {}) {
  const { bytes, codepage } = kiln.convert(sans, {
    format: "array",
    name: "ui",
    size: 11,
    text,
    range: "0x30-0x39",
    set: set.split(" "),
    ...options,
  });
  const example = kiln.export(bytes, "example", { name: "ui", text, codepage }).bytes;
  const cwd = scratch({ "ui.h": bytes, "array_example.c": example, "example.c": ADAPTER });
  const full = 2 ** Number(/bpp=(\d)/.exec(set)?.[1] ?? 1) - 1;
  const preview = kiln.render(bytes, text, { codepage });
  const expected = ink({ ...preview, left: -preview.origin, top: 0 }).sort();
  assert.ok(expected.length > 30);
  assert.deepEqual(printedPixels(runExample(board, cwd, `-DFULL=${full}`)), expected, set);
}

test("in every layout", () => {
  for (const set of [
    "preset=rows",
    "preset=columns",
    "preset=columns order=columns bit-order=msb spacing-x=1",
    "word=16 bpp=4 widths=table",
    "word=32 bpp=2 bit-order=lsb invert=true",
    "bpp=8 rotate=90 widths=prefix spacing-x=2",
    "preset=columns rotate=180 mirror=true widths=table",
    "rotate=270 mirror=true word=16",
  ])
    check("host", set, "Fj 42?");
});

test("with a table of codes, a code page, and a character that the font lacks", () => {
  check("host", "codes=true widths=table", "Жé€ 7");
  check("host", "preset=columns", "Жук 7", { codepage: "cp1251" });
  check("host", "preset=rows", "4x2", { text: "" });
});

test("from the flash of an AVR", () => {
  check("avr", "preset=columns", "F4?");
  check("avr", "word=32 codes=true widths=table", "Ж4€");
});

test("the libraries' files compile as C and as C++, as a header and as a file of their own", () => {
  const types = { sfont: "sFONT", ssd1306: "const SSD1306_Font_t", fontdef: "const FontDef" };
  for (const [preset, type] of Object.entries(types)) {
    const make = (form) =>
      kiln.convert(read(FONTS.lato), {
        format: "array",
        name: "ui",
        size: 12,
        set: { preset, form },
      }).bytes;
    const cwd = scratch({ "ui.c": make("c"), "ui.h": make("h") });
    const include = `-I${join(root, "tests/device/stand-ins")}`;
    const main = "int main(void) { const void *volatile font = &ui; return !font; }\n";
    writeFileSync(join(cwd, "with.c"), `#include "ui.h"\n${main}`);
    writeFileSync(
      join(cwd, "beside.c"),
      `#include "fonts.h"\n#include "ssd1306.h"\nextern ${type} ui;\n${main}`,
    );
    for (const language of [
      ["gcc", "-std=c99"],
      ["g++", "-xc++"],
    ]) {
      for (const files of [["with.c"], ["beside.c", "ui.c"]]) {
        succeed(language[0], [language[1], ...STRICT, include, ...files], { cwd });
        succeed("./a.out", [], { cwd });
      }
    }
  }
});

test("ThingPulse's look-up function turns UTF-8 into the code page", () => {
  const { bytes } = kiln.convert(sans, {
    format: "thingpulse",
    name: "ui",
    text: "Жя€",
    codepage: "cp1251",
  });
  const cwd = scratch({
    "ui.h": bytes,
    "main.cpp": `#include <stdio.h>\n#define PROGMEM\n#include "ui.h"
      int main() {
        for (const char* at = "aЖ中я€"; *at; at++)
          if (const char code = ui_lookup(*at)) printf("%02x", code & 0xFF);
        return ui[0] == 0;
      }`,
  });
  succeed("g++", [...STRICT, "main.cpp"], { cwd });
  assert.equal(succeed("./a.out", [], { cwd }).stdout, "61c6ff88");
});
