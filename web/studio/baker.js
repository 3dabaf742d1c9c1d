/** @import { EngineWorker, Progress, Watch } from "../api/client.js" */
/** @import { Baked, Font, Result, State, Store, Work } from "./store.js" */
import { about, asFontkilnError, cancelled } from "../api/error.js";
import { recipeOf } from "../api/project/model.js";
import { formatsInView } from "./audiences.js";
import { fontsOf, newId } from "./fonts.js";
import { slotOf } from "./store.js";

/** A job that ends within this many milliseconds is cheaper to finish than to restart after. */
const SHORT = 200;
/** How long the settings must rest before the other formats follow. */
const REST = 120;

/**
 * @typedef {{font: Font, format: string, refine: boolean, glance?: boolean}} Job A glance skips a search altogether.
 * @typedef {{slot: string, key: string, long: boolean, controller: AbortController}} Running
 */

/** @type {WeakMap<object, string>} */
const versions = new WeakMap();

/**
 * The state is never changed in place, so a number stands for a value however large it is.
 * @param {object} value
 */
function versionOf(value) {
  if (!versions.has(value)) versions.set(value, newId());
  return versions.get(value);
}

/**
 * Names all that a font's bytes depend on.
 * @param {Work} work
 * @param {Font} [font]
 */
export function keyOf(work, font = work, format = font.format) {
  const { key, name, sources, options, formatOptions, edits } = font;
  const lists = sources.flatMap(({ characters = [] }) =>
    characters.map((it) => work.characters[it]),
  );
  return JSON.stringify([
    key,
    name,
    options,
    formatOptions[format],
    [sources, edits, ...lists].map(versionOf),
  ]);
}

/**
 * @param {State} state
 * @param {string} format
 * @param {Font} [font]
 */
export const isCurrent = ({ results, work }, format, font = work) =>
  results[slotOf(font, format)]?.key === keyOf(work, font, format);

/**
 * The setting for a quick search that can stand in until the long one is done, if there is one.
 * @param {State} state
 * @param {Font} font
 * @param {string} format
 */
export function hurryFor({ catalog }, font, format) {
  const hurry = catalog.formats.find(({ id }) => id === format)?.hurry;
  if (!hurry || font.formatOptions[format]?.[hurry.option] === hurry.value) return undefined;
  return { [hurry.option]: hurry.value };
}

/**
 * @param {EngineWorker} engine
 * @param {Work} work
 * @param {Omit<Job, "refine">} job
 * @param {Record<string, string>} [overruled] options of the format
 * @param {Watch} [watch]
 * @returns {Promise<Baked>}
 */
export async function bake(engine, work, { font, format, glance }, overruled, watch = {}) {
  const recipe = recipeOf(
    font,
    work.characters,
    font.sources.map(({ id, blob }) => ({ id, blob })),
    format,
  );
  const formatOptions = { ...recipe.formatOptions, ...overruled };
  return {
    ...(await engine.watched(watch, "bake", { ...recipe, formatOptions, provisional: glance })),
    edits: font.edits,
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
   * @param {(state: State) => Job | undefined} pick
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
      if (next) this.#run(next);
    } else if (
      running.long &&
      (!next ||
        slotOf(next.font, next.format) !== running.slot ||
        running.key !== keyOf(state.work, next.font, next.format))
    ) {
      running.controller.abort();
    }
  }

  /**
   * @param {string} slot
   * @param {Progress} [progress]
   */
  #show(slot, progress) {
    this.#store.set({ progress: { ...this.#store.state.progress, [slot]: progress } });
  }

  /** @type {(job: Job, result: Result) => void} */
  #keep({ font: { key }, format }, result) {
    const { state } = this.#store;
    const fonts = fontsOf(state.work);
    const font = fonts.find((it) => it.key === key);
    if (!font) return;
    // An outdated result is better than none while a slider moves, but must not replace a current one.
    const isBetter =
      !result.glance &&
      (result.final || state.results[slotOf(font, format)]?.glance) &&
      result.key === keyOf(state.work, font, format);
    if (isCurrent(state, format, font) && !isBetter) return;
    const kept = Object.entries(state.results).filter(
      ([slot]) =>
        slot.startsWith(slotOf(state.work, "")) || fonts.some((it) => slotOf(it) === slot),
    );
    this.#store.set({ results: { ...Object.fromEntries(kept), [slotOf(font, format)]: result } });
  }

  /** @param {Job} job */
  async #run(job) {
    const { font, format, refine } = job;
    const { state } = this.#store;
    const [slot, key] = [slotOf(font, format), keyOf(state.work, font, format)];
    /** @type {Running} */
    const running = (this.#running = { slot, key, long: false, controller: new AbortController() });
    let progress = { stage: "Working", done: 0 };
    /** @type {Watch} */
    const watch = {
      signal: running.controller.signal,
      onProgress: (newest) => (progress = newest),
    };
    const ticker = setInterval(() => {
      running.long = true;
      this.#show(slot, progress);
      this.update();
    }, SHORT);

    const hurry = refine ? undefined : hurryFor(state, font, format);
    const glance = Boolean(
      job.glance && state.catalog.formats.find(({ id }) => id === format)?.hurry,
    );
    const final = !hurry && !glance;
    const last = state.results[slot];
    /** @type {Result | undefined} */
    const result = await bake(this.#engine, state.work, { ...job, glance }, hurry, watch).then(
      (baked) => ({ key, final, glance, baked }),
      (thrown) => {
        const error = asFontkilnError(thrown);
        if (error.code === "cancelled") return undefined;
        const baked = error.fault ? last?.baked : undefined;
        return { key, final: final || error.code !== "does-not-fit", error, baked };
      },
    );
    clearInterval(ticker);
    if (running.long) this.#show(slot);
    if (result) this.#keep(job, result);
    this.#running = undefined;
    this.update();
  }
}

