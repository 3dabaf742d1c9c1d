// Changes of a project's list of fonts.
/** @import { Edit } from "../../../api/types.js" */
/** @import { Font, FontChange, Project, ProjectChange, Source } from "../store.js" */
import { UNCODED } from "../../../api/font.js";
import { stemOf } from "../../../api/naming.js";
import { nameKey } from "../../../api/project/model.js";
import { withCodes } from "../ranges.js";
import { rangeOf } from "./characters.js";
import { isDrawing, subjectOf } from "./edits.js";
import { withFirstOptions, withSize } from "./options.js";

/**
 * A name that is safe for files, on any system and inside a ZIP.
 * @param {string} name
 */
export const safeName = (name) =>
  name.replace(/[\p{C}/\\:*?"<>|]+/gu, "_").replace(/^[.\s]+|\s+$/g, "") || "font";

/**
 * The name, with a number if one of these fonts has it.
 * @param {string} name
 * @param {Font[]} fonts
 */
export function freeName(name, fonts) {
  const taken = new Set(fonts.map((font) => nameKey(font.name)));
  let free = name;
  for (let count = 2; taken.has(nameKey(free)); count++) free = `${name}-${count}`;
  return free;
}

/**
 * Does nothing if the font is gone.
 * @type {(key: string, change: FontChange) => ProjectChange}
 */
export const inFont = (key, change) => (project) =>
  project.fonts.some((font) => font.key === key)
    ? { ...project, fonts: project.fonts.map((font) => (font.key === key ? change(font) : font)) }
    : project;

/**
 * The boxes that named a font go to the one that has come in its place, if one has.
 * @type {(before: Project, key: string, after: Project, heir?: string) => Project}
 */
function withBoxesMoved({ fonts }, key, after, heir) {
  const { strings } = after;
  if (!strings?.boxes) return after;
  const [from, to] = [
    fonts.find((it) => it.key === key),
    after.fonts.find((it) => it.key === heir),
  ];
  const boxes = strings.boxes.map((it) =>
    from && it.font === from.name ? { ...it, font: to?.name } : it,
  );
  return { ...after, strings: { ...strings, boxes } };
}

/** @type {(key: string, name: string) => ProjectChange} */
export const withFontNamed = (key, name) => (project) => {
  const others = project.fonts.filter((font) => font.key !== key);
  /** @type {FontChange} */
  const rename = (font) => ({
    ...font,
    name: freeName(safeName(name.trim() || stemOf(font.sources[0].file)), others),
  });
  return withBoxesMoved(project, key, inFont(key, rename)(project), key);
};

/** @type {(fonts: Font[], start: number, added: Font[]) => Font[]} */
const inserted = (fonts, start, added) =>
  added.reduce(
    (all, font, at) => all.toSpliced(start + at, 0, { ...font, name: freeName(font.name, all) }),
    fonts,
  );

/**
 * Puts fonts after the one with this key, or at the end if that is gone.
 * @type {(key: string, added: Font[]) => ProjectChange}
 */
export const withFontsAfter = (key, added) => (project) => {
  const { fonts } = project;
  const start = fonts.findIndex((font) => font.key === key) + 1 || fonts.length;
  return { ...project, fonts: inserted(fonts, start, added) };
};

/** @type {(key: string, added: Font[]) => ProjectChange} */
export const withFontsInPlaceOf = (key, added) => (project) => {
  const place = project.fonts.findIndex((font) => font.key === key);
  const fonts = project.fonts.filter((font) => font.key !== key);
  return withBoxesMoved(
    project,
    key,
    { ...project, fonts: inserted(fonts, place < 0 ? fonts.length : place, added) },
    added[0]?.key,
  );
};

/** @type {(key: string, by: number) => ProjectChange} */
export const withFontMoved = (key, by) => (project) => {
  const fonts = [...project.fonts];
  const place = fonts.findIndex((font) => font.key === key);
  if (place < 0 || !fonts[place + by]) return project;
  fonts.splice(place + by, 0, ...fonts.splice(place, 1));
  return { ...project, fonts };
};

/**
 * Only the outputs that are named after the font come along, since the others would clash.
 * @type {(font: Font, key: string) => Font}
 */
export const copyOf = (font, key) => ({
  ...font,
  key,
  outputs: font.outputs.filter(({ form }) => form),
});

/**
 * A copy at another size. Lengths that the user gave in pixels are scaled. Drawn pixels suit no other
 * size, so the glyphs come from the sources, and one that only a drawing supplied is asked of them.
 * @param {Font} font
 * @param {string} key
 * @param {number} size
 * @param {number} ownSize
 * @returns {Font}
 */
export function copyAtSize(font, key, size, ownSize) {
  /** @param {number} length */
  const scaled = (length) => Math.round((length * size) / ownSize);
  /** @type {(source: Source, at: number) => Source} */
  function scaledSource(source, at) {
    const { options } = source;
    /** @type {Record<string, string>} */
    const changes = {};
    if (at > 0 && source.info.scalable && Number(options.size))
      changes.size = String(Math.min(255, Math.max(1, scaled(Number(options.size)))));
    if (Number(options.raise)) changes.raise = String(scaled(Number(options.raise)));
    return { ...source, options: { ...options, ...changes } };
  }
  /** @type {(edit: Edit) => Edit} */
  function scaledEdit(edit) {
    // What was moved at all stays moved.
    const [advance, left, top] = [edit.advance, edit.left, edit.top].map(
      (it) => scaled(it) || Math.sign(it),
    );
    return { ...edit, advance, left, top };
  }
  const isAsDrawn = size === ownSize;
  const added = isAsDrawn ? [] : font.edits.filter(({ kind }) => kind === "add").map(subjectOf);
  const codes = added.filter((it) => typeof it === "number").filter((it) => it !== UNCODED);
  const copy = withSize({ size: String(size) })({
    ...copyOf(font, key),
    name: `${font.name.replace(/-\d+$/, "")}-${size}`,
    sources: font.sources.map(scaledSource),
    edits: isAsDrawn ? font.edits : font.edits.filter((it) => !isDrawing(it)).map(scaledEdit),
  });
  return codes.length > 0
    ? withFirstOptions(copy, { range: withCodes(rangeOf(copy), codes, true) })
    : copy;
}
