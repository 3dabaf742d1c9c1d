/** @import { Edit, Glyph } from "../api/types.js" */
/** @import { Actions } from "./actions.js" */
/** @import { Store } from "./store.js" */
import { blankGlyph } from "./drawing.js";
import { joinRange, splitRange } from "./ranges.js";
import { NOTHING, merged, rangeOf } from "./work.js";

/**
 * A glyph has one edit at most, and so has a pair.
 * @param {Pick<Edit, "code" | "next">} edit
 */
const subjectOf = ({ code, next }) => (next === undefined ? code : `${code} ${next}`);

/** What the user does to glyphs. Each call is one step of the history, however many it changes. */
export class GlyphActions {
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
   * @template {Pick<Edit, "code" | "next">} Subject
   * @param {Subject[]} subjects
   * @param {(subject: Subject, earlier?: Edit) => Edit | undefined} editFor
   * @param {string} [gesture]
   */
  #change(subjects, editFor, gesture) {
    const { edits } = this.#store.state.work;
    const earlier = new Map(edits.map((edit) => [subjectOf(edit), edit]));
    const changed = new Set(subjects.map(subjectOf));
    const made = subjects.flatMap((it) => editFor(it, earlier.get(subjectOf(it))) ?? []);
    const all = [...edits.filter((it) => !changed.has(subjectOf(it))), ...made];
    // Or the editor would leave a glyph that it only opened by default, once that is deleted.
    if (
      subjects.length === 1 &&
      subjects[0].next === undefined &&
      this.#store.state.tab === "glyphs"
    )
      this.#actions.selectGlyph(subjects[0].code);
    // A pair needs its glyphs to be there.
    all.sort((a, b) => Number(a.kind === "kern") - Number(b.kind === "kern"));
    this.#actions.change({ edits: all }, gesture);
  }

  /**
   * @param {Glyph[]} glyphs
   * @param {Edit["kind"]} [kind]
   */
  draw(glyphs, kind) {
    this.#change(glyphs, (glyph, earlier) => ({
      ...glyph,
      kind: kind ?? (earlier?.kind === "add" ? "add" : "change"),
    }));
  }

  /**
   * Moves glyphs or changes their advance. Unless one was drawn by hand, only the difference is
   * kept, so that it goes on following its source.
   * @param {Glyph[]} glyphs as they are now
   * @param {{advance?: number, left?: number, top?: number}} by
   */
  nudge(glyphs, { advance = 0, left = 0, top = 0 }) {
    this.#change(glyphs, ({ code }, from = { ...blankGlyph(code, 0), kind: "nudge" }) => {
      const moved = {
        ...from,
        advance: from.advance + advance,
        left: from.left + left,
        top: from.top + top,
      };
      if (moved.kind !== "nudge")
        return { ...moved, advance: Math.max(Math.min(0, from.advance), moved.advance) };
      return moved.advance || moved.left || moved.top ? moved : undefined;
    });
  }

  /**
   * Asks for characters, or gives them up. One that comes with a whole set is deleted instead.
   * @param {number[]} picked
   * @param {boolean} wanted
   */
  choose(picked, wanted) {
    const { work } = this.#store.state;
    const [first, ...others] = work.sources;
    const { named, codes } = splitRange(rangeOf(work));
    const text = new Set(first.options.text);
    const all = new Set(picked);
    const earlier = work.edits.filter(({ code, kind }) => all.has(code) && kind === "remove");
    const restored = new Set(earlier.map(({ code }) => code));
    const edits = work.edits.filter(
      (it) => !all.has(it.code) || it.kind === "kern" || (wanted && it.kind !== "remove"),
    );
    for (const code of picked) {
      if (wanted && !restored.has(code)) codes.add(code);
      const wasListed =
        wanted || [codes.delete(code), text.delete(String.fromCodePoint(code))].includes(true);
      if (!wasListed || (!wanted && !first.info.scalable))
        edits.push({ ...blankGlyph(code, 0), kind: "remove" });
    }
    const range = joinRange({ named, codes });
    const options = merged(first.options, {
      range: range || (first.info.scalable ? NOTHING : ""),
      text: [...(first.options.text ?? "")].filter((it) => text.has(it)).join(""),
    });
    this.#actions.change({ sources: [{ ...first, options }, ...others], edits });
  }

  /** @param {number[]} codes */
  remove(codes) {
    this.draw(
      codes.map((code) => blankGlyph(code, 0)),
      "remove",
    );
  }

  /** @param {Pick<Edit, "code" | "next">[]} subjects glyphs or pairs */
  revert(subjects) {
    this.#change(subjects, () => undefined);
  }

  /** @type {(code: number, next: number, pixels: number) => void} */
  kern(code, next, pixels) {
    this.#change(
      [{ code, next }],
      () => ({ ...blankGlyph(code, pixels), kind: "kern", next }),
      `kern ${code} ${next}`,
    );
  }
}
