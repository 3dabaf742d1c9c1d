// Is every character there, does every string fit, and has it the right placeholders?
/** @import { Box, Problem, StringFont } from "./types.js" */
/** @import { Entry, Row, Table } from "./gather.js" */
/** @import { Layout } from "./layout.js" */
/** @import { OutputFont } from "./output-font.js" */
/** @import { Prepared } from "./prepare.js" */
/** @import { DrawnForm } from "./drawn.js" */
import { characterName, counted } from "../spelling.js";
import { drawnForms, measurePieces, typedForms } from "./drawn.js";
import { keyTest, shownKey } from "./keys.js";
import { differenceOf, isPlaceholder } from "./placeholders.js";
import { INVISIBLE } from "./prepare.js";

/**
 * @typedef {object} CheckedCell
 * @property {Entry} entry
 * @property {string} language
 * @property {boolean} isTranslated
 * @property {number} font -1 if none draws it.
 * @property {number[]} fonts
 * @property {Box} [box]
 * @property {string} [pattern] That of its box.
 * @property {DrawnForm[]} forms
 * @property {Problem[]} problems
 *
 * @typedef {object} Report
 * @property {Table} table
 * @property {StringFont[]} fonts
 * @property {OutputFont[]} outputs For each font.
 * @property {CheckedCell[][]} cells By row and language.
 * @property {Problem[]} warnings
 * @property {number} untranslated
 * @property {boolean} isShaped
 */

const MOST_LISTED = 12;

/**
 * @param {string} code
 * @param {string} reason
 * @returns {Problem}
 */
const warningOf = (code, reason) => ({ code, reason, message: reason, characters: [], cures: [] });

/**
 * @param {CheckedCell} cell
 * @param {string} code
 * @param {string} what is wrong, as the rest of a sentence
 * @param {Partial<Problem>} [more]
 * @returns {Problem}
 */
function problemOf({ entry }, code, what, more) {
  const {
    key,
    message: { file, line },
  } = entry;
  const subject = `"${shownKey(key)}" in ${entry.language}`;
  return {
    ...warningOf(code, `${subject} ${what}`),
    file,
    line,
    key,
    language: entry.language,
    ...more,
  };
}

/**
 * A problem is accepted by its code, by `missing:CHARACTERS`, or else by `CODE:KEYS`.
 * @param {string} list the option `accept`
 * @param {(range: string, characters: number[]) => number[]} without
 */
function acceptance(list, without) {
  const items = list.split(",").map((item) => {
    const [, code, subject] = /^\s*([^:]*?)\s*(?::(.*))?$/s.exec(item) ?? [];
    return { code, subject, hasKey: keyTest(subject?.trim() ?? "*") };
  });
  return {
    /** @type {(code: string, key: string) => boolean} */
    accepts: (code, key) => items.some((it) => it.code === code && it.hasKey(key)),
    /** @param {number[]} characters */
    stillMissing: (characters) =>
      items.reduce(
        (rest, { code, subject }) =>
          code !== "missing" || rest.length === 0 ? rest : subject ? without(subject, rest) : [],
        characters,
      ),
  };
}

/**
 * All characters that a cell's forms may draw.
 * @param {CheckedCell} cell
 */
function textOf({ forms }) {
  let text = "";
  for (const { parts } of forms) {
    for (const part of parts) {
      // Few numbers have a plus sign or a comma, so those alone are no fault.
      text += isPlaceholder(part)
        ? (part.characters?.replace(/[+,]/g, (it) => (part.shape?.includes(it) ? it : "")) ?? "")
        : (part.typed ?? part.text);
    }
  }
  return text;
}

/**
 * Those of these characters that need a glyph, and have none.
 * @type {(font: OutputFont, characters: Iterable<string>) => number[]}
 */
const lackedBy = (font, characters) =>
  [...new Set(characters)]
    .filter((it) => !font.has(it) && !/[\uFE00-\uFE0F]/.test(it) && it.replace(INVISIBLE, ""))
    .map((it) => it.codePointAt(0) ?? 0)
    .sort((a, b) => a - b);

