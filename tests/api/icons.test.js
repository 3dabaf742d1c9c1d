import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as fontkit from "fontkit";
import {
  FONTS,
  FORMATS,
  fontkiln,
  kiln,
  made,
  quick,
  read,
  sans,
  scratch,
} from "../support/files.js";
import { codesOf, glyphOf, inkBox, looks } from "../support/glyphs.js";

const [awesome, material] = [FONTS.icons, FONTS.material].map(read);
const withIcons = (icons, options, bytes = material) =>
  made(sans, { ...options, add: { bytes, icons } });
const iconIn = ({ font, icons }, name) =>
  font.glyphs.find(({ code }) => code === icons.find((it) => it.name === name).code);

test("every name leads to the glyph that another reader finds by that ligature or name", () => {
  const shaper = fontkit.openSync(FONTS.material);
  const icons = kiln.icons(material);
  assert.ok(icons.length > 2000);
  for (const { name, code } of icons) {
    const glyphs = shaper.layout(name.replaceAll("-", "_")).glyphs.map(({ id }) => id);
    assert.deepEqual(glyphs, [shaper.glyphForCodePoint(code).id], name);
  }
  const named = fontkit.openSync(FONTS.icons);
  for (const name of ["camera-retro", "heart", "thumbs-up-alt"]) {
    const { code } = kiln.icons(awesome).find((it) => it.name === name);
    assert.equal(named.glyphForCodePoint(code).name, name.replaceAll("-", "_"));
  }
});

test("names come from style sheets and lists as icon sets ship them", () => {
  const lists = [
    '/* .x-no:before{content:"\\f000"} */ .x-lg{font-size:2em} .x-one:before,.x-uno:before{content:"\\f015"}',
    "@media all {\r\n.x-ONE::before, .x.x-uno::before {\r\n  color: red; content: '\uf015';\r\n}\r\n}",
    '.fa-one,.fa-uno{--fa:"\\f015";--fa--fa:"\\f015\\f015"}',
    "one f015\r\nUNO F015\r\n",
    "name,code\none,0xF015\nuno,U+F015",
    '{"one": 61461,\n "uno": "f015"}',
  ];
  for (const iconNames of lists) {
    const own = kiln
      .icons(awesome, { iconNames })
      .filter(({ name }) => /^(one|uno|no|lg)$/.test(name));
    assert.deepEqual(
      own,
      [
        { name: "one", code: 0xf015 },
        { name: "uno", code: 0xf015 },
      ],
      iconNames,
    );
  }
  assert.throws(
    () => kiln.icons(awesome, { iconNames: "body { margin: 0 }" }),
    /no names with codes/,
  );
});

test("an unknown name gets the nearest", () => {
  assert.throws(
    () => withIcons("wiffi", { format: "lvgl" }),
    /no icon named "wiffi". The nearest are wifi,/,
  );
  assert.throws(() => withIcons("batery-ful", { format: "lvgl" }), /The nearest are battery-full,/);
});

test("icons stand level with the capitals in every format, and change no letter", () => {
  for (const format of FORMATS) {
    for (const [bytes, name] of [
      [material, "stop-circle"],
      [awesome, "circle"],
    ]) {
      const options = { ...quick(format), size: 20, condense: "auto", range: "uppercase" };
      const result = withIcons(name, options, bytes);
      const [icon, capital] = [iconIn(result, name), glyphOf(result.font, "H")].map(inkBox);
      const [height, capHeight] = [icon, capital].map(({ top, bottom }) => top - bottom);
      assert.deepEqual(
        codesOf(result).filter((it) => it !== "advance"),
        [],
        format,
      );
      assert.ok(Math.abs(icon.top + icon.bottom - capital.top - capital.bottom) <= 2, format);
      assert.ok(
        height >= (result.limits.fixedCell ? 0.6 : 1) * capHeight && height <= 1.45 * capHeight,
        format,
      );
      assert.equal(
        glyphOf(result.font, "H").advance,
        glyphOf(made(sans, options).font, "H").advance,
        format,
      );
    }
  }
});

test("in a format of 256 codes icons take free codes, and keep them as more are added", () => {
  const options = { format: "mfnt", range: "ascii", text: "€", codepage: "windows-1252" };
  const bytes = (icons) =>
    withIcons(icons, options).icons.map(({ name, byte }) => `${name} ${byte}`);
  assert.deepEqual(bytes("wifi,home"), ["wifi 129", "home 130"]);
  assert.deepEqual(bytes("wifi,home,alarm"), ["wifi 129", "home 130", "alarm 131"]);
  assert.deepEqual(bytes("alarm,home=0x82"), ["alarm 129", "home 130"]);
  assert.deepEqual(codesOf(withIcons("home=0x80", options)), ["icon-moved"]);
  const many = kiln
    .icons(material)
    .slice(0, 200)
    .map(({ name }) => name);
  const { icons, warnings } = withIcons(many, options);
  assert.ok(warnings[0].message.endsWith(many.slice(icons.length).join(", ")));
});

test("LVGL's symbols get LVGL's codes, from either set", () => {
  for (const [bytes, name] of [
    [material, "check"],
    [awesome, "U+F00C"],
  ]) {
    const { font } = withIcons("lvgl-symbols", { format: "lvgl" }, bytes);
    const own = withIcons(name, { format: "lvgl" }, bytes);
    // LV_SYMBOL_OK
    assert.equal(looks(glyphOf(font, "\uf00c")).ink, looks(iconIn(own, name.toLowerCase())).ink);
  }
});

test("headers define a string for each icon, and a C file gets a header for them", () => {
  const folder = scratch({ "names.txt": "x*/y e63e" });
  const run = (format, output, icons, ...more) => {
    fontkiln(
      [
        "convert",
        FONTS.sans,
        "--add",
        FONTS.material,
        "--add-icons",
        icons,
        ...more,
        "--format",
        format,
        "-o",
        output,
      ],
      folder,
    );
    return readFileSync(join(folder, output), "utf8");
  };
  assert.match(
    run("mfnt", "a.h", "wifi,battery_full"),
    /FONT_A_ICON_WIFI "\\x80"\n#define FONT_A_ICON_BATTERY_FULL "\\x81"/,
  );
  assert.match(
    run("gfx", "b.h", "x*/y", "--add-icon-file", "names.txt"),
    /#define FONT_B_ICON_X_Y "\\x80"\n/,
  );
  run("lvgl", "c.c", "wifi");
  assert.deepEqual(readdirSync(folder).sort(), [
    "a.h",
    "b.h",
    "c.c",
    "font_c_icons.h",
    "names.txt",
  ]);
  assert.match(
    readFileSync(join(folder, "font_c_icons.h"), "utf8"),
    /FONT_C_ICON_WIFI "\\xEE\\x98\\xBE"/,
  );
});
