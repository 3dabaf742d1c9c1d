import assert from "node:assert/strict";
import { test } from "node:test";
import { conformance, kiln, needsConformance, sans } from "../support/files.js";
import { essence } from "../support/glyphs.js";
import { U8G2, sizeAgain } from "../support/sizes.js";

test(
  "MameFont beats upstream on every font, and by 10 % in all; so does fast, within 5 % of max on each",
  needsConformance,
  () => {
    const total = { upstream: 0, max: 0 };
    for (const font of conformance("mamefont/current")) {
      const max = sizeAgain(font, { effort: "max" });
      assert.ok(
        max <= font.bytes.length,
        `${font.name}: ${max} bytes against ${font.bytes.length}`,
      );
      total.upstream += font.bytes.length;
      total.max += max;
      const fast = sizeAgain(font, { effort: "fast" });
      assert.ok(
        fast <= Math.min(1.05 * max, font.bytes.length),
        `${font.name}: fast gives ${fast}`,
      );
    }
    assert.ok(total.max <= 0.9 * total.upstream, JSON.stringify(total));
  },
);

test("MameFont is smaller than u8g2 at every size, even at low effort", () => {
  for (const [size, theirs] of Object.entries(U8G2)) {
    const { length } = kiln.convert(sans, { format: "mame", size, set: { effort: "fast" } }).bytes;
    assert.ok(length < theirs, `${size} px: ${length} bytes against ${theirs}`);
  }
});

test("a provisional MameFont has the pixels of the final one", () => {
  for (const formatOptions of [{}, { bpp: 2 }, { dialect: "legacy" }, { dialect: "draft" }]) {
    for (const size of [8, 20]) {
      const recipe = {
        sources: [{ bytes: sans, options: { size } }],
        format: "mame",
        options: {},
        edits: [],
      };
      const [crude, searched] = [true, false].map((provisional) =>
        kiln.decode(
          kiln.bake({ ...recipe, formatOptions: { ...formatOptions, effort: "fast" }, provisional })
            .bytes,
        ),
      );
      assert.deepEqual(essence(crude), essence(searched));
    }
  }
});
