// Shaped strings against HarfBuzz's own picture, on the messages of GTK's and iso-codes' translators.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { PNG } from "pngjs";
import { systemFont } from "../../scripts/lib/system-fonts.js";
import { kiln, read, succeed } from "../support/files.js";
import { notoPath, withStrings } from "../support/strings.js";

const SIZE = 18;
const MARGIN = 30;
const COUNT = Number(process.env.FONTKILN_MESSAGES ?? 25);
const AMIRI = "opentype/fonts-hosny-amiri/Amiri-Regular.ttf";

/** For each language: its script, a Noto font, and a font of another maker. */
const LANGUAGES = {
  ar: ["Arabic", "NaskhArabic", AMIRI],
  fa: ["Arabic", "SansArabic", "truetype/dejavu/DejaVuSans.ttf"],
  ur: ["Arabic", "NastaliqUrdu", AMIRI],
  he: ["Hebrew", "SansHebrew", "truetype/culmus/FrankRuehlCLM-Medium.ttf"],
  th: ["Thai", "SansThai", "opentype/tlwg/Loma.otf"],
  hi: ["Devanagari", "SansDevanagari", "truetype/lohit-devanagari/Lohit-Devanagari.ttf"],
  bn: ["Bengali", "SansBengali", "truetype/lohit-bengali/Lohit-Bengali.ttf"],
  ta: ["Tamil", "SansTamil", "truetype/lohit-tamil/Lohit-Tamil.ttf"],
  te: ["Telugu", "SansTelugu", "truetype/lohit-telugu/Lohit-Telugu.ttf"],
  km: ["Khmer", "SansKhmer", "truetype/khmeros/KhmerOS.ttf"],
  my: ["Myanmar", "SansMyanmar", "truetype/padauk/Padauk-Regular.ttf"],
};

/** Messages of one script and one direction, which is all that hb-view takes. */
function messagesIn(language, count) {
  const isOfScript = new RegExp(
    `^(?!.*\\p{N})[\\p{scx=${LANGUAGES[language][0]}} \\u200B-\\u200D]{4,50}$`,
    "u",
  );
  const texts = ["gtk30", "iso_3166-1", "iso_639-3"]
    .map((domain) => `/usr/share/locale/${language}/LC_MESSAGES/${domain}.mo`)
    .filter(existsSync)
    .flatMap((path) =>
      [...succeed("msgunfmt", ["--no-wrap", path]).stdout.matchAll(/^msgstr "(.*)"$/gm)].map(
        ([, it]) => it.replace(/\(?_[A-Z]?\)?/g, "").trim(),
      ),
    );
  const all = [...new Set(texts.filter((it) => isOfScript.test(it)))];
  assert.ok(all.length >= Math.min(count, 25), `${language} has only ${all.length} messages`);
  const step = Math.max(1, Math.floor(all.length / count));
  return all.filter((_, at) => at % step === 0).slice(0, count);
}

/** A function from a place, counted from the pen's start on the baseline, to its ink. */
function reference(path, language, text) {
  const args = [
    `--font-size=${SIZE}`,
    `--margin=${MARGIN}`,
    `--font-extents=${SIZE},${SIZE},0`,
    `--language=${language}`,
    "--output-format=png",
    path,
    text,
  ];
  // HarfBuzz 6's own drawing cuts the last glyph off at one em, so FreeType draws.
  const env = { ...process.env, HB_DRAW: "0" };
  const { width, height, data } = PNG.sync.read(
    succeed("hb-view", args, { encoding: "buffer", env }).stdout,
  );
  const at = (x, y) =>
    x >= 0 && x < width && y >= 0 && y < height ? 255 - data[4 * (y * width + x)] : 0;
  return { advance: width - 2 * MARGIN, ink: (x, y) => at(x + MARGIN, y + MARGIN + SIZE) };
}

function inkOf({ width, height, pixels, origin, baselines: [baseline], advance }) {
  const at = (x, y) => (x >= 0 && x < width && y >= 0 && y < height ? pixels[y * width + x] : 0);
  return { advance, ink: (x, y) => at(x + origin, y + baseline) };
}

/**
 * The solid pixels of `a` that have no ink of `b` within a pixel. The pictures may drift apart by a
 * pixel at a time, in all by half a pixel for each glyph.
 */
