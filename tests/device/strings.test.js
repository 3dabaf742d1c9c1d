// The C table of strings, compiled and run.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { STRICT, runExample } from "../support/boards.js";
import { root, scratch, succeed } from "../support/files.js";
import { RUSSIAN_PLURALS, poOf, withStrings } from "../support/strings.js";

const HOSTILE = '"*/ ??/ \\ %n $ @\n#error x\\';
const FILES = {
  "en.json": {
    ok: "OK",
    "OK!": "OK",
    only: "English",
    [HOSTILE]: HOSTILE,
    "%": "100%%",
    files: { zero: "none", one: "%d file", other: "%d files" },
    days: { one: "a day", other: "%d days" },
    of: "%d of %s, %.1f",
    hi: "Hi {name}",
  },
  "ru.po": poOf(
    "ru",
    'msgid "ok"\nmsgstr "Да"\n\nmsgid "files"\nmsgid_plural "files"\nmsgstr[0] "%d a"\nmsgstr[1] "%d b"\nmsgstr[2] "%d c"\n\nmsgid "of"\nmsgstr "%2$s: %1$03d %3$s"',
    RUSSIAN_PLURALS,
  ),
  "pt.json": { ok: "Sim" },
  "pt-BR.json": { hi: "{name}, oi {who}" },
  "he.json": { of: "%d מתוך %s" },
};

const program = (body) => `#include <stdio.h>
#include "ui.h"
static char out[80];
static void show(void) {
  const char *at;
  putchar('<');
  for (at = out; *at; ++at) printf("%02x", (unsigned char)*at);
  printf(">\\n");
}
#define TEXT(...) (ui_format(out, sizeof out, __VA_ARGS__), show())
#define PLURAL(language, key, n) (ui_format_plural(out, sizeof out, language, key, n, n), show())
#ifdef __cplusplus
extern "C"
#endif
int show_text(void *display) {
  (void)display;
  ${body.join(";\n  ")};
  return 0;
}
`;

const printed = (output, encoding = "utf8") =>
  [...output.matchAll(/<(\w*)>/g)].map(([, hex]) => Buffer.from(hex, "hex").toString(encoding));

test("look-up, fallback, plurals and the formatter work with gcc, g++ and avr-gcc", () => {
  for (const stringsOut of ["ui.h", "ui.c"]) {
    const { written, texts } = withStrings(FILES, { stringsOut });
    const header = Buffer.from(written["ui.h"]).toString();
    const names = header.split("typedef enum {\n")[1].match(/^ {2}\w+/gm);
    const nameOf = (key) => names[Object.keys(FILES["en.json"]).indexOf(key)].trim();
    const cases = [
      [`TEXT(UI_LANGUAGE_RU, ${nameOf("ok")})`, "Да"],
      ["TEXT(UI_LANGUAGE_RU, UI_ONLY)", "English"],
      [`TEXT(UI_LANGUAGE_PT_BR, ${nameOf("ok")})`, "Sim"],
      [`TEXT(UI_LANGUAGE_EN, ${nameOf(HOSTILE)})`, HOSTILE],
      [`TEXT(UI_LANGUAGE_EN, ${nameOf("%")})`, "100%"],
      ["TEXT(UI_LANGUAGE_COUNT, UI_ONLY)", "English"],
      ["TEXT(UI_LANGUAGE_EN, UI_KEY_COUNT)", ""],
      ...Object.entries({ 0: "none", 1: "1 file", 21: "21 files" }).map(([n, text]) => [
        `PLURAL(UI_LANGUAGE_EN, UI_FILES, ${n})`,
        text,
      ]),
      ...Object.entries({ 0: "c", 1: "a", 3: "b", 12: "c", 21: "a", 104: "b" }).map(([n, text]) => [
        `PLURAL(UI_LANGUAGE_RU, UI_FILES, ${n})`,
        `${n} ${text}`,
      ]),
      // An English text in a Russian program keeps English's rule.
      ["PLURAL(UI_LANGUAGE_RU, UI_DAYS, 21)", "21 days"],
      ['TEXT(UI_LANGUAGE_PT_BR, UI_HI, "Ana")', "Ana, oi {who}"],
      [
        'TEXT(UI_LANGUAGE_HE, UI_OF, 7, "ab", 0.5)',
        texts.he.of.replace("%d", "7").replace("%s", "ab"),
      ],
      ['(ui_format(out, 5, UI_LANGUAGE_EN, UI_HI, "Maria"), show())', "Hi M"],
    ];
    assert.match(texts.he.of, /%s.*%d/);
    // avr-libc prints no floating point unless it is linked in.
    const onHost = [...cases, ['TEXT(UI_LANGUAGE_RU, UI_OF, 7, "ab", 0.5)', "ab: 007 0.5"]];
    const others = stringsOut === "ui.c" ? ["ui.c"] : [];
    const folderFor = (all) =>
      scratch({ ...written, "example.c": program(all.map(([call]) => call)) });
    const cwd = folderFor(onHost);
    assert.deepEqual(
      printed(runExample("host", cwd, ...others)),
      onHost.map(([, text]) => text),
    );
    succeed("gcc", ["-c", join(root, "tests/device/board.c")], { cwd });
    succeed(
      "g++",
      [
        ...STRICT,
        "-std=c++11",
        "-xc++",
        "example.c",
        ...others,
        "-xnone",
        "board.o",
        "-o",
        "program",
      ],
      { cwd },
    );
    assert.deepEqual(
      printed(succeed("./program", [], { cwd }).stdout),
      onHost.map(([, text]) => text),
    );
    assert.deepEqual(
      printed(runExample("avr", folderFor(cases), ...others)),
      cases.map(([, text]) => text),
    );
  }
});

