// The strings as a table for firmware, and as LVGL's translation pack.
/** @import { CheckedCell, Report } from "../check.js" */
/** @import { DrawnForm } from "../drawn.js" */
/** @import { Row } from "../gather.js" */
/** @import { PluralRule } from "../plurals.js" */
import { FontkilnError } from "../../error.js";
import { counted } from "../../spelling.js";
import { isPlaceholder } from "../placeholders.js";
import { CATEGORIES, ruleOf, spellInC } from "../plurals.js";
import { COPY, FILL, PREAMBLE, publicFunctions } from "./c-functions.js";
import { comment, initialiser, literal, namesOf, plainName, spellingFor, utf8 } from "./c-text.js";

/** The letter and the plain format of each type of value. @type {Record<string, [string, string]>} */
const TYPES = {
  int: ["i", "%d"],
  long: ["l", "%ld"],
  "long long": ["L", "%lld"],
  size_t: ["z", "%zu"],
  double: ["f", "%g"],
  "const char *": ["s", "%s"],
};
const PERCENT_SIGN = 255;
const LONGEST_SPEC = 15;
const LARGEST_EXACT_COUNT = 249;
const MOST_ROWS = 0xffff;

/** @param {CheckedCell[]} cells */
const hasValues = (cells) =>
  cells.some(({ forms }) =>
    forms.some(({ parts }) => parts.some((it) => isPlaceholder(it) || it.spelling !== it.text)),
  );

/**
 * A text, and after its zero what `fill` needs to know of its placeholders. Their types are always
 * the source language's, so no translation can make the program read a wrong value.
 * @param {DrawnForm} form
 * @param {Row["arguments"]} values
 * @param {(text: string) => string} encode
 */
function withRecords({ parts }, values, encode) {
  let bytes = "";
  const records = parts.map((part) => {
    const [at, spelled] = [bytes.length, encode(part.spelling)];
    bytes += spelled;
    /** @type {(index: number, spec?: string) => string} */
    const record = (index, spec = "") =>
      `${String.fromCharCode(spelled.length, at & 0xff, at >> 8, index)}${spec}\0`;
    if (!isPlaceholder(part)) return part.spelling === part.text ? "" : record(PERCENT_SIGN);
    const index = values.findIndex(({ name }) => name === part.name);
    if (index < 0 || index >= PERCENT_SIGN || spelled.length > 0xff) return "";
    const { type, spec } = values[index];
    const own = [part.type === type && part.spec, spec].find(
      (it) => it && it.length <= LONGEST_SPEC,
    );
    return record(index, own || TYPES[type][1]);
  });
  const types = values.slice(0, PERCENT_SIGN).map(({ type }) => TYPES[type][0]);
  return `${bytes}\0${types.join("")}\0${records.join("")}`;
}

/**
 * The plural forms that any language has for a key, the exact counts first.
 * @param {CheckedCell[]} cells
 */
function formsIn(cells) {
  const all = new Set(cells.flatMap(({ forms }) => forms.map(({ form }) => form)));
  // i18next, ARB and Rails take "zero" for 0 in every language.
  if (all.has("zero")) all.add("=0");
  const exact = [...all].filter((it) => /^=\d+$/.test(it));
  if (exact.some((it) => Number(it.slice(1)) > LARGEST_EXACT_COUNT))
    throw new FontkilnError(
      "does-not-fit",
      `${cells[0].entry.message.file}:${cells[0].entry.message.line}: the C table has exact plural forms only up to =${LARGEST_EXACT_COUNT}`,
    );
  return [...exact, ...CATEGORIES.filter((it) => all.has(it))];
}

/** @param {PluralRule} rule */
const caseOf = ({ categories, index }) =>
  `index = ${spellInC(index)}; return ${categories
    .slice(1)
    .map((it, at) => `index == ${at + 1} ? ${CATEGORIES.indexOf(it)} : `)
    .join("")}${CATEGORIES.indexOf(categories[0])};`;

/** The arrays of one table. A row is a key's usual text, or after those one of its plural forms. */
class Rows {
  /** @type {Map<string, {index: number, line: string}>} */
  texts = new Map();
  /** @type {string[]} */
  rules = [];
  /** @type {Map<string, ReturnType<typeof spellingFor>>} */
  spellings = new Map();
  #report;

