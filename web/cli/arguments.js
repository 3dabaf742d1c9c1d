import { parseArgs } from "node:util";
import { usageError } from "../api/error.js";

/**
 * @typedef {object} Flag
 * @property {string} name
 * @property {string} [value] What to call its value in the help. Absent for a switch.
 * @property {string} [short]
 * @property {string} help
 * @property {boolean} [hidden]
 * @property {boolean} [isList] The shell may have made several words of its value.
 *
 * @typedef {object} Arguments
 * @property {string} input
 * @property {[string, string][]} given Names and values, in order. A switch has the value "true".
 * @property {Record<string, string | undefined>} last The last value of each.
 * @property {string[]} words The whole command line.
 *
 * @typedef {object} Command
 * @property {string} usage
 * @property {string} summary
 * @property {[about: string, words: string][]} [examples]
 * @property {Record<string, string>} [groups] The names of the flags under each heading of the help.
 * @property {string} [input] What its one positional argument is, if it takes one.
 * @property {(catalog: import("../api/types.js").Catalog) => Flag[]} flags
 * @property {(words: string[]) => Arguments} [parse] For a syntax of its own.
 * @property {(kiln: import("../api/kiln.js").Kiln, args: Arguments) => void | Promise<void>} run
 */

/** @type {Flag} */
export const HELP = { name: "help", short: "h", help: "Show this help" };

/** @type {Flag} */
export const CODE_PAGE = {
  name: "codepage",
  value: "NAME",
  help: "What the codes of an 8-bit font mean",
};

/** @type {Flag} */
export const FACE = { name: "face", value: "N", help: "Which font of a collection or of a C file" };

/**
 * @param {string[]} words the command's name, then its arguments
 * @param {Command} command
 * @param {Flag[]} flags
 * @returns {Arguments}
 */
export function parseArguments(words, command, flags) {
  const types = flags.map(({ name, value, short }) => [
    name,
    { type: value ? "string" : "boolean", ...(short && { short }) },
  ]);
  // Strict parsing would refuse values that begin with a dash, such as negative numbers.
  const { tokens } = parseArgs({
    args: words.slice(1),
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });
  /** @type {[string, string][]} */
  const given = [];
  const positionals = [];
  const inputs = command.input ? 1 : 0;
  for (const token of tokens) {
    if (token.kind === "positional") {
      const list =
        positionals.length === inputs &&
        flags.find(({ name, isList }) => isList && name === given.at(-1)?.[0]);
      if (list) given.push([list.name, token.value]);
      else positionals.push(token.value);
    }
    if (token.kind !== "option") continue;
    const flag = flags.find(({ name }) => name === token.name);
    if (!flag) throw usageError(`${words[0]} has no option ${token.rawName}`);
    const swallowed =
      !token.inlineValue &&
      flags.some(({ name, short }) => [`--${name}`, `-${short}`].includes(token.value ?? ""));
    if (flag.value && (token.value === undefined || swallowed))
      throw usageError(`${token.rawName} needs a value`);
    given.push([token.name, token.value ?? "true"]);
  }
  const last = Object.fromEntries(given);
  if (!last.help && positionals.length < inputs)
    throw usageError(`${words[0]} needs ${command.input}`);
  if (positionals.length > inputs)
    throw usageError(`${words[0]} did not expect "${positionals[inputs]}"`);
  return { input: positionals[0], given, last, words };
}

const PAGE_WIDTH = 100;
/** A left column that is wider than this takes a line of its own. */
const WIDEST_LEFT = 26;

/**
 * Breaks a text at its spaces.
 * @param {string} text
 * @param {number} width
 */
export const wrapped = (text, width = PAGE_WIDTH) =>
  text.match(new RegExp(`\\S(.{0,${width - 1}}(?= |$)|\\S*)`, "g")) ?? [""];

/**
 * Two columns of text.
 * @param {[string, string][]} rows
 */
export function columns(
  rows,
  width = Math.min(WIDEST_LEFT, Math.max(0, ...rows.map(([left]) => left.length))),
) {
  const indent = " ".repeat(width + 4);
  return rows
    .map(([left, right]) => {
      const start = left.length > width ? `  ${left}\n${indent}` : `  ${left.padEnd(width)}  `;
      return (start + wrapped(right, PAGE_WIDTH - indent.length).join(`\n${indent}`)).trimEnd();
    })
    .join("\n");
}

/**
 * A command's flags under their headings. Those that no group names come last.
 * @param {Command} command
 * @param {Flag[]} flags
 * @returns {[string, Flag[]][]}
 */
export function grouped({ groups = {} }, flags) {
  const shown = flags.filter((flag) => !flag.hidden);
  /** @type {[string, Flag[]][]} */
  const named = Object.entries(groups).map(([heading, names]) => [
    heading,
    names.split(" ").flatMap((name) => shown.filter((it) => it.name === name)),
  ]);
  const rest = shown.filter((flag) => !named.some(([, all]) => all.includes(flag)));
  return rest.length > 0
    ? [...named, [named.length > 0 ? "Other options" : "Options", rest]]
    : named;
}

/** @param {Flag} flag */
export const spellFlag = ({ name, short, value }) =>
  `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`;

/**
 * @param {Command} command
 * @param {Flag[]} flags
 */
export function helpFor(command, flags) {
  const { usage, summary, examples = [] } = command;
  const parts = grouped(command, flags).map(
    ([heading, all]) =>
      `${heading}:\n${columns(
        all.map((it) => [spellFlag(it), it.help]),
        WIDEST_LEFT,
      )}`,
  );
  const shown = examples.map(([about, words]) => `  # ${about}\n  fontkiln ${words}`);
  return [
    `Usage: fontkiln ${usage}`,
    `${summary}.`,
    ...(shown.length > 0 ? [`Examples:\n${shown.join("\n")}`] : []),
    ...parts,
  ].join("\n\n");
}

/**
 * What an option of the engine takes, and its line of help.
 * @param {import("../api/types.js").Option} option
 */
export function describeOption({ type, choices, help, default: initial }) {
  const names = {
    flag: "true|false",
    integer: [...choices, "N"].join("|"),
    decimal: "N",
    choice: choices.join("|"),
    text: "TEXT",
    size: "WxH",
    color: "#RRGGBB",
  };
  return { value: names[type], help: initial ? `${help}. Default: ${initial}` : help };
}
