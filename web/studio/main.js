import { asFontkilnError } from "../api/error.js";
import { fill, h, sentence } from "../view/dom.js";
import { workOffline } from "./offline.js";
import { SavedWork } from "./storage.js";
import { newestOnly } from "./store.js";
import { mountStudio, startEngines, workFromUrl } from "./studio.js";
import { workFrom } from "./work.js";

async function start() {
  const engines = await startEngines();
  /** @type {SavedWork | undefined} */
  let saved;
  let restored;
  let trouble;
  try {
    saved = new SavedWork();
    const found = await saved.restore();
    restored = found && (await workFrom(engines.viewer, found.project, found.blobs));
  } catch (error) {
    saved?.leaveAlone();
    trouble = `Earlier work could not be restored: ${asFontkilnError(error).message}`;
  }

  const first = restored ?? (await workFromUrl(engines.viewer));
  const { store, actions } = mountStudio(
    document,
    engines,
    await engines.viewer.call("catalog"),
    first,
  );
  if (trouble) actions.notify({ topic: "restore", message: trouble, failure: true });

  const save = newestOnly(
    async (/** @type {import("./store.js").Work} */ work) => {
      await (saved ??= new SavedWork()).save(work);
      actions.dismiss("storage");
    },
    (error) => {
      const message = `This browser did not store your work, so a reload would lose it. Use Save project. (${asFontkilnError(error).message})`;
      actions.notify({ topic: "storage", message, failure: true });
    },
  );
  let touched = false;
  store.watch(
    ({ work }) => [work],
    ({ work }) => (touched ||= work !== first) && save(work),
  );
  workOffline(actions).catch(() =>
    actions.notify({
      topic: "offline",
      message: "This browser does not let Fontkiln work offline.",
    }),
  );
}

start().catch((error) =>
  fill(document.body, h("p", { role: "alert" }, sentence(asFontkilnError(error).message))),
);
