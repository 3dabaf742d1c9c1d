// The flags of `convert` for a product's strings.
/** @import { Arguments, Flag } from "./arguments.js" */
import { existsSync } from "node:fs";
import { FontkilnError } from "../api/error.js";
import { matchesOf } from "./patterns.js";

/** @type {Flag[]} */
export const STRING_FLAGS = [
  {
    name: "strings",
    value: "[LANGUAGE=]FILE",
    isList: true,
    help: "A catalogue of strings, or a pattern: PO, JSON, YAML, CSV, XLSX, ODS, Android XML or XLIFF",
  },
  { name: "label", value: "TEXT", help: "A string that has no catalogue" },
  {
    name: "box",
    value: "KEYS=WIDTHxLINES",
    help: "The room that these strings have, such as button.*=96x1",
  },
  {
    name: "sample",
    value: "[KEYS:]NAME=TEXT",
    help: "What a placeholder counts as in a box, such as %d=-10",
  },
  {
    name: "source-language",
    value: "TAG",
    help: "The language that the others fall back to. By default en",
  },
  {
    name: "strings-out",
    value: "FILE",
    help: "Write the strings to draw as .json, .h or .c, as a review page in .html, or to a folder",
  },
];

/**
 * The library's options for these flags.
 * @param {import("../api/kiln.js").Kiln} kiln
 * @param {Arguments} args
 * @param {(path: string) => Uint8Array} read
 * @returns {Promise<import("../api/types.js").StringOptions & {textEncoding?: string}>}
 */
export async function stringOptions(kiln, { given, last }, read) {
  if (!STRING_FLAGS.some(({ name }) => name in last)) return {};
  kiln.convertWithStrings = (await import("../api/strings/index.js")).convertWithStrings;
  /** @param {string} name */
  const all = (name) => given.flatMap(([flag, value]) => (flag === name ? value : []));
  const files = all("strings").flatMap((value) => {
    const [, language, pattern = value] =
      (!existsSync(value) && /^([\w@-]+)=(.+)$/s.exec(value)) || [];
    const names = existsSync(pattern) ? [pattern] : matchesOf(pattern, (it) => it);
    if (names.length === 0) throw new FontkilnError("file", `no file matches ${pattern}`);
    return names.map((name) => ({ name, language, bytes: read(name) }));
  });
  return {
    strings: [...new Map(files.map((it) => [it.name, it])).values()],
    ...{
      label: all("label"),
      box: all("box"),
      sample: all("sample"),
      stringsOut: all("strings-out"),
    },
    ...{ sourceLanguage: last["source-language"], textEncoding: last["text-encoding"] },
  };
}
