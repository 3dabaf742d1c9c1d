/* global ENGINE_VERSION */
import { asFontkilnError } from "../api/error.js";
import { fill, h, sentence } from "../view/dom.js";
import { openProject } from "./open/project.js";
import { workOffline } from "./storage/offline.js";
import { SavedWork } from "./storage/saved-work.js";
import { keepSaved } from "./storage/saving.js";
import { mountStudio, startEngines, startingProject } from "./studio.js";

async function start() {
  // A tab that stays open through an update goes on with the workers of its own version.
  const engines = await startEngines(`worker.js?${ENGINE_VERSION}`);
  const saved = new SavedWork();
  let restored;
  let trouble;
  try {
    const found = await saved.restore();
    restored = found && (await openProject(engines.viewer, found));
  } catch (error) {
    saved.leaveAlone();
    trouble = `Earlier work could not be restored: ${asFontkilnError(error).reason}`;
  }

  const first = restored ?? (await startingProject(engines.viewer));
  const studio = mountStudio(document, engines, await engines.viewer.call("catalog"), first);
  const { actions } = studio;
  if (trouble) actions.notify({ topic: "restore", message: trouble, failure: true });
  workOffline(studio, keepSaved(studio, saved)).catch(() =>
    actions.notify({
      topic: "offline",
      message: "This browser does not let Fontkiln work offline.",
    }),
  );
}

start().catch((error) =>
  fill(document.body, h("p", { role: "alert" }, sentence(asFontkilnError(error).reason))),
);
