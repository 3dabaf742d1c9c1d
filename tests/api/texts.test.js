import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { kiln, made, succeed } from "../support/files.js";
import { charactersOf, codesOf } from "../support/glyphs.js";
import { every } from "../support/ttf.js";

const asked = (textFile, textEncoding) =>
  charactersOf(made(every, { format: "bdf", size: 4, textFile, textEncoding }).font);
const beyondAscii = (text, encoding) => asked(Buffer.from(text), encoding).replace(/[ -~]/g, "");
const python = (program) => succeed("python3", ["-c", program], { encoding: "buffer" }).stdout;
const zipOf = (parts, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), {
    level,
  });

test("escapes and entities add what they stand for to their own letters", () => {
  for (const [text, expected] of [
    [String.raw`"caf\u00e9 \uD83D\ude00"`, "é😀"],
    [String.raw`\U0001F600 \u{3A9} \x{20ac}`, "Ω€😀"],
    [String.raw`"\xC2\xB0" "C" "\302\265" "\xe2" "\x82\254"`, "°µ€"],
    [String.raw`e\u0301`, "é\u0301"],
    ["&#233; &ntilde; &#x20AC; &#X3a9; &#150; &#55357;&#56832;", "éñΩ–€😀"],
    [
      String.raw`\ud83d C:\users \\u00e9 \302 \UFFFFFFFF &nosuch; &#0; &#99999999; &eacute \u00`,
      "",
    ],
  ])
    assert.equal(beyondAscii(text), expected, text);
  assert.equal(asked(Buffer.from(String.raw`\u00e9`)), "09\\eué");
  assert.equal(asked(Buffer.from("\uFEFF\\u00e9", "utf16le")), "09\\eué");
});

test("every entity of HTML 4 is known", () => {
  const names = JSON.parse(
    python("import html.entities as e, json; print(json.dumps(e.name2codepoint))"),
  );
  // These two steer the direction of text, and have no glyph.
  delete names.lrm;
  delete names.rlm;
  for (const [name, code] of Object.entries(names))
    assert.ok(
      kiln.charactersOf(Buffer.from(`&${name};`)).includes(String.fromCodePoint(code)),
      name,
    );
});

test("every code of the legacy encodings reads as in Python", () => {
  for (const [name, codec = name] of [
    ["gbk"],
    ["GB18030"],
    ["Big5", "cp950"],
    ["euc-kr", "cp949"],
    ["EUC_JP"],
    ["cp932"],
    ["windows-874", "cp874"],
    ["macintosh"],
    ["cp437"],
  ]) {
    const program = `
import json
pairs = [[a, b] for a in range(129, 255) for b in range(64, 255)]
codes = [[a] for a in range(1, 256)] + pairs + [[143] + it for it in pairs]
codes += [[129 + i // 12600, 48 + i // 1260 % 10, 129 + i // 10 % 126, 48 + i % 10]
          for i in [*range(39420), 189000, 254536, 1237575]]
texts = [(it, bytes(it).decode("${codec}", "replace")) for it in codes]
print(json.dumps([it for it in texts if len(it[1]) == 1 and it[1] != "\\ufffd"]))`;
    const differing = JSON.parse(python(program)).filter(([bytes, text]) => {
      // Vendors disagree on the codes that users define.
      if (/\p{Co}/u.test(text) && name !== "macintosh") return false;
      // And on Big5's rows of kana, where we follow browsers.
      if (name === "Big5" && bytes[0] * 256 + bytes[1] > 0xc6a0 && bytes[0] < 0xc9) return false;
      try {
        return kiln.readText(Uint8Array.of(65, ...bytes), name) !== `A${text}`;
      } catch {
        return true;
      }
    });
    // Japanese fonts show 0x5C as a yen sign, the 2005 edition of GB 18030 moved one letter, and
    // browsers take JIS X 0212's tilde for the wide one.
    assert.deepEqual(
      differing.map(([, text]) => text).join(""),
      { cp932: "\\", GB18030: "ḿ", EUC_JP: "~" }[name] ?? "",
      name,
    );
  }
});

test("a broken two-byte code is an error that gives its place", () => {
  for (const name of ["gbk", "gb18030", "big5", "euc-kr", "euc-jp", "sjis"])
    assert.throws(() => kiln.readText(Uint8Array.of(65, 10, 0xe0), name), {
      code: "text-encoding",
      message: /line 2.*offset 2/,
    });
});

