// What a worker does with a project's strings. It remembers its last results, since each is asked
// for many times.
/** @import { Kiln } from "../kiln.js" */
/** @import { Held } from "../operations.js" */
/** @import { Converted, Recipe } from "../types.js" */
/** @import { StringFont, StringSettings } from "./types.js" */
/** @import { Filter } from "./view.js" */
import { asFontkilnError } from "../error.js";
import { costsOf } from "./costs.js";
import { gather } from "./gather.js";
import { MOST_LINES, WIDEST_BOX, shownKey } from "./keys.js";
import { isPlaceholder } from "./placeholders.js";
import { kindOf, readCatalogue } from "./read/catalogue.js";
import { LAZY_READERS } from "./read/lazy-readers.js";
import { Strings, refuseIfStrict, summaryOf, tipsOf } from "./strings.js";
import { rowsInView, sizeInWords } from "./view.js";
import { literal, spellingFor } from "./write/c-text.js";

/**
 * @typedef {Held & {name: string, language?: string}} HeldCatalogue
 *
 * @typedef {object} Job
 * @property {string} key Names all that the strings ask of the fonts.
 * @property {StringSettings & {encoding?: string}} settings
 * @property {HeldCatalogue[]} files
 * @property {(Omit<StringFont, "recipe"> & {recipe: Recipe<Held>})[]} fonts
 *
 * @typedef {Job & {made: (Pick<Converted, "codes" | "codepage" | "slots" | "placed" | "footprint"> & {held: Held})[]}} MadeJob
 */

const [SMALLEST_SIZE, LARGEST_SIZE] = [4, 128];
/** A row of the studio's table shows no more. */
const MOST_LINES_SHOWN = 6;

/** Keeps one value, for as long as its key stays. */
class Last {
  #key = "";
  /** @type {any} */
  #value;

