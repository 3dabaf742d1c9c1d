import { fill, h } from "../view/dom.js";
import { missingMarks, pictureCanvas } from "../view/pixels.js";
import { FontElement } from "./font-element.js";

export class PreviewElement extends FontElement {
  static observedAttributes = [
    "src",
    "text",
    "scale",
    "editable",
    "wrap",
    "codepage",
    "face",
    "kerning",
  ];
  #screen = h("div", { class: "screen", role: "img" });
  #scroller = h("div", { class: "scroller", part: "picture" }, this.#screen);
  #input = h("textarea", {
    rows: 1,
    part: "input",
    spellcheck: "false",
    "aria-label": "Text to preview",
  });

  constructor() {
    super();
    this.#input.addEventListener("input", () => this.setAttribute("text", this.#input.value));
    fill(this.body, this.#scroller, this.#input);
  }

  /** @type {FontElement["draw"]} */
  draw(viewer, bytes, reading) {
    const text = this.getAttribute("text") ?? "The quick brown fox";
    const { ink, zoom = 2 } = this;
    const options = {
      ...reading,
      wrap: Number(this.getAttribute("wrap")),
      kerning: this.getAttribute("kerning") !== "false",
    };
    const rendered = viewer.render(bytes, text, options);
    fill(
      this.#screen,
      pictureCanvas(rendered, { zoom, ink }),
      ...missingMarks(rendered, zoom),
    ).ariaLabel = text || "No text";
    // What scrolls must be reachable by keyboard.
    this.#scroller.tabIndex = this.#scroller.scrollWidth > this.#scroller.clientWidth ? 0 : -1;
    this.#input.hidden = !this.hasAttribute("editable");
    this.#input.rows = Math.min(8, text.split("\n").length);
    if (this.#input.value !== text) this.#input.value = text;
  }
}