test("in Shift-JIS 0x5C is both a backslash and a yen sign, but not as a second byte", () => {
  assert.equal(asked(Buffer.from(String.raw`\u00e9`), "cp932"), "09\\eu¥é");
  assert.equal(asked(Uint8Array.of(0x95, 0x5c), "cp932"), "表");
  assert.equal(asked(Uint8Array.of(0xb3, 0x5c), "big5"), "許");
  const options = {
    format: "brfnt",
    set: { encoding: "sjis" },
    textFile: Uint8Array.of(0x5c),
    textEncoding: "sjis",
  };
  assert.deepEqual(codesOf(kiln.convert(every, options)), []);
});

test("a document gives the text of every sheet or paragraph, and no markup", () => {
  for (const [parts, expected] of [
    [
      {
        "xl/workbook.xml": '<sheet name="Z"/>',
        "xl/sharedStrings.xml":
          '<sst><si><r><t>Ö</t></r><r><t xml:space="preserve">&amp;_x000D_</t></r><rPh><t>ア</t></rPh></si></sst>',
        "xl/worksheets/sheet1.xml":
          '<c r="A1" t="s"><v>0</v></c><c r="B1"><f>SUM(Q1)</f><v>42</v></c>',
        "xl/worksheets/sheet2.xml":
          '<x:c t="inlineStr"><x:is><x:t>&#x414;</x:t></x:is></x:c><c t="str"><v>я</v></c>',
      },
      "&24ÖДя",
    ],
    [
      {
        "content.xml":
          '<o a="x>y">\n <text:h>Ö</text:h>\n <text:p/>\n <text:p>a<text:s/><text:span><![CDATA[<]]></text:span><!-- z --><office:annotation><text:p>q</text:p></office:annotation></text:p></o>',
      },
      " <aÖ",
    ],
    [
      {
        "word/document.xml":
          "<w:p><w:t>e</w:t><w:t>\u0301</w:t><w:instrText>PAGE</w:instrText></w:p>",
        "word/footer1.xml": "<w:t>ß</w:t>",
        "word/styles.xml": "<w:t>z</w:t>",
      },
      "eßé\u0301",
    ],
  ]) {
    for (const level of [0, 6]) assert.equal(asked(zipOf(parts, level)), expected);
  }
});

test("other archives, damaged ones and those past a limit are named as such", () => {
  const refused = (bytes, code, message) =>
    assert.throws(() => kiln.readText(bytes), { code, message });
  refused(zipOf({ "a.txt": "a" }), "unknown-format", /^(?!.*encoding).*ZIP archive/);
  const whole = zipOf({ "content.xml": "<p>abc</p>" }, 0);
  refused(whole.subarray(0, 60), "damaged", /cut short/);
  refused(whole.with(45, 0), "damaged", /checksum/);
  refused(zipSync({ "content.xml": new Uint8Array(129 << 20) }, { level: 1 }), "limit", /128 MB/);
  refused(
    zipOf(Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [i, ""])), 0),
    "limit",
    /10000/,
  );
});

test("a source file with arrays of its own is no damaged font", () => {
  for (const text of [
    'const char *const kLabels[] = {"Größe", "Menü"};',
    "const char keys[] = {'a', 'b'};",
    'const uint8_t order[] = {0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}; const char *a = "é";',
    'const uint8_t order[] = {1, LAST}; const char *a = "é";',
  ])
    assert.throws(() => kiln.describe(Buffer.from(text)), { code: "unknown-format" }, text);
});

test("distinct characters are parted only where a mark would join a letter", () => {
  assert.equal(kiln.distinctCharacters("hello"), "ehlo");
  assert.equal(kiln.distinctCharacters("\u0301\u0300z"), "z\u0300\n\u0301");
});

test("numbers that look hexadecimal get a warning, and a cure that works", () => {
  const bdf = (bytes, range) => made(bytes, { format: "bdf", range });
  const arrows = bdf(every, "ascii,arrows").bytes;
  for (const [bytes, range, cured] of [
    [every, "digits, 0410-0439", "digits, 0x0410-0x0439"],
    [arrows, "65,2190-2193,2195", "65,0x2190-0x2193,0x2195"],
  ]) {
    const [{ code, cures }] = bdf(bytes, range).warnings;
    assert.deepEqual([code, cures[0].option, cures[0].value], ["decimal-range", "range", cured]);
    assert.deepEqual(bdf(bytes, cured).warnings, []);
  }
  assert.throws(() => bdf(arrows, "2190-2193"), { code: "no-glyphs", message: /decimal.*0x2190/ });
  assert.deepEqual(bdf(every, "32-126,1040-1103").warnings, []);
  assert.equal(charactersOf(bdf(every, "1040-1041").font), "АБ");
});
