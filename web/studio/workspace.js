/** @import { EngineWorker } from "../api/client.js" */
/** @import { Baked, Font, Project, Store } from "./state/store.js" */
import { asFontkilnError } from "../api/error.js";
import { Opener } from "./open/opener.js";
import { Downloads } from "./output/downloads.js";
import { Releases } from "./output/release.js";
import { Actions } from "./state/actions.js";
import { CharacterActions } from "./state/character-actions.js";
import { FontActions } from "./state/font-actions.js";
import { GlyphActions } from "./state/glyph-actions.js";
import { SettingActions } from "./state/setting-actions.js";
import { StringActions } from "./state/string-actions.js";

/**
 * All that the studio can do, without a page to show it on.
 * @param {Store} store
 * @param {EngineWorker} engine for quick questions, such as how a text is drawn
 * @param {(project: Project, font: Font) => Promise<Baked>} finalResult
 * @param {(name: string, bytes: Uint8Array) => void} save
 * @param {EngineWorker} [checker] for the strings, which may take a while
 */
export function workspaceOn(store, engine, finalResult, save, checker = engine) {
  const actions = new Actions(store);
  const settings = new SettingActions(store, actions, engine);
  store.onFault = (error) =>
    actions.notify({
      topic: "fault",
      message: `A part of the studio has failed, and may show old values. Your work is safe. (${asFontkilnError(error).reason})`,
      failure: true,
    });
  return {
    store,
    engine,
    checker,
    actions,
    settings,
    strings: new StringActions(store, actions, checker),
    fonts: new FontActions(store, actions),
    characters: new CharacterActions(store, actions, engine),
    glyphs: new GlyphActions(store, actions),
    opener: new Opener(store, actions, settings, engine),
    downloads: new Downloads(
      store,
      actions,
      engine,
      new Releases(store, actions, engine, finalResult),
      save,
    ),
  };
}
