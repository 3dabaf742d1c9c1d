import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  conformance,
  conformancePath,
  kiln,
  needsConformance,
  quick,
  read,
} from "../support/files.js";
import { ink, looks, renderedInk } from "../support/glyphs.js";

const digits = (glyph, full) =>
  glyph.rows.map((row) => [...row].map((coverage) => (coverage * full) / 255).join(""));
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const readableMameFonts = () =>
  conformance("mamefont").filter(({ name }) => !name.startsWith("unsupported"));

test("MFnt files decode as expected", needsConformance, () => {
  for (const { name, bytes, expected } of conformance("mfnt")) {
    const font = kiln.decode(bytes);
    const glyphs = font.glyphs.map((glyph) => {
      const { code, width, height, advance, left, top } = glyph;
      return {
        code,
        width,
        height,
        advance,
        bearingX: left,
        bearingY: top,
        rows: digits(glyph, 1),
      };
    });
    assert.deepEqual({ glyphs, kerning: font.kerning }, expected(), name);
  }
});

test("MFnt strings are drawn as the firmware draws them", needsConformance, () => {
  for (const { font, codes, penEnd, left, top, rows } of JSON.parse(
    readFileSync(conformancePath("mfnt/text-runs.json")),
  )) {
    const rendered = kiln.render(
      read(conformancePath(`mfnt/${font}`)),
      String.fromCodePoint(...codes),
    );
    const pixels = Uint8Array.from(rows.join(""), (digit) => 255 * digit);
    assert.deepEqual(
      renderedInk(rendered),
      ink({ left, top: -top, width: rows[0]?.length, pixels }),
      `${font} ${codes}`,
    );
    assert.equal(rendered.advance, penEnd);
  }
});

test("MameFont files decode as expected", needsConformance, () => {
  for (const { name, bytes, expected } of readableMameFonts()) {
    const { dialect, bpp, fontHeight, ySpace, glyphs } = expected();
    const font = kiln.decode(bytes);
    assert.deepEqual(
      [font.options.dialect, Number(font.options.bpp), font.lineHeight],
      [dialect, bpp, fontHeight + ySpace],
      name,
    );
    assert.deepEqual(
      font.glyphs.map((it) => [
        it.code,
        it.width,
        it.height,
        it.advance,
        0 - it.left,
        digits(it, 2 ** bpp - 1),
      ]),
      glyphs.map((it) => [it.code, it.width, it.height, it.advance, it.xStepBack, it.rows]),
      name,
    );
  }
});

test("MameFont's JSON wrapper opens, and its abandoned layout is refused", needsConformance, () => {
  const decode = (suffix) =>
    kiln
      .decode(read(conformancePath(`mamefont/current/ShapoSansP_s05_VL.${suffix}`)))
      .glyphs.map(looks);
  assert.deepEqual(decode("container.json"), decode("mame"));
  for (const { bytes } of conformance("mamefont/unsupported"))
    assert.throws(() => kiln.decode(bytes), /MameFont.*unsupported layouts that were abandoned/);
});

test(
  "Glyph ROM files decode as expected, and are written again byte for byte",
  needsConformance,
  () => {
    for (const { name, bytes, expected } of conformance("glyph-rom")) {
      const glyphs = kiln.decode(bytes).glyphs.map((it) => ({
        code: it.code,
        width: it.width,
        height: it.height,
        rows: digits(it, 1),
      }));
      assert.deepEqual(glyphs, expected().glyphs, name);
      assert.deepEqual(kiln.convert(bytes, { format: "rom" }).bytes, bytes, name);
    }
  },
);

test("BRFNT files decode as expected, in colour too", needsConformance, () => {
  for (const { name, bytes, expected } of conformance("brfnt")) {
    const { lineFeed, baseline, defaultIndex, formatName, glyphs } = expected();
    const font = kiln.decode(bytes);
    assert.deepEqual(
      [font.lineHeight, font.options.texture, font.fallback.code, font.glyphs.length],
      [lineFeed, formatName.toLowerCase(), glyphs[defaultIndex].unicode, glyphs.length],
      name,
    );
    for (const { unicode, left, glyphWidth, advance, rows, rgba = [] } of glyphs) {
      const glyph = font.glyphs.find(({ code }) => code === unicode);
      const shown = rows.map((row) => row.slice(0, 2 * glyphWidth).toLowerCase());
      assert.deepEqual(
        [glyph.left, glyph.top, glyph.advance, glyph.rows.map(hex)],
        [left, baseline, advance, shown],
        `${name} ${unicode}`,
      );
      rgba.forEach((row, y) =>
        glyph.rows[y].forEach((coverage, x) => {
          const at = 3 * (y * glyph.width + x);
          const color = hex(glyph.colors?.subarray(at, at + 3) ?? [255, 255, 255]);
          if (coverage)
            assert.equal(
              color,
              row.slice(8 * x, 8 * x + 6).toLowerCase(),
              `${name} ${unicode} ${x},${y}`,
            );
        }),
      );
    }
  }
});

test("opening and saving changes no pixel and no metric", needsConformance, () => {
  const essence = ({ lineHeight, glyphs, kerning, fallback }) => ({
    lineHeight,
    kerning,
    fallback: fallback?.code,
    glyphs: glyphs.map(looks),
  });
  for (const { name, bytes } of [
    ...conformance("mfnt"),
    ...conformance("brfnt"),
    ...readableMameFonts(),
  ]) {
    const font = kiln.decode(bytes);
    assert.deepEqual(
      essence(kiln.decode(kiln.convert(bytes, quick(font.format)).bytes)),
      essence(font),
      name,
    );
  }
});

test("MFnt is never larger than the upstream generator's file", needsConformance, () => {
  for (const { name, bytes } of conformance("mfnt").filter(({ name }) =>
    /^(DejaVu|Liberation)/.test(name),
  )) {
    const { length } = kiln.convert(bytes, { format: "mfnt" }).bytes;
    assert.ok(length <= bytes.length, `${name}: ${length} bytes against ${bytes.length}`);
  }
});