/** @param {number[]} codes */
const listed = (codes) =>
  codes.slice(0, MOST_LISTED).map(characterName).join(", ") +
  (codes.length > MOST_LISTED ? ` and ${codes.length - MOST_LISTED} more` : "");

/** @type {(cell: CheckedCell, box: Box) => Problem[]} */
function overflowOf(cell, box) {
  const [worst] = cell.forms
    .filter(({ width, lines }) => width > box.width || lines > box.lines)
    .sort((a, b) => b.lines - a.lines || b.width - a.width);
  if (!worst) return [];
  const { form, width, lines, parts, example } = worst;
  const fault =
    width > box.width
      ? `is ${width} px wide, and its box has ${box.width}`
      : `takes ${lines} lines of ${box.width} px, and its box has ${box.lines}`;
  const sample = parts.some(isPlaceholder) ? `. It was measured as "${shownKey(example)}"` : "";
  return [
    problemOf(cell, "overflow", `${form && `(${form}) `}${fault}${sample}`, { width, lines, box }),
  ];
}

/** @type {(cell: CheckedCell, row: Row, fillsByName: boolean) => Problem[]} */
function placeholdersOf(cell, { arguments: wanted, hasSource }, fillsByName) {
  const { forms } = cell.entry;
  if (wanted.length === 0 && !forms.some(({ parts }) => parts.some(isPlaceholder))) return [];
  const isPlural = forms.length > 1;
  const differences = forms.map(({ form, parts }, at) => {
    const difference = hasSource ? differenceOf(parts, wanted, isPlural && at > 0) : "";
    return difference && `${form && `(${form}) `}${difference}`;
  });
  /** @param {DrawnForm} form */
  const isSwapped = ({ parts, isShaped }) =>
    isShaped &&
    parts
      .filter(isPlaceholder)
      .filter((it) => it.isNumbered)
      .some((it, at) => it.name !== String(at + 1));
  const swap =
    !fillsByName &&
    cell.forms.some(isSwapped) &&
    "has placeholders that change places from right to left, so a program would fill them wrongly. Number them, as in %1$s, or write only a C table";
  return [differences.find(Boolean), swap].flatMap((it) =>
    it ? problemOf(cell, "placeholder", it) : [],
  );
}

/**
 * @param {Table} table
 * @param {Layout} layout
 * @param {Prepared} prepared
 * @param {OutputFont[]} outputs
 * @returns {CheckedCell[][]}
 */
function measuredCells({ rows, languages }, layout, prepared, outputs) {
  /** @type {DrawnForm[][]} */
  const byFont = outputs.map(() => []);
  measurePieces(outputs, layout, prepared);
  const cells = rows.map(({ entries, messages }, row) =>
    entries.map((entry, column) => {
      const { font, fonts, box, pattern } = layout.cells[row][column];
      const use = layout.uses.get(entry);
      const forms = use
        ? drawnForms(entry, use, outputs[use.font], layout, prepared)
        : typedForms(entry);
      byFont[font]?.push(...forms);
      const language = languages[column];
      return {
        entry,
        language,
        isTranslated: Boolean(messages[column]?.forms) || entry.language === language,
        font,
        fonts,
        box,
        pattern,
        forms,
        problems: [],
      };
    }),
  );
  byFont.forEach((forms, font) => {
    const sizes = outputs[font].measure(forms.map(({ shown, wrap }) => ({ text: shown, wrap })));
    forms.forEach((form, at) => ({ width: form.width, lines: form.lines } = sizes[at]));
  });
  return cells;
}

/**
 * @param {import("../kiln.js").Kiln} kiln
 * @param {{table: Table, layout: Layout, prepared: Prepared, fonts: StringFont[], fillsByName: boolean}} plan
 * @param {OutputFont[]} outputs
 * @returns {Report}
 */
