// Reading catalogues of every kind, and writing them again.
import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { kiln, scratch, succeed } from "../support/files.js";
import { RUSSIAN_PLURALS, poOf, withStrings } from "../support/strings.js";

const textsOf = (files, options) => withStrings(files, { range: "ascii", ...options }).texts;
const charactersOf = ({ bytes }) =>
  String.fromCodePoint(...kiln.decode(bytes).glyphs.map(({ code }) => code));

const zipped = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
const xlsx = (rows) => {
  const shared = [...new Set(rows.flat().filter(Boolean))];
  const cell = (text, column, line) =>
    text ? `<c r="${"ABCDEF"[column]}${line}" s="1" t="s"><v>${shared.indexOf(text)}</v></c>` : "";
  return zipped({
    "xl/sharedStrings.xml": `<sst>${shared.map((it) => `<si><r><t>${it[0]}</t></r><r><t>${it.slice(1)}</t></r><rPh><t>よみ</t></rPh></si>`).join("")}</sst>`,
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${rows.map((row, at) => `<row r="${at + 1}">${row.map((it, column) => cell(it, column, at + 1)).join("")}</row>`).join("")}</sheetData></worksheet>`,
  });
};
const ods = (rows) => {
  const cells = (row) =>
    row.map((it, at) =>
      it && it === row[at - 1]
        ? ""
        : `<table:table-cell${it && it === row[at + 1] ? ' table:number-columns-repeated="2"' : ""}>${it && `<text:p>${it}</text:p>`}</table:table-cell>`,
    );
  const body = rows.map(
    (row) =>
      `<table:table-row>${cells(row).join("")}<table:table-cell table:number-columns-repeated="16000"/></table:table-row>`,
  );
  return zipped({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "content.xml": `<o:document><o:spreadsheet><table:table>${body.join("")}<table:table-row table:number-rows-repeated="1000000"/></table:table></o:spreadsheet></o:document>`,
  });
};

/** One language's two messages in every kind. */
function kindsOf(language, a, b) {
  const rows = [
    ["Our thermostat"],
    [],
    ["Key", "Notes", language],
    ["menu.a", "Ж", a],
    [],
    ["menu.b", "", b],
  ];
  return {
    "x.po": poOf(
      language,
      `# Жанна\nmsgid "menu.a"\nmsgstr ""\n"${a}"\n\nmsgid "menu.b"\nmsgstr "${b}"\n\n#~ msgid "old"\n#~ msgstr "Ж"`,
    ),
    [`locales/${language}/ui.json`]: JSON.stringify({ menu: { a, b }, version: 3 }),
    "app.arb": JSON.stringify({
      "@@locale": language,
      "menu.a": a,
      "@menu.a": { description: "Ж" },
      "menu.b": b,
    }),
    "x.yml": `${language}:\n  # Ж\n  menu:\n    a: |-\n      ${a}\n    b: '${b}'\n`,
    "x.csv": rows.map((it) => it.map((cell) => `"${cell}"`).join(";")).join("\n"),
    "x.tsv": rows.map((it) => it.join("\t")).join("\n"),
    [`${language}.csv`]: `menu.a,"${a}"\nmenu.b,${b}\n`,
    "x.xlsx": xlsx(rows),
    "x.ods": ods(rows),
    [`res/values-${language}/strings.xml`]: `<?xml version="1.0"?>\n<resources><!-- Ж -->\n<string name="menu.a">\n  <b>${a}</b></string><string name="menu.b">"${b}"</string></resources>`,
    "one.xlf": `<xliff version="1.2"><file source-language="en" target-language="${language}"><body><trans-unit id="1" resname="menu.a"><source>Ж</source><target>${a}</target><note>Ж</note></trans-unit><trans-unit id="menu.b"><source>Ж</source><target><g id="1">${b}</g></target></trans-unit></body></file></xliff>`,
    "two.xliff": `<xliff version="2.0" srcLang="en" trgLang="${language}"><file id="f"><unit id="menu.a"><segment><source>Ж</source><target>${a}</target></segment></unit><unit id="menu.b"><segment><source>Ж</source><target>${b}</target></segment></unit></file></xliff>`,
  };
}

