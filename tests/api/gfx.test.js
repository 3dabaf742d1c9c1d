import assert from "node:assert/strict";
import { test } from "node:test";
import iconv from "iconv-lite";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { bdfOf, charactersOf, codesOf, looks, seeded } from "../support/glyphs.js";
import { readGfx } from "../support/strict/gfx.js";

const gfx = (source, options, set) => made(source, { format: "gfx", ...options, set });

test("the libraries' rules give the outline's glyphs, with shared bytes or without", () => {
  for (const options of [{ size: 7 }, { size: 18, range: "latin1" }, { size: 90 }]) {
    const drawn = made(sans, { ...options, format: "bdf" }).font;
    const [shared, plain] = [true, false].map((overlap) => gfx(sans, options, { overlap }));
    for (const { bytes } of [shared, plain]) {
      assert.deepEqual(readGfx(bytes).glyphs.map(looks), drawn.glyphs.map(looks));
      assert.equal(readGfx(bytes).lineHeight, drawn.lineHeight);
    }
    assert.ok(shared.footprint < plain.footprint);
    let next = 0;
    for (const [offset, width, height] of readGfx(plain.bytes).entries) {
      assert.equal(offset, next);
      next += Math.ceil((width * height) / 8);
    }
  }
});

test("bitmaps that lie inside and across one another come back", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const random = seeded(seed * 104729);
    const row = () =>
      Array.from(
        { length: 1 + random(5) },
        () => ["########", "#......#", "#", "#.#"][random(4)],
      ).join("");
    const source = bdfOf(
      Array.from({ length: 1 + random(60) }, (_, i) => ({ code: 33 + i, rows: [row()] })),
    );
    assert.deepEqual(
      readGfx(gfx(source).bytes).glyphs.map(looks),
      kiln.decode(source).glyphs.map(looks),
    );
  }
});

test("an empty entry follows a last glyph that sets the line, except at 255", () => {
  const ending = (code) =>
    readGfx(
      gfx(
        bdfOf([
          { code: code - 1, rows: ["#"] },
          { code, rows: ["#", "#"] },
        ]),
      ).bytes,
    ).last;
  assert.deepEqual([ending(66), ending(255)], [67, 255]);
  assert.equal(readGfx(gfx(sans).bytes).last, 126);
});

test("codes above 255 are Unicode with a warning, or bytes of a code page that the file states", () => {
  const text = "Ая";
  const wide = gfx(sans, { text });
  assert.match(wide.warnings[0].message, /Adafruit GFX and Arduino_GFX misread.*--codepage auto/);
  assert.equal(charactersOf(readGfx(wide.bytes)), text);
  assert.equal(charactersOf(readGfx(gfx(wide.bytes, { codepage: "auto" }).bytes)), text);

  const paged = gfx(sans, { text, codepage: "auto" });
  assert.deepEqual([paged.codepage, codesOf(paged)], ["windows-1251", []]);
  assert.deepEqual(
    readGfx(paged.bytes).glyphs.map(({ code }) => code),
    [...iconv.encode(text, "win1251")],
  );
  assert.equal(charactersOf(kiln.decode(paged.bytes)), text);
  assert.deepEqual(gfx(paged.bytes).bytes, paged.bytes);
  assert.match(
    String(Buffer.from(kiln.export(paged.bytes, "example", { text }).bytes)),
    /print\("\\300\\377"\)/,
  );
  assert.equal(charactersOf(gfx(sans, { text: "λЖ", codepage: "auto" }).font), "λЖ");
});

test("what does not fit is named, and never wrapped", () => {
  for (const [source, options, message] of [
    [read(FONTS.lato), { size: 140, range: "latin1" }, /U\+00.* starts past the limit of 65536/],
    [sans, { size: 190, text: "H" }, /top of U\+0048 H is 13\d/],
    [bdfOf([{ code: 65, rows: ["#"], advance: 300 }]), {}, /advance of U\+0041 A is 300/],
    [sans, { lineHeight: 300 }, /line height is 300/],
  ])
    assert.throws(() => gfx(source, options), { code: "does-not-fit", message });
});
