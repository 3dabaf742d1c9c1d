/** @import { PackedFont } from "../api/types.js" */
import { UNCODED, codeAt, glyphAt, glyphCount } from "../api/font.js";
import { characterName, hex, parseCharacter } from "../api/spelling.js";
import { clamp, h, styled } from "./dom.js";
import { WHITE, pictureCanvas, pixelSize } from "./pixels.js";

const MARGIN = 12;
const CAPTION = 16;
/** Milliseconds of making cells, after which the rest wait for the next frame. */
const SLICE = 8;

/**
 * The glyphs that a query names, by one code or by the characters in it.
 * @param {PackedFont} font
 * @param {string} query
 * @returns {number[]} their indices
 */
function matches(font, query) {
  const all = Array.from({ length: glyphCount(font) }, (_, index) => index);
  if (query === "") return all;
  const code = parseCharacter(query);
  const isCode = code !== undefined && !/^\d+$/.test(query);
  const wanted = new Set(
    isCode ? [] : [...query.normalize()].map((character) => character.codePointAt(0)),
  ).add(code);
  if (/^[0-9a-f]{4,6}$/i.test(query)) wanted.add(parseInt(query, 16));
  return all.filter((index) => wanted.has(codeAt(font, index)));
}

/** @param {PackedFont} font */
function extent(font) {
  let [width, top, bottom] = [1, 1, 0];
  // Only the metrics are needed, and reading them in place keeps 20,000 glyphs quick.
  for (let at = 0, { table } = font; at < table.length; at += table.length / glyphCount(font)) {
    width = Math.max(width, table[at + 4]);
    top = Math.max(top, table[at + 3]);
    bottom = Math.min(bottom, table[at + 3] - table[at + 5]);
  }
  return { width, top, height: top - bottom };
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
  #cells = new Map();
  /** @type {PackedFont | undefined} */
  #font;
  /** @type {number[]} */
  #shown = [];
  #selected = -1;
  #nextSlice = 0;
  #layout = { zoom: 1, top: 0, width: 1, height: 1, columns: 1 };
  /** @type {{ink: ArrayLike<number>, zoom?: number, marked?: Set<number>}} */
  #look = { ink: WHITE };
  #onSelect;

  /** @param {(code: number) => void} onSelect */
  constructor(onSelect) {
    this.#onSelect = onSelect;
    this.element.addEventListener("scroll", () => this.#draw(), { passive: true });
    this.element.addEventListener("keydown", (event) => this.#onKey(event));
    new ResizeObserver(() => requestAnimationFrame(() => this.#arrange())).observe(this.element);
  }

  /**
   * @param {PackedFont} font
   * @param {{query: string, ink: ArrayLike<number>, zoom?: number, marked?: Set<number>}} look
   * @returns {number} how many glyphs match the query
   */
  show(font, look) {
    const code = this.#codeAt(this.#selected);
    this.#font = font;
    this.#look = look;
    this.#shown = matches(font, look.query);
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
    const box = extent(this.#font);
    const zoom = this.#look.zoom ?? clamp(Math.floor(48 / Math.max(box.width, box.height)), 1, 6);
    const least = Math.max(44, box.width * pixelSize(zoom) + MARGIN);
    const columns = Math.max(1, Math.floor(this.element.clientWidth / least));
    const width = Math.max(least, Math.floor(this.element.clientWidth / columns));
    const height = Math.ceil(box.height * pixelSize(zoom)) + MARGIN + CAPTION;
    const reflowed = columns !== this.#layout.columns;
    this.#layout = { zoom, top: box.top, width, height, columns };
    styled(this.#sheet, {
      height: Math.ceil(this.#shown.length / columns) * height,
    }).replaceChildren();
    this.#cells.clear();
    if (reflowed) this.#reveal();
    this.#draw();
  }

  #draw() {
    const { height, columns } = this.#layout;
    const { scrollTop, clientHeight } = this.element;
    const first = Math.floor(scrollTop / height) * columns;
    const end = Math.min(
      this.#shown.length,
      Math.ceil((scrollTop + Math.min(clientHeight, 4000)) / height) * columns,
    );
    for (const [place, cell] of this.#cells) {
      if (place >= first && place < end) continue;
      cell.remove();
      this.#cells.delete(place);
    }
    const deadline = performance.now() + SLICE;
    cancelAnimationFrame(this.#nextSlice);
    for (let place = first; place < end; place++) {
      if (!this.#cells.has(place) && performance.now() > deadline) continue;
      const cell = this.#cells.get(place) ?? this.#sheet.appendChild(this.#cell(place));
      cell.ariaSelected = String(place === this.#selected);
      this.#cells.set(place, cell);
    }
    if (this.#cells.size < end - first) this.#nextSlice = requestAnimationFrame(() => this.#draw());
    if (this.#cells.has(this.#selected))
      this.element.setAttribute("aria-activedescendant", `glyph-${this.#selected}`);
    else this.element.removeAttribute("aria-activedescendant");
  }

  /** @param {number} place */
  #cell(place) {
    const { zoom, top, width, height, columns } = this.#layout;
    const glyph = glyphAt(/** @type {PackedFont} */ (this.#font), this.#shown[place]);
    const size = pixelSize(zoom);
    const picture = styled(pictureCanvas(glyph, { zoom, ink: this.#look.ink }), {
      left: Math.round((width - glyph.width * size) / 2),
      top: MARGIN / 2 + (glyph.height ? top - glyph.top : 0) * size,
    });
    const attributes = {
      id: `glyph-${place}`,
      role: "option",
      class: this.#look.marked?.has(glyph.code) ? "marked" : undefined,
      title: characterName(glyph.code),
      "aria-posinset": place + 1,
      "aria-setsize": this.#shown.length,
      onclick: () => this.#onSelect(glyph.code),
    };
    const cell = h(
      "div",
      attributes,
      picture,
      h("small", {}, glyph.code === UNCODED ? "other" : hex(glyph.code, 4)),
    );
    return styled(cell, {
      left: (place % columns) * width,
      top: Math.floor(place / columns) * height,
      width,
      height,
    });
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
