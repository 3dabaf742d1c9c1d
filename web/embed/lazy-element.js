import { asFontkilnError } from "../api/error.js";
import { FOR_ELEMENTS, requireFeatures } from "../api/support.js";
import { fill, h, styleSheet } from "../view/dom.js";
import css from "./embed.css";

/** @type {CSSStyleSheet | undefined} */
let sheet;

/**
 * A site sees only our element and not the field in it, and would take typing for its shortcuts.
 * @param {Event} event
 */
function keepKey(event) {
  const { key, ctrlKey, metaKey, altKey, defaultPrevented } = /** @type {KeyboardEvent} */ (event);
  // Windows reports AltGr, which types characters, as Ctrl and Alt.
  const isForSite = metaKey || (ctrlKey && !altKey) || key === "Escape" || key === "Tab";
  if (!isForSite || defaultPrevented) event.stopPropagation();
}

/** An element that does nothing until it comes into view, and shows its failures in place. */
export class LazyElement extends HTMLElement {
  /** @type {string[]} */
  static observedAttributes = [];
  root = this.attachShadow({ mode: "open" });
  #observer = new IntersectionObserver(
    (entries) => entries.some((it) => it.isIntersecting) && this.#appear(),
    { rootMargin: "200px" },
  );
  #connection = new AbortController();
  #visible = false;
  #version = 0;

  constructor() {
    super();
    if (this.root.adoptedStyleSheets) this.root.adoptedStyleSheets = [(sheet ??= styleSheet(css))];
    for (const type of ["keydown", "keypress", "keyup"]) this.root.addEventListener(type, keepKey);
    fill(this.root, h("slot"));
  }

  /** Aborts when the element leaves the page. */
  get signal() {
    return this.#connection.signal;
  }

  connectedCallback() {
    // A property that was set before the element was defined hides the one that reflects.
    for (const name of /** @type {typeof LazyElement} */ (this.constructor).observedAttributes) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && Reflect.deleteProperty(this, name)) Reflect.set(this, name, early.value);
    }
    this.#connection = new AbortController();
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    this.#connection.abort();
    this.#observer.disconnect();
    this.#visible = false;
    this.#version++;
  }

  attributeChangedCallback() {
    this.refresh();
  }

  #appear() {
    this.#observer.disconnect();
    this.#visible = true;
    this.appeared();
    this.refresh();
  }

  appeared() {}

  /**
   * Does the slow part of an update, and returns the part that changes the page. That returns true
   * if it shows a newly loaded font.
   * @returns {Promise<() => boolean>}
   */
  async prepare() {
    return () => false;
  }

  async refresh() {
    const version = ++this.#version;
    // Attributes that are set together are read together.
    await undefined;
    if (!this.#visible || version !== this.#version) return;
    try {
      requireFeatures(FOR_ELEMENTS);
      const show = await this.prepare();
      if (version === this.#version && show()) this.dispatchEvent(new Event("load"));
    } catch (thrown) {
      if (version === this.#version) this.fail(thrown);
    }
  }

  /** @param {unknown} thrown */
  fail(thrown) {
    const error = asFontkilnError(thrown);
    fill(
      this.root,
      h("p", { class: "failure", part: "error", role: "alert" }, `Fontkiln: ${error.reason}`),
    );
    this.dispatchEvent(new ErrorEvent("error", { error, message: error.message }));
  }
}
