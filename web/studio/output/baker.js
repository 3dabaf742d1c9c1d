/** @import { EngineWorker, Progress, Watch } from "../../api/client.js" */
/** @import { Baked, Font, Project, Result, State, Store } from "../state/store.js" */
import { about, asFontkilnError, cancelled } from "../../api/error.js";
import { isComparing, resultKey } from "../state/selectors.js";
import { formatsInView } from "./audiences.js";
import { bake, isCurrent, quickSetting, recipeKey } from "./bake.js";

/** A job that ends within this many milliseconds is cheaper to finish than to restart after. */
const SHORT = 200;
/** How long the chosen format's result must stand before the other formats follow. */
const REST = 120;

/**
 * @typedef {{font: Font, format: string, refine: boolean, provisional?: boolean}} Job A provisional one skips a search altogether.
 * @typedef {{place: string, key: string, long: boolean, controller: AbortController}} Running
 */

/** One worker, which always takes the job that `pick` names. */
class Lane {
  #store;
  #engine;
  #pick;
  /** @type {Running | undefined} */
  #running;
  /** @type {Baked | undefined} */
  #lastMade;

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

  /**
   * Its engine, if that is idle and still holds this font decoded.
   * @param {Baked} baked
   */
  holderOf = (baked) => (!this.#running && baked === this.#lastMade ? this.#engine : undefined);

  update() {
    const { state } = this.#store;
    const next = state.paused ? undefined : this.#pick(state);
    const running = this.#running;
    if (!running) {
      if (next) this.#run(next);
    } else if (
      running.long &&
      (!next ||
        resultKey(next.font, next.format) !== running.place ||
        running.key !== recipeKey(state.project, next.font, next.format))
    ) {
      running.controller.abort();
    }
  }

  /**
   * @param {string} place
   * @param {Progress} [progress]
   */
  #show(place, progress) {
    this.#store.set({ progress: { ...this.#store.state.progress, [place]: progress } });
  }

  /** @type {(job: Job, result: Result) => void} */
  #keep({ font: { key }, format }, result) {
    const { state } = this.#store;
    const fonts = state.project.fonts;
    const font = fonts.find((it) => it.key === key);
    if (!font) return;
    // An outdated result is better than none while a slider moves, but must not replace a current one.
    const isBetter =
      !result.provisional &&
      (result.final || state.results[resultKey(font, format)]?.provisional) &&
      result.key === recipeKey(state.project, font, format);
    if (isCurrent(state, format, font) && !isBetter) return;
    const kept = Object.entries(state.results).filter(
      ([place]) =>
        place.startsWith(resultKey(state.openFont, "")) ||
        fonts.some((it) => resultKey(it) === place),
    );
    this.#store.set({
      results: { ...Object.fromEntries(kept), [resultKey(font, format)]: result },
    });
  }

  /** @param {Job} job */
  async #run(job) {
    const { font, format, refine } = job;
    const { state } = this.#store;
    const [place, key] = [resultKey(font, format), recipeKey(state.project, font, format)];
    /** @type {Running} */
    const running = (this.#running = {
      place,
      key,
      long: false,
      controller: new AbortController(),
    });
    let progress = { stage: "Working", done: 0 };
    /** @type {Watch} */
    const watch = {
      signal: running.controller.signal,
      onProgress: (newest) => (progress = newest),
    };
    const ticker = setInterval(() => {
      running.long = true;
      this.#show(place, progress);
      this.update();
    }, SHORT);

    const overruled = refine ? undefined : quickSetting(state, font, format);
    const hasSearch = Boolean(state.catalog.formats.find(({ id }) => id === format)?.hurry);
    const final = !overruled && !(job.provisional && hasSearch);
    const last = state.results[place];
    /** @type {Result | undefined} */
    const result = await bake(
      this.#engine,
      state.project,
      font,
      { format, provisional: job.provisional, overruled },
      watch,
    ).then(
      (baked) => {
        const provisional = Boolean(job.provisional && (hasSearch || baked.isProvisional));
        return { key, final: final && !provisional, provisional, baked };
      },
      (thrown) => {
        const error = asFontkilnError(thrown);
        if (error.code === "cancelled") return undefined;
        const baked = error.fault ? last?.baked : undefined;
        return { key, final: final || error.code !== "does-not-fit", error, baked };
      },
    );
    clearInterval(ticker);
    if (running.long) this.#show(place);
    [this.#running, this.#lastMade] = [undefined, result?.baked];
    if (result) this.#keep(job, result);
    this.update();
  }
}

/**
 * Keeps the results in step with the project: the chosen format at once, then the others in view
 * and the project's other fonts.
 * @param {Store} store
 * @param {EngineWorker} front
 * @param {EngineWorker} back
 * @returns {Lane["holderOf"]}
 */
export function keepBaked(store, front, back) {
  let resting = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  const chosen = new Lane(store, front, (state) =>
    isCurrent(state, state.openFont.format)
      ? undefined
      : { font: state.openFont, format: state.openFont.format, refine: false, provisional: true },
  );
  const others = new Lane(store, back, (state) => {
    if (!resting || !isCurrent(state, state.openFont.format)) return undefined;
    const jobs = [
      ...formatsInView(state).map(({ id }) => ({ font: state.openFont, format: id })),
      ...state.project.fonts
        .filter((font) => font !== state.openFont)
        .map((font) => ({ font, format: font.format })),
    ];
    const stale = jobs.find(
      ({ font, format }) =>
        !isCurrent(state, format, font) || state.results[resultKey(font, format)]?.provisional,
    );
    const rough = jobs.find(({ font, format }) => !state.results[resultKey(font, format)]?.final);
    return stale ? { ...stale, refine: false } : rough && { ...rough, refine: true };
  });
  store.watch(
    (state) => [recipeKey(state.project, state.openFont), isCurrent(state, state.openFont.format)],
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
    (state) => [state.project, state.openKey, state.results, state.paused, isComparing(state)],
    () => {
      chosen.update();
      others.update();
    },
  );
  return chosen.holderOf;
}

/**
 * Waits for the final bytes of a font of this project, which are those that the command line writes.
 * @param {Store} store
 * @param {() => EngineWorker} startEngine for when the settings move on before it is done
 * @param {Project} project
 * @param {Font} font
 * @returns {Promise<Baked>}
 */
export async function finalResult(store, startEngine, project, font) {
  store.set({ paused: false });
  const { format } = font;
  const [place, key] = [resultKey(font), recipeKey(project, font)];
  /** @param {State} state */
  const isComing = (state) =>
    state.project.fonts.some(
      (it) =>
        recipeKey(state.project, it, format) === key &&
        (it.format === format ||
          (it.key === state.openFont.key && formatsInView(state).some(({ id }) => id === format))),
    );
  /** @type {Result | undefined} */
  const result = await new Promise((resolve, reject) => {
    const end = store.watch(
      (state) => [isComing(state), state.results[place], state.paused],
      (state) => {
        const result = state.results[place];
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
    about("Nothing was downloaded", project.fonts.length > 1 ? about(font.name, error) : error);
  if (result?.error) throw failure(result.error);
  if (result?.baked) return result.baked;
  const engine = startEngine();
  try {
    return await bake(engine, project, font);
  } catch (error) {
    throw failure(error);
  } finally {
    engine.stop();
  }
}
