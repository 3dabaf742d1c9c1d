// Files that other programs wrote as BMFont, PSF and VLW.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  conformance,
  conformancePath,
  kiln,
  made,
  needsConformance,
  read,
} from "../support/files.js";
import { hexRows, ink, looks, renderedInk, rowsOf } from "../support/glyphs.js";

const placed = (it) => [
  it.code,
  it.width,
  it.height,
  it.advance,
  it.left,
  it.top,
  it.width ? hexRows(it) : [],
];
const expectedGlyph = (it) => [
  it.code,
  it.width,
  it.height,
  it.advance,
  it.bearingX,
  it.bearingY,
  it.width ? it.rows : [],
];

test(
  "BMFont files of every generator decode as expected, and are written again",
  needsConformance,
  () => {
    for (const { name, bytes, expected } of conformance("bmfont", /\.fnt$/)) {
      const { face, lineHeight, base, pages, glyphs, kerning, colour, distanceField } = expected();
      if (distanceField) {
        assert.throws(() => kiln.decode(bytes), { code: "unsupported", message: /distance field/ });
        continue;
      }
      assert.deepEqual(kiln.companions(bytes), pages);
      const files = pages.map((name) => ({ name, bytes: read(conformancePath(`bmfont/${name}`)) }));
      const font = kiln.decode(bytes, { files });
      assert.deepEqual(
        [font.name, font.lineHeight, font.ascent, font.kerning],
        [face, lineHeight, base, kerning],
        name,
      );
      assert.deepEqual(font.glyphs.map(placed), glyphs.map(expectedGlyph), name);
      const colours = new Set(
        font.glyphs.flatMap((it) => ink(it, { colored: true })).map((it) => it.split(" ")[3]),
      );
      assert.deepEqual([...colours], [[...Buffer.from(colour ?? "ffffff", "hex")].join()], name);
      const again = made(bytes, { format: "bmfont", files }).font;
      assert.deepEqual(
        [again.glyphs.map(looks), again.kerning],
        [font.glyphs.map(looks), kerning],
        name,
      );
    }
  },
);

test(
  "PSF files give each glyph to all of its characters, and are written again",
  needsConformance,
  () => {
    for (const { name, bytes, expected } of conformance("psf", /\.psfu?(\.gz)?$/)) {
      const { glyphs, hasTable, version } = expected();
      const wanted = new Map(
        glyphs.flatMap(({ index, codes, rows }) =>
          (hasTable ? codes : [index]).map((code) => [code, rows]),
        ),
      );
      const font = kiln.decode(bytes);
      const digits = (glyph) =>
        rowsOf(glyph).map((row) => row.replaceAll(".", "0").replaceAll("#", "1"));
      assert.deepEqual(new Map(font.glyphs.map((it) => [it.code, digits(it)])), wanted, name);
      assert.equal(font.options.version, String(version));
      assert.equal(
        font.warnings.some((it) => /sequences/.test(it.message)),
        glyphs.some((it) => it.sequences),
        name,
      );
      assert.deepEqual(
        made(bytes, { format: "psf" }).font.glyphs.map(looks),
        font.glyphs.map(looks),
        name,
      );
    }
  },
);

test("VLW files decode, and are drawn, as TFT_eSPI does", needsConformance, () => {
  for (const { name, bytes, expected } of conformance("vlw", /\.vlw$/)) {
    const { name: face, glyphs, tftEspi } = expected();
    const font = kiln.decode(bytes);
    const firsts = glyphs
      .filter((it, at) => glyphs.findIndex(({ code }) => code === it.code) === at)
      .sort((a, b) => a.code - b.code);
    const unplaced = (it) =>
      /[^0]/.test(it.rows.join("")) ? it : { ...it, width: 0, height: 0, bearingX: 0, bearingY: 0 };
    assert.deepEqual(font.glyphs.map(placed), firsts.map(unplaced).map(expectedGlyph), name);
    assert.deepEqual(
      [font.name, font.ascent, font.lineHeight, kiln.render(bytes, " ").advance],
      [face ?? "", tftEspi.baseline, tftEspi.lineHeight, tftEspi.spaceWidth],
      name,
    );
  }
  for (const { font, codes, tftEspi } of JSON.parse(
    readFileSync(conformancePath("vlw/text-runs.json")),
  )) {
    const { penEnd, left, top, rows } = tftEspi;
    const rendered = kiln.render(
      read(conformancePath(`vlw/${font}`)),
      String.fromCodePoint(...codes),
    );
    assert.equal(rendered.advance, penEnd, font);
    const ours = new Set(renderedInk(rendered).map((it) => it.replace(/ \d+$/, "")));
    const theirs = ink({
      left,
      top: -top,
      width: rows[0].length / 2,
      pixels: Buffer.from(rows.join(""), "hex"),
    });
    // Its colours have 6 bits, so the faintest pixels are lost.
    assert.ok(
      theirs.every((it) => ours.has(it.replace(/ \d+$/, ""))) && theirs.length > 0.8 * ours.size,
      font,
    );
  }
});
