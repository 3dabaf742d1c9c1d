/** @import { EngineWorker } from "../../api/client.js" */
import { about } from "../../api/error.js";
import { besideUrl } from "../../api/module.js";
import { withoutLinks } from "../../api/project/model.js";
import { fetchFile, hold, withCompanions } from "./files.js";
import { newFontOf, plainFontOf, projectOfFont, untouched } from "./new-font.js";
import { openProject, withLinkedFiles } from "./project.js";

/**
 * @param {EngineWorker} engine
 * @param {URL} url of a font or a project
 * @param {boolean} [isSample] A sample gets the best look. A page's own font is drawn as the command
 *   line would draw it.
 * @returns {Promise<import("../state/store.js").Project>}
 */
export async function projectFromUrl(engine, url, isSample = false) {
  const file = await fetchFile(url);
  const held = hold(await withCompanions(engine, file, (name) => fetchFile(besideUrl(name, url))));
  const { project, font } = await engine
    .call("identify", held, file.name)
    .catch((error) => Promise.reject(about(file.name, error)));
  if (project) {
    const read = await withLinkedFiles(engine, project, {
      find: async (path) => [await fetchFile(new URL(path, url))],
      companion: (name, main) => fetchFile(besideUrl(name, new URL(main, url))),
    });
    // A visitor who saves it has none of the site's files.
    return withoutLinks(await openProject(engine, read));
  }
  const info = font ?? (await engine.call("describe", held, {}));
  const source = { ...held, file: file.name, options: {}, info };
  const opened = projectOfFont(
    (isSample ? newFontOf : plainFontOf)(source, await engine.call("catalog")),
  );
  if (isSample) untouched.add(opened);
  return opened;
}
