/** @import { EngineWorker, Progress, Watch } from "../api/client.js" */
/** @import { Baked, Result, State, Store, Work } from "./store.js" */
import { about, asFontkilnError, cancelled } from "../api/error.js";
import { recipeOf } from "../api/project.js";
import { formatsInView } from "./audiences.js";

/** A job that ends within this many milliseconds is cheaper to finish than to restart after. */
const SHORT = 200;
/** How long the settings must rest before the other formats follow. */
const REST = 120;

/**
 * @typedef {{format: string, key: string, refine: boolean}} Job
 * @typedef {Job & {long: boolean, controller: AbortController}} Running
 */

/** @type {WeakMap<object, number>} */
const editVersions = new WeakMap();
let lastEditVersion = 0;

/**
 * @param {Work} work
 * @param {string} format
 */
function keyOf({ id, name, sources, options, formatOptions, edits }, format) {
  if (!editVersions.has(edits)) editVersions.set(edits, ++lastEditVersion);
  return JSON.stringify([
    id,
    name,
    sources.map((it) => [it.id, it.options]),
    options,
    formatOptions[format] ?? {},
    editVersions.get(edits),
  ]);
}

/**
 * @param {State} state
 * @param {string} format
 */
export const isCurrent = ({ results, work }, format) =>
  results[format]?.key === keyOf(work, format);

/**
 * The setting for a quick search that can stand in until the long one is done, if there is one.
 * @param {State} state
 * @param {string} format
 */
function hurryFor({ catalog, work }, format) {
  const hurry = catalog.formats.find(({ id }) => id === format)?.hurry;
  if (!hurry || work.formatOptions[format]?.[hurry.option] === hurry.value) return undefined;
  return { [hurry.option]: hurry.value };
}

/**
 * @param {EngineWorker} engine
 * @param {Work} work
 * @param {string} format
 * @param {Record<string, string>} [overruled] options of the format
 * @param {Watch} [watch]
 * @returns {Promise<Baked>}
 */
async function bake(engine, work, format, overruled, watch = {}) {
  const recipe = recipeOf(work, work.sources, format);
  const formatOptions = { ...recipe.formatOptions, ...overruled };
  return {
    ...(await engine.watched(watch, "bake", { ...recipe, formatOptions })),
    edits: work.edits,
  };
}

/** One worker, which always takes the job that `pick` names. */
class Lane {
  #store;
  #engine;
  #pick;
  /** @type {Running | undefined} */
  #running;

  /**
   * @param {Store} store
   * @param {EngineWorker} engine
   * @param {(state: State) => Omit<Job, "key"> | undefined} pick
   */
  constructor(store, engine, pick) {
    this.#store = store;
    this.#engine = engine;
    this.#pick = pick;
  }

  update() {
    const { state } = this.#store;
    const next = state.paused ? undefined : this.#pick(state);
    const running = this.#running;
    if (!running) {
      if (next) this.#run({ ...next, key: keyOf(state.work, next.format) });
    } else if (
      running.long &&
      (next?.format !== running.format || running.key !== keyOf(state.work, running.format))
    ) {
      running.controller.abort();
    }
  }

  /**
   * @param {string} format
   * @param {Progress} [progress]
   */
  #show(format, progress) {
    this.#store.set({ progress: { ...this.#store.state.progress, [format]: progress } });
  }

  /** @param {Job} job */
  async #run(job) {
    const { format, key, refine } = job;
    /** @type {Running} */
    const running = (this.#running = { ...job, long: false, controller: new AbortController() });
    let progress = { stage: "Working", done: 0 };
    /** @type {Watch} */
    const watch = {
      signal: running.controller.signal,
      onProgress: (newest) => (progress = newest),
    };
    const ticker = setInterval(() => {
      running.long = true;
      this.#show(format, progress);
      this.update();
    }, SHORT);

    const { state } = this.#store;
    const hurry = refine ? undefined : hurryFor(state, format);
    const final = !hurry;
    const last = state.results[format];
    /** @type {Result | undefined} */
    const result = await bake(this.#engine, state.work, format, hurry, watch).then(
      (baked) => ({ key, final, baked }),
      (thrown) => {
        const error = asFontkilnError(thrown);
        if (error.code === "cancelled") return undefined;
        const baked =
          error.fault && last?.key.startsWith(`["${state.work.id}"`) ? last.baked : undefined;
        return { key, final: final || error.code !== "does-not-fit", error, baked };
      },
    );
    clearInterval(ticker);
    if (running.long) this.#show(format);
    // An outdated result is better than none while a slider moves, but must not replace a current one.
    const { results, work } = this.#store.state;
    const isNews = !isCurrent(this.#store.state, format) || (final && key === keyOf(work, format));
    if (result && isNews) this.#store.set({ results: { ...results, [format]: result } });
    this.#running = undefined;
    this.update();
  }
}

/**
 * Keeps the results in step with the work: the chosen format at once, the others in view after it.
 * @param {Store} store
 * @param {EngineWorker} front
 * @param {EngineWorker} back
 */
export function keepBaked(store, front, back) {
  let resting = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  const chosen = new Lane(store, front, (state) =>
    isCurrent(state, state.work.format) ? undefined : { format: state.work.format, refine: false },
  );
  const others = new Lane(store, back, (state) => {
    if (!resting || !isCurrent(state, state.work.format)) return undefined;
    const formats = formatsInView(state).map(({ id }) => id);
    const stale = formats.find((format) => !isCurrent(state, format));
    const rough = formats.find((format) => !state.results[format]?.final);
    return stale
      ? { format: stale, refine: false }
      : rough
        ? { format: rough, refine: true }
        : undefined;
  });
  store.watch(
    ({ work }) => [keyOf(work, work.format)],
    () => {
      resting = false;
      clearTimeout(timer);
      timer = setTimeout(() => {
        resting = true;
        others.update();
      }, REST);
    },
  );
  store.watch(
    ({ work, results, paused }) => [work, results, paused],
    () => {
      chosen.update();
      others.update();
    },
  );
}

/**
 * Waits for the final bytes of the work as it is now, which are those that the command line writes.
 * @param {Store} store
 * @param {() => EngineWorker} startEngine for when the settings move on before it is done
 * @returns {Promise<{work: Work, baked: Baked}>}
 */
export async function finalResult(store, startEngine) {
  store.set({ paused: false });
  const { work } = store.state;
  const { format } = work;
  const key = keyOf(work, format);
  /** @type {Result | undefined} */
  const result = await new Promise((resolve, reject) => {
    const end = store.watch(
      (state) => [state.work, state.results[format], state.paused],
      (state) => {
        const result = state.results[format];
        const isInView = formatsInView(state).some(({ id }) => id === format);
        if (result?.key === key && result.final) resolve(result);
        else if (keyOf(state.work, format) !== key || !isInView) resolve(undefined);
        else if (state.paused) reject(cancelled());
        else return;
        queueMicrotask(() => end());
      },
    );
  });
  if (result?.error) throw about("Nothing was downloaded", result.error);
  if (result?.baked) return { work, baked: result.baked };
  const engine = startEngine();
  try {
    return { work, baked: await bake(engine, work, format) };
  } catch (error) {
    throw about("Nothing was downloaded", error);
  } finally {
    engine.stop();
  }
}
