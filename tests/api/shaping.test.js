// Shaped strings. tests/consumers/shaping.test.js compares their ink with HarfBuzz's own picture.
import assert from "node:assert/strict";
import { test } from "node:test";
import { FONTS, kiln, made, quick, read, sans } from "../support/files.js";
import { noto, withStrings } from "../support/strings.js";

const [ARABIC, HINDI, THAI] = ["SansArabic", "SansDevanagari", "SansThai"].map(noto);
/** Their glyphs cannot overhang, so some letters stand further apart. */
const WITHOUT_OVERHANG = ["micropython", "thingpulse"];
const PROPORTIONAL = kiln
  .formats()
  .filter(({ id, limits }) => !limits.fixedCell && !WITHOUT_OVERHANG.includes(id))
  .map(({ id }) => id);

/** The places of a picture's ink, from the pen's start and the top of that ink. */
function inkOf({ width, pixels, origin }) {
  const places = [...pixels.keys()].filter((at) => pixels[at] >= 128);
  const top = Math.floor(places[0] / width);
  return places.map((at) => `${(at % width) - origin},${Math.floor(at / width) - top}`);
}

/** How many separate shapes a picture's ink makes. */
function shapesIn(picture) {
  const left = new Set(inkOf(picture));
  const take = (place) => {
    const [x, y] = place.split(",").map(Number);
    if (left.delete(place))
      for (const dx of [-1, 0, 1]) for (const dy of [-1, 0, 1]) take(`${x + dx},${y + dy}`);
  };
  let count = 0;
  for (; left.size > 0; count++) take([...left][0]);
  return count;
}

test("a message that needs no shaping stays as it is typed", () => {
  const texts = { a: "office – fi", b: "Ελλάδα, Россия" };
  assert.deepEqual(withStrings({ "en.json": texts }).texts.en, texts);
});

test("Hebrew is the same ink as its letters typed backwards, with mirrored brackets and upright numbers", () => {
  const { texts, draw } = withStrings({ "he.json": { a: "אב (12) גד" } }, { format: "bdf" });
  const plain = kiln.convert(sans, { format: "bdf", text: "אבגד (12)" }).bytes;
  assert.deepEqual(inkOf(draw(texts.he.a)), inkOf(kiln.render(plain, "דג (12) בא")));
  assert.match(texts.he.a, /^\p{Co}{2} \(12\) \p{Co}{2}$/u);
});

test("every proportional format draws the same shaped ink", () => {
  const files = {
    "hi.json": { a: "किताब पढ़ें" },
    "ar.json": { a: "مرحبًا" },
    "th.json": { a: "น้ำที่นี่" },
  };
  const options = { size: 18, threshold: 128, hinting: "none", add: [HINDI, ARABIC, THAI] };
  const inks = (format) => {
    const { texts, draw, warnings } = withStrings(
      files,
      { ...options, ...quick(format) },
      noto("Sans"),
    );
    assert.deepEqual(
      warnings.filter(({ code }) => code !== "advance"),
      [],
      format,
    );
    return ["ar", "th"]
      .map((it) => inkOf(draw(texts[it].a)))
      .concat([inkOf(draw(texts.hi.a.split(" ")[0]))]);
  };
  const expected = inks("bdf");
  for (const format of PROPORTIONAL) assert.deepEqual(inks(format), expected, format);
});

test("joins do not open at one bit, at any size", () => {
  for (const [source, language, text] of [
    [ARABIC, "ar", "مستعمل"],
    [noto("NaskhArabic"), "ar", "سلمهم"],
    [HINDI, "hi", "कमलनयन"],
  ]) {
    // Letters without dots, but for the two of the second.
    const dots = text.includes("ت") ? 2 : 0;
    for (let size = 12; size <= 24; size++) {
      for (const format of ["u8g2", ...WITHOUT_OVERHANG]) {
        const { texts, draw } = withStrings(
          { [`${language}.json`]: { a: text } },
          { format, size, hinting: "best" },
          source,
        );
        assert.ok(
          shapesIn(draw(texts[language].a)) <= 1 + dots,
          `${text} at ${size} px in ${format}`,
        );
      }
    }
  }
});

test("without a place for the strings, or in fixed cells, a warning says that they are wrong", () => {
  const files = { "ar.json": { a: "Ab", b: "مرحبا", c: "لا" } };
  const { warnings, texts } = withStrings(files, { stringsOut: [] });
  assert.deepEqual(
    warnings.map(({ code, line }) => [code, line]),
    [["unshaped", 3]],
  );
  assert.equal(texts.ar.b, "مرحبا");
  assert.ok(withStrings(files, { format: "fbm" }).warnings.some(({ code }) => code === "unshaped"));
  assert.ok(
    !withStrings({ "he.json": { a: "שלום" } }, { format: "fbm" }).warnings.some(
      ({ code }) => code === "unshaped",
    ),
  );
  const bitmap = kiln.convert(sans, { format: "bdf", text: "مرحبا" }).bytes;
  assert.deepEqual(
    withStrings({ "ar.json": { b: "مرحبا" } }, {}, bitmap).warnings.map(({ code }) => code),
    ["unshaped"],
  );
});

