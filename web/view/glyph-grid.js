/** @import { Glyph, PackedFont, Picture } from "../api/types.js" */
import { UNCODED, codeAt, commonBox, glyphAt, glyphCount } from "../api/font.js";
import { characterName, hex, parseCharacter } from "../api/spelling.js";
import { clamp, h, styled } from "./dom.js";
import { WHITE, paste, pictureCanvas, pixelSize } from "./pixels.js";

const MARGIN = 12;
const CAPTION = 16;

/**
 * @typedef {object} Look
 * @property {ArrayLike<number>} ink
 * @property {string} [query]
 * @property {(code: number) => boolean} [isShown]
 * @property {number} [zoom]
 * @property {Set<number>} [marked]
 * @property {boolean} [checks] Whether the marked ones are a choice of the user's.
 * @property {(code: number) => string} [nameOf] For the tooltip.
 * @property {boolean} [showsNames] In place of the codes.
 */

let gridCount = 0;

/**
 * What a query names: one code, or the characters in it.
 * @param {string} query
 */
export function codesNamedBy(query) {
  const code = parseCharacter(query);
  const isCode = code !== undefined && !/^\d+$/.test(query);
  const named = new Set(
    isCode ? [] : [...query.normalize()].map((character) => character.codePointAt(0)),
  ).add(code);
  return /^[0-9a-f]{4,6}$/i.test(query) ? named.add(parseInt(query, 16)) : named;
}

/**
 * The glyphs that a query names.
 * @param {PackedFont} font
 * @param {string} query
 * @returns {number[]} their indices
 */
function matches(font, query) {
  const all = Array.from({ length: glyphCount(font) }, (_, index) => index);
  if (query === "") return all;
  const wanted = codesNamedBy(query);
  return all.filter((index) => wanted.has(codeAt(font, index)));
}

/**
 * Glyphs side by side on one baseline, each centred in its cell. A canvas for each would make
 * scrolling wait for the garbage collector.
 * @param {Glyph[]} glyphs
 * @param {{width: number, height: number, top: number}} cell in the font's pixels
 * @returns {Picture}
 */
function rowPicture(glyphs, cell) {
  const width = glyphs.length * cell.width;
  const pixels = new Uint8Array(width * cell.height);
  const colors = glyphs.some((glyph) => glyph.colors)
    ? new Uint8Array(3 * pixels.length).fill(255)
    : undefined;
  const row = { width, height: cell.height, pixels, colors };
  glyphs.forEach((glyph, column) => {
    const left = column * cell.width + ((cell.width - glyph.width) >> 1);
    paste(glyph, row, left, cell.top - glyph.top);
  });
  return row;
}

/** A scrolling grid that has elements only for the glyphs in view. */
export class GlyphGrid {
  #sheet = h("div", { class: "glyph-sheet" });
  element = h(
    "div",
    { class: "glyph-grid", role: "listbox", tabindex: 0, "aria-label": "Glyphs" },
    this.#sheet,
  );
  /** @type {Map<number, HTMLElement>} */
  #rows = new Map();
  /** @type {PackedFont | undefined} */
  #font;
  /** @type {number[]} */
  #shown = [];
  #selected = -1;
  #layout = { zoom: 1, cell: { width: 1, height: 1, top: 0 }, width: 1, height: 1, columns: 1 };
  /** @type {Look} */
  #look = { ink: WHITE };
  #onSelect;
  #prefix = `glyph${++gridCount}`;

