/** @import { Recipe, Settings } from "./types.js" */

/** Characters that would break the line, or that a comment would drop. */
const UNPRINTED = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\uFEFF]/gu;

/**
 * A word as a POSIX shell takes it literally, on one line.
 * @param {string} word
 */
function quoted(word) {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  /** @param {string} text */
  const plain = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  if (word.search(UNPRINTED) < 0) return plain(word);
  /** @param {string} character */
  const octal = (character) =>
    [...new TextEncoder().encode(character)]
      .map((byte) => `\\${byte.toString(8).padStart(3, "0")}`)
      .join("");
  const body = word.replace(/\n+$/, "");
  const format = body.replace(/^-|[%\\$]/g, octal).replace(UNPRINTED, octal);
  // A substitution drops the line feeds at its end, and the last character of IFS is one.
  return `"$(printf ${plain(format)})${"${IFS#??}".repeat(word.length - body.length)}"`;
}

/** @param {string[]} args */
export const commandLine = (args) => ["fontkiln", ...args].map(quoted).join(" ");

/**
 * A file's name that cannot be taken for an option.
 * @param {string} name
 */
export const asPath = (name) => (name.startsWith("-") ? `./${name}` : name);

/**
 * @param {Settings} settings
 * @param {string} prefix
 */
const flags = (settings, prefix) =>
  Object.entries(settings).flatMap(([name, value]) =>
    value === "true" && !name.endsWith("text") ? [prefix + name] : [prefix + name, String(value)],
  );

/**
 * The arguments of the `convert` that follows a recipe, apart from its edits.
 * @param {Recipe<string>} recipe with file names for the sources' bytes
 * @param {string} output
 */
export function convertArguments(
  { sources: [first, ...added], format, options, formatOptions },
  output,
) {
  return [
    ...["convert", asPath(first.bytes), ...flags(first.options, "--")],
    ...added.flatMap((source) => [
      "--add",
      asPath(source.bytes),
      ...flags(source.options, "--add-"),
    ]),
    ...flags(options, "--"),
    ...Object.entries(formatOptions).flatMap((pair) => ["--set", pair.join("=")]),
    ...(output.endsWith(`.${format}`) ? [] : ["--format", format]),
    ...["-o", asPath(output)],
  ];
}