  /** @param {Report} report */
  constructor(report) {
    this.#report = report;
    const { cells, table } = report;
    this.formatted = cells.map(hasValues);
    const usual = cells.map((row, key) => ({
      tag: table.rows[key].key,
      texts: row.map((cell) => this.#textOf(cell, cell.forms[0], key)),
    }));
    this.plurals = cells.flatMap((row, key) =>
      formsIn(row).map((form) => this.#pluralRow(row, key, form)),
    );
    this.all = [...usual, ...this.plurals];
  }

  /** @type {(cell: CheckedCell, form: DrawnForm, key: number) => number} */
  #textOf({ fonts, entry }, form, key) {
    const { outputs, table } = this.#report;
    const set = fonts.join();
    const spelling = this.spellings.get(set) ?? spellingFor(fonts.map((it) => outputs[it]));
    this.spellings.set(set, spelling);
    const spelled = this.formatted[key]
      ? withRecords(form, table.rows[key].arguments, spelling.encode)
      : spelling.encode(form.text);
    const known = this.texts.get(spelled);
    if (known) return known.index;
    const typed =
      entry.forms
        .find((it) => it.form === form.form)
        ?.parts.map((it) => it.spelling)
        .join("") ?? "";
    const isLegible = /^[ -~]*$/.test(typed) && !this.formatted[key];
    this.texts.set(spelled, {
      index: this.texts.size,
      line: `${initialiser(spelled)};${isLegible ? "" : ` ${comment(typed)}`}`,
    });
    return this.texts.size - 1;
  }

  /** @type {(row: CheckedCell[], key: number, form: string) => {tag: string, texts: number[], key: number, selector: number, rules: number[]}} */
  #pluralRow(row, key, form) {
    const { languages, rules, rows } = this.#report.table;
    const found = row.map((cell) => {
      const rule = rules[languages.indexOf(cell.entry.language)] ?? ruleOf(cell.entry.language);
      const isZero = form === "=0" && !rule.categories.includes("zero");
      const own =
        cell.forms.find((it) => it.form === form) ??
        cell.forms.find((it) => isZero && it.form === "zero");
      if (own && !this.rules.includes(caseOf(rule))) this.rules.push(caseOf(rule));
      return {
        text: this.#textOf(cell, own ?? cell.forms[0], key),
        rule: own ? this.rules.indexOf(caseOf(rule)) + 1 : 0,
      };
    });
    return {
      ...{
        key,
        tag: `${rows[key].key}.${form}`,
        texts: found.map((it) => it.text),
        rules: found.map((it) => it.rule),
      },
      selector:
        form[0] === "=" ? CATEGORIES.length + Number(form.slice(1)) : CATEGORIES.indexOf(form),
    };
  }
}

/**
 * @param {Report} report
 * @param {string} stem the files' name
 * @param {boolean} isOneFile whether the header has the table itself
 * @returns {{header: string, source: string}}
 */
