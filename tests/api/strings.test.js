// The check of strings: boxes, missing characters and placeholders.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PNG } from "pngjs";
import { FORMATS, kiln, quick } from "../support/files.js";
import { poOf, withStrings } from "../support/strings.js";
import { BLOCK, ttfOf } from "../support/ttf.js";

/** Every character of this font is 6 px wide at 10 px. */
const blocks = ttfOf([
  { first: 0x20, last: 0x20, advance: 600, contours: [] },
  { first: 0x21, last: 0xffff, advance: 600, contours: BLOCK },
]);
const inBlocks = (files, options) =>
  withStrings(files, { size: 10, hinting: "none", ...options }, blocks);
const problemsOf = ({ warnings }) =>
  warnings.map(({ code, file, line, key, language }) => [code, file, line, key, language]);

test("a string that is too wide is a warning with its place and both widths", () => {
  const files = {
    "de.json": {
      "button.a": "Luftfeuchtigkeit",
      "button.b": "Sechzehn Zeichen!",
      title: "Sechzehn Zeichen!",
    },
  };
  const result = inBlocks(files, { box: "button.*=96x1" });
  assert.deepEqual(problemsOf(result), [["overflow", "de.json", 3, "button.b", "de"]]);
  assert.match(
    result.warnings[0].message,
    /^de\.json:3: "button\.b" in de is 102 px wide, and its box has 96$/,
  );
  assert.deepEqual(
    inBlocks(files, { box: ["*=96x1", "title=200x1"], accept: "overflow:button.?" }).warnings,
    [],
  );
  assert.throws(() => inBlocks(files, { box: "title=96", strict: true }), {
    code: "strict",
    message: /\nde\.json:4: error: "title"/,
  });
  assert.deepEqual(
    problemsOf(inBlocks(files, { box: "buton.*=96x1" })).map(([code]) => code),
    ["option-ignored"],
  );
  assert.throws(() => inBlocks(files, { box: "a=0x1" }), { code: "usage" });
});

test("lines are counted as the format's consumer wraps them", () => {
  const linesOf = (text, format) =>
    inBlocks({ "de.json": { a: text } }, { format, box: "a=36x9" }).strings.cells[0].forms[0].lines;
  // LVGL breaks after a hyphen, and wants room for the space after a word.
  assert.deepEqual(
    ["a bbb-ccc d", "aa bbb ccc", "日本語日本語日"].map((it) => linesOf(it, "lvgl")),
    [2, 3, 2],
  );
  assert.deepEqual(
    ["a bbb-ccc d", "aa bbb ccc"].map((it) => linesOf(it, "bdf")),
    [3, 2],
  );
  assert.match(
    inBlocks({ "de.json": { a: "aaaa bbbb cccc" } }, { box: "a=36x2" }).warnings[0].reason,
    /takes 3 lines of 36 px, and its box has 2/,
  );
});

test("Weblate's max-size is a box for every language", () => {
  const files = {
    "a.pot": '#, max-size:30:1\nmsgid "Open"\nmsgstr ""\n',
    "de.po": poOf("de", 'msgid "Open"\nmsgstr "Öffnen"'),
  };
  assert.deepEqual(problemsOf(inBlocks(files)), [["overflow", "de.po", 8, "Open", "de"]]);
});

test("a missing character is told with its string, in every format", () => {
  for (const format of FORMATS) {
    const { warnings } = withStrings(
      { "ja.json": { a: "A b\u00A0c", b: "A日\u200E" } },
      quick(format),
    );
    const missing = warnings.filter(({ code }) => code === "missing");
    assert.deepEqual(
      missing.map(({ line, key, characters }) => [line, key, characters]),
      [[3, "b", [0x65e5]]],
      format,
    );
  }
  assert.deepEqual(
    withStrings({ "ja.json": { b: "A日" } }, { accept: "missing:U+65E5" }).warnings,
    [],
  );
  assert.deepEqual(
    withStrings({ "ru.json": { a: "AЖ" } }, { format: "mfnt" }).warnings.map(({ code }) => code),
    ["unencodable", "missing"],
  );
});