const GERMAN = { de: { "menu.a": "Tür, öffnen", "menu.b": "Gut" } };

test("every kind gives the same strings, and only its texts ask for glyphs", () => {
  for (const [name, content] of Object.entries(kindsOf("de", "Tür, öffnen", "Gut"))) {
    const result = withStrings({ [name]: content }, { strict: true });
    assert.deepEqual(result.texts, GERMAN, name);
    assert.equal(charactersOf(result), " ,GTefnrtuöü", name);
  }
});

test("a catalogue reads the same however it is saved", () => {
  for (const [name, text] of Object.entries(kindsOf("de", "Tür, öffnen", "Gut")).filter(
    ([, it]) => typeof it === "string",
  )) {
    for (const [encoding, addBOM, ending] of [
      ["utf8", true, "\r\n"],
      ["utf16le", true, "\r\n"],
      ["utf16be", false, "\n"],
      ["utf8", false, "\r"],
      ["windows-1252", false, "\r\n"],
    ]) {
      const bytes = iconv.encode(
        text.replace("UTF-8", encoding).replaceAll("Ж", "Z").replaceAll("\n", ending),
        encoding,
        { addBOM },
      );
      assert.deepEqual(
        textsOf({ [name.replace(/\.\w+$/, (it) => it.toUpperCase())]: bytes }),
        GERMAN,
        `${name} ${encoding}`,
      );
    }
  }
});

test("a code page is taken from the languages only where the text then looks right", () => {
  const csv = "key;en;ru\na;Open;Открыть дверь\n";
  assert.equal(textsOf({ "a.csv": iconv.encode(csv, "windows-1251") }).ru.a, "Открыть дверь");
  const koi = { "a.csv": iconv.encode(csv, "koi8-r") };
  assert.throws(() => textsOf(koi), { code: "text-encoding" });
  assert.equal(textsOf(koi, { textEncoding: "koi8-r" }).ru.a, "Открыть дверь");
});

test("every kind is written again with the strings to draw", () => {
  for (const [name, content] of Object.entries(kindsOf("he", "שלום, עולם", "Gut"))) {
    const { texts, written } = withStrings({ [name]: content }, { stringsOut: "out/" });
    assert.match(texts.he["menu.a"], /^[\p{Co}, ]+$/u);
    const [[path, bytes]] = Object.entries(written);
    assert.equal(path, `out/${name.replace(/^(res|locales)\//, "")}`);
    assert.deepEqual(textsOf({ [path]: bytes }), texts, name);
  }
  const { written, texts } = withStrings(
    {
      "x.ods": ods([
        ["key", "he", "yi"],
        ["a", "שלום", "שלום"],
      ]),
    },
    { stringsOut: "out" },
  );
  assert.deepEqual(textsOf(written), texts);
});

test("a space after every separator is no part of a text, and a space after one is", () => {
  assert.deepEqual(textsOf({ "a.csv": 'key, en, de\na, "Yes,no", Ja\n' }), {
    en: { a: "Yes,no" },
    de: { a: "Ja" },
  });
  assert.equal(textsOf({ "a.csv": "key,en,de\na, km,km\n" }).en.a, " km");
});

test("a key without a source text is shown itself, and never in a third language", () => {
  const { strings } = withStrings({
    "en.yml": "en:\n  silent: ~\n  on: On\n",
    "da.yml": "da:\n  silent: lydløs\n  no signal: intet\n",
    "fr.yml": "fr:\n  on: Marche\n",
  });
  const drawnIn = (tag) =>
    strings.cells.filter(({ language }) => language === tag).map(({ forms }) => forms[0].text);
  assert.deepEqual(["en", "fr"].map(drawnIn), [
    ["silent", "On", "no signal"],
    ["silent", "Marche", "no signal"],
  ]);
});

