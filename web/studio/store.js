/** @import { Operations, Progress } from "../api/client.js" */
/** @import { Catalog, SourceInfo } from "../api/types.js" */
/** @import * as Model from "../api/project/model.js" */
import { codeAt, findGlyph } from "../api/font.js";

/**
 * @typedef {import("../api/operations.js").Held & Model.ProjectSource & {info: SourceInfo}} Source
 * @typedef {Model.ProjectFont<Source> & {key: string}} Font One of a project's. Its key lasts
 *   through its changes.
 *
 * @typedef {object} Around The project of the font that is open.
 * @property {string} id It changes when other work takes its place.
 * @property {string} title Empty while the project is called after its one font.
 * @property {Font[]} others
 * @property {number} place How many of those come before the open one.
 * @property {Model.Project["characters"]} characters
 * @property {Record<string, string>} preview
 *
 * @typedef {Font & Around} Work
 * @typedef {Awaited<ReturnType<Operations["bake"]>> & {edits: Work["edits"]}} Baked
 *
 * @typedef {object} Result
 * @property {string} key Names the recipe that it came from.
 * @property {boolean} final False while a longer search may still improve it.
 * @property {boolean} [glance] Not even a quick search was made.
 * @property {Baked} [baked] Beside an error in a setting's value, the last good one.
 * @property {import("../api/error.js").FontkilnError} [error]
 *
 * @typedef {object} Notice
 * @property {string} topic A notice replaces the last one on its topic.
 * @property {string} message
 * @property {boolean} [failure]
 * @property {{label: string, ask?: string, run: (answer: string) => unknown}} [offer] `ask` labels
 *   a field whose value `run` gets.
 *
 * @typedef {object} Recent Work that was replaced.
 * @property {{key: string, label: string, time: number}[]} items
 * @property {(key: string) => unknown} open
 * @property {() => unknown} clear
 * @property {() => unknown} refresh
 *
 * @typedef {object} State
 * @property {Recent} [recent] Only where work is stored.
 * @property {Catalog} catalog
 * @property {Work} work
 * @property {Work[]} past
 * @property {Work[]} future
 * @property {Record<string, Result | undefined>} results By `slotOf`.
 * @property {Record<string, Progress | undefined>} progress Likewise, for work that takes long.
 * @property {boolean} paused
 * @property {string} tab
 * @property {number | null} selected A glyph's code.
 * @property {string} query What the glyphs are searched for.
 * @property {{faces: Source[], done: (chosen: Source[]) => void}} [choice] What the user is asked.
 * @property {Notice[]} notices
 * @property {number} pixelRatio
 */

/** Holds the state, and tells each watcher when its part changes. */
export class Store {
  /** @type {Set<() => void>} */
  #watchers = new Set();

  /** @param {State} state */
  constructor(state) {
    this.state = state;
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    this.state = { ...this.state, ...changes };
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
    const watcher = () => {
      const values = select(this.state);
      if (seen?.length === values.length && values.every((value, index) => value === seen?.[index]))
        return;
      seen = values;
      draw(this.state);
    };
    this.#watchers.add(watcher);
    watcher();
    return () => this.#watchers.delete(watcher);
  }
}

/** @param {Font} font */
export const slotOf = (font, format = font.format) => `${font.key} ${format}`;

/** @param {State} state */
export const resultOf = ({ results, work }, format = work.format) => results[slotOf(work, format)];

/** @param {State} state */
export const bakedOf = (state) => resultOf(state)?.baked;

/** @param {{catalog: Catalog, work: Font}} state */
export const formatOf = ({ catalog, work }) =>
  catalog.formats.find(({ id }) => id === work.format) ?? catalog.formats[0];

/**
 * The glyph that is open: the user's choice, or else "A" or the font's first.
 * @param {State} state
 */
export function selectedCode(state) {
  const font = bakedOf(state)?.unfitted;
  return state.selected ?? (font ? (findGlyph(font, 0x41)?.code ?? codeAt(font, 0)) : null);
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