test("codes stay with a table, and an edit stays with its shaped glyph", () => {
  const first = withStrings({ "ar.json": { a: "مرحبا" } }, {}, ARABIC);
  const more = { "ar.json": { z: "كتاب جديد", a: "مرحبا" } };
  assert.notEqual(withStrings(more, {}, ARABIC).texts.ar.a, first.texts.ar.a);
  const { shaped, code } = first.placed.find(
    (it) => it.shaped.endsWith("ح") || it.shaped.includes("حب"),
  );
  const edits = [
    {
      kind: "change",
      shaped,
      advance: 30,
      left: 0,
      top: 1,
      width: 1,
      height: 1,
      pixels: Uint8Array.of(255),
    },
  ];
  const second = withStrings(more, { table: first.table, size: 22, edits }, ARABIC);
  assert.equal(second.texts.ar.a, first.texts.ar.a);
  assert.equal(kiln.decode(second.bytes).glyphs.find((it) => it.code === code).advance, 30);
  const third = withStrings(more, { table: second.table, size: 22, edits }, ARABIC);
  assert.deepEqual(
    [third.bytes, third.table, third.hasNewCodes],
    [second.bytes, second.table, false],
  );
});

test("spare codes avoid icons and LVGL's symbols, run densely in GFX, and run out with an error", () => {
  const files = { "ar.json": { a: "مرحبا بكم" } };
  const { texts, icons } = withStrings(
    files,
    { add: [{ bytes: read(FONTS.material), icons: "error,warning" }] },
    ARABIC,
  );
  assert.deepEqual(
    icons.map(({ code }) => code),
    [0xe000, 0xe002],
  );
  assert.doesNotMatch(texts.ar.a, /[\uE000\uE002\uF001-\uF8A2]/);
  assert.ok(
    kiln
      .decode(withStrings({ "hi.json": { a: "किताब" } }, { format: "gfx" }, HINDI).bytes)
      .glyphs.every(({ code }) => code < 0x90),
  );
  assert.throws(
    () =>
      withStrings(files, {
        format: "mfnt",
        range: "0x21-0x7E,0x41-0x5A=>0x80,0x41-0x46=>0x9A,0xA0-0xFC",
      }),
    { code: "does-not-fit", message: /a font for each language/ },
  );
});

test("a right-to-left string is broken into its box from its start, and measured shaped", () => {
  const words = { a: "אבג", b: "דהו", c: "זחט", all: "אבג דהו זחט" };
  const { texts, warnings, strings } = withStrings(
    { "he.json": words },
    { format: "bdf", box: "all=60x2" },
  );
  assert.deepEqual([texts.he.all, warnings], [`${texts.he.b} ${texts.he.a}\n${texts.he.c}`, []]);
  assert.equal(strings.cells[3].forms[0].lines, 2);
  const arabic = withStrings({ "ar.json": { a: "سلسبيل" } }, { box: "a=10x1" }, ARABIC);
  assert.equal(arabic.warnings[0].width, arabic.draw(arabic.texts.ar.a).advance);
});

test("Thai breaks at U+200B, and else between clusters with a warning", () => {
  const broken = (text) => withStrings({ "th.json": { a: text } }, { box: "a=70x3" }, THAI);
  const marked = broken("ตั้งค่า\u200Bอุณหภูมิ");
  assert.deepEqual([marked.texts.th.a.split("\n").length, marked.warnings], [2, []]);
  assert.deepEqual(
    broken("ตั้งค่าอุณหภูมิ").warnings.map(({ code }) => code),
    ["word-break"],
  );
});

test("placeholders stay as typed at their places, and LVGL gets firm ends", () => {
  const files = { "he.json": { a: "%d%% מתוך %s", b: "שלום!" } };
  const { texts, warnings, bytes } = withStrings(files);
  assert.match(texts.he.a, /^\p{Co}%s \p{Co}{4} %d%%\p{Co}$/u);
  assert.match(texts.he.b, /^\p{Co}!\p{Co}{4}$/u);
  const edge = kiln.decode(bytes).glyphs.find(({ code }) => code === texts.he.b.codePointAt(0));
  assert.deepEqual([edge.advance, edge.width], [0, 0]);
  assert.deepEqual(
    warnings.map(({ code, key }) => [code, key]),
    [["placeholder", "a"]],
  );
  assert.deepEqual(withStrings(files, { stringsOut: "s.h" }).warnings, []);
});

