// The display libraries' files compile, against stand-ins for those libraries' types.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { STRICT } from "../support/boards.js";
import { FONTS, kiln, read, root, sans, scratch, succeed } from "../support/files.js";

const LANGUAGES = [
  ["gcc", "-xc", "-std=c99"],
  ["g++", "-xc++", "-std=c++20"],
];
const version = (major, minor) => [
  `-DLVGL_VERSION_MAJOR=${major}`,
  `-DLVGL_VERSION_MINOR=${minor}`,
  `-I${join(root, "tests/device/stand-ins")}`,
];

/** The bytes of an object's constants. */
function constants(cwd, compiler, flags, file, section = ".rodata") {
  succeed(compiler, [...flags, ...STRICT, "-c", file, "-o", "font.o"], { cwd });
  const tool = compiler.replace(/g(cc|\+\+)$/, "objcopy");
  succeed(tool, ["-O", "binary", "-j", section, "font.o", "font.bin"], { cwd });
  return Buffer.from(read(join(cwd, "font.bin")));
}

test("one LVGL file compiles as C and C++ for 8, 9 and 9.6, and takes the flash that we say", () => {
  for (const set of [
    { fallback: "other", "static-bitmap": true, overlap: false },
    { compress: true, "kerning-form": "pairs" },
  ]) {
    const { bytes, footprint } = kiln.convert(read(FONTS.lato), {
      format: "lvgl",
      name: "A",
      range: "latin1,cyrillic",
      set,
    });
    const cwd = scratch({ "font.c": bytes });
    for (const [compiler, ...flags] of LANGUAGES) {
      for (const defines of [version(8, 3), version(9, 5), version(9, 6)])
        succeed(compiler, [...flags, ...STRICT, ...defines, "-fsyntax-only", "font.c"], { cwd });
    }
    const { length } = constants(
      cwd,
      "arm-none-eabi-gcc",
      ["-ffreestanding", "-Os", ...version(9, 5)],
      "font.c",
    );
    assert.ok(Math.abs(length - footprint) <= 24, `${length} against ${footprint}`);
  }
});

test("an LVGL that would draw nothing stops the compiler", () => {
  for (const [set, flags, message] of [
    [
      { compress: true },
      [...version(9, 5), "-DLV_USE_FONT_COMPRESSED=0"],
      /LV_USE_FONT_COMPRESSED/,
    ],
    [{ bpp: 8 }, version(9, 0), /9\.3 or later/],
    [{ bpp: 3 }, version(9, 2), /9\.3 or later/],
  ]) {
    const cwd = scratch({ "font.c": kiln.convert(sans, { format: "lvgl", set }).bytes });
    assert.match(
      spawnSync("gcc", [...flags, "-fsyntax-only", "font.c"], { cwd, encoding: "utf8" }).stderr,
      message,
    );
  }
});

test("a u8g2 file is its array, visible from C++, and in flash on AVR without any header", () => {
  const make = (form) => kiln.convert(sans, { format: "u8g2", name: "menu", set: { form } }).bytes;
  const cwd = scratch({
    "font.c": make("c"),
    "font.h": make("h"),
    "use.c": '#include "font.h"\n#include "font.h"\nconst uint8_t *font = menu;\n',
  });
  for (const [compiler, ...flags] of LANGUAGES) {
    for (const file of ["use.c", "font.c"])
      assert.ok(constants(cwd, compiler, flags, file).equals(make("raw")));
    assert.match(succeed("nm", ["font.o"], { cwd }).stdout, / R menu/);
  }
  assert.ok(
    constants(cwd, "avr-gcc", ["-mmcu=atmega328p"], "font.c", ".progmem.menu").equals(make("raw")),
  );
});

test("the example of each form of a u8g2 font links", () => {
  for (const [form, file] of [
    ["c", "menu.c"],
    ["h", "menu.h"],
    ["raw", "menu.u8g2"],
  ]) {
    const { bytes } = kiln.convert(sans, { format: "u8g2", name: "menu", set: { form } });
    const example = Buffer.from(kiln.export(bytes, "example", { name: "menu" }).bytes).toString();
    const [declaration] = example.split("// U8g2 for Arduino");
    const cwd = scratch({
      [file]: bytes,
      "main.c": `#include <stdint.h>\n${declaration}int main(void) { return menu[0]; }\n`,
    });
    succeed("gcc", [...STRICT, "main.c", ...(form === "c" ? [file] : []), "-o", "main"], { cwd });
    assert.equal(spawnSync("./main", { cwd }).status, 95, "the first byte counts the glyphs");
  }
});

test("on an ESP8266 a u8g2 font is in flash, unless the library at hand cannot read it there", () => {
  const font = kiln.convert(sans, { format: "u8g2", name: "menu" }).bytes;
  const isInFlash = (files) => {
    const cwd = scratch({ "font.c": font, ...files });
    return succeed("gcc", ["-DESP8266", "-I.", "-E", "font.c"], { cwd }).stdout.includes(
      '".text."',
    );
  };
  assert.deepEqual([isInFlash({}), isInFlash({ "U8g2_for_Adafruit_GFX.h": "" })], [true, false]);
});

test("a GFX header compiles, with every character in its comments", () => {
  const header = kiln.convert(sans, { format: "gfx", name: "menu", range: "latin1" }).bytes;
  const cwd = scratch({
    "menu.h": header,
    "use.cpp":
      '#include "gfxfont.h"\n#include "menu.h"\nstatic_assert(sizeof menuGlyphs / sizeof *menuGlyphs == 224, "");\nconst GFXfont *font = &menu;\n',
  });
  const flags = ["-std=c++11", `-I${join(root, "tests/device/stand-ins")}`];
  const { image, sections } = kiln.decodePacked(header);
  const flash = constants(
    cwd,
    "avr-g++",
    [...flags, "-mmcu=atmega328p"],
    "use.cpp",
    ".progmem.data",
  );
  for (const { offset, length } of sections.slice(0, 2))
    assert.ok(flash.includes(image.subarray(offset, offset + length)));
});
