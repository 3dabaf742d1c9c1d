import { findGlyph } from "../api/font.js";
import { characterName, counted } from "../api/spelling.js";
import { fill, h } from "../view/dom.js";
import { GlyphGrid } from "../view/glyph-grid.js";
import { FontElement } from "./font-element.js";

export class GlyphsElement extends FontElement {
  static observedAttributes = ["src", "scale", "codepage", "face"];
  #grid = new GlyphGrid((code) => this.#select(code));
  #search = h("input", {
    type: "search",
    part: "input",
    "aria-label": "Find a glyph",
    placeholder: "Find: é, U+20AC",
  });
  #caption = h("span", { role: "status" });
  /** @type {import("../api/types.js").PackedFont | undefined} */
  #font;

  constructor() {
    super();
    this.#search.addEventListener("input", () => this.#show());
    fill(this.body, h("div", { class: "bar" }, this.#search, this.#caption), this.#grid.element);
  }

  /** @type {FontElement["draw"]} */
  draw(viewer, bytes, reading) {
    this.#font = viewer.decodePacked(bytes, reading).font;
    this.#show();
  }

  #show() {
    if (!this.#font) return;
    this.#caption.textContent = counted(
      this.#grid.show(this.#font, { query: this.#search.value, ink: this.ink, zoom: this.zoom }),
      "glyph",
    );
  }

  /** @param {number} code */
  #select(code) {
    const glyph = this.#font && findGlyph(this.#font, code);
    this.#grid.select(code);
    this.#caption.textContent = `${characterName(code)} · ${glyph?.width}×${glyph?.height} · advance ${glyph?.advance}`;
  }
}