test("whole clusters have no glyph without an advance, and the same ink", () => {
  const [apart, whole] = [false, true].map((wholeClusters) =>
    withStrings({ "th.json": { a: "ที่นี่" } }, { format: "bdf", wholeClusters }, THAI),
  );
  assert.equal([...whole.texts.th.a].length, 2);
  assert.deepEqual(inkOf(whole.draw(whole.texts.th.a)), inkOf(apart.draw(apart.texts.th.a)));
});

test("the line grows to hold stacked marks", () => {
  const files = { "ur.json": { a: "بینچمینیجمنٹ" } };
  const source = noto("NastaliqUrdu");
  const { bytes, warnings } = withStrings(files, { lineBox: undefined }, source);
  const { ascent, descent, glyphs } = kiln.decode(bytes);
  assert.ok(glyphs.every(({ top, height }) => top <= ascent && top - height >= -descent));
  assert.deepEqual(warnings, []);
});

test("a language gets its own forms, and its own source", () => {
  const { texts } = withStrings({ "sr.json": { a: "аб" }, "ru.json": { a: "аб" } }, { size: 24 });
  assert.equal(texts.ru.a, "аб");
  assert.match(texts.sr.a, /^а\p{Co}$/u);
  assert.equal(withStrings({ "sr.json": { a: "аб" } }, { features: "-locl" }).texts.sr.a, "аб");
  const fonts = { ja: read(FONTS.cjk), zh: read(FONTS.collection) };
  const both = withStrings(
    { "ja.json": { a: "直" }, "zh-CN.json": { a: "直" } },
    {
      format: "bdf",
      size: 24,
      add: Object.entries(fonts).map(([languages, bytes]) => ({ bytes, languages })),
    },
  );
  for (const [tag, bytes] of [
    ["ja", fonts.ja],
    ["zh-CN", fonts.zh],
  ])
    assert.deepEqual(
      inkOf(both.draw(both.texts[tag].a)),
      inkOf(kiln.render(kiln.convert(bytes, { format: "bdf", size: 24, text: "直" }).bytes, "直")),
    );
});

test("an LVGL font gets the joined forms of its Arabic letters, also where the source maps none", () => {
  const codesOf = (source, options) =>
    made(source, { text: "بلا", format: "lvgl", ...options })
      .font.glyphs.map(({ code }) => code)
      .filter((it) => it > 0xfb00);
  const forms = [
    0xfe8d, 0xfe8e, 0xfe8f, 0xfe90, 0xfe91, 0xfe92, 0xfedd, 0xfede, 0xfedf, 0xfee0, 0xfefb, 0xfefc,
  ];
  assert.deepEqual(codesOf(noto("KufiArabic")), forms);
  assert.deepEqual(
    [
      codesOf(sans, { format: "u8g2" }),
      codesOf(sans, { arabicForms: "never" }),
      codesOf(sans, { format: "u8g2", arabicForms: "always" }),
    ],
    [[], [], forms],
  );
  // DejaVu maps them, so its own glyphs say what shaping must find.
  const [shaped, mapped] = [{ text: "بلا" }, { range: forms.map(String) }].map(
    (it) => kiln.convert(sans, { format: "lvgl", size: 64, hinting: "none", ...it }).bytes,
  );
  for (const form of forms.map((it) => String.fromCodePoint(it))) {
    const [ours, theirs] = [shaped, mapped].map((it) => inkOf(kiln.render(it, form)));
    assert.ok(
      Math.abs(ours.length - theirs.length) <= theirs.length / 20 &&
        theirs.filter((it) => !ours.includes(it)).length <= 2,
      form,
    );
  }
});

test("features change plain characters, and one without effect is a warning", () => {
  const inter = read(FONTS.inter);
  const glyphsOf = (features) => made(inter, { format: "lvgl", size: 24, text: "0147", features });
  const advances = ({ font }) => new Set(font.glyphs.map(({ advance }) => advance)).size;
  assert.ok(advances(glyphsOf("")) > 1);
  assert.equal(advances(glyphsOf("tnum")), 1);
  const middleOf = ({
    font: {
      glyphs: [{ rows, width, height }],
    },
  }) => rows[height >> 1][width >> 1];
  assert.deepEqual([middleOf(glyphsOf("")), middleOf(glyphsOf("zero")) > 128], [0, true]);
  assert.deepEqual(
    glyphsOf("zero,wxyz,case").warnings.map(({ reason }) => reason),
    [
      "the font has no feature wxyz",
      "the feature case changes none of the chosen characters by itself",
    ],
  );
  assert.throws(() => glyphsOf("tabular"), { code: "usage" });
  assert.ok(kiln.describe(inter).features.includes("ss01"));
});

test("a monospaced LVGL font gets no joined forms unasked, which would widen every glyph", () => {
  const options = { format: "lvgl", text: "مرحبا لا", monospace: true };
  assert.deepEqual(
    kiln.convert(sans, options).bytes,
    kiln.convert(sans, { ...options, arabicForms: "never" }).bytes,
  );
});
