// Which fonts draw each string, and in which box.
/** @import { Box, StringFont, StringSettings } from "./types.js" */
/** @import { Entry, Row, Table } from "./gather.js" */
/** @import { Placeholder } from "./placeholders.js" */
import { usageError } from "../error.js";
import { keyTest } from "./keys.js";
import { normalTag, withParents } from "./language.js";

/**
 * @typedef {object} Use How an entry is drawn.
 * @property {Row} row
 * @property {number[]} fonts Ascending.
 * @property {number} font The one that it is measured in.
 * @property {Box} [box]
 *
 * @typedef {object} Layout
 * @property {Map<Entry, Use>} uses
 * @property {{fonts: number[], font: number, box?: Box, pattern?: string}[][]} cells By row and language. `font` is -1
 *   if none draws it.
 * @property {string[]} idleBoxes The patterns that match no key.
 * @property {(row: Row, placeholder: Placeholder) => string | undefined} sampleOf A stated one.
 */

/** @param {StringSettings["samples"]} samples */
function sampleFinder(samples = {}) {
  const rules = Object.entries(samples)
    .reverse()
    .map(([subject, text]) => {
      const sign = subject.lastIndexOf(":");
      return {
        hasKey: sign < 0 ? () => true : keyTest(subject.slice(0, sign)),
        name: subject.slice(sign + 1),
        text,
      };
    });
  /** @type {Layout["sampleOf"]} */
  return ({ key, notes }, { name, spelling }) =>
    rules.find((it) => (it.name === name || it.name === spelling) && it.hasKey(key))?.text ??
    (notes?.[name] ?? notes?.[spelling])?.sample;
}

/**
 * @param {Table} table
 * @param {StringFont[]} fonts
 * @param {StringSettings} settings
 * @returns {Layout}
 */
export function layOut({ languages, rows }, fonts, { boxes = [], samples }) {
  const rules = boxes.toReversed().map(({ keys, width, lines, font: name }) => {
    const font = fonts.findIndex((it) => it.name === name);
    if (name !== undefined && font < 0)
      throw usageError(`the box of ${keys} names the font ${name}, which the project lacks`);
    return { keys, hasKey: keyTest(keys), box: { width, lines }, font, isUsed: false };
  });
  const shares = fonts.map(({ share = true }, index) => {
    const { keys = share ? ["*"] : [], languages: own } = typeof share === "object" ? share : {};
    const tags = own?.map(normalTag);
    return {
      tests: keys.map(keyTest),
      hasLanguage: languages.map(
        (it) => !tags || withParents(it).some((tag) => tags.includes(tag)),
      ),
      isFallback: fonts.some(({ fallbacks }) => fallbacks?.includes(index)),
    };
  });
  /** @type {Layout["uses"]} */
  const uses = new Map();
  const cells = rows.map((row) => {
    const matching = rules.filter(({ hasKey }) => hasKey(row.key));
    for (const it of matching) it.isUsed = true;
    const named = matching.find(({ font }) => font >= 0)?.font ?? -1;
    const takers = shares.flatMap(({ tests }, font) =>
      font === named || tests.some((it) => it(row.key)) ? font : [],
    );
    const stated = row.messages.find((it) => it?.box)?.box ?? row.entries[0]?.message.box;
    return row.entries.map((entry, column) => {
      const own = takers.filter((it) => shares[it].hasLanguage[column]);
      const font = own.includes(named)
        ? named
        : (own.find((it) => !shares[it].isFallback) ?? own[0] ?? -1);
      const cell = {
        fonts: own,
        font,
        pattern: matching[0]?.keys,
        box: matching[0]?.box ?? row.messages[column]?.box ?? stated,
      };
      const known = uses.get(entry);
      if (known) known.fonts = [...new Set([...known.fonts, ...own])].sort((a, b) => a - b);
      else if (font >= 0) uses.set(entry, { row, fonts: own, font, box: cell.box });
      return cell;
    });
  });
  return {
    uses,
    cells,
    idleBoxes: rules.filter((it) => !it.isUsed).map((it) => it.keys),
    sampleOf: sampleFinder(samples),
  };
}
