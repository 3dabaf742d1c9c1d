/** @import { GlyphKey } from "../../api/identity.js" */
/** @import { FontChange, Notice, ProjectChange, Source, Store, Work } from "./store.js" */
import { asFontkilnError } from "../../api/error.js";
import { keyAt } from "../../api/identity.js";
import { changedGlyph } from "./changes/edits.js";
import { inFont } from "./changes/fonts.js";
import { bakedOf, isComparing } from "./selectors.js";

const MOST_UNDONE = 200;
/** Changes to one control within this many milliseconds are undone together. */
const ONE_GESTURE = 1000;

/**
 * Applies changes to the project and keeps their history. A change is a pure function, and gets the
 * project as it is at that moment, so one that was made before a wait undoes nothing that came since.
 */
export class Actions {
  #store;
  #gesture = { name: "", at: 0 };
  /** @type {Promise<unknown> | undefined} */
  #waiting;

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
  }

  /**
   * @param {ProjectChange} change
   * @param {{gesture?: string, open?: string}} [how] `open` is the key of a font to open with it.
   */
  change(change, { gesture = "", open } = {}) {
    const { project, openKey, past } = this.#store.state;
    const changed = change(project);
    if (changed === project) return;
    const continues =
      gesture !== "" &&
      gesture === this.#gesture.name &&
      performance.now() - this.#gesture.at < ONE_GESTURE;
    this.#gesture = { name: gesture, at: performance.now() };
    this.#store.set({
      project: changed,
      openKey: open ?? openKey,
      past: continues ? past : [...past, { project, openKey }].slice(-MOST_UNDONE),
      future: [],
      paused: false,
    });
  }

  /**
   * @param {FontChange} change
   * @param {{gesture?: string, key?: string}} [how] Whoever waits first takes the key before that.
   */
  changeFont(change, { gesture = "", key = this.#store.state.openKey } = {}) {
    this.change(inFont(key, change), { gesture: gesture && `${key} ${gesture}` });
  }

  /**
   * A change that is no step of the history, because it changes no output.
   * @param {ProjectChange} change
   */
  amend(change) {
    this.#store.set({ project: change(this.#store.state.project) });
  }

  /**
   * Runs work that must wait for the engine, after all such work that was started before it. With
   * none waiting, it starts at once.
   * @template Result
   * @param {() => Result | Promise<Result>} work
   * @returns {Promise<Result>}
   */
  inTurn(work) {
    const run = async () => work();
    const result = this.#waiting ? this.#waiting.then(run) : run();
    const waiting = (this.#waiting = result
      .catch(() => {})
      .then(() => {
        if (this.#waiting === waiting) this.#waiting = undefined;
      }));
    return result;
  }

  /**
   * Runs work at once, or as soon as all that waits for the engine is done.
   * @template Result
   * @param {() => Result | Promise<Result>} work
   * @returns {Promise<Result>}
   */
  async afterTurns(work) {
    if (this.#waiting) await this.#waiting;
    return work();
  }

  undo() {
    const { project, openKey, past, future } = this.#store.state;
    if (past.length > 0)
      this.#travel(past[past.length - 1], past.slice(0, -1), [{ project, openKey }, ...future]);
  }

  redo() {
    const { project, openKey, past, future } = this.#store.state;
    if (future.length > 0)
      this.#travel(future[0], [...past, { project, openKey }], future.slice(1));
  }

  /**
   * @param {Work} work
   * @param {Work[]} past
   * @param {Work[]} future
   */
  #travel({ project, openKey }, past, future) {
    this.#gesture = { name: "", at: 0 };
    const now = this.#store.state.project;
    // How the font is looked at is not part of its history.
    const { preview } = project.id === now.id ? now : project;
    const same = preview === project.preview ? project : { ...project, preview };
    const [before, after] = [now, project].map(
      ({ fonts }) => fonts.find(({ key }) => key === openKey)?.edits,
    );
    const selected =
      (before && after && changedGlyph(before, after, this.#store.state.selected)) ??
      this.#store.state.selected;
    this.#store.set({ project: same, openKey, past, future, selected, paused: false });
    // What these offer was meant for the state that has just been left.
    for (const { topic } of this.#store.state.notices) if (/^open/.test(topic)) this.dismiss(topic);
  }

  /** @param {string} key */
  openFont(key) {
    this.#store.set({ openKey: key });
  }

  /** @param {Record<string, string>} changes */
  setPreview(changes) {
    this.amend((project) => ({ ...project, preview: { ...project.preview, ...changes } }));
  }

  /** @param {string} query */
  searchGlyphs(query) {
    this.#store.set({ query });
  }

  /**
   * Asks which of these faces are wanted.
   * @param {Source[]} faces
   * @returns {Promise<Source[]>}
   */
  chooseAmong(faces) {
    this.#store.state.choice?.done([]);
    return new Promise((resolve) => {
      /** @param {Source[]} chosen */
      const done = (chosen) => {
        this.#store.set({ choice: undefined });
        resolve(chosen);
      };
      this.#store.set({ choice: { faces, done } });
    });
  }

  /** Shows the formats side by side, or folds them away if they are in view. */
  compare() {
    this.#store.set({ compares: !isComparing(this.#store.state), tab: "preview" });
  }

  /** @param {string} tab */
  showTab(tab) {
    this.#store.set({ tab });
  }

  /**
   * Selects the glyph that has this code now. It stays selected when its code changes.
   * @param {number} code
   * @param {string} [tab]
   */
  selectCode(code, tab) {
    const baked = bakedOf(this.#store.state);
    this.selectGlyph(baked ? keyAt(baked, code) : code, tab);
  }

  /**
   * @param {GlyphKey | null} selected
   * @param {string} [tab]
   */
  selectGlyph(selected, tab = this.#store.state.tab) {
    this.#store.set({ selected, tab });
  }

  /** @param {boolean} paused */
  pause(paused) {
    this.#store.set({ paused });
  }

  /** @param {Notice} notice */
  notify(notice) {
    this.#store.set({
      notices: [...this.#store.state.notices.filter(({ topic }) => topic !== notice.topic), notice],
    });
  }

  /** @param {string} topic */
  dismiss(topic) {
    this.#store.set({
      notices: this.#store.state.notices.filter((notice) => notice.topic !== topic),
    });
  }

  /** @param {unknown} error */
  report = (error) => {
    const { code, reason } = asFontkilnError(error);
    if (code !== "cancelled") this.notify({ topic: "failure", message: reason, failure: true });
  };
}