/**
 * Keeps the results in step with the work: the chosen format at once, then the others in view
 * and the project's other fonts.
 * @param {Store} store
 * @param {EngineWorker} front
 * @param {EngineWorker} back
 */
export function keepBaked(store, front, back) {
  let resting = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  const chosen = new Lane(store, front, (state) =>
    isCurrent(state, state.work.format)
      ? undefined
      : { font: state.work, format: state.work.format, refine: false, glance: true },
  );
  const others = new Lane(store, back, (state) => {
    if (!resting || !isCurrent(state, state.work.format)) return undefined;
    const jobs = [
      ...formatsInView(state).map(({ id }) => ({ font: state.work, format: id })),
      ...state.work.others.map((font) => ({ font, format: font.format })),
    ];
    const stale = jobs.find(
      ({ font, format }) =>
        !isCurrent(state, format, font) || state.results[slotOf(font, format)]?.glance,
    );
    const rough = jobs.find(({ font, format }) => !state.results[slotOf(font, format)]?.final);
    return stale ? { ...stale, refine: false } : rough && { ...rough, refine: true };
  });
  store.watch(
    ({ work }) => [keyOf(work)],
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
 * Waits for the final bytes of a font of this work, which are those that the command line writes.
 * @param {Store} store
 * @param {() => EngineWorker} startEngine for when the settings move on before it is done
 * @param {Work} work
 * @param {Font} font
 * @returns {Promise<Baked>}
 */
export async function finalResult(store, startEngine, work, font) {
  store.set({ paused: false });
  const { format } = font;
  const [slot, key] = [slotOf(font), keyOf(work, font)];
  /** @param {State} state */
  const isComing = (state) =>
    fontsOf(state.work).some(
      (it) =>
        keyOf(state.work, it, format) === key &&
        (it.format === format ||
          (it.key === state.work.key && formatsInView(state).some(({ id }) => id === format))),
    );
  /** @type {Result | undefined} */
  const result = await new Promise((resolve, reject) => {
    const end = store.watch(
      (state) => [state.work, state.results[slot], state.paused],
      (state) => {
        const result = state.results[slot];
        if (result?.key === key && result.final) resolve(result);
        else if (!isComing(state)) resolve(undefined);
        else if (state.paused) reject(cancelled());
        else return;
        queueMicrotask(() => end());
      },
    );
  });
  /** @param {unknown} error */
  const failure = (error) =>
    about("Nothing was downloaded", work.others.length > 0 ? about(font.name, error) : error);
  if (result?.error) throw failure(result.error);
  if (result?.baked) return result.baked;
  const engine = startEngine();
  try {
    return await bake(engine, work, { font, format });
  } catch (error) {
    throw failure(error);
  } finally {
    engine.stop();
  }
}