test("gettext: contexts, escapes, plurals by the header, and fuzzy or empty entries", () => {
  const po = poOf(
    "ru_RU",
    String.raw`msgctxt "door"
msgid "Open"
msgstr "\320\224а\t\"x\"\x41\\n"

#, fuzzy
msgid "Close"
msgstr "Ж"

msgid "2"
msgstr ""

msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d a"
msgstr[1] "%d b"
msgstr[2] "%d c"`,
    RUSSIAN_PLURALS,
  );
  const { texts, strings, warnings } = withStrings({ "x.po": po });
  assert.deepEqual(texts, {
    "ru-RU": {
      "door\u0004Open": 'Да\t"x"A\\n',
      Close: "Close",
      2: "2",
      "%d file": { one: "%d a", few: "%d b", many: "%d c" },
    },
  });
  assert.deepEqual([strings.keys[2], strings.untranslated, warnings], ["2", 2, []]);
  assert.equal(textsOf({ "x.po": po }, { sourceLanguage: "en" }).en.Close, "Close");
});

test("msgfmt takes a catalogue that was written again", () => {
  const po = poOf(
    "he",
    'msgid "%d a"\nmsgid_plural "%d b"\nmsgstr[0] "\\"א\\" %d"\nmsgstr[1] ""\n"ב\\n%d"',
  ).replace("UTF-8", "windows-1255");
  const { written, texts } = withStrings(
    { "he.po": iconv.encode(po, "windows-1255") },
    { stringsOut: "out" },
  );
  const cwd = scratch({ "he.po": written["out/he.po"] });
  succeed("msgfmt", ["he.po"], { cwd });
  assert.deepEqual(
    textsOf({ "he.po": succeed("msgunfmt", ["messages.mo"], { cwd }).stdout }),
    texts,
  );
});

test("plurals of i18next, ARB, lv_i18n, Android and XLIFF become one form", () => {
  const forms = (one, other) => ({ de: { n: { one, other } } });
  assert.deepEqual(
    textsOf({ "de.json": { n_one: "{{count}} a", n_other: "{{count}} b" } }),
    forms("{{count}} a", "{{count}} b"),
  );
  assert.deepEqual(textsOf({ "de.json": { n: "a", n_plural: "b" } }), forms("a", "b"));
  assert.deepEqual(
    textsOf({ "app_de.arb": { n: "Noch {count, plural, one{# Tag} other{{count} Tage}}!" } }),
    forms("Noch {count} Tag!", "Noch {count} Tage!"),
  );
  assert.deepEqual(
    textsOf({ "x.yml": "de:\n  n:\n    one: a\n    other: '%d b'\n" }),
    forms("a", "%d b"),
  );
  assert.deepEqual(
    textsOf({
      "values-de/strings.xml":
        '<resources><plurals name="n"><item quantity="one">a\\\'s</item><item quantity="other">\\u00e4\\n</item></plurals></resources>',
    }),
    forms("a's", "ä\n"),
  );
  const unit = (id, text) =>
    `<trans-unit id="n[${id}]"><source>s</source><target>${text}</target></trans-unit>`;
  assert.deepEqual(
    textsOf({
      "de.xlf": `<xliff><file><body><group restype="x-gettext-plurals">${unit(0, "a")}${unit(1, '<x id="N" equiv-text="%d"/> b')}</group></body></file></xliff>`,
    }),
    forms("a", "%d b"),
  );
  assert.deepEqual(
    textsOf({ "de.json": { step_one: "a", step_two: "b", kind: { other: "c" } } }).de,
    { step_one: "a", step_two: "b", "kind.other": "c" },
  );
  assert.deepEqual(textsOf({ "de.arb": { who: "{g, select, f{Sie} other{Er}} ist da" } }).de, {
    "who.f": "Sie ist da",
    "who.other": "Er ist da",
  });
});

