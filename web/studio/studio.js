/** @import { Project } from "./state/store.js" */
import { EngineWorker } from "../api/client.js";
import { compileFrom } from "../api/module.js";
import { FOR_STUDIO, requireFeatures } from "../api/support.js";
import { fill, h, styleSheet } from "../view/dom.js";
import { onPixelRatioChange } from "../view/pixels.js";
import { projectFromUrl } from "./open/from-url.js";
import { SAMPLES } from "./open/samples.js";
import { finalResult, keepBaked } from "./output/baker.js";
import { releasedOf } from "./output/release.js";
import { keepChecked } from "./output/string-check.js";
import { isExtended, isForIcons } from "./state/selectors.js";
import { Store } from "./state/store.js";
import { bytesView } from "./views/bytes/bytes.js";
import { browserView } from "./views/characters/browser.js";
import { showFaults } from "./views/common/faults.js";
import { saveFile } from "./views/common/save-file.js";
import { editorView } from "./views/glyphs/editor.js";
import { glyphsView } from "./views/glyphs/glyphs.js";
import { iconsView } from "./views/icons/icons.js";
import { previewView } from "./views/preview/preview.js";
import { charactersView } from "./views/settings/characters.js";
import { fontListView } from "./views/settings/font-list.js";
import { formatOptionsView, spacingView } from "./views/settings/options.js";
import { sourcesView } from "./views/settings/sources.js";
import { stringSettingsView } from "./views/settings/strings.js";
import { cardsView } from "./views/shell/cards.js";
import { chooserView } from "./views/shell/chooser.js";
import { facesView } from "./views/shell/faces.js";
import { keepFocus } from "./views/shell/focus.js";
import { takeDrops, takeShortcuts } from "./views/shell/input.js";
import { noticesView } from "./views/shell/notices.js";
import { quickSettingsView } from "./views/shell/quick-settings.js";
import { statusView } from "./views/shell/status.js";
import { tabsView } from "./views/shell/tabs.js";
import { toolbarView } from "./views/shell/toolbar.js";
import { stringsView } from "./views/strings/strings.js";
import { translationView } from "./views/translation/translation.js";
import { useView } from "./views/use/use.js";
import { workspaceOn } from "./workspace.js";
import css from "./styles/studio.css";

/**
 * What every view is given.
 * @typedef {ReturnType<typeof workspaceOn> & Extras} Studio
 *
 * @typedef {object} Extras
 * @property {(file: string) => URL} sampleUrl
 * @property {(baked: import("./state/store.js").Baked) => EngineWorker} engineFor The one that draws this font soonest.
 */

/** @param {string} file */
const sampleUrl = (file) => new URL(`samples/${file}`, import.meta.url);

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/**
 * Three workers, so that neither the preview nor a question waits for a long search.
 * @param {string} [script]
 */
export async function startEngines(script = "worker.js") {
  requireFeatures(FOR_STUDIO);
  const module = await (compiled ??= compileFrom(new URL("engine.wasm", import.meta.url))).catch(
    (error) => {
      compiled = undefined;
      throw error;
    },
  );
  const start = () => new EngineWorker(new URL(script, import.meta.url), module);
  return { front: start(), back: start(), viewer: start() };
}

/**
 * @param {EngineWorker} engine
 * @param {URL} [named] A page's own font or project. Without one, it is the first sample.
 */
export const startingProject = (engine, named) =>
  projectFromUrl(engine, named ?? sampleUrl(SAMPLES[0].file), !named);

/**
 * @param {Document | ShadowRoot} root The studio takes drops and keys within it.
 * @param {Awaited<ReturnType<typeof startEngines>>} engines
 * @param {import("../api/types.js").Catalog} catalog
 * @param {Project} project
 * @returns {Studio}
 */
export function mountStudio(root, { front, back, viewer: engine }, catalog, project) {
  const store = new Store(catalog, project);
  store.set({ pixelRatio: devicePixelRatio, released: releasedOf(project) });
  const workspace = workspaceOn(
    store,
    engine,
    (of, font) => finalResult(store, engine.twin, of, font),
    saveFile,
    engine.twin(),
  );
  const holderOf = keepBaked(store, front, back);
  /** @type {Studio} */
  const studio = { ...workspace, sampleUrl, engineFor: (baked) => holderOf(baked) ?? engine };
  keepChecked(store, workspace.checker);

  const isPage = root instanceof Document;
  const tabs = tabsView(studio, [
    { id: "preview", name: "Preview", content: [previewView(studio)] },
    {
      id: "strings",
      name: "Strings",
      content: [stringsView(studio)],
      isWanted: ({ project }) => Boolean(project.strings),
    },
    { id: "glyphs", name: "Glyphs", content: [glyphsView(studio), editorView(studio)] },
    { id: "characters", name: "Characters", content: [browserView(studio)] },
    {
      id: "icons",
      name: "Icons",
      content: [iconsView(studio)],
      isWanted: ({ openFont }) => openFont.sources.some(isForIcons),
    },
    {
      id: "translation",
      name: "Translation",
      content: [translationView(studio)],
      isWanted: ({ openFont }) => isExtended(openFont),
    },
    { id: "bytes", name: "Bytes", content: [bytesView(studio)] },
    { id: "use", name: "Use it", content: [useView(studio)] },
  ]);
  // Landmarks belong to the page, which is not ours when the studio is embedded.
  const sections = [
    fontListView,
    sourcesView,
    charactersView,
    stringSettingsView,
    formatOptionsView,
    spacingView,
  ].map((view) => view(studio));
  const settings = h(isPage ? "aside" : "div", { class: "settings" }, ...sections);
  const element = h(
    "div",
    { class: "studio" },
    h(isPage ? "header" : "div", { class: "toolbar" }, ...toolbarView(studio, isPage)),
    h(
      isPage ? "main" : "div",
      { class: "stage" },
      noticesView(studio),
      chooserView(studio),
      ...tabs,
      cardsView(studio),
      quickSettingsView(studio, settings),
      statusView(studio),
    ),
    settings,
    facesView(studio),
  );
  root.adoptedStyleSheets = [...root.adoptedStyleSheets.slice(0, isPage ? 0 : 1), styleSheet(css)];
  fill(isPage ? root.body : root, h("div", { class: "frame" }, element));
  takeDrops(isPage ? root.documentElement : element, element, studio);
  takeShortcuts(isPage ? root.documentElement : element, studio);
  showFaults(element, studio);
  keepFocus(element);
  onPixelRatioChange(() => store.set({ pixelRatio: devicePixelRatio }));
  return studio;
}