test("placeholders ask for digits or for nothing, and count as their samples", () => {
  const charactersFor = (text) =>
    String.fromCodePoint(
      ...kiln.decode(inBlocks({ "en.json": { a: text } }).bytes).glyphs.map(({ code }) => code),
    );
  assert.deepEqual(
    ["A%s{name}{{who}}%(x)s", "A%u%%", "%.1f", "50%ig", "%H:%M"].map(charactersFor),
    ["A", "%0123456789A", "+-.0123456789", "%05gi", "0123456789:"],
  );
  const widthOf = (text, sample) =>
    inBlocks({ "en.json": { a: text } }, { sample }).strings.cells[0].forms[0].width / 6;
  assert.deepEqual(
    ["%d%%", "%02d", "%.1f", "A%s", "{count}"].map((it) => widthOf(it)),
    [4, 2, 5, 9, 3],
  );
  assert.deepEqual(
    [widthOf("%d", "%d=-1000"), widthOf("{room}", { "a:room": "Bad" }), widthOf("%d", "b:%d=1")],
    [5, 3, 3],
  );
});

test("placeholders that differ from the source's are warnings", () => {
  const reasonOf = (en, de) =>
    inBlocks({ "en.json": { a: en }, "de.json": { a: de } })
      .warnings.map(({ reason }) => reason.replace('"a" in de ', ""))
      .join();
  assert.equal(
    reasonOf("%d of %s", "%s von %d"),
    "has %s where the source has %d, and has %d where the source has %s",
  );
  assert.equal(
    reasonOf("Hi {name}", "Hi {Name}"),
    "has {Name}, which the source lacks, and lacks {name}",
  );
  assert.equal(reasonOf("%ld", "%d"), "has %d where the source has %ld");
  assert.equal(reasonOf("%d of %s", "%2$s: %1$i"), "");
  assert.equal(reasonOf("100% sure", "100%ig sicher"), "");
  assert.equal(
    reasonOf({ one: "%d file", other: "%d files" }, { one: "Eine Datei", other: "%d Dateien" }),
    "",
  );
  assert.equal(
    reasonOf({ one: "%d file", other: "%d files" }, { one: "Eine Datei", other: "Dateien" }),
    "(other) lacks %d",
  );
  assert.deepEqual(
    inBlocks({ "de.po": poOf("de", 'msgid "temp.now"\nmsgstr "%d°"') }).warnings,
    [],
  );
});

test("a key with placeholders is their source, if no catalogue has a source text", () => {
  assert.deepEqual(
    problemsOf(
      inBlocks({
        "en.yml": "en:\n  '%d nodes': ~\n",
        "de.yml": "de:\n  '%d nodes': '%s Knoten'\n",
      }),
    ),
    [["placeholder", "de.yml", 2, "%d nodes", "de"]],
  );
});

test("strings are written with their letters' slots", () => {
  const { texts, slots, warnings } = withStrings(
    { "pl.json": { a: "ńa" } },
    { format: "mfnt", slots: "0x23" },
  );
  assert.deepEqual([texts.pl.a, slots, warnings], ["#a", [{ code: 0x144, slot: 0x23 }], []]);
});

test("the review page has each string's pixels, needs no other file, and keeps texts as text", () => {
  const hostile = '</p><script>alert("x")</script>';
  const { written, draw } = withStrings(
    { "en.json": { a: "Ab", [hostile]: hostile } },
    { stringsOut: "r.html", box: "<*=20x1", name: hostile },
  );
  const html = Buffer.from(written["r.html"]).toString();
  assert.equal(html.match(/<script/g).length, 1);
  assert.doesNotMatch(html, /(src|href)="(?!data:)/);
  const pictures = [...html.matchAll(/base64,([^"]+)/g)].map(([, it]) =>
    PNG.sync.read(Buffer.from(it, "base64")),
  );
  // The row with the problem comes first.
  assert.deepEqual(
    pictures.map(({ data }) => [...data.filter((_, at) => at % 4 === 0)]),
    [hostile, "Ab"].map((it) => [...draw(it).pixels]),
  );
});
