// Edits as a project file spells them.
/** @import { Edit, Identity } from "../types.js" */
import { isByCode } from "../identity.js";
import { EDIT_KINDS } from "../recipe.js";
import { spellRows } from "../spelling.js";
import { expect, readObject, readRows, readString } from "./fields.js";

const OF_IDENTITY = ["character", "icon", "family", "shaped"];
const METRICS = ["advance", "left", "top", "width", "height"];
const FIELDS = ["kind", "code", ...OF_IDENTITY, "next", "fixed", ...METRICS, "rows", "colors"];

/** @type {(value: unknown, where: string) => number} */
function readWhole(value, where) {
  expect(Number.isInteger(value), where, "a whole number");
  return Number(value);
}

/** @type {(value: unknown, where: string) => string} */
function readCharacter(value, where) {
  const text = readString(value, where);
  const character = [...text].length > 1 ? text.normalize() : text;
  expect([...character].length === 1, where, "one character");
  return character;
}

/** @type {(json: Record<string, unknown>, where: string) => Identity} */
function readIdentity({ character, icon, family, shaped }, where) {
  if (shaped !== undefined) {
    expect(
      (character ?? icon ?? family) === undefined,
      `${where}.shaped`,
      "the only name of its glyph",
    );
    return { shaped: readString(shaped, `${where}.shaped`) };
  }
  if (icon === undefined) {
    expect(family === undefined, `${where}.family`, "beside an icon");
    return { character: readCharacter(character, `${where}.character`) };
  }
  expect(character === undefined, where, "of a character or of an icon, and not of both");
  return {
    icon: readString(icon, `${where}.icon`),
    ...(family !== undefined && { family: readString(family, `${where}.family`) }),
  };
}

/** @type {(json: Record<string, any>, where: string) => Partial<Edit>} */
function readSubject(json, where) {
  const { kind, code, next, fixed = false } = json;
  expect(typeof fixed === "boolean", `${where}.fixed`, "true or false");
  if (!OF_IDENTITY.some((name) => name in json)) {
    const pair = kind === "kern" && { next: readWhole(next, `${where}.next`) };
    return { code: readWhole(code, `${where}.code`), ...pair };
  }
  expect(code === undefined, `${where}.code`, "left out beside a character or an icon");
  const subject = { ...readIdentity(json, where), ...(fixed && { fixed }) };
  if (kind !== "kern") return subject;
  const at = `${where}.next`;
  const isObject = typeof next === "object";
  return {
    ...subject,
    next: isObject ? readIdentity(readObject(next, at, OF_IDENTITY), at) : readCharacter(next, at),
  };
}

/** @type {(value: unknown, where: string) => Edit} */
export function readEdit(value, where) {
  const json = readObject(value, where, FIELDS);
  const { kind, rows, colors } = json;
  expect(EDIT_KINDS.includes(kind), `${where}.kind`, `one of ${EDIT_KINDS.join(", ")}`);
  const subject = readSubject(json, where);
  const [advance, left, top, width, height] = METRICS.map((name) =>
    readWhole(json[name] === undefined ? 0 : json[name], `${where}.${name}`),
  );
  return {
    ...{ kind, ...subject, advance, left, top, width, height },
    pixels: readRows(rows, `${where}.rows`, width, height),
    ...(colors && { colors: readRows(colors, `${where}.colors`, 3 * width, height) }),
  };
}

/** @param {Edit} edit */
export function spellEdit(edit) {
  const {
    kind,
    code,
    character,
    icon,
    family,
    shaped,
    fixed,
    next,
    advance,
    left,
    top,
    width,
    height,
  } = edit;
  const subject = isByCode(edit)
    ? { kind, code }
    : { kind, character, icon, family, shaped, fixed };
  if (kind === "remove") return subject;
  if (kind === "kern") return { ...subject, next, advance };
  if (kind === "nudge") return { ...subject, advance, left, top };
  return { ...subject, advance, left, top, width, height, ...spellRows(edit) };
}