test("each language's plural rule in C agrees with Intl", () => {
  const tags = [
    "ar",
    "cs",
    "cy",
    "fr",
    "ga",
    "he",
    "lt",
    "lv",
    "mt",
    "pl",
    "pt",
    "pt-PT",
    "ro",
    "ru",
    "sl",
    "ja",
  ];
  const forms = Object.fromEntries(
    ["zero", "one", "two", "few", "many", "other"].map((it) => [it, it]),
  );
  const own = (tag) =>
    Object.fromEntries(
      new Intl.PluralRules(tag).resolvedOptions().pluralCategories.map((it) => [it, forms[it]]),
    );
  const { written, strings } = withStrings(
    Object.fromEntries(tags.map((tag) => [`${tag}.json`, { n: own(tag) }])),
    { stringsOut: "ui.h" },
  );
  const body =
    "int l, n;\nfor (l = 0; l < UI_LANGUAGE_COUNT; ++l) for (n = 0; n < 225; ++n) puts(ui_plural((ui_language)l, UI_N, n))";
  const cwd = scratch({
    ...written,
    "example.c": `#include <stdio.h>\n#include "ui.h"\nint show_text(void *display) { ${body};\nreturn !display; }\n`,
  });
  const expected = strings.languages.flatMap((tag) =>
    Array.from({ length: 225 }, (_, n) => new Intl.PluralRules(tag).select(n)),
  );
  assert.deepEqual(runExample("host", cwd).trim().split("\n"), expected);
});

test("equal strings are stored once, in flash on an AVR, and in their font's code page", () => {
  const long = "Тридцать букв ".repeat(20);
  const { written } = withStrings(
    { "ru.json": { a: long, b: long }, "uk.json": { a: long } },
    { format: "mfnt", codepage: "auto", stringsOut: "ui.c" },
  );
  const cwd = scratch({ ...written, "example.c": program(["TEXT(UI_LANGUAGE_UK, UI_B)"]) });
  assert.equal(
    new TextDecoder("windows-1251").decode(
      Buffer.from(printed(runExample("avr", cwd, "ui.c"), "latin1")[0], "latin1"),
    ),
    long.slice(0, 79),
  );
  succeed("avr-gcc", ["-mmcu=atmega328p", "-Os", "-c", "ui.c"], { cwd });
  const sections = succeed("avr-size", ["-A", "ui.o"], { cwd }).stdout;
  const sizeOf = (name) =>
    [...sections.matchAll(new RegExp(`^\\.${name}\\S*\\s+(\\d+)`, "gm"))].reduce(
      (sum, [, it]) => sum + Number(it),
      0,
    );
  assert.deepEqual(
    [sizeOf("data") + sizeOf("rodata"), sizeOf("progmem")],
    [0, long.length + 2 + 4 * 2],
  );
});

test("an LVGL font's table has the arrays of a translation pack, a row for each tag", () => {
  const { written } = withStrings(
    { "en.json": { a: "A", b: "B" }, "de.json": { b: "ß" } },
    { stringsOut: "ui.h" },
  );
  const body =
    "const char *const *all[] = {ui_languages, ui_tags};\nint i, j;\nfor (i = 0; i < 2; ++i) for (j = 0; all[i][j]; ++j) puts(all[i][j]);\nfor (i = 0; i < 4; ++i) puts(ui_translations[i])";
  const cwd = scratch({
    ...written,
    "example.c": `#include <stdio.h>\n#include "ui.h"\nint show_text(void *display) { ${body};\nreturn !display; }\n`,
  });
  assert.equal(runExample("host", cwd).replaceAll("\n", " "), "en de a b A A B ß ");
});
