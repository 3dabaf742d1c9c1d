// Unicode's and CLDR's data, each loaded when it is first needed.
import { fetched } from "../../../api/module.js";

/** @typedef {{name: string, first: number, last: number}} Block */

/**
 * @template Table
 * @param {string} file
 * @param {(text: string) => Table} parse
 */
function onDemand(file, parse) {
  /** @type {Table | undefined} */
  let table;
  return async () =>
    (table ??= parse(
      await (await fetched(new URL(`tables/${file}`, import.meta.url), `the table ${file}`)).text(),
    ));
}

export const loadBlocks = onDemand(
  "blocks.json",
  (text) => /** @type {Block[]} */ (JSON.parse(text)),
);

export const loadNames = onDemand(
  "names.txt",
  (text) =>
    new Map(
      text.split("\n").map((line) => [parseInt(line, 16), line.slice(line.indexOf(" ") + 1)]),
    ),
);

export const loadLanguages = onDemand("languages.json", (text) => {
  const names = new Intl.DisplayNames("en", {
    type: "language",
    fallback: "none",
    languageDisplay: "standard",
  });
  return Object.entries(/** @type {Record<string, string>} */ (JSON.parse(text)))
    .map(([tag, letters]) => ({
      name: names.of(tag) ?? "",
      codes: [...letters].map((it) => it.codePointAt(0) ?? 0),
    }))
    .filter(({ name }) => name)
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
});
