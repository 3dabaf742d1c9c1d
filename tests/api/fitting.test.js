import assert from "node:assert/strict";
import { test } from "node:test";
import { FONTS, kiln, made, quick, read, sans } from "../support/files.js";
import { charactersOf, codesOf } from "../support/glyphs.js";

const lato = read(FONTS.lato);
const larger = (size) => [1, 2, 3].map((step) => size + step);

test("size fit is the largest at which nothing is clipped", () => {
  const options = { format: "fbm", set: { cell: "12x18" } };
  const { size, chosen, warnings } = kiln.convert(lato, { ...options, size: "fit" });
  assert.deepEqual([chosen.size, warnings], [String(size), []]);
  for (const next of larger(size))
    assert.deepEqual(codesOf(kiln.convert(lato, { ...options, size: next })), ["clipped"]);
});

test("fit-box is the largest size at which the text fits", () => {
  for (const format of ["mfnt", "mame", "fbm", "brfnt"]) {
    const options = { ...quick(format), text: "0123456789:" };
    const fits = (bytes) => {
      const { width, height } = kiln.render(bytes, "23:59");
      return width <= 84 && height <= 48;
    };
    const { size, bytes } = kiln.convert(lato, { ...options, fitBox: "84x48", fitText: "23:59" });
    assert.ok(fits(bytes), format);
    for (const next of larger(size))
      assert.ok(!fits(kiln.convert(lato, { ...options, size: next }).bytes), format);
  }
});

test("fit-bytes is the largest size whose file is small enough", () => {
  for (const format of ["mfnt", "mame"]) {
    const { size, bytes } = kiln.convert(lato, { ...quick(format), fitBytes: 2500 });
    assert.ok(bytes.length <= 2500);
    for (const next of larger(size))
      assert.ok(kiln.convert(lato, { ...quick(format), size: next }).bytes.length > 2500);
  }
});

test("an impossible demand gets the nearest that is possible", () => {
  const nearest = (options, pattern) => {
    let found;
    assert.throws(
      () => kiln.convert(lato, options),
      ({ code, message }) => code === "does-not-fit" && Boolean((found = message.match(pattern))),
    );
    return found[1];
  };
  const fitBytes = nearest({ format: "mfnt", fitBytes: 100 }, /nearest is (\d+) bytes/);
  assert.equal(kiln.convert(lato, { format: "mfnt", fitBytes }).bytes.length, Number(fitBytes));
  const clock = { format: "mfnt", fitText: "23:59" };
  const fitBox = nearest({ ...clock, fitBox: "3x3" }, /nearest is (\d+x\d+)/);
  assert.ok(kiln.convert(lato, { ...clock, fitBox }).size > 0);
  const cell = nearest(
    { format: "fbm", size: "fit", set: { cell: "2x2" } },
    /nearest is (\d+x\d+)/,
  );
  assert.deepEqual(kiln.convert(lato, { format: "fbm", size: "fit", set: { cell } }).warnings, []);
  for (const options of [{ size: "fit" }, { fitBox: "9x9" }, { fitText: "1" }])
    assert.throws(() => kiln.convert(lato, { format: "mfnt", ...options }), { code: "usage" });
});

test("the automatic code page holds every character, and is ISO 8859-1 if that does", () => {
  for (const format of ["mfnt", "mame", "rom"]) {
    for (const text of ["Aßé", "AЖя", "Ałő", "Aλω", "Aé€", "Aé╬"]) {
      const { font, warnings, chosen } = made(sans, { ...quick(format), text, codepage: "auto" });
      const glyphs = font.glyphs.filter(({ pixels }) => pixels.some(Boolean));
      assert.deepEqual([charactersOf({ glyphs }), warnings], [text, []]);
      assert.equal(chosen.codepage === "iso-8859-1", text === "Aßé");
    }
  }
});

test("where no code page holds them all, the rest is warned about", () => {
  const { font, warnings } = made(sans, { format: "mfnt", text: "Aλжзи", codepage: "auto" });
  assert.equal(charactersOf(font), "Aжзи");
  assert.deepEqual(
    warnings.map(({ code, characters }) => [code, characters]),
    [["unencodable", [0x3bb]]],
  );
});
