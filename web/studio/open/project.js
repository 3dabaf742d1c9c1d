/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Held } from "../../api/operations.js" */
/** @import * as Model from "../../api/project/model.js" */
/** @import { Font, Project, Source } from "../state/store.js" */
import { about } from "../../api/error.js";
import { isByCode } from "../../api/identity.js";
import { isPattern, optionsWithLists, withKnownFormats } from "../../api/project/model.js";
import { MAY_NEED_SHAPING } from "../../api/strings/kinds.js";
import { bakeTrial } from "../output/bake.js";
import { mayGiveCodes } from "../output/release.js";
import { withIdentitiesFrom } from "../state/changes/edits.js";
import { newId } from "../state/ids.js";
import { describe, hold, withCompanions } from "./files.js";
import { freeLabel, readTextFile } from "./text-files.js";

/**
 * @typedef {object} FileFinder Gives the files that a project names by path.
 * @property {(pattern: string) => Promise<File[]>} find Fails if there is none.
 * @property {(name: string, main: string) => Promise<Blob>} companion
 *
 * @typedef {Model.Project<Model.ProjectSource & {blob: Blob}>} ReadProject
 */

/**
 * Reads the fonts, texts and catalogues that a project names. Their paths stay in it.
 * @param {EngineWorker} engine
 * @param {Model.Project<Model.ProjectSource & {blob?: Blob}>} project
 * @param {FileFinder} finder
 * @returns {Promise<ReadProject>}
 */
export async function withLinkedFiles(engine, project, { find, companion }) {
  /** @type {Map<string, Blob>} */
  const linked = new Map();
  const fonts = [];
  for (const font of project.fonts) {
    const sources = [];
    for (const source of font.sources) {
      const { file, blob, iconFile } = source;
      if (!blob && !linked.has(file))
        linked.set(
          file,
          await withCompanions(engine, (await find(file))[0], (name) => companion(name, file)),
        );
      const iconNames =
        iconFile && (await engine.call("readText", hold((await find(iconFile))[0])));
      sources.push({
        ...source,
        iconNames,
        isLinked: !blob,
        blob: /** @type {Blob} */ (blob ?? linked.get(file)),
      });
    }
    fonts.push({ ...font, sources });
  }
  const lists = [];
  for (const [name, list] of Object.entries(project.characters)) {
    /** @type {Record<string, string>} */
    const found = {};
    for (const pattern of list.files ?? []) {
      for (const file of await find(pattern)) {
        const text = await readTextFile(engine, hold(file), file.name, list.encoding).catch(
          (error) => Promise.reject(about(pattern, error)),
        );
        found[freeLabel(text.label, (it) => it in found && found[it] !== text.characters)] =
          text.characters;
      }
    }
    lists.push([name, list.files?.length ? { ...list, found } : list]);
  }
  const files = [];
  for (const entry of project.strings?.files ?? []) {
    // A path that is no pattern has the folders, which may tell the language.
    const found =
      entry.found ??
      (await find(entry.file)).map((it) => ({
        ...hold(it),
        name: isPattern(entry.file) ? it.name : entry.file,
      }));
    files.push({ ...entry, found, isLinked: !entry.found });
  }
  const strings = project.strings && { ...project.strings, files };
  return { ...project, fonts, strings, characters: Object.fromEntries(lists) };
}

/**
 * Frees a font that an older Fontkiln saved from what was true only at that moment.
 * @param {EngineWorker} engine
 * @param {Project} project
 * @param {Font} font
 * @returns {Promise<Font>}
 */
async function upToDate(engine, project, font) {
  // A ZIP's project named each header by the name and the format that its font had.
  const header = font.outputs.length > 0 && `${await engine.call("identifier", font.name)}.h`;
  const { formats } = await engine.call("catalog");
  const hasHeader = formats.some(
    ({ id, exports }) => id === font.format && exports.some((it) => it.id === "h"),
  );
  const outputs = font.outputs.map((it) =>
    hasHeader && it.file === header && it.format === font.format ? { form: "h" } : it,
  );
  const mayBeOfOthers = mayGiveCodes(font) && font.edits.some(isByCode);
  // A font that cannot be made keeps its edits as they are.
  const baked = mayBeOfOthers && (await bakeTrial(engine, project, font).catch(() => undefined));
  return baked ? withIdentitiesFrom(baked)({ ...font, outputs }) : { ...font, outputs };
}

/**
 * A catalogue that cannot be read keeps no project from opening. Its fault is shown in place of the font.
 * @param {EngineWorker} engine
 * @param {import("../../api/project/strings.js").ProjectStrings} strings
 */
async function withCataloguesOpen(engine, strings) {
  const files = [];
  for (const entry of strings.files) {
    const found = [];
    for (const { blob, name, isPlain } of entry.found ?? []) {
      const held = { ...hold(blob), name };
      const facts =
        isPlain === undefined &&
        (await engine
          .call("inspectCatalogue", { ...held, language: entry.language }, strings.encoding)
          .catch(() => undefined));
      found.push({ ...held, isPlain: facts ? !MAY_NEED_SHAPING.test(facts.characters) : isPlain });
    }
    files.push({ ...entry, found });
  }
  return { ...strings, files };
}

/**
 * @param {EngineWorker} engine
 * @param {ReadProject} read
 * @returns {Promise<Project>}
 */
export async function openProject(engine, read) {
  const { formats } = await engine.call("catalog");
  /** @type {Map<Blob, Held>} */
  const shared = new Map();
  /** @type {Font[]} */
  const fonts = [];
  for (const font of read.fonts.map((it) => withKnownFormats(it, formats))) {
    /** @type {Source[]} */
    const sources = [];
    for (const source of font.sources) {
      const { file, blob } = source;
      // Within a font an id tells the sources apart, so only those of different fonts share one.
      const known = sources.some((it) => it.blob === blob) ? undefined : shared.get(blob);
      const held = known ?? hold(blob);
      shared.set(blob, held);
      const options = optionsWithLists({ ...source, characters: [] }, {});
      const info = await describe(engine, held, options).catch((error) =>
        Promise.reject(about(file, error)),
      );
      sources.push({ ...source, ...held, info });
    }
    fonts.push({ ...font, key: newId(), sources });
  }
  const name = fonts.length === 1 && read.name === fonts[0].name ? "" : read.name;
  const project = {
    ...read,
    id: newId(),
    name,
    fonts,
    strings: read.strings && (await withCataloguesOpen(engine, read.strings)),
  };
  return {
    ...project,
    fonts: await Promise.all(fonts.map((font) => upToDate(engine, project, font))),
  };
}
