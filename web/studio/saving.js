/** @import { SavedWork } from "./storage.js" */
/** @import { Work } from "./store.js" */
import { asFontkilnError } from "../api/error.js";
import { untouched, workFrom } from "./work.js";

/**
 * Stores the work whenever it changes, and work that is replaced among the recent.
 * @param {import("./studio.js").Studio} studio
 * @param {SavedWork} saved
 * @returns {() => Promise<unknown>} what waits for the storing
 */
export function keepSaved({ store, actions, opener, engine }, saved) {
  let last = store.state.work;
  let stored = last;
  let kept = last.id;
  /** @type {Promise<unknown>} */
  let queue = Promise.resolve();

  /** @param {unknown} error */
  const refused = (error) =>
    actions.notify({
      topic: "storage",
      message: `This browser did not store your work, so a reload would lose it. Use Save project. (${asFontkilnError(error).reason})`,
      failure: true,
    });

  async function save() {
    const { work } = store.state;
    // Other work is stored only after what it replaced.
    if (work === stored || work.id !== kept) return;
    await saved.save(work);
    stored = work;
    actions.dismiss("storage");
  }

  /** @type {(replaced: Work, by: Work) => Promise<void>} */
  async function keep(replaced, by) {
    if (!untouched.has(replaced)) await saved.keep(replaced).catch(() => saved.leaveAlone());
    kept = by.id;
    await refresh();
  }

  /** @param {string} key */
  async function reopen(key) {
    const project = await saved.reopen(key);
    opener.replace(await workFrom(engine, project), project.name);
  }

  async function refresh() {
    const records = await saved.recent().catch(() => []);
    const items = records.map(({ slot, label = "", time }) => ({ key: slot, label, time }));
    const open = (/** @type {string} */ key) => reopen(key).catch(actions.report);
    const clear = () => saved.clearRecent().then(refresh, actions.report);
    store.set({ recent: { items, open, clear, refresh } });
  }

  store.watch(
    ({ work }) => [work],
    ({ work }) => {
      const replaced = last;
      last = work;
      if (work.id !== replaced.id) queue = queue.then(() => keep(replaced, work));
      queue = queue.then(save).catch(refused);
    },
  );
  addEventListener("beforeunload", (event) => {
    if (store.state.notices.some(({ topic }) => topic === "storage")) event.preventDefault();
  });
  refresh();
  return () => queue;
}
