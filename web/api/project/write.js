/** @import { Project, ProjectFont, ProjectSource } from "./model.js" */
import { isByCode } from "../identity.js";
import { spellEdit } from "./edits.js";
import { KIND } from "./model.js";
import { spellStrings } from "./strings.js";

/**
 * @param {ProjectFont} font
 * @param {(source: ProjectSource) => object} spellSource
 */
const spellFont = (
  {
    name,
    format,
    options,
    formatOptions,
    outputs,
    address,
    releasedTable,
    strings,
    edits,
    sources,
  },
  spellSource,
) => ({
  ...{ name, format, options, formatOptions, outputs, address, releasedTable, strings },
  edits: edits.map(spellEdit),
  sources: sources.map(spellSource),
});

/** @param {Project} project */
function asOneFont({ fonts, preview }) {
  const font = spellFont(fonts[0], ({ file, options, iconFile, data }) => ({
    file,
    options,
    iconFile,
    data,
  }));
  const { edits, sources, ...settings } = font;
  return { ...settings, preview, edits, sources };
}

/** @param {Project} project */
function asListOfFonts({ name, characters, fonts, strings, header, preview }) {
  // Paths come first, so that it is never one of them that is renamed.
  const linked = [...fonts.flatMap(({ sources }) => sources), ...(strings?.files ?? [])].filter(
    ({ data }) => data === undefined,
  );
  const files = new Map(linked.map(({ file, data }) => [file, data]));
  /** @param {{file: string, data?: string}} entry */
  function nameOf({ file: given, data }) {
    let file = given;
    // Two different files may have come under one name.
    for (let count = 2; files.has(file) && files.get(file) !== data; count++)
      file = given.replace(/(\.[^./]*)?$/, ` (${count})$1`);
    files.set(file, data);
    return file;
  }
  /** @param {ProjectSource} source */
  const spellSource = ({ options, characters, iconFile, ...entry }) => ({
    file: nameOf(entry),
    options,
    ...(characters?.length && { characters }),
    iconFile,
  });
  const spelled = fonts.map((font) => spellFont(font, spellSource));
  const lists = Object.entries(characters).map(([list, { range, text, files, encoding }]) => [
    list,
    { range, text, ...(files?.length && { files }), encoding },
  ]);
  return {
    name,
    characters: Object.fromEntries(lists),
    strings: strings && spellStrings(strings, nameOf),
    fonts: spelled,
    header,
    preview,
    files: Object.fromEntries(files),
  };
}

/**
 * The oldest version that can hold the project, so that an older Fontkiln still opens what it can.
 * @param {Project} project
 */
function versionFor({ version = 1, name, fonts, characters, strings, header }) {
  if (
    strings ||
    fonts.some((it) => it.strings !== undefined || it.edits.some(({ shaped }) => shaped))
  )
    return 4;
  /** @param {ProjectFont} font */
  const needsThird = ({ address, releasedTable, outputs, edits }) =>
    (address ?? releasedTable) !== undefined ||
    outputs.some(({ form }) => form) ||
    !edits.every(isByCode);
  if (header || fonts.some(needsThird)) return 3;
  const isSimple =
    fonts.length === 1 &&
    fonts[0].name === name &&
    Object.keys(characters).length === 0 &&
    !fonts[0].edits.some(({ kind }) => kind === "kern");
  return isSimple && version === 1 ? 1 : 2;
}

/** @param {Project} project */
export function spellProject(project) {
  const version = versionFor(project);
  const json = {
    $schema: project.schema,
    kind: KIND,
    version,
    ...(version === 1 ? asOneFont : asListOfFonts)(project),
  };
  return `${JSON.stringify(json, null, 2)}\n`;
}

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 0x4000)
    binary += String.fromCharCode(...bytes.subarray(at, at + 0x4000));
  return btoa(binary);
}
