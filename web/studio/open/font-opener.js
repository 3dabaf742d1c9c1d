/** @import { Actions } from "../state/actions.js" */
/** @import { Notice, ProjectChange, Source, State, Store, Work } from "../state/store.js" */
/** @import { Purpose } from "./opener.js" */
import { baseName } from "../../api/naming.js";
import { withFontsAfter } from "../state/changes/fonts.js";
import { isVersionOf, withNewFile, withSources, withoutSource } from "../state/changes/sources.js";
import { usesList } from "../state/changes/texts.js";
import { newId } from "../state/ids.js";
import { withAddedInstead } from "./add-instead.js";
import { haveSameBytes } from "./files.js";
import { newFontOf, untouched, withNewWork } from "./new-font.js";

export const KEPT_IN_RECENT = ", and Recent keeps it";

/** @param {Work} work */
const openFontOf = ({ project, openKey }) =>
  project.fonts.find(({ key }) => key === openKey) ?? project.fonts[0];

/**
 * The font with this key, and then those that it replaced, as far back as the last outline font. A
 * bitmap font among them is often a download that was dropped to be checked.
 * @param {State} state
 * @param {string} key
 * @returns {Work[]}
 */
function trailOf({ project, past }, key) {
  const trail = [{ project, openKey: key }];
  for (const work of past.toReversed()) {
    const last = trail[trail.length - 1];
    if (openFontOf(last).sources[0].info.scalable) break;
    const isGone = !project.fonts.some((font) => font.key === work.openKey);
    if (isGone && work.project.id !== last.project.id) trail.push(work);
  }
  return trail;
}

/**
 * A bitmap font of the same name may be the download of this very font, so its bytes must be equal.
 * @type {(source: Source, dropped: Source) => Promise<boolean>}
 */
const isSameSource = async (source, dropped) =>
  isVersionOf(source, dropped) &&
  (source.info.scalable ? dropped.info.scalable : haveSameBytes(source.blob, dropped.blob));

/**
 * Adds sources, but one that the font has already only gets its new file.
 * @type {(dropped: Source[]) => import("../state/store.js").FontChange}
 */
export const withSourcesAgain = (dropped) => (font) => {
  const sources = font.sources.map((source) => {
    const again = dropped.find((it) => isVersionOf(source, it));
    return again ? withNewFile(source, again) : source;
  });
  const others = dropped.filter((it) => !font.sources.some((source) => isVersionOf(source, it)));
  return withSources(others)({ ...font, sources });
};

/** Brings dropped fonts into the project. */
export class FontOpener {
  #store;
  #actions;

  /**
   * @param {Store} store
   * @param {Actions} actions
   */
  constructor(store, actions) {
    this.#store = store;
    this.#actions = actions;
  }

  /**
   * @param {Source[]} sources The first is the font, and the others supply what it lacks.
   * @param {string} key of the font that they were dropped on
   * @param {Purpose} how
   * @param {boolean} [areApart] whether each is to be a font of its own instead
   * @returns {Promise<string>} the key of the font that has them now
   */
  async use(sources, key, how, areApart = false) {
    if (how.add) {
      this.#actions.changeFont(withSources(sources), { key });
      return key;
    }
    const isReturning = !how.beside && !how.sample && !how.afresh && !areApart;
    for (const work of isReturning ? trailOf(this.#store.state, key) : []) {
      if (untouched.has(work.project)) continue;
      if (await isSameSource(openFontOf(work).sources[0], sources[0]))
        return this.#takeUpAgain(work, sources, key);
    }
    return this.#start(sources, key, how, areApart);
  }

  /**
   * Adds sources for the letters that a font lacks, though the user may have meant other work.
   * @type {(sources: Source[], key: string) => void}
   */
  join(sources, key) {
    this.#actions.changeFont(withSources(sources), { key });
    const run = () => {
      const { catalog } = this.#store.state;
      this.#actions.changeFont(
        (font) => sources.reduce((it, { id }) => withoutSource(id, catalog)(it), font),
        { key },
      );
      return this.use(sources, key, {});
    };
    this.#actions.notify({
      topic: "open",
      message: `${sources[0].file} now supplies the letters that were missing.`,
      offer: { label: "Open it on its own instead", run },
    });
  }

  /** @type {(sources: Source[], key: string, how: Purpose, areApart: boolean) => string} */
  #start(sources, key, how, areApart) {
    const { project, catalog } = this.#store.state;
    const trail = trailOf(this.#store.state, key);
    const before = openFontOf(trail[0]);
    const model = sources[0].info.scalable ? trail[trail.length - 1] : trail[0];
    const [alone, ...further] = (areApart ? sources : [sources[0]]).map((it) =>
      newFontOf(it, catalog, { ...openFontOf(model), format: before.format }),
    );
    const first = withSources(areApart ? [] : sources.slice(1))(alone);
    const fonts = [first, ...further];
    if (how.beside) {
      const lists = Object.entries(model.project.characters).filter(([name]) =>
        usesList(first, name),
      );
      /** @type {ProjectChange} */
      const change = (it) =>
        withFontsAfter(
          key,
          fonts,
        )({ ...it, characters: { ...Object.fromEntries(lists), ...it.characters } });
      this.#actions.change(change, { open: first.key });
      return first.key;
    }
    const run = () =>
      this.#actions.change(withAddedInstead(project, before, first, catalog), { open: before.key });
    const offer = further.length > 0 ? undefined : { label: "Add it as a source instead", run };
    this.replace(
      withNewWork(key, fonts, model.project.characters, newId()),
      first.key,
      sources[0].file,
      offer,
    );
    if (how.sample) untouched.add(this.#store.state.project);
    return first.key;
  }

  /**
   * @param {Work} work in which the font of these files was open
   * @param {Source[]} sources
   * @param {string} key
   */
  #takeUpAgain(work, sources, key) {
    const font = withSourcesAgain(sources)(openFontOf(work));
    if (font.key === key) this.#actions.changeFont(withSourcesAgain(sources), { key });
    else
      this.#actions.change(withNewWork(key, [font], work.project.characters, newId()), {
        open: font.key,
      });
    const kept = font.options.table ? "settings, edits and table of codes" : "settings and edits";
    this.#actions.notify({
      topic: "open",
      message: `Opened ${sources[0].file} again, with its ${kept}.`,
      offer: {
        label: "Start afresh instead",
        run: () => this.#start(sources, font.key, {}, false),
      },
    });
    return font.key;
  }

  /**
   * Puts other work in place of the open one, and says where that has gone.
   * @param {ProjectChange} change
   * @param {string} open the key of the font to open
   * @param {string} name of what is opened
   * @param {Notice["offer"]} [offer]
   */
  replace(change, open, name, offer) {
    const { project: before, openFont, recent } = this.#store.state;
    this.#actions.change(change, { open });
    this.#actions.dismiss("open");
    if (untouched.has(before)) return;
    const back = `Undo brings that back${recent ? KEPT_IN_RECENT : ""}.`;
    this.#actions.notify({
      topic: "open",
      message: `Opened ${name} in place of ${baseName(openFont.sources[0].file)}. ${back}`,
      offer,
    });
  }
}
