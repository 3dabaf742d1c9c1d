/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Held } from "../../api/operations.js" */
/** @import { Actions } from "../state/actions.js" */
/** @import { TextPlace } from "../state/changes/texts.js" */
/** @import { Notice, ProjectChange, Store } from "../state/store.js" */
/** @import { TextFile } from "./text-files.js" */
import { about, asFontkilnError } from "../../api/error.js";
import { DEFAULT, rangeOf, withComposing, withSet } from "../state/changes/characters.js";
import { inFont } from "../state/changes/fonts.js";
import { readingOptions } from "../state/changes/sources.js";
import { textAt, withText, withoutText } from "../state/changes/texts.js";
import { partsOf } from "../state/ranges.js";
import { isExtended } from "../state/selectors.js";
import { placesFor, readTextFile } from "./text-files.js";

/** Adds the characters of the user's text files to the project. */
export class TextOpener {
  #store;
  #actions;
  #engine;

  /**
   * @param {Store} store
   * @param {Actions} actions
   * @param {EngineWorker} engine
   */
  constructor(store, actions, engine) {
    this.#store = store;
    this.#actions = actions;
    this.#engine = engine;
  }

  /**
   * @param {{file: File, held: Held}[]} files of one drop
   * @param {string} key of the font that they were dropped on
   * @param {string} [encoding]
   */
  async add(files, key, encoding) {
    /** @type {TextPlace[]} */
    const filled = [];
    for (const { file, held } of files) {
      try {
        const text = await readTextFile(this.#engine, held, file.name, encoding);
        filled.push(this.#use(text, key, filled, await this.#bitmapLacks(key, text)));
      } catch (error) {
        /** @param {string} name */
        const run = (name) => this.#actions.inTurn(() => this.add([{ file, held }], key, name));
        const mayAsk = encoding !== undefined || asFontkilnError(error).code === "text-encoding";
        this.#actions.notify({
          topic: `failure ${file.name}`,
          message: about(file.name, error).reason,
          failure: true,
          offer: mayAsk
            ? { label: "Read it", ask: "Encoding, such as windows-1252", run }
            : undefined,
        });
      }
    }
  }

  /**
   * Whether the font is a bitmap font, and the text has characters that it lacks.
   * @param {string} key
   * @param {TextFile} text
   */
  async #bitmapLacks(key, { characters }) {
    const { project, catalog } = this.#store.state;
    const font = project.fonts.find((it) => it.key === key);
    if (!font || font.sources[0].info.scalable) return false;
    const [first] = font.sources;
    const letters = characters.replace(/\p{Cc}/gu, "");
    const page = font.options.codepage ?? "";
    const held = await this.#engine.call(
      "supplied",
      first,
      readingOptions(catalog, first),
      page,
      letters,
    );
    return held.length < [...letters].length;
  }

  /**
   * @param {TextFile} text
   * @param {string} key
   * @param {TextPlace[]} filled
   * @param {boolean} translates
   */
  #use(text, key, filled, translates) {
    const before = this.#store.state.project;
    const { fresh, earlier, isNewVersion } = placesFor(before, text, filled);
    const place = isNewVersion && earlier ? earlier : fresh;
    /** @param {TextPlace} at */
    const put = (at, characters = text.characters) => withText(at, characters, key);
    const compose = inFont(key, translates ? withComposing : (font) => font);
    this.#actions.change((project) => compose(put(place)(project)));
    if (translates && this.#store.state.openKey === key) this.#actions.showTab("translation");

    /** @type {(label: string, first: ProjectChange, second: ProjectChange) => Notice["offer"]} */
    const offer = (label, first, second) => ({
      label,
      run: () => this.#actions.change((project) => second(first(project))),
    });
    const shared =
      before.fonts.length > 1
        ? " The fonts share their text files. Each can go without, under Characters."
        : "";
    /** @type {Omit<Notice, "topic">} */
    let notice = {
      message: `Added the characters of ${text.label}.${shared}`,
      offer: this.#offerToCut(key),
    };
    if (earlier && isNewVersion) {
      const keepBoth = offer(
        "It is another file: keep both",
        put(earlier, textAt(before, earlier)),
        put(fresh),
      );
      notice = {
        message: `Took the new ${text.label} in place of the earlier one.`,
        offer: keepBoth,
      };
    } else if (earlier) {
      const replace = offer(
        "It is a new version: replace the other",
        withoutText(fresh),
        put(earlier),
      );
      notice = {
        message: `Added the characters of ${text.label}, beside the other file of that name.`,
        offer: replace,
      };
    }
    this.#actions.notify({ topic: "open text", ...notice });
    return place;
  }

  /**
   * A bitmap font that has all of a text's characters can be cut down to them.
   * @param {string} key
   * @returns {Notice["offer"]}
   */
  #offerToCut(key) {
    const font = this.#store.state.project.fonts.find((it) => it.key === key);
    const isWhole =
      font && !font.sources[0].info.scalable && partsOf(rangeOf(font)).includes(DEFAULT);
    if (!isWhole || font.sources.length > 1 || isExtended(font)) return undefined;
    const cut = withSet({ name: DEFAULT, ranges: "" }, false, "");
    return { label: "Keep only those", run: () => this.#actions.changeFont(cut, { key }) };
  }
}