  /** @param {(code: number) => void} onSelect */
  constructor(onSelect) {
    this.#onSelect = onSelect;
    this.element.addEventListener("scroll", () => this.#draw(), { passive: true });
    this.element.addEventListener("keydown", (event) => this.#onKey(event));
    new ResizeObserver(() => requestAnimationFrame(() => this.#arrange())).observe(this.element);
  }

  /**
   * @param {PackedFont} font
   * @param {Look} look
   * @returns {number} how many glyphs match the query
   */
  show(font, look) {
    const code = this.#codeAt(this.#selected);
    this.#font = font;
    this.#look = look;
    this.#shown = matches(font, look.query ?? "").filter(
      (index) => look.isShown?.(codeAt(font, index)) ?? true,
    );
    this.#selected = this.#shown.findIndex((index) => codeAt(font, index) === code);
    this.element.hidden = this.#shown.length === 0;
    this.#arrange();
    return this.#shown.length;
  }

  /** @param {number | null} code */
  select(code) {
    this.#selected = this.#shown.findIndex((_, place) => this.#codeAt(place) === code);
    this.#reveal();
    this.#draw();
  }

  /** The codes of the glyphs that are shown, in order. */
  codes = () => this.#shown.map((_, place) => this.#codeAt(place) ?? 0);

  /** @param {number} place */
  #codeAt = (place) =>
    this.#font && place in this.#shown ? codeAt(this.#font, this.#shown[place]) : undefined;

  #reveal() {
    if (this.#selected < 0) return;
    const { height, columns } = this.#layout;
    const top = Math.floor(this.#selected / columns) * height;
    this.element.scrollTop = clamp(
      this.element.scrollTop,
      top + height - this.element.clientHeight,
      top,
    );
  }

  #arrange() {
    if (!this.#font) return;
    const box = commonBox(this.#font);
    const zoom = this.#look.zoom ?? clamp(Math.floor(48 / Math.max(box.width, box.height)), 1, 6);
    const size = pixelSize(zoom);
    const room = Math.floor(this.element.clientWidth / size);
    const least = Math.ceil(
      Math.max(this.#look.showsNames ? 88 : 44, box.width * size + MARGIN) / size,
    );
    const columns = Math.max(1, Math.floor(room / least));
    const cell = { ...box, width: Math.max(least, Math.floor(room / columns)) };
    const width = cell.width * size;
    const height = Math.ceil(box.height * size) + MARGIN + CAPTION;
    const reflowed = columns !== this.#layout.columns;
    this.#layout = { zoom, cell, width, height, columns };
    styled(this.#sheet, {
      height: Math.ceil(this.#shown.length / columns) * height,
    }).replaceChildren();
    this.#rows.clear();
    if (reflowed) this.#reveal();
    this.#draw();
  }

  #draw() {
    const { height, columns } = this.#layout;
    const { scrollTop, clientHeight } = this.element;
    const first = Math.max(0, Math.floor(scrollTop / height));
    const end = Math.min(
      this.#shown.length / columns,
      (scrollTop + Math.min(clientHeight, 4000)) / height,
    );
    for (const [index, row] of this.#rows) {
      if (index >= first && index < end) continue;
      row.remove();
      this.#rows.delete(index);
    }
    for (let index = first; index < end; index++) {
      if (!this.#rows.has(index)) this.#rows.set(index, this.#sheet.appendChild(this.#row(index)));
    }
    this.#sheet.querySelector("[aria-selected=true]")?.setAttribute("aria-selected", "false");
    const selected = this.#sheet.querySelector(`#${this.#prefix}-${this.#selected}`);
    selected?.setAttribute("aria-selected", "true");
    if (selected) this.element.setAttribute("aria-activedescendant", selected.id);
    else this.element.removeAttribute("aria-activedescendant");
  }

  /** @param {number} index */
  #row(index) {
    const { zoom, cell, width, height, columns } = this.#layout;
    const font = /** @type {PackedFont} */ (this.#font);
    const first = index * columns;
    const glyphs = this.#shown.slice(first, first + columns).map((at) => glyphAt(font, at));
    const picture = pictureCanvas(rowPicture(glyphs, cell), { zoom, ink: this.#look.ink });
    const options = glyphs.map(({ code }, column) =>
      styled(this.#option(code, first + column), { width, height }),
    );
    return styled(h("div", {}, styled(picture, { top: MARGIN / 2 }), ...options), {
      top: index * height,
    });
  }

  /**
   * @param {number} code
   * @param {number} place
   */
  #option(code, place) {
    const { marked, checks, nameOf = characterName, showsNames } = this.#look;
    const attributes = {
      id: `${this.#prefix}-${place}`,
      "data-code": code,
      "aria-checked": checks ? String(marked?.has(code)) : undefined,
      role: "option",
      class: marked?.has(code) ? "marked" : undefined,
      title: nameOf(code),
      "aria-selected": "false",
      "aria-posinset": place + 1,
      "aria-setsize": this.#shown.length,
      onclick: () => this.#onSelect(code),
    };
    return h(
      "div",
      attributes,
      h("small", {}, showsNames ? nameOf(code) : code === UNCODED ? "other" : hex(code, 4)),
    );
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { columns, height } = this.#layout;
    const page = columns * Math.max(1, Math.floor(this.element.clientHeight / height));
    const count = this.#shown.length;
    const step = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Home: -count,
      End: count,
    }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const code = this.#codeAt(clamp(this.#selected + step, 0, count - 1));
    if (code !== undefined) this.#onSelect(code);
  }
}
