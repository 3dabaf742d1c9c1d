import assert from "node:assert/strict";
import { test } from "node:test";
import { conformance, kiln, needsConformance, sans } from "../support/files.js";
import { U8G2, sizeAgain } from "../support/sizes.js";

test(
  "MameFont beats upstream on every font, and by 10 % in all; fast is within 5 % of max",
  needsConformance,
  () => {
    const total = { upstream: 0, max: 0, fast: 0 };
    for (const font of conformance("mamefont/current")) {
      const max = sizeAgain(font, { effort: "max" });
      assert.ok(
        max <= font.bytes.length,
        `${font.name}: ${max} bytes against ${font.bytes.length}`,
      );
      total.upstream += font.bytes.length;
      total.max += max;
      total.fast += sizeAgain(font, { effort: "fast" });
    }
    assert.ok(
      total.max <= 0.9 * total.upstream && total.fast <= 1.05 * total.max,
      JSON.stringify(total),
    );
  },
);

test("MameFont is smaller than u8g2 at every size, even at low effort", () => {
  for (const [size, theirs] of Object.entries(U8G2)) {
    const { length } = kiln.convert(sans, { format: "mame", size, set: { effort: "fast" } }).bytes;
    assert.ok(length < theirs, `${size} px: ${length} bytes against ${theirs}`);
  }
});