  /** @type {<Value>(key: unknown, make: () => Promise<Value> | Value) => Promise<Value>} */
  async get(key, make) {
    const spelled = JSON.stringify(key);
    if (spelled !== this.#key) [this.#value, this.#key] = [await make(), spelled];
    return this.#value;
  }
}

/** @param {Recipe} recipe */
const lenient = (recipe) => ({
  ...recipe,
  options: { ...recipe.options, strict: "false" },
  provisional: true,
});

/** @param {import("./check.js").CheckedCell} cell of a plural, the form that is nearest to its limits */
const widestForm = ({ forms }) =>
  forms.reduce((a, b) => (b.lines > a.lines || (b.lines === a.lines && b.width > a.width) ? b : a));

/**
 * @param {Kiln} kiln
 * @param {(file: Held) => Promise<Uint8Array>} read
 * @param {(recipe: Recipe<Held>) => Promise<Recipe>} withBytes
 */
export function stringOperations(kiln, read, withBytes) {
  /** @type {Map<string, ReturnType<typeof readCatalogue>>} */
  let known = new Map();
  const [tables, plans, reports] = [new Last(), new Last(), new Last()];

  /** @type {(held: HeldCatalogue, encoding?: string) => Promise<ReturnType<typeof readCatalogue>>} */
  async function catalogueOf({ blob, name, language }, encoding) {
    const file = { name, language, bytes: new Uint8Array(await blob.arrayBuffer()) };
    return readCatalogue(kiln, file, (await LAZY_READERS[kindOf(file)]()).read, encoding);
  }

  /** @param {Job} job */
  function tableOf({ files, settings: { encoding, sourceLanguage, labels } }) {
    const keys = files.map(({ id, name, language }) =>
      JSON.stringify([id, name, language, encoding]),
    );
    return tables.get([keys, sourceLanguage, labels], async () => {
      const catalogues = [];
      for (const [at, file] of files.entries())
        catalogues.push(known.get(keys[at]) ?? (await catalogueOf(file, encoding)));
      known = new Map(catalogues.map((it, at) => [keys[at], it]));
      return { catalogues, table: gather(catalogues, { sourceLanguage, labels }) };
    });
  }

  /** @type {(job: Job, change?: (fonts: StringFont[]) => StringFont[]) => Promise<Strings>} */
  async function stringsOf(job, change) {
    const { catalogues, table } = await tableOf(job);
    const fonts = [];
    for (const font of job.fonts) fonts.push({ ...font, recipe: await withBytes(font.recipe) });
    return new Strings(kiln, catalogues, job.settings, change?.(fonts) ?? fonts, table);
  }

  /** @param {MadeJob} job */
  const madeOf = ({ made }) =>
    Promise.all(made.map(async (it) => ({ ...it, bytes: await read(it.held), files: [] })));

  /** @param {MadeJob} job */
  const checked = (job) =>
    reports.get([job.key, job.settings, job.made.map(({ held }) => held.id)], async () => {
      const strings = await stringsOf(job);
      return { strings, report: strings.check(await madeOf(job)) };
    });

  return {
    /**
     * What a dropped catalogue has.
     * @type {(file: HeldCatalogue, encoding?: string) => Promise<{languages: string[], count: number, characters: string}>}
     */
    async inspect(file, encoding) {
      const catalogue = await catalogueOf(file, encoding);
      const { languages, rows } = gather([catalogue], {});
      const texts = rows.flatMap(({ entries }) =>
        entries.flatMap(({ forms }) =>
          forms.flatMap(({ parts }) => parts.map((it) => (isPlaceholder(it) ? "" : it.text))),
        ),
      );
      const stated = catalogue.messages.some(({ language }) => language);
      return {
        languages: stated ? languages : [],
        count: rows.length,
        characters: kiln.distinctCharacters(texts.join("\n")),
      };
    },

    /** @type {(job: Job, font: number) => Promise<(recipe: Recipe) => Recipe>} */
    async adder(job, font) {
      const strings = await plans.get(job.key, () => stringsOf(job));
      return (recipe) => strings.recipeFor(font, recipe);
    },

    /** @param {MadeJob} job */
    async summary(job) {
      const { report } = await checked(job);
      const { table, warnings, cells } = report;
      const widest = cells.flat().reduce((most, { box }) => Math.max(most, box?.width ?? 0), 0);
      const general = [
        ...warnings.filter(({ file }) => !file).map(({ reason }) => reason),
        ...tipsOf(report).map(({ effect }) => effect),
      ];
      return {
        words: summaryOf(report),
        languages: table.languages,
        problems: warnings.length,
        general,
        widest,
        costs: costsOf(report),
      };
    },

    /**
     * The rows that pass a filter, and the pixels of their highest pictures.
     * @type {(job: MadeJob, filter: Filter) => Promise<{rows: Uint32Array, heights: Uint16Array}>}
     */
    async find(job, filter) {
      const { report } = await checked(job);
      const rows = Uint32Array.from(rowsInView(report, filter));
      /** @param {import("./check.js").CheckedCell} cell */
      const heightOf = (cell) =>
        Math.min(MOST_LINES_SHOWN, Math.max(cell.box?.lines ?? 1, widestForm(cell).lines)) *
        (report.outputs[cell.font]?.decoded.font.lineHeight ?? 0);
      return {
        rows,
        heights: Uint16Array.from(rows, (row) => Math.max(...report.cells[row].map(heightOf))),
      };
    },

    /**
     * @param {MadeJob} job
     * @param {number} row
     */
    async row(job, row) {
      const { table, cells, outputs, fonts } = (await checked(job)).report;
      const { key, arguments: values } = table.rows[row];
      const shown = cells[row].map((cell) => {
        const { entry, language, isTranslated, box, pattern, problems, font } = cell;
        const form = widestForm(cell);
        const { parts } = entry.forms[cell.forms.indexOf(form)];
        return {
          ...{
            language,
            isTranslated,
            box,
            pattern,
            problems,
            width: form.width,
            size: sizeInWords(form, box),
          },
          ...{
            font: fonts[font]?.name,
            lineHeight: outputs[font]?.decoded.font.lineHeight ?? 0,
          },
          ...{
            place: `${entry.message.file}:${entry.message.line}`,
            shapedAs: entry.language,
            example: form.example,
          },
          typed: parts.map(({ spelling }) => spelling).join(""),
          picture: outputs[font]?.draw([{ text: form.shown.slice(0, 1000), wrap: form.wrap }])[0],
        };
      });
      return {
        key,
        name: shownKey(key),
        placeholders: values.map(({ spelling }) => spelling),
        cells: shown,
      };
    },

    /** @type {(job: MadeJob, paths?: string[]) => Promise<import("../types.js").NamedFile[]>} */
    async files(job, paths) {
      const { strings, report } = await checked(job);
      refuseIfStrict(report);
      return strings.files(report, paths);
    },

    /**
     * The labels as strings in C.
     * @param {MadeJob} job
     */
    async literals(job) {
      const { table, cells, outputs } = (await checked(job)).report;
      return (job.settings.labels ?? []).map((label) => {
        const [{ fonts, forms }] = cells[table.rows.findIndex(({ key }) => key === label)];
        return literal(spellingFor(fonts.map((it) => outputs[it])).encode(forms[0].text));
      });
    },

    /**
     * The largest size at which all of a font's strings lie within their boxes, or 0.
     * @type {(job: MadeJob, font: number) => Promise<number>}
     */
    async largestSize(job, font) {
      const made = await madeOf(job);
      /** @param {number} size */
      async function fits(size) {
        /** @type {(it: StringFont, at: number) => StringFont} */
        function resized(it, at) {
          const [first, ...added] = it.recipe.sources;
          const options = {
            ...it.recipe.options,
            "fit-box": undefined,
            "fit-text": undefined,
            "fit-bytes": undefined,
          };
          const sources = [{ ...first, options: { ...first.options, size } }, ...added];
          return at === font ? { ...it, recipe: lenient({ ...it.recipe, options, sources }) } : it;
        }
        try {
          const strings = await stringsOf(job, (fonts) => fonts.map(resized));
          const { warnings } = strings.check(
            made.map((it, at) => (at === font ? kiln.bake(strings.recipeFor(font)) : it)),
          );
          return !warnings.some((it) => it.code === "overflow" && it.font === job.fonts[font].name);
        } catch (error) {
          if (["limit", "does-not-fit"].includes(asFontkilnError(error).code)) return false;
          throw error;
        }
      }
      let [low, high] = [SMALLEST_SIZE - 1, LARGEST_SIZE + 1];
      // Large sizes are slow, so they are tried last.
      for (let size = 16; low + 1 < high; size = Math.min(2 * low + 2, (low + high) >> 1)) {
        if (await fits(size)) low = size;
        else high = size;
      }
      return low < SMALLEST_SIZE ? 0 : low;
    },

    /**
     * A text as the font would draw it if it were one of its strings.
     * @type {(recipe: Recipe<Held>, text: string, language: string | undefined, wrap: number) => Promise<import("../types.js").Rendered>}
     */
    async preview(recipe, text, language, wrap) {
      const boxes = [{ keys: "*", width: Math.min(wrap, WIDEST_BOX), lines: MOST_LINES }];
      const settings = { labels: [text], sourceLanguage: language, boxes, outputs: ["preview.h"] };
      const strings = new Strings(kiln, [], settings, [
        { name: "", recipe: lenient(await withBytes(recipe)) },
      ]);
      const { cells, outputs } = strings.check([kiln.bake(strings.recipeFor(0))]);
      const [form] = cells[0][0].forms;
      return outputs[0].draw([{ text: form.shown, wrap: form.wrap }])[0];
    },
  };
}
