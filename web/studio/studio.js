/** @import { Work } from "./store.js" */
import { EngineWorker } from "../api/client.js";
import { about } from "../api/error.js";
import { besideUrl, compileFrom } from "../api/module.js";
import { FOR_STUDIO, requireFeatures } from "../api/support.js";
import { fill, h, styleSheet } from "../view/dom.js";
import { onPixelRatioChange } from "../view/pixels.js";
import { Actions } from "./actions.js";
import { keepBaked } from "./baker.js";
import { Downloads } from "./downloads.js";
import { keepFocus } from "./focus.js";
import { FontActions } from "./font-actions.js";
import { GlyphActions } from "./glyph-actions.js";
import { takeDrops, takeShortcuts } from "./input.js";
import { workFromProject } from "./links.js";
import { Opener } from "./opener.js";
import { Store } from "./store.js";
import css from "./styles/studio.css";
import { atHandView } from "./views/at-hand.js";
import { browserView } from "./views/browser.js";
import { bytesView } from "./views/bytes.js";
import { cardsView } from "./views/cards.js";
import { charactersView } from "./views/characters.js";
import { editorView } from "./views/editor/editor.js";
import { facesView } from "./views/faces.js";
import { showFaults } from "./views/faults.js";
import { fontListView } from "./views/font-list.js";
import { glyphsView } from "./views/glyphs.js";
import { iconsView } from "./views/icons.js";
import { noticesView } from "./views/notices.js";
import { formatOptionsView, spacingView } from "./views/options.js";
import { previewView } from "./views/preview.js";
import { sourcesView } from "./views/sources.js";
import { statusView } from "./views/status.js";
import { tabsView } from "./views/tabs.js";
import { toolbarView } from "./views/toolbar.js";
import { translationView } from "./views/translation.js";
import { useView } from "./views/use.js";
import {
  SAMPLES,
  fetchFile,
  hold,
  isForIcons,
  isTranslated,
  plainWorkOn,
  untouched,
  withCompanions,
  workOn,
} from "./work.js";

/**
 * What every view is given.
 * @typedef {object} Studio
 * @property {Store} store
 * @property {Actions} actions
 * @property {FontActions} fonts
 * @property {GlyphActions} glyphs
 * @property {Opener} opener
 * @property {Downloads} downloads
 * @property {EngineWorker} engine For quick questions, such as how a text is drawn.
 * @property {(file: string) => URL} sampleUrl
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
 * @param {URL} [named] A page's font or project, which is drawn as the command line would.
 * @returns {Promise<Work>}
 */
export async function workFromUrl(engine, named) {
  const url = named ?? sampleUrl(SAMPLES[0].file);
  /** @type {(file: Blob, url: URL) => Promise<Blob>} */
  const whole = (file, url) =>
    withCompanions(engine, file, (name) => fetchFile(besideUrl(name, url)));
  const file = await fetchFile(url);
  const held = hold(await whole(file, url));
  const { project, font } = await engine
    .call("identify", held, file.name)
    .catch((error) => Promise.reject(about(file.name, error)));
  if (!project) {
    const info = font ?? (await engine.call("describe", held, {}));
    const source = { ...held, file: file.name, options: {}, info };
    const work = (named ? plainWorkOn : workOn)(source, await engine.call("catalog"));
    if (!named) untouched.add(work);
    return work;
  }
  return workFromProject(engine, project, {
    find: async (path) => [await fetchFile(new URL(path, url))],
    companion: (name, main) => fetchFile(besideUrl(name, new URL(main, url))),
  });
}

/**
 * @param {Document | ShadowRoot} root The studio takes drops and keys within it.
 * @param {Awaited<ReturnType<typeof startEngines>>} engines
 * @param {import("../api/types.js").Catalog} catalog
 * @param {Work} work
 * @returns {Studio}
 */
export function mountStudio(root, { front, back, viewer: engine }, catalog, work) {
  const store = new Store({
    ...{ catalog, work, past: [], future: [], results: {}, progress: {}, paused: false },
    ...{ tab: "preview", selected: null, query: "", notices: [], pixelRatio: devicePixelRatio },
  });
  const actions = new Actions(store, engine);
  const fonts = new FontActions(store, actions);
  const studio = {
    store,
    actions,
    fonts,
    glyphs: new GlyphActions(store, actions),
    engine,
    sampleUrl,
    opener: new Opener(store, actions, fonts, engine),
    downloads: new Downloads(store, actions, engine),
  };
  keepBaked(store, front, back);

  const isPage = root instanceof Document;
  const tabs = tabsView(studio, [
    { id: "preview", name: "Preview", content: [previewView(studio)] },
    { id: "glyphs", name: "Glyphs", content: [glyphsView(studio), editorView(studio)] },
    { id: "characters", name: "Characters", content: [browserView(studio)] },
    {
      id: "icons",
      name: "Icons",
      content: [iconsView(studio)],
      isWanted: ({ work }) => work.sources.some(isForIcons),
    },
    {
      id: "translation",
      name: "Translation",
      content: [translationView(studio)],
      isWanted: ({ work }) => isTranslated(work),
    },
    { id: "bytes", name: "Bytes", content: [bytesView(studio)] },
    { id: "use", name: "Use it", content: [useView(studio)] },
  ]);
  // Landmarks belong to the page, which is not ours when the studio is embedded.
  const sections = [fontListView, sourcesView, charactersView, formatOptionsView, spacingView].map(
    (view) => view(studio),
  );
  const settings = h(isPage ? "aside" : "div", { class: "settings" }, ...sections);
  const element = h(
    "div",
    { class: "studio" },
    h(isPage ? "header" : "div", { class: "toolbar" }, ...toolbarView(studio, isPage)),
    h(
      isPage ? "main" : "div",
      { class: "stage" },
      noticesView(studio),
      cardsView(studio),
      ...tabs,
      atHandView(studio, settings),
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
