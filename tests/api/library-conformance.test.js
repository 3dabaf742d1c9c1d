// Files that the generators of LVGL, u8g2 and Adafruit GFX wrote.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { conformance, conformancePath, kiln, needsConformance, read } from "../support/files.js";
import { essence, hexRows, ink, renderedInk } from "../support/glyphs.js";
import { generatorFonts, geometricMean, rewritten, total } from "../support/sizes.js";

const placed = (glyph, rows) => [
  glyph.code,
  glyph.width,
  glyph.height,
  glyph.advance,
  glyph.left,
  glyph.top,
  glyph.width ? rows : [],
];
const expectedGlyph = (it) => placed({ ...it, left: it.bearingX, top: it.bearingY }, it.rows);
const bitRows = (glyph) => glyph.rows.map((row) => row.map((it) => it / 255).join(""));

test("LVGL files decode as LVGL 9.5 does", needsConformance, () => {
  for (const { name, bytes, expected } of conformance("lvgl")) {
    const { lineHeight, baseLine, bpp, glyphs, kerning } = expected();
    const font = kiln.decode(bytes);
    assert.deepEqual(
      [font.format, font.lineHeight, font.descent, Number(font.options.bpp), font.kerning],
      ["lvgl", lineHeight, baseLine, bpp, kerning],
      name,
    );
    assert.deepEqual(
      font.glyphs.map((it) => placed(it, hexRows(it))),
      glyphs.map(expectedGlyph),
      name,
    );
  }
});

test(
  "u8g2 and GFX files decode as their libraries do, every font of each",
  needsConformance,
  () => {
    for (const format of ["u8g2", "gfx"]) {
      for (const { name, bytes, expected } of conformance(format).filter(
        (it) => !it.name.includes("u8x8"),
      )) {
        const { fonts = [expected()] } = expected();
        fonts.forEach(({ glyphs, sha256, yAdvance, maxHeight }, face) => {
          const font = kiln.decode(bytes, { face });
          const present = glyphs.filter(
            (it) => format === "u8g2" || it.advance || it.width * it.height,
          );
          assert.deepEqual([font.format, font.lineHeight], [format, yAdvance ?? maxHeight], name);
          assert.deepEqual(
            font.glyphs.map((it) => placed(it, bitRows(it))),
            present.map(expectedGlyph),
            name,
          );
          if (fonts.length > 1)
            assert.deepEqual(
              font.faces,
              fonts.map((it) => it.name),
            );
          const { image } = kiln.decodePacked(bytes, { face });
          if (sha256 && image.length > 0)
            assert.equal(createHash("sha256").update(image).digest("hex"), sha256, name);
        });
      }
    }
    assert.throws(
      () => kiln.decode(read(conformancePath("u8g2/optional/fixed8x13-u8x8.c"))),
      /u8x8 font/,
    );
  },
);

test("strings are drawn as the libraries draw them", needsConformance, () => {
  for (const format of ["lvgl", "u8g2", "gfx"]) {
    const runs = JSON.parse(readFileSync(conformancePath(`${format}/text-runs.json`)));
    for (const { font, codes, penEnd, left, top, rows } of runs) {
      const rendered = kiln.render(
        read(conformancePath(`${format}/${font}`)),
        String.fromCodePoint(...codes),
      );
      const [pixels, width] =
        format === "lvgl"
          ? [Buffer.from(rows.join(""), "hex"), rows[0].length / 2]
          : [Uint8Array.from(rows.join(""), (it) => (it === "1" ? 255 : 0)), rows[0].length];
      assert.deepEqual(
        renderedInk(rendered),
        ink({ left, top: -top, width, pixels }),
        `${font} ${codes}`,
      );
      assert.equal(rendered.advance, penEnd, font);
    }
  }
});

test("each converts to the others with its ink and steps", needsConformance, () => {
  for (const path of ["gfx/DejaVuSans9pt7b.h", "u8g2/DejaVuSans-16-b0.c", "lvgl/plain1_mono.bin"]) {
    const bytes = read(conformancePath(path));
    for (const format of ["lvgl", "u8g2", "gfx"]) {
      const again = kiln.decode(kiln.convert(bytes, { format }).bytes);
      assert.deepEqual(essence(again), essence(kiln.decode(bytes)), `${path} to ${format}`);
    }
  }
});

test("our files are smaller than the generators'", needsConformance, () => {
  const ratios = (sizes) => sizes.map(({ ours, theirs }) => ours / theirs);
  for (const [format, set, goal] of [
    ["u8g2", {}, 0.98],
    ["u8g2", { pad: true }, 0.96],
    ["gfx", {}, 0.95],
  ]) {
    const fonts = generatorFonts(format).filter(
      ({ font }) => !set.pad || font.options.mode === "proportional",
    );
    const sizes = fonts.map((it) => rewritten(it, set));
    assert.ok(Math.max(...ratios(sizes)) <= 1, `${format}: ${ratios(sizes)}`);
    assert.ok(total(sizes, "ours") / total(sizes, "theirs") <= goal, `${format}: ${ratios(sizes)}`);
  }
  const sizes = ratios(generatorFonts("lvgl").map((it) => rewritten(it)));
  assert.ok(Math.max(...sizes) <= 1.02 && geometricMean(sizes) <= 0.85, String(sizes));
});
