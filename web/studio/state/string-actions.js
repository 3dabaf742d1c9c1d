/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Problem } from "../../api/strings/types.js" */
/** @import { Actions } from "./actions.js" */
/** @import { Source, Store } from "./store.js" */
import { usageError } from "../../api/error.js";
import { codeName } from "../../api/spelling.js";
import { MOST_LINES, WIDEST_BOX, isBox } from "../../api/strings/keys.js";
import { accepting } from "../../api/warnings.js";
import { withFontOptions, withSize } from "./changes/options.js";
import { withSources } from "./changes/sources.js";
import { withBox, withLabel, withStrings, withoutCatalogue } from "./changes/strings.js";

/** What the user does to the project's strings. */
export class StringActions {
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

  /** @param {string} [name] of a font. By default the open one. */
  keyOf(name) {
    const { project, openKey } = this.#store.state;
    return project.fonts.find((it) => it.name === name)?.key ?? openKey;
  }

  /** @param {Partial<import("../../api/project/strings.js").ProjectStrings>} changes */
  set(changes) {
    this.#actions.change(
      withStrings(() => changes),
      { gesture: `strings ${Object.keys(changes)}` },
    );
  }

  /**
   * @param {string} keys a pattern
   * @param {{width: number, lines: number, font?: string}} [box] Without one, the pattern's box goes.
   */
  setBox(keys, box) {
    if (!keys || (box && !isBox(box)))
      throw usageError(
        `A box needs keys, a width of up to ${WIDEST_BOX} px, and up to ${MOST_LINES} lines.`,
      );
    this.#actions.change(withBox(keys, box), { gesture: `box ${keys}` });
  }

  /** @type {(subject: string, text: string) => void} */
  setSample(subject, text) {
    const samples = Object.entries({
      ...this.#store.state.project.strings?.samples,
      [subject]: text,
    });
    this.set({ samples: Object.fromEntries(samples.filter(([, it]) => it)) });
  }

  /** @type {(label: string, isWanted: boolean) => void} */
  chooseLabel(label, isWanted) {
    this.#actions.change(withLabel(label, isWanted));
  }

  /** @param {string} file */
  removeCatalogue(file) {
    this.#actions.change(withoutCatalogue(file));
  }

  /** @param {import("../../api/strings/types.js").Share | undefined} share of the open font */
  setShare(share) {
    this.#actions.changeFont((font) => ({ ...font, strings: share }), { gesture: "share" });
  }

  /** @param {Problem} problem */
  accept({ code, key = "", characters, font }) {
    // A comma would end the item, and a question mark stands for any character.
    const subjects =
      code === "missing" ? characters.map(codeName) : [key.replace(/[,*\p{Cc}]|^\s|\s$/gu, "?")];
    const items = code === "unshaped" ? [code] : subjects.map((it) => `${code}:${it}`);
    this.#actions.changeFont(
      (it) => withFontOptions({ accept: accepting(it.options.accept, items) })(it),
      { key: this.keyOf(font) },
    );
  }

  /**
   * Gives a font a source that another font of the project has.
   * @type {(font: string | undefined, source: Source, options: Record<string, string>) => void}
   */
  shareSource(font, source, options) {
    this.#actions.changeFont(withSources([{ ...source, options, characters: [] }]), {
      key: this.keyOf(font),
    });
  }

  /** Takes the largest size at which all of the open font's strings fit. */
  async fitSize() {
    const {
      checked,
      openFont: { name, key },
    } = this.#store.state;
    if (!checked?.job) return;
    const size = await this.#engine.call(
      "largestSize",
      checked.job,
      checked.job.fonts.findIndex((it) => it.name === name),
    );
    if (size > 0) this.#actions.changeFont(withSize({ size: String(size) }), { key });
    const message =
      size > 0
        ? `${name} is now ${size} px, the largest size at which its strings fit.`
        : `At no size do all strings of ${name} fit.`;
    this.#actions.notify({ topic: "open text", message });
  }
}
