/** @import { EngineWorker } from "../api/client.js" */
/** @import { Project, ProjectSource } from "../api/project/model.js" */
import { about } from "../api/error.js";
import { hold, withCompanions, workFrom } from "./work.js";

/**
 * @typedef {object} Surroundings Where the files are that a project names.
 * @property {(pattern: string) => Promise<Blob[]>} find Fails if there is none.
 * @property {(name: string, main: string) => Promise<Blob>} companion
 */

/**
 * Takes in the fonts and texts that a project names and does not hold.
 * @param {EngineWorker} engine
 * @param {Project<ProjectSource & {blob?: Blob}>} project
 * @param {Surroundings} around
 */
export async function workFromProject(engine, project, { find, companion }) {
  /** @type {Map<string, Blob>} */
  const linked = new Map();
  const fonts = [];
  for (const font of project.fonts) {
    const sources = [];
    for (const { file, blob, iconFile, characters, options } of font.sources) {
      if (!blob && !linked.has(file))
        linked.set(
          file,
          await withCompanions(engine, (await find(file))[0], (name) => companion(name, file)),
        );
      const names = iconFile && (await engine.call("readText", hold((await find(iconFile))[0])));
      sources.push({
        ...{ file, characters, blob: /** @type {Blob} */ (blob ?? linked.get(file)) },
        options: { ...(names && { "icon-names": names }), ...options },
      });
    }
    fonts.push({ ...font, sources });
  }
  const lists = [];
  for (const [name, { files = [], encoding, ...list }] of Object.entries(project.characters)) {
    const texts = list.text ? [list.text] : [];
    for (const pattern of files) {
      for (const blob of await find(pattern)) {
        const reading = engine.call("charactersOf", hold(blob), encoding);
        texts.push(await reading.catch((error) => Promise.reject(about(pattern, error))));
      }
    }
    lists.push([name, { ...list, text: texts.join("\n") }]);
  }
  return workFrom(engine, { ...project, fonts, characters: Object.fromEntries(lists) });
}
