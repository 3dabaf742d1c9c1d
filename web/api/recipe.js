/** @import { Assignments, Binary, Catalog, ConvertOptions, Edit, Recipe, Settings, SourceOptions } from "./types.js" */
import { FontkilnError } from "./error.js";
import { isByCode } from "./identity.js";
import { filesForEngine, toBytes, toUtf8, wholeNumber } from "./module.js";

export const EDIT_KINDS = ["change", "add", "remove", "nudge", "kern"];

/** @param {string} name */
const kebabCase = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/**
 * @param {object} options
 * @returns {Settings}
 */
const renamed = (options) =>
  Object.fromEntries(Object.entries(options).map(([name, value]) => [kebabCase(name), value]));

/**
 * @param {Assignments} assignments
 * @returns {Settings}
 */
export function assigned(assignments) {
  if (typeof assignments === "object" && !Array.isArray(assignments)) return assignments;
  const pairs = [assignments].flat().map((text) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (!name) throw new FontkilnError("usage", `"${text}" is not of the form NAME=VALUE`);
    return [name.trim(), value];
  });
  return Object.fromEntries(pairs);
}

/**
 * @param {SourceOptions} options
 * @param {(bytes: Binary, encoding?: string) => string} charactersOf
 * @returns {Settings}
 */
export function sourceSettings(
  { range, text, textFile, textEncoding, axis, icons, ...rest },
  charactersOf,
) {
  const settings = renamed(rest);
  const texts = [
    text ?? [],
    [textFile ?? []].flat().map((bytes) => charactersOf(bytes, textEncoding)),
  ].flat();
  // An empty text asks for no characters, which is not the same as asking for the default ones.
  if (texts.length > 0) settings.text = texts.join("\n") || "\n";
  if (range) settings.range = [range].flat().join(",");
  if (icons) settings.icons = [icons].flat().join(",") || ",";
  if (typeof axis === "string" || Array.isArray(axis)) settings.axis = [axis].flat().join(",");
  else if (axis)
    settings.axis = Object.entries(axis)
      .map((pair) => pair.join("="))
      .join(",");
  return settings;
}

/**
 * @param {Binary} bytes
 * @param {Omit<ConvertOptions, "onProgress">} options
 * @param {Catalog} catalog
 * @param {(bytes: Binary, encoding?: string) => string} charactersOf
 * @returns {Recipe}
 */
export function recipeFrom(
  bytes,
  { format, name, set, add, edits, ...rest },
  catalog,
  charactersOf,
) {
  const entries = Object.entries(rest);
  /** @param {[string, unknown]} entry */
  const isOfFont = ([name]) => catalog.fontOptions.some((it) => it.name === kebabCase(name));
  const first = { bytes, ...Object.fromEntries(entries.filter((entry) => !isOfFont(entry))) };
  const added = [add ?? []]
    .flat()
    .map((source) => ("bytes" in Object(source) ? source : { bytes: source }));
  return {
    sources: /** @type {(SourceOptions & {bytes: Binary})[]} */ ([first, ...added]).map(
      ({ bytes, files, ...options }) => ({
        bytes,
        files,
        options: sourceSettings(options, charactersOf),
      }),
    ),
    format,
    name,
    options: renamed(Object.fromEntries(entries.filter(isOfFont))),
    formatOptions: renamed(assigned(set ?? {})),
    edits: edits ?? [],
  };
}

/** @param {Settings} settings */
const settingsForEngine = (settings) =>
  Object.entries(settings)
    .filter(([, value]) => value !== undefined && value !== null)
    .map((pair) => pair.map(toUtf8));

/** @param {Recipe["sources"][0]} source */
export const sourceForEngine = ({ bytes, options, files }) => ({
  bytes: toBytes(bytes),
  settings: settingsForEngine(options),
  files: filesForEngine(files),
});

/**
 * @param {Edit["next"]} identity
 * @param {string} name what an error calls it
 */
function identityForEngine(identity, name) {
  /** @type {import("./types.js").Identity} */
  const { character, icon, family, shaped } =
    typeof identity === "string" ? { character: identity } : Object(identity);
  // A letter and its accent count as one, but some single characters would normalise to others.
  const letters =
    [...String(character)].length > 1 ? [...String(character).normalize()] : [character];
  const isCharacter = typeof character === "string" && character !== "" && letters.length === 1;
  if (icon || shaped ? character !== undefined : !isCharacter)
    throw new FontkilnError("usage", `${name} must be one character, or an icon's name`);
  return {
    character: letters[0]?.codePointAt(0) ?? 0,
    icon: toUtf8(icon ?? ""),
    family: toUtf8(family ?? ""),
    shaped: toUtf8(shaped ?? ""),
  };
}

/** @param {Edit} edit */
function subjectForEngine(edit) {
  const { kind, code, next, fixed } = edit;
  if (isByCode(edit)) {
    return {
      code: wholeNumber(code, "an edit's code", 0),
      next: wholeNumber(next ?? 0, "an edit's next code", 0),
    };
  }
  // A glyph from `decode` has a code, and an edit that is made from it may name the glyph as well.
  return {
    ...{ code: 0, next: 0, fixed, subject: identityForEngine(edit, "an edit's character") },
    ...(kind === "kern" && { nextSubject: identityForEngine(next, "an edit's next") }),
  };
}

/** @param {Edit} edit */
function editForEngine(edit) {
  const { kind, advance = 0, left = 0, top = 0, width = 0, height = 0, pixels, colors } = edit;
  if (!EDIT_KINDS.includes(kind))
    throw new FontkilnError("usage", `an edit's kind must be one of ${EDIT_KINDS.join(", ")}`);
  const numbers = Object.entries({ advance, left, top, width, height });
  return {
    kind: EDIT_KINDS.indexOf(kind),
    ...subjectForEngine(edit),
    ...Object.fromEntries(
      numbers.map(([name, value]) => [name, wholeNumber(value, `an edit's ${name}`)]),
    ),
    pixels: toBytes(pixels ?? new Uint8Array()),
    colors: toBytes(colors ?? new Uint8Array()),
  };
}

/**
 * Everything is checked or converted here, because a type error inside the engine would skip its
 * clean-up.
 * @param {Recipe} recipe
 */
export function recipeForEngine({
  sources,
  format,
  name,
  options,
  formatOptions,
  edits,
  provisional,
  earlierTables = [],
  excused = "",
  shaped = [],
}) {
  return {
    provisional,
    sources: sources.map(sourceForEngine),
    name: toUtf8(name ?? ""),
    format: toUtf8(format ?? ""),
    settings: settingsForEngine(options),
    formatSettings: settingsForEngine(formatOptions),
    edits: edits.map(editForEngine),
    earlierTables: earlierTables.map(toUtf8),
    excused: toUtf8(excused),
    shaped: shaped.map(({ name, code }) => ({ name: toUtf8(name), code })),
  };
}
