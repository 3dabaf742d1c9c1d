/** @import { Operations, Progress } from "../../api/client.js" */
/** @import { GlyphKey } from "../../api/identity.js" */
/** @import * as Model from "../../api/project/model.js" */
/** @import { Catalog, SourceInfo } from "../../api/types.js" */

/**
 * @typedef {import("../../api/operations.js").Held & Model.ProjectSource & {info: SourceInfo}} Source
 * @typedef {Model.ProjectFont<Source> & {key: string}} Font Its key lasts through its changes.
 *
 * @typedef {object} OfStudio
 * @property {string} id It changes when other work takes the project's place.
 * @property {Font[]} fonts
 *
 * @typedef {Omit<Model.Project<Source>, "fonts"> & OfStudio} Project All that the user has set. Its
 *   name is empty while it is called after its one font.
 *
 * @typedef {{project: Project, openKey: string}} Work
 * @typedef {(project: Project) => Project} ProjectChange
 * @typedef {(font: Font) => Font} FontChange
 * @typedef {Awaited<ReturnType<Operations["bake"]>> & {edits: Font["edits"]}} Baked
 *
 * @typedef {object} Result
 * @property {string} key Names the recipe that it came from.
 * @property {boolean} final False while a longer search may still improve it.
 * @property {boolean} [provisional] Not even a quick search was made.
 * @property {Baked} [baked] Beside an error in a setting's value, the last good one.
 * @property {import("../../api/error.js").FontkilnError} [error]
 *
 * @typedef {object} Checked It has a failure, or else the other two.
 * @property {import("../../api/strings/session.js").MadeJob} [job]
 * @property {Awaited<ReturnType<Operations["stringSummary"]>>} [summary]
 * @property {string} [failure]
 *
 * @typedef {object} Notice
 * @property {string} topic A notice replaces the last one on its topic.
 * @property {string} message
 * @property {boolean} [failure]
 * @property {Offer} [offer]
 *
 * @typedef {object} Offer
 * @property {string} label
 * @property {string} [ask] Labels a field whose value `run` gets.
 * @property {{value: string, picture: import("../../api/types.js").Picture}[]} [answers] Likely values.
 * @property {(answer: string) => unknown} run
 *
 * @typedef {object} Recent Work that was replaced, or whose tab was closed.
 * @property {{key: string, label: string, size?: number, time: number}[]} items
 * @property {(key: string) => Promise<import("../../api/types.js").Picture>} pictureOf
 * @property {(key: string) => unknown} open
 * @property {() => unknown} clear
 * @property {() => Promise<unknown>} refresh
 *
 * @typedef {object} State
 * @property {Project} project
 * @property {string} openKey
 * @property {Font} openFont The store keeps it in step with those two.
 * @property {Work[]} past
 * @property {Work[]} future
 * @property {Record<string, string | undefined>} released For each font's key, the table of all
 *   codes that have left the studio. Undo cannot take those back, so this is no part of the history.
 * @property {Recent} [recent] Only where work is stored.
 * @property {Catalog} catalog
 * @property {Record<string, Result | undefined>} results By `resultKey`.
 * @property {Record<string, Progress | undefined>} progress Likewise, for work that takes long.
 * @property {Checked} [checked] The last check of the project's strings.
 * @property {boolean} paused
 * @property {string} tab
 * @property {boolean} compares Whether the formats' cards lie under the preview.
 * @property {GlyphKey | null} selected
 * @property {string} query What the glyphs are searched for.
 * @property {{faces: Source[], done: (chosen: Source[]) => void}} [choice] What the user is asked.
 * @property {Notice[]} notices
 * @property {number} pixelRatio
 */

/**
 * @param {Omit<State, "openFont">} state
 * @returns {State}
 */
function withOpenFont(state) {
  const { fonts } = state.project;
  const openFont = fonts.find(({ key }) => key === state.openKey) ?? fonts[0];
  return { ...state, openFont, openKey: openFont.key };
}

/** Holds the state, and tells each watcher when its part changes. */
export class Store {
  /** @type {Set<() => void>} */
  #watchers = new Set();
  /**
   * Gets what a watcher throws. The other watchers go on, so one broken view stops no saving.
   * @type {(error: unknown) => void}
   */
  onFault = () => {};

  /**
   * @param {Catalog} catalog
   * @param {Project} project
   */
  constructor(catalog, project) {
    this.state = withOpenFont({
      ...{ catalog, project, openKey: "", past: [], future: [], released: {} },
      ...{ results: {}, progress: {}, paused: false },
      ...{ tab: "preview", compares: true, selected: null, query: "", notices: [], pixelRatio: 1 },
    });
  }

  /** @param {Partial<Omit<State, "openFont">>} changes */
  set(changes) {
    this.state = withOpenFont({ ...this.state, ...changes });
    for (const watcher of this.#watchers) watcher();
  }

  /**
   * Calls `draw` now, and whenever one of the selected values changes.
   * @param {(state: State) => unknown[]} select
   * @param {(state: State) => unknown} draw
   * @returns {() => void} what ends the watch
   */
  watch(select, draw) {
    /** @type {unknown[] | undefined} */
    let seen;
    let lastFault = "";
    /** @param {unknown} error */
    const fail = (error) => {
      // Showing a fault changes the state, which may make the same watcher throw again.
      if (String(error) !== lastFault) queueMicrotask(() => this.onFault(error));
      lastFault = String(error);
    };
    const watcher = () => {
      try {
        const values = select(this.state);
        if (seen?.length === values.length && values.every((value, at) => value === seen?.[at]))
          return;
        seen = values;
        const drawing = draw(this.state);
        if (drawing instanceof Promise) drawing.catch(fail);
      } catch (error) {
        fail(error);
      }
    };
    this.#watchers.add(watcher);
    watcher();
    return () => this.#watchers.delete(watcher);
  }
}

/**
 * Wraps slow drawing so that calls never overlap, and only the newest of those waiting runs.
 * @template Argument
 * @param {(argument: Argument) => Promise<unknown>} task
 * @param {(error: unknown) => void} onError
 * @returns {(argument: Argument) => Promise<void>}
 */
export function newestOnly(task, onError) {
  /** @type {Argument[]} */
  let waiting = [];
  let running = false;
  return async (argument) => {
    waiting = [argument];
    if (running) return;
    running = true;
    while (waiting.length > 0) await task(waiting.splice(0)[0]).catch(onError);
    running = false;
  };
}
