// The engine words its cures as the flags of a first source. Other places call them otherwise.
/** @import { Catalog, Cure } from "../api/types.js" */
import { FontkilnError, asFontkilnError } from "../api/error.js";

/**
 * @typedef {object} Terms
 * @property {(cure: Cure) => string} spell Empty for a cure that cannot be given here.
 * @property {string[]} files The sources' names.
 */

/** @type {(catalog: Catalog, cure: Cure) => boolean} */
const isOfSource = ({ sourceOptions }, { option, ofFormat }) =>
  !ofFormat && sourceOptions.some(({ name }) => name === option);

/**
 * @param {Catalog} catalog
 * @param {{option: string, value: string, ofFormat?: boolean, source: number}} cure
 */
export function asFlag(catalog, { option, value, ofFormat = false, source }) {
  if (ofFormat) return `--set ${option}${value && `=${value}`}`;
  const isAdded = source > 0 && isOfSource(catalog, { option, value, ofFormat, source });
  return `--${isAdded ? "add-" : ""}${option}${value && value !== "true" ? ` ${value}` : ""}`;
}

/**
 * @param {Catalog} catalog
 * @param {string} format
 * @param {{option: string, value: string, ofFormat?: boolean, source: number}} cure
 */
export function asField(catalog, format, { option, value, ofFormat = false, source }) {
  if (option === "strings-out") return '"outputs" in strings';
  const place = ofFormat
    ? `formatOptions.${format}`
    : isOfSource(catalog, { option, value, ofFormat, source })
      ? `sources[${source}].options`
      : "options";
  return `"${option}"${value && `: ${JSON.stringify(value)}`} in ${place}`;
}

/**
 * @param {{message: string, cures: Cure[]}} said a warning or an error
 * @param {Terms} terms
 * @returns {string}
 */
function reworded({ message, cures }, { spell, files }) {
  const advice = [...new Set(cures.map(spell))].filter(Boolean).join(" or ");
  return message
    .replace(/ \(try --[^)]*\)/, () => advice && ` (try ${advice})`)
    .replace(/\. Try --.*$/, () => advice && `. Try ${advice}`)
    .replace(/^added source (\d+)/, (words, index) => files[Number(index)] ?? words);
}

/**
 * Does `work`, whose errors then speak in these terms.
 * @template Result
 * @param {Terms} terms
 * @param {() => Result} work
 */
export function failingInTerms(terms, work) {
  try {
    return work();
  } catch (thrown) {
    if (asFontkilnError(thrown) !== thrown) throw thrown;
    const error = asFontkilnError(thrown);
    throw new FontkilnError(error.code, reworded(error, terms), error);
  }
}

/**
 * The same for work that has warnings too.
 * @template {{warnings: import("../api/types.js").Warning[]}} Result
 * @param {Terms} terms
 * @param {() => Result} work
 * @returns {Result}
 */
export function inTerms(terms, work) {
  const result = failingInTerms(terms, work);
  const warnings = result.warnings.map((it) => {
    const file = it.source && terms.files[it.source];
    return { ...it, message: (file ? `${file}: ` : "") + reworded(it, terms) };
  });
  return { ...result, warnings };
}