export function check(kiln, { table, layout, prepared, fonts, fillsByName }, outputs) {
  const accepted = fonts.map(({ recipe }) =>
    acceptance(String(recipe.options.accept ?? ""), (range, codes) =>
      kiln.text.outsideOf(range, codes),
    ),
  );
  const isFallback = fonts.map((_, at) => fonts.some(({ fallbacks }) => fallbacks?.includes(at)));
  /** @param {number} font */
  const inFont = (font) => (fonts.length > 1 ? fonts[font].name : "the font");
  const unshaped = new Map(prepared.unshaped.toReversed().map((it) => [it.language, it]));
  const lacksOutlines = prepared.additions.map(
    (it) => new Set(it.unshaped.map((code) => String.fromCodePoint(code))),
  );

  const cells = measuredCells(table, layout, prepared, outputs);
  const used = new Set(cells.map((row) => row.map(textOf).join("")).join(""));
  const isComplete = outputs.map((it) => lackedBy(it, used).length === 0);

  /** @type {(cell: CheckedCell, row: Row) => Problem[]} */
  function problemsOf(cell, row) {
    const { entry, font, box, forms } = cell;
    const incomplete = cell.fonts.filter((it) => !isComplete[it]);
    const problems = incomplete.flatMap((it) => {
      const characters =
        it === font || !isFallback[it]
          ? accepted[it].stillMissing(lackedBy(outputs[it], textOf(cell)))
          : [];
      return characters.length > 0
        ? problemOf(cell, "missing", `needs what ${inFont(it)} lacks: ${listed(characters)}`, {
            characters,
            font: fonts[it].name,
          })
        : [];
    });
    const isUnjoined =
      problems.length === 0 &&
      lacksOutlines[font].size > 0 &&
      entry.forms.some(({ parts }) =>
        parts.some(({ spelling }) => [...spelling].some((it) => lacksOutlines[font].has(it))),
      );
    const others = [
      ...(box ? overflowOf(cell, box) : []),
      ...placeholdersOf(cell, row, fillsByName),
      forms.some((it) => it.cutsWord) &&
        problemOf(
          cell,
          "word-break",
          "is broken where a word may not end. Put a space or U+200B between its words",
        ),
      isUnjoined &&
        problemOf(
          cell,
          "unshaped",
          "cannot be shaped, because a font that draws it has no outline source with its letters",
        ),
      unshaped.get(entry.language) === entry && {
        ...problemOf(
          cell,
          "unshaped",
          `and ${counted(prepared.unshaped.filter((it) => it.language === entry.language).length - 1, "other string")} must be shaped, which needs a place to write the shaped strings`,
        ),
        cures: [{ option: "strings-out", value: "", ofFormat: false, source: 0 }],
      },
    ];
    for (const it of others)
      if (it && !accepted[font].accepts(it.code, row.key))
        problems.push({ ...it, font: fonts[font].name });
    return problems;
  }

  const all = cells.flatMap((row, at) =>
    row.flatMap((cell) => (cell.problems = cell.font < 0 ? [] : problemsOf(cell, table.rows[at]))),
  );
  const located = all.map((it) => ({
    ...it,
    message: `${it.file}:${it.line}: ${it.reason}${it.cures.length > 0 ? ". Try --strings-out" : ""}`,
  }));
  const undrawn = table.languages.filter((_, column) => cells.some((row) => row[column].font < 0));
  const general = [
    ...layout.idleBoxes.map((it) => warningOf("option-ignored", `the box of ${it} matches no key`)),
    ...(undrawn.length > 0
      ? [warningOf("missing", `no font draws some of the strings in ${undrawn.join(", ")}`)]
      : []),
  ].filter(({ code }) => !accepted.some((it) => it.accepts(code, "")));
  return {
    ...{ table, fonts, outputs, cells },
    // Several languages may fall back to one text.
    warnings: [...general, ...new Map(located.map((it) => [it.message, it])).values()],
    untranslated: cells.reduce((sum, row) => sum + row.filter((it) => !it.isTranslated).length, 0),
    isShaped: prepared.shaped.size > 0,
  };
}
