/** @import { EngineWorker } from "../../api/client.js" */
/** @import { State, Store } from "../state/store.js" */
import { asFontkilnError } from "../../api/error.js";
import { resultKey } from "../state/selectors.js";
import { newestOnly } from "../state/store.js";
import { isCurrent } from "./bake.js";
import { madeJobOf } from "./string-job.js";

/**
 * Checks the strings whenever all of the project's fonts are made.
 * @param {Store} store
 * @param {EngineWorker} engine
 */
export function keepChecked(store, engine) {
  /** @param {State} state */
  const resultsOf = ({ project, results }) => project.fonts.map((font) => results[resultKey(font)]);
  /** @param {State} state */
  async function check(state) {
    const { project } = state;
    if (!project.strings) return store.state.checked && store.set({ checked: undefined });
    if (!project.fonts.every((font) => isCurrent(state, font.format, font))) return undefined;
    const results = resultsOf(state);
    const failed = results.findIndex((it) => it?.error);
    if (failed >= 0)
      return store.set({
        checked: { failure: `${project.fonts[failed].name}: ${results[failed]?.error?.reason}` },
      });
    const job = madeJobOf(
      project,
      results.flatMap((it) => it?.baked ?? []),
    );
    return store.set({ checked: { job, summary: await engine.call("stringSummary", job) } });
  }
  store.watch(
    (state) => [state.project.strings, ...(state.project.strings ? resultsOf(state) : [])],
    newestOnly(check, (error) =>
      store.set({ checked: { failure: asFontkilnError(error).reason } }),
    ),
  );
}