test("the language comes from the content, the path or the user", () => {
  for (const [name, tag] of Object.entries({
    "CS.json": "cs",
    "app_pt_br.arb": "pt-BR",
    "locales/zh_hant/ui.json": "zh-Hant",
    "sr@latin/LC_MESSAGES/x.json": "sr-Latn",
    "values-b+sr+Latn/a.json": "sr-Latn",
    "values-iw-rIL-land/a.json": "he-IL",
    "de/my_app.json": "de",
  }))
    assert.deepEqual(Object.keys(textsOf({ [name]: { a: "a" } })), [tag], name);
  assert.throws(() => textsOf({ "my_strings.json": { a: "a" } }), { code: "language" });
  assert.deepEqual(
    textsOf(
      {},
      { strings: [{ name: "ui.json", language: "DE_at", bytes: Buffer.from('{"a": "b"}') }] },
    ),
    { "de-AT": { a: "b" } },
  );
  const { strings } = withStrings({
    "a.csv": "No,ID,Deutsch,English (UK),Notes (de),French(fr),id,pt_BR\n1,a,b,c,d,e,f,g\n",
  });
  assert.deepEqual(
    [strings.keys, strings.languages],
    [["a"], ["en-GB", "de", "fr", "id", "pt-BR"]],
  );
  assert.deepEqual(textsOf({ "x.yml": "no:\n  yes: no\n  v: 1.10\n  e: ~\nen:\n  e: E\n" }).no, {
    e: "E",
    yes: "no",
    v: "1.10",
  });
});

test("a damaged catalogue is an error with its file and line", () => {
  for (const [name, text, line] of [
    ["de.po", 'msgid "a"\nmsgstr "b"\n\nmsgid "c\nmsgstr "d"\n', 4],
    ["de.po", 'msgid "a"\nmsgstr "b "c" d"\n', 2],
    ["de.po", 'msgid "a"\nmsgstr "b"\nmsgid "c"\n', 3],
    ["de.po", 'msgid "a"\nmsgstr "b"\nmsgid "a"\nmsgstr "c"\n', 4],
    [
      "de.po",
      poOf("de", 'msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"', "nplurals=2; plural=n / 0;"),
      1,
    ],
    ["de.json", '{\n"a": "b"\n"c": "d"}', 3],
    ["de.json", '{\n"a": "b",\n"c": "{n, plural, one{x}"}', 3],
    ["de.json", '{\n"a": "\\u0000"}', 2],
    ["de.json", "[".repeat(100_000), 1],
    ["de.yml", "de:\n  a: b\n  c: [d\n", 4],
    ["de.csv", 'key,de\na,"b\nb"\nc,"d\n', 4],
    ["de.csv", "key,de\na,b, c\n", 2],
    ["de.xml", '<resources>\n<string name="a">b & c</string>\n</resources>\n', 2],
    ["de.xlf", "<xliff>\n<file>\n</xliff>", 3],
  ]) {
    assert.throws(
      () => textsOf({ [name]: text }),
      ({ code, message }) => code === "damaged" && message.startsWith(`${name}:${line}: `),
      text.slice(0, 60),
    );
  }
  assert.throws(() => textsOf({ "a.xlsx": xlsx([["key", "de"]]).subarray(0, 99) }), {
    code: "damaged",
  });
  assert.throws(() => textsOf({ "de.json": new Uint8Array(33 << 20) }), { code: "limit" });
});

test("a key that two files of a language define otherwise is kept apart", () => {
  const files = { "de/menu.json": { title: "a", x: "x" }, "de/help.json": { title: "b", x: "x" } };
  assert.deepEqual(textsOf(files).de, { "menu:title": "a", x: "x", "help:title": "b" });
  assert.deepEqual(
    Object.keys(textsOf({ "de.json": '{"__proto__": "a", "constructor": "b"}' }).de),
    ["__proto__", "constructor"],
  );
});
