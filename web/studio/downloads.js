/** @import { EngineWorker } from "../api/client.js" */
/** @import { NamedFile } from "../api/types.js" */
/** @import { Actions } from "./actions.js" */
/** @import { Baked, State, Store, Work } from "./store.js" */
import { asPath, commandLine, convertArguments } from "../api/command.js";
import { PROJECT_SUFFIX, extensionFor, recipeOf } from "../api/project.js";
import { h } from "../view/dom.js";
import { finalResult } from "./baker.js";
import { previewText } from "./displays.js";
import { formatOf } from "./store.js";
import { safeName } from "./work.js";

const LONGEST_COMMAND = 2000;

/** @param {Pick<State, "catalog" | "work">} state */
export const fontFileName = ({ catalog, work }) =>
  `${safeName(work.name)}.${extensionFor(work, formatOf({ catalog, work }), work.sources[0].info)}`;

/** @param {Pick<State, "catalog" | "work">} state */
export const downloadName = (state) =>
  formatOf(state).hasCompanions ? `${safeName(state.work.name)}.zip` : fontFileName(state);

/** @param {Work} work */
const projectFileName = (work) => safeName(work.name) + PROJECT_SUFFIX;

/**
 * The command that writes the same bytes. Edits and long texts fit only in a project file.
 * @param {Work} work
 * @param {string} output
 */
export function commandFor(work, output) {
  const recipe = recipeOf(
    work,
    work.sources.map(({ file }) => file),
  );
  const line = commandLine(convertArguments(recipe, output));
  const needsProject = work.edits.length > 0 || line.length > LONGEST_COMMAND;
  return {
    needsProject,
    line: needsProject ? commandLine(["build", asPath(projectFileName(work))]) : line,
  };
}

/**
 * @param {Work} work
 * @param {Baked} baked
 * @param {string} [extension] of the file that the command in a comment makes
 */
export const exportOptions = (work, { name, copyright, codepage, baseline }, extension = "h") => ({
  name: safeName(work.name),
  source: name,
  copyright,
  codepage,
  baseline,
  command: commandFor(work, `${safeName(work.name)}.${extension}`).line,
  text: [...previewText(work).split("\n")[0]].slice(0, 60).join(""),
});

/**
 * @param {string} name
 * @param {Uint8Array | Blob} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(
    new Blob([/** @type {BlobPart} */ (content)], { type: "application/octet-stream" }),
  );
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Everything that can be downloaded. */
export class Downloads {
  #store;
  #actions;
  #engine;

  /**
   * @param {Store} store
   * @param {Actions} actions
   * @param {EngineWorker} engine
   */
  constructor(store, actions, engine) {
    this.#store = store;
    this.#actions = actions;
    this.#engine = engine;
  }

  /** @param {(work: Work, baked: Baked) => Promise<NamedFile>} make */
  async #saveFinal(make) {
    try {
      const { work, baked } = await finalResult(this.#store, this.#engine.twin);
      const { name, bytes } = await make(work, baked);
      saveFile(name, bytes);
    } catch (error) {
      this.#actions.report(error);
    }
  }

  /** @param {Work} work */
  #fileName(work) {
    return fontFileName({ ...this.#store.state, work });
  }

  font() {
    return this.#saveFinal(async (work, { bytes, files }) => ({
      name: downloadName({ ...this.#store.state, work }),
      bytes:
        files.length > 0
          ? await this.#engine.call("zip", [{ name: this.#fileName(work), bytes }, ...files])
          : bytes,
    }));
  }

  /**
   * @param {string} kind
   * @param {string} [address]
   */
  export(kind, address) {
    return this.#saveFinal((work, baked) =>
      this.#engine.call("export", baked.held, kind, {
        ...exportOptions(work, baked, kind),
        address,
      }),
    );
  }

  /** @param {string} [address] */
  everything(address) {
    return this.#saveFinal(async (work, baked) => {
      const { files, warnings } = await this.#engine.call("kit", baked.held, {
        ...exportOptions(work, baked),
        address,
      });
      for (const { message } of warnings) this.#actions.notify({ topic: message, message });
      const project = {
        name: projectFileName(work),
        bytes: await this.#engine.call("projectFile", work),
      };
      const bytes = await this.#engine.call("zip", [
        { name: this.#fileName(work), bytes: baked.bytes },
        ...baked.files,
        ...files,
        project,
      ]);
      return { name: `${safeName(work.name)}.zip`, bytes };
    });
  }

  project() {
    const { work } = this.#store.state;
    return this.#engine
      .call("projectFile", work)
      .then((bytes) => saveFile(projectFileName(work), bytes), this.#actions.report);
  }
}
