/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Actions } from "./actions.js" */
/** @import { FontChange, Store } from "./store.js" */
import { keyOf, namesOfGlyphs } from "../../api/identity.js";
import { textOfList } from "../../api/project/model.js";
import { bakeTrial, isCurrent } from "../output/bake.js";
import {
  deletedGlyphs,
  withCharacters,
  withComposing,
  withIcons,
  withRestored,
  withSet,
  withSlots,
  withTypedText,
  withoutCharacters,
} from "./changes/characters.js";
import { isOneOf, subjectOf } from "./changes/edits.js";
import { withFirstOptions } from "./changes/options.js";
import { readingOptions } from "./changes/sources.js";
import { withListUsed, withoutList } from "./changes/texts.js";
import { codesInText } from "./ranges.js";
import { bakedOf, charactersIn, formatOf, lostBetween } from "./selectors.js";

/** What the user does to the characters and icons that the open font is asked for. */
export class CharacterActions {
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
   * The characters that a change would push out of a font, by giving it another code page.
   * @param {string} key
   * @param {FontChange} change
   */
  async #priceOf(key, change) {
    const { project } = this.#store.state;
    const font = project.fonts.find((it) => it.key === key);
    if (!font) return [];
    const trials = [font, change(font)].map((it) => bakeTrial(this.#engine, project, it));
    // The status line tells why a font cannot be made.
    return Promise.all(trials).then(
      ([before, after]) => lostBetween(before, after),
      () => [],
    );
  }

  /**
   * Makes a change that adds characters. If it would cost others, the user is asked first.
   * @param {FontChange} change
   */
  #add(change) {
    const { state } = this.#store;
    const { key, options, format } = state.openFont;
    const baked = isCurrent(state, format) ? bakedOf(state) : undefined;
    const isAscii = baked && [...charactersIn(baked)].every((code) => code < 0x80);
    const apply = () => this.#actions.changeFont(change, { key });
    if (options.codepage !== "auto" || !formatOf(state).limits.codePage || isAscii)
      return this.#actions.afterTurns(apply);
    return this.#actions.inTurn(async () => {
      const lost = await this.#priceOf(key, change);
      if (lost.length === 0) return apply();
      return this.#actions.notify({
        topic: "open text",
        message: `Nothing was added yet. ${formatOf(state).name} has 256 codes, and no code page has all of these characters. Adding them would drop ${namesOfGlyphs(lost)}.`,
        offer: { label: "Add them all the same", run: apply },
      });
    });
  }

  /** @param {FontChange} change */
  #afterAdditions(change) {
    const key = this.#store.state.openKey;
    return this.#actions.afterTurns(() => this.#actions.changeFont(change, { key }));
  }

  /**
   * Asks for characters, or gives them up.
   * @param {number[]} codes
   * @param {boolean} areWanted
   */
  choose(codes, areWanted) {
    if (!areWanted) return this.#afterAdditions(withoutCharacters(codes));
    const baked = bakedOf(this.#store.state);
    // A range does not bring back a character whose code is a slot, but a text asks for a new slot.
    const displaced = codes.filter((code) => baked?.slots.some(({ slot }) => slot === code));
    const isDeleted = deletedGlyphs(this.#store.state.openFont);
    const areNew = !codes.every(isDeleted);
    return this.#add((font) => {
      const text = (font.sources[0].options.text ?? "") + String.fromCodePoint(...displaced);
      const asked = withFirstOptions(withCharacters(codes)(font), { text });
      return areNew ? withComposing(asked) : asked;
    });
  }

  /**
   * Asks for a character if a source has it. One that the user has deleted stays so.
   * @param {number} code
   */
  async takeFromSource(code) {
    const { openFont, catalog } = this.#store.state;
    if (deletedGlyphs(openFont)(code)) return;
    for (const source of openFont.sources) {
      const codes = await this.#engine.call("repertoire", source, readingOptions(catalog, source));
      if (codes.includes(code) && this.#store.state.openKey === openFont.key)
        return this.choose([code], true);
    }
  }

  /**
   * @param {{name: string, ranges: string}} set
   * @param {boolean} isWanted
   */
  chooseSet(set, isWanted) {
    const { state } = this.#store;
    const isOutline = state.openFont.sources[0].info.scalable;
    const change = withSet(set, isWanted, (isOutline && bakedOf(state)?.defaultRange) || "");
    return isWanted ? this.#add(change) : this.#afterAdditions(change);
  }

  /** @param {string} text */
  type(text) {
    this.#actions.changeFont(withTypedText(text), { gesture: "text" });
  }

  /** @param {string} characters */
  append(characters) {
    return this.#add((font) =>
      withRestored(codesInText(characters))(
        withTypedText((font.sources[0].options.text ?? "") + characters)(font),
      ),
    );
  }

  /** @type {(name: string, isUsed: boolean) => void} */
  useList(name, isUsed) {
    const needed = isUsed
      ? codesInText(textOfList(this.#store.state.project.characters[name]))
      : [];
    this.#actions.changeFont((font) => withRestored(needed)(withListUsed(name, isUsed)(font)));
  }

  /** @param {string} name */
  removeList(name) {
    this.#actions.change(withoutList(name));
  }

  /** @type {(codes: number[], areOffered: boolean) => void} */
  offerSlots(codes, areOffered) {
    this.#actions.changeFont(withSlots(codes, areOffered));
  }

  /**
   * Ticks or unticks icons of a source.
   * @param {string} id
   * @param {string[][]} icons all names of each. The first is taken, unless an edit has another.
   * @param {boolean} areWanted
   */
  chooseIcons(id, icons, areWanted) {
    const key = this.#store.state.openKey;
    const fontNow = () => this.#store.state.project.fonts.find((it) => it.key === key);
    return this.#actions.inTurn(async () => {
      const source = fontNow()?.sources.find((it) => it.id === id);
      if (!source) return;
      const items = await this.#engine.call("iconItems", source.options.icons ?? "");
      /** @param {string} icon */
      const keyFor = (icon) => keyOf({ icon, family: source.info.family });
      const isEdited = isOneOf(fontNow()?.edits.map(subjectOf) ?? []);
      const added = icons
        .filter((names) => !items.some(({ name }) => names.includes(name)))
        .map((names) => names.find((name) => isEdited(keyFor(name))) ?? names[0]);
      const kept = items.filter(({ name }) => areWanted || !icons.flat().includes(name));
      const list = [...kept.map(({ item }) => item), ...(areWanted ? added : [])];
      this.#actions.changeFont(withIcons(id, list, icons.flat().map(keyFor)), { key });
    });
  }
}
