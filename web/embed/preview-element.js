import { FontkilnError } from "../api/error.js";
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
    "strings",
    "key",
    "string-key",
    "language",
    "form",
  ];
  /** @type {{src: string, texts: any} | undefined} */
  #strings;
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

  async prepare() {
    const src = this.getAttribute("strings");
    if (src && src !== this.#strings?.src) {
      const json = new TextDecoder().decode(await this.download(src));
      try {
        this.#strings = { src, texts: JSON.parse(json) };
      } catch {
        throw new FontkilnError("damaged", `${src} is not the JSON that --strings-out writes`);
      }
    }
    return super.prepare();
  }

  /** The string that the attributes name, if they name one. React and Vue keep `key` to themselves. */
  #string() {
    const key = this.getAttribute("string-key") ?? this.getAttribute("key");
    if (!this.hasAttribute("strings") || key === null) return undefined;
    const { src, texts } = this.#strings ?? {};
    const language = this.getAttribute("language") ?? (this.lang || Object.keys(texts ?? {})[0]);
    const found = texts?.[language]?.[key];
    const text =
      typeof found === "string"
        ? found
        : found?.[this.getAttribute("form") ?? Object.keys(found).at(-1) ?? ""];
    if (typeof text !== "string")
      throw new FontkilnError("usage", `${src} has no string "${key}" in ${language}`);
    return { text, label: key };
  }

  /** @type {FontElement["draw"]} */
  draw(viewer, bytes, reading) {
    // A shaped string is in private codes, which can be neither read aloud nor edited.
    const { text = this.getAttribute("text") ?? "The quick brown fox", label = text } =
      this.#string() ?? {};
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
    ).ariaLabel = label || "No text";
    // What scrolls must be reachable by keyboard.
    this.#scroller.tabIndex = this.#scroller.scrollWidth > this.#scroller.clientWidth ? 0 : -1;
    this.#input.hidden = !this.hasAttribute("editable") || label !== text;
    this.#input.rows = Math.min(8, text.split("\n").length);
    if (this.#input.value !== text) this.#input.value = text;
  }
}
