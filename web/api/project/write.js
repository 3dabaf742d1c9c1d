/** @import { Edit } from "../types.js" */
/** @import { Project, ProjectFont, ProjectSource } from "./model.js" */
import { spellRows } from "../spelling.js";
import { KIND, VERSION } from "./model.js";

/** @param {Edit} edit */
function spellEdit(edit) {
  const { kind, code, next, advance, left, top, width, height } = edit;
  if (kind === "remove") return { kind, code };
  if (kind === "kern") return { kind, code, next, advance };
  if (kind === "nudge") return { kind, code, advance, left, top };
  return { kind, code, advance, left, top, width, height, ...spellRows(edit) };
}

/**
 * @param {ProjectFont} font
 * @param {(source: ProjectSource) => object} spellSource
 */
const spellFont = (
  { name, format, options, formatOptions, outputs, edits, sources },
  spellSource,
) => ({
  ...{ name, format, options, formatOptions, outputs },
  edits: edits.map(spellEdit),
  sources: sources.map(spellSource),
});

/** @param {Project} project */
function asVersion1({ fonts, preview }) {
  const font = spellFont(fonts[0], ({ file, options, data }) => ({ file, options, data }));
  const { edits, sources, ...settings } = font;
  return { version: 1, ...settings, preview, edits, sources };
}

/** @param {Project} project */
function asVersion2({ name, characters, fonts, preview }) {
  /** @type {Map<string, string | undefined>} */
  const files = new Map();
  /** @param {ProjectSource} source */
  function spellSource({ file: given, options, data, characters, iconFile }) {
    let file = given;
    // Two different files may have come under one name.
    for (let count = 2; files.has(file) && files.get(file) !== data; count++)
      file = given.replace(/(\.[^./]*)?$/, ` (${count})$1`);
    files.set(file, data);
    return { file, options, ...(characters?.length && { characters }), iconFile };
  }
  const spelled = fonts.map((font) => spellFont(font, spellSource));
  return {
    version: VERSION,
    name,
    characters,
    fonts: spelled,
    preview,
    files: Object.fromEntries(files),
  };
}

/**
 * In the first version if that can hold the project, so that what reads only that goes on working.
 * @param {Project} project
 */
export function spellProject(project) {
  const [{ name, edits }, ...others] = project.fonts;
  const isSimple =
    others.length === 0 &&
    name === project.name &&
    Object.keys(project.characters).length === 0 &&
    !edits.some(({ kind }) => kind === "kern");
  const json = { kind: KIND, ...(isSimple ? asVersion1 : asVersion2)(project) };
  return `${JSON.stringify(json, null, 2)}\n`;
}

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 0x4000)
    binary += String.fromCharCode(...bytes.subarray(at, at + 0x4000));
  return btoa(binary);
}