function strays(a, b, glyphs) {
  const most = Math.ceil(glyphs / 2) + 1;
  const isNear = (x, y) =>
    [-1, 0, 1].some((dx) => [-1, 0, 1].some((dy) => b.ink(x + dx, y + dy) >= 48));
  let costs = Array.from({ length: 2 * most + 1 }, (_, at) => (at === most ? 0 : Infinity));
  for (let x = -MARGIN; x < a.advance + MARGIN; x++) {
    const rows = Array.from({ length: 2 * (SIZE + MARGIN) }, (_, at) => at - SIZE - MARGIN).filter(
      (y) => a.ink(x, y) >= 144,
    );
    const mayDrift = x > 0 && x % 2 === 0;
    costs = costs.map(
      (cost, at) =>
        Math.min(
          cost,
          ...(mayDrift ? [costs[at - 1], costs[at + 1]].map((it) => it ?? Infinity) : []),
        ) + rows.filter((y) => !isNear(x + at - most, y)).length,
    );
  }
  return Math.min(...costs);
}

const difference = (ours, theirs, text) =>
  strays(ours, theirs, [...text].length) + strays(theirs, ours, [...text].length);

for (const [language, [, first, second]] of Object.entries(LANGUAGES)) {
  for (const path of [notoPath(first), systemFont(second)]) {
    test(`${language} in ${path.split("/").at(-1)} has the ink of hb-view`, () => {
      const messages = messagesIn(language, COUNT);
      const options = { size: SIZE, hinting: "none", lineBox: "auto" };
      const { texts, draw, warnings } = withStrings(
        { [`${language}.json`]: { ...messages } },
        options,
        read(path),
      );
      const lacking = warnings.filter(({ code }) => code === "missing").map(({ key }) => key);
      assert.ok(lacking.length <= messages.length / 10, warnings[0]?.message);
      const plain = kiln.convert(read(path), { ...options, format: "lvgl", text: messages }).bytes;
      const wrong = [];
      let wrongUnshaped = 0;
      for (const [key, text] of Object.entries(messages).filter(([it]) => !lacking.includes(it))) {
        const theirs = reference(path, language, text);
        const count = difference(inkOf(draw(texts[language][key])), theirs, texts[language][key]);
        if (count > 0) wrong.push(`${text}: ${count} pixels`);
        wrongUnshaped += Number(
          wrongUnshaped > 0 || difference(inkOf(kiln.render(plain, text)), theirs, text) > 0,
        );
      }
      assert.deepEqual(wrong, []);
      assert.ok(wrongUnshaped > 0, "the comparison finds text that is not shaped");
    });
  }
}

test("300 Hindi messages at 18 px and 4 bpp take at most 15 KB in LVGL", (t) => {
  const messages = messagesIn("hi", 300);
  const { footprint, glyphCount } = withStrings(
    { "hi.json": { ...messages } },
    { size: 18 },
    read(notoPath("SansDevanagari")),
  );
  t.diagnostic(`${glyphCount} glyphs, ${footprint} bytes`);
  assert.equal(messages.length, 300);
  assert.ok(footprint <= 15_000, `${footprint} bytes`);
});

test("mixed text has the order that FriBidi gives it", () => {
  const mixed = [
    "שלום (abc) עולם",
    "מחיר: 12.50 ₪ [חדש]",
    "USB כבל 3",
    "טמפרטורה -5°C, לחות 40%",
    "א {ב} <c> d!",
    "ראה file_1.txt, בבקשה.",
  ];
  const visual = succeed("fribidi", ["--rtl", "--nopad", "--nobreak"], { input: mixed.join("\n") })
    .stdout.trimEnd()
    .split("\n");
  const options = { format: "bdf", hinting: "none" };
  const path = systemFont("truetype/dejavu/DejaVuSans.ttf");
  const { texts, draw } = withStrings({ "he.json": { ...mixed } }, options);
  const plain = kiln.convert(read(path), { ...options, text: visual }).bytes;
  visual.forEach((line, at) =>
    assert.equal(
      difference(inkOf(draw(texts.he[at])), inkOf(kiln.render(plain, line)), "ab"),
      0,
      mixed[at],
    ),
  );
});
