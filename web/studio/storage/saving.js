/** @import { Project } from "../state/store.js" */
/** @import { SavedWork } from "./saved-work.js" */
import { asFontkilnError } from "../../api/error.js";
import { hold } from "../open/files.js";
import { KEPT_IN_RECENT } from "../open/font-opener.js";
import { untouched } from "../open/new-font.js";
import { openProject } from "../open/project.js";
import { nameOfProject } from "../state/selectors.js";

/**
 * Stores the project whenever it changes, and work that is replaced among the recent.
 * @param {import("../studio.js").Studio} studio
 * @param {SavedWork} saved
 * @returns {() => Promise<unknown>} what waits for the storing
 */
export function keepSaved({ store, actions, opener, engine }, saved) {
  let last = store.state.project;
  let stored = store.state;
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
    const { state } = store;
    const { project, released } = state;
    // Other work is stored only after what it replaced.
    if ((project === stored.project && released === stored.released) || project.id !== kept) return;
    await saved.save(project, released);
    stored = state;
    actions.dismiss("storage");
  }

  /** @type {(replaced: Project, error: unknown) => void} */
  function tellOfNotKept(replaced, error) {
    saved.leaveAlone();
    const opening = store.state.notices.find(({ topic }) => topic === "open");
    if (opening)
      actions.notify({ ...opening, message: opening.message.replace(KEPT_IN_RECENT, "") });
    actions.notify({
      topic: "recent",
      message: `This browser did not store ${nameOfProject(replaced)} among the recent work. To keep it, use Undo and then Save project. (${asFontkilnError(error).reason})`,
      failure: true,
    });
  }

  /** @type {(replaced: Project, by: Project) => Promise<void>} */
  async function keep(replaced, by) {
    if (!untouched.has(replaced))
      await saved
        .keep(replaced, store.state.released)
        .catch((error) => tellOfNotKept(replaced, error));
    kept = by.id;
    await refresh();
  }

  /** @param {string} key */
  async function reopen(key) {
    opener.useProject(await openProject(engine, await saved.reopen(key)));
  }

  /** @param {string} key */
  async function pictureOf(key) {
    const [{ blob, options }] = (await saved.reopen(key)).fonts[0].sources;
    return engine.call("sampleOf", hold(blob), options);
  }

  async function clear() {
    const bringBack = await saved.clearRecent();
    await refresh();
    actions.notify({
      topic: "recent",
      message: "The recent work is cleared.",
      offer: { label: "Bring it back", run: () => bringBack().then(refresh) },
    });
  }

  async function refresh() {
    const records = await saved.recent().catch(() => []);
    store.set({
      recent: {
        items: records.map(({ name, label, size, time }) => ({ key: name, label, size, time })),
        pictureOf,
        open: (key) => actions.inTurn(() => reopen(key)).catch(actions.report),
        clear: () => clear().catch(actions.report),
        refresh,
      },
    });
  }

  store.watch(
    ({ project, released }) => [project, released],
    ({ project }) => {
      const replaced = last;
      last = project;
      if (project.id !== replaced.id) queue = queue.then(() => keep(replaced, project));
      queue = queue.then(save).catch(refused);
    },
  );
  addEventListener("beforeunload", (event) => {
    if (store.state.notices.some(({ topic }) => topic === "storage")) event.preventDefault();
  });
  refresh();
  return () => queue;
}