export function cTable(report, stem, isOneFile) {
  const { languages, rows: keys } = report.table;
  const name = plainName(stem)
    .toLowerCase()
    .replace(/^(?=\d|$)/, "strings_")
    .replace(/_$/, "");
  /** @param {string} code with no text of the user's in it */
  const named = (code) => code.replaceAll("$", name).replaceAll("@", name.toUpperCase());
  const rows = new Rows(report);
  if (keys.length === 0 || rows.all.length > MOST_ROWS)
    throw new FontkilnError(
      "does-not-fit",
      `a C table has from 1 to ${MOST_ROWS} keys and plural forms, and not ${rows.all.length}`,
    );
  const languageNames = namesOf(languages, ["COUNT"]).map((it) => `LANGUAGE_${it}`);
  const reserved = [
    "KEY_COUNT",
    "LANGUAGE_COUNT",
    "FORM_COUNT",
    "MOST_VALUES",
    "FLASH",
    "BYTE",
    "WORD",
    "TEXT",
    "H",
    ...languageNames,
  ];
  const keyNames = namesOf(
    keys.map(({ key }) => key),
    reserved,
  ).map((it) => named(`@_${it}`));
  const hasPack = report.fonts.some(({ recipe }) => recipe.format === "lvgl");
  const isFormatted = rows.formatted.includes(true);
  const functions = publicFunctions(rows.plurals.length > 0);
  const storage = isOneFile ? "static " : "";
  const spellings = [
    ...new Set(
      [...rows.spellings.values()].map((it) => (it.isUtf8 ? "UTF-8" : "their font's code page")),
    ),
  ];
  /** @type {(title: string, texts: string[]) => string} */
  const list = (title, texts) =>
    `${storage}const char *const ${name}_${title}[] = {\n${texts.map((it) => `  ${literal(utf8(it))},\n`).join("")}  NULL\n};\n`;
  const packDeclarations = named(
    `// For LVGL 9.3 and later: lv_translation_add_static($_languages, $_tags, $_translations);\n#define $_translations $_texts\n`,
  );

  const types = [
    `// ${counted(keys.length, "string")} in ${counted(languages.length, "language")}, written by Fontkiln. They are spelled in ${spellings.join(" or ")}.`,
    ...(report.isShaped
      ? ["// Some are shaped, and are right only in the fonts that were built with them."]
      : []),
    named(
      "#ifndef FONTKILN_@_H\n#define FONTKILN_@_H\n#include <stdarg.h>\n#include <stddef.h>\n#include <stdint.h>\n\ntypedef enum {",
    ),
    ...keys.map(
      ({ key, arguments: values }, at) =>
        `  ${keyNames[at]}, ${comment(key)}${values.length > 0 ? ` (${values.map((it) => `${it.type} ${it.spec && /^\d/.test(it.name) ? it.spec : it.name}`).join(", ")})` : ""}`,
    ),
    named(
      `  @_KEY_COUNT\n} $_key;\n\ntypedef enum {\n${languageNames.map((it) => `  @_${it},\n`).join("")}  @_LANGUAGE_COUNT\n} $_language;\n`,
    ),
  ];
  const bits = Array.from({ length: Math.ceil(keys.length / 8) }, (_, byte) =>
    rows.formatted
      .slice(8 * byte, 8 * byte + 8)
      .reduce((sum, it, bit) => sum + (Number(it) << bit), 0),
  );
  const table = [
    ...(isFormatted ? ["#include <stdio.h>\n"] : []),
    named(`${PREAMBLE}\nstatic const char $_empty[] @_FLASH = "";`),
    ...Array.from(
      rows.texts.values(),
      ({ index, line }) =>
        `static const char ${name}_text_${index}[] ${name.toUpperCase()}_FLASH = ${line}`,
    ),
    named(
      `\n// A row for each key, and then one for each plural form. A column for each language.\n${storage}const char *const $_texts[] @_FLASH = {`,
    ),
    ...rows.all.map(({ texts }) => `  ${texts.map((it) => `${name}_text_${it}`).join(", ")},`),
    "};\n",
    ...(hasPack
      ? [
          list("languages", languages),
          list(
            "tags",
            rows.all.map(({ tag }) => tag),
          ),
        ]
      : []),
    ...(rows.plurals.length > 0
      ? [
          named(
            `// A selector is one of CLDR's six categories, or 6 more than an exact count. Rule 0 marks a form\n// that the language lacks.\n#define @_FORM_COUNT ${rows.plurals.length}\nstatic const struct {\n  uint16_t key;\n  uint8_t selector, rules[@_LANGUAGE_COUNT];\n} $_forms[] @_FLASH = {`,
          ),
          ...rows.plurals.map(
            ({ key, selector, rules }) =>
              `  {${keyNames[key]}, ${selector}, {${rules.join(", ")}}},`,
          ),
          named(
            `};\n\nstatic inline uint8_t $_category(uint8_t rule, long n) {\n  long index;\n  (void)n;\n  switch (rule) {`,
          ),
          ...rows.rules.map((it, at) => `    case ${at + 1}: ${it}`),
          "    default: index = 0; return (uint8_t)index;\n  }\n}\n",
        ]
      : []),
    named(
      isFormatted
        ? `#define @_MOST_VALUES ${Math.min(
            PERCENT_SIGN,
            keys.reduce((most, it) => Math.max(most, it.arguments.length), 1),
          )}\nstatic const uint8_t $_has_values[] @_FLASH = {${bits.join(", ")}};\n\n${FILL}`
        : COPY,
    ),
    ...functions.map(({ about, head, body }) =>
      named(`${isOneFile ? `// ${about}\nstatic inline ` : ""}${head} {\n${body}}\n`),
    ),
  ];
  if (isOneFile)
    return {
      header: [...types, ...table, ...(hasPack ? [packDeclarations] : []), "#endif\n"].join("\n"),
      source: "",
    };
  const declarations = [
    '#ifdef __cplusplus\nextern "C" {\n#endif\n',
    ...functions.map(({ about, head }) => named(`// ${about}\n${head};\n`)),
    named(
      `extern const char *const $_texts[];${hasPack ? `\n${packDeclarations}extern const char *const $_languages[];\nextern const char *const $_tags[];` : ""}`,
    ),
    "\n#ifdef __cplusplus\n}\n#endif\n#endif\n",
  ];
  return {
    header: [...types, ...declarations].join("\n"),
    source: [`#include "${stem.replace(/["\\\p{Cc}]/gu, "")}.h"\n`, ...table].join("\n"),
  };
}
