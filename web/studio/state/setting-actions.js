/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Format } from "../../api/types.js" */
/** @import { Actions } from "./actions.js" */
/** @import { Store } from "./store.js" */
import { codeName, counted } from "../../api/spelling.js";
import { accepting } from "../../api/warnings.js";
import { describe } from "../open/files.js";
import { withConsumer } from "./changes/consumers.js";
import { isDrawing, subjectOf, withoutShapes } from "./changes/edits.js";
import {
  merged,
  withFontOptions,
  withFormatOptions,
  withSize,
  withSource,
  withSourceOptions,
} from "./changes/options.js";
import { withoutSource } from "./changes/sources.js";

const MOST_ACCEPTED_SINGLY = 12;

/** What the user does to the open font's format, options and sources. */
export class SettingActions {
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

  get #font() {
    return this.#store.state.openFont;
  }

  /**
   * Sets an option, whichever part of the font it belongs to.
   * @param {import("../../api/types.js").Cure} setting
   */
  setOption({ option, value, ofFormat, source }) {
    const changes = { [option]: value };
    const { sources, options } = this.#font;
    const isOfFont =
      option in options ||
      this.#store.state.catalog.fontOptions.some(({ name }) => name === option);
    if (ofFormat) this.setFormatOptions(changes);
    else if (option === "table") this.setTable(value);
    else if (isOfFont) this.setFontOptions(changes);
    // With no size at all the cell decides, and formats without a cell go on working.
    else if (option === "size" && source === 0)
      this.chooseSize({ size: value === "fit" ? "" : value });
    else if (sources[source]) this.setSourceOptions(sources[source].id, changes);
  }

  /**
   * A few characters are accepted one by one, so that the next one still gets its warning.
   * @param {string} code of a warning
   * @param {number[]} characters that it names
   */
  accept(code, characters) {
    const isFew = characters.length > 0 && characters.length <= MOST_ACCEPTED_SINGLY;
    const items = isFew ? characters.map((it) => `${code}:${codeName(it)}`) : [code];
    this.#actions.changeFont((font) =>
      withFontOptions({ accept: accepting(font.options.accept, items) })(font),
    );
  }

  /** @param {string} format */
  chooseFormat(format) {
    if (format !== this.#font.format) this.#actions.changeFont((font) => ({ ...font, format }));
  }

  /**
   * Takes a format with the setting that one of its consumers needs, as one step.
   * @type {(format: Format, consumer: Format["consumers"][0]) => void}
   */
  chooseConsumer(format, consumer) {
    const change = withConsumer(format, consumer);
    if (change(this.#font) !== this.#font) this.#actions.changeFont(change);
  }

  /** @param {Record<string, string>} changes */
  setFontOptions(changes) {
    this.#actions.changeFont(withFontOptions(changes), { gesture: `font ${Object.keys(changes)}` });
  }

  /**
   * Takes another table of codes, or none, in place of all that has been given out.
   * @param {string} table
   * @param {string} [key]
   */
  setTable(table, key = this.#font.key) {
    this.#store.set({ released: { ...this.#store.state.released, [key]: undefined } });
    this.#actions.changeFont(withFontOptions({ table }), { key });
  }

  /** @param {string} address */
  setAddress(address) {
    this.#actions.changeFont((font) => ({ ...font, address: address.trim() || undefined }), {
      gesture: "address",
    });
  }

  /** @param {Record<string, string>} changes */
  setFormatOptions(changes) {
    const { format } = this.#font;
    this.#actions.changeFont(withFormatOptions(format, changes), {
      gesture: `${format} ${Object.keys(changes)}`,
    });
  }

  /**
   * @param {string} id
   * @param {Record<string, string>} changes
   */
  setSourceOptions(id, changes) {
    this.#actions.changeFont(withSourceOptions(id, changes), {
      gesture: `${id} ${Object.keys(changes)}`,
    });
    if ("size" in changes || "size-by" in changes) this.#tellOfDrawings();
  }

  /** @param {Record<string, string>} chosen `size`, or some of FIT_OPTIONS */
  chooseSize(chosen) {
    this.#actions.changeFont(withSize(chosen), { gesture: `size ${Object.keys(chosen)}` });
    this.#tellOfDrawings();
  }

  #tellOfDrawings() {
    const { key, edits } = this.#font;
    const drawn = edits.filter(isDrawing).map(subjectOf);
    if (drawn.length === 0) return;
    this.#actions.notify({
      topic: "edits",
      message: `Edits are not scaled: ${counted(drawn.length, "glyph")} kept as drawn.`,
      offer: {
        label: "Discard the edits",
        run: () => this.#actions.changeFont(withoutShapes(drawn), { key }),
      },
    });
  }

  /**
   * Another face or instance has other axes and sizes.
   * @param {string} id
   * @param {Record<string, string>} chosen
   */
  async chooseFace(id, chosen) {
    const { key, sources } = this.#font;
    const source = sources.find((it) => it.id === id);
    if (!source) return;
    const changes = { instance: "", axis: "", ...chosen };
    await this.#actions.inTurn(async () => {
      const info = await describe(this.#engine, source, merged(source.options, changes));
      const change = withSource(id, ({ options }) => ({ options: merged(options, changes), info }));
      this.#actions.changeFont(change, { key });
    });
  }

  /** @param {string} id */
  removeSource(id) {
    this.#actions.changeFont(withoutSource(id, this.#store.state.catalog));
  }
}
