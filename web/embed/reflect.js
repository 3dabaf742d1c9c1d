/**
 * How the attributes that are not text read as properties.
 * @type {Record<string, (value: string | null) => boolean>}
 */
const FLAGS = { editable: (value) => value !== null, kerning: (value) => value !== "false" };

/**
 * Gives each attribute a property that reflects it, which React and Vue set in its place.
 * @param {typeof import("./lazy-element.js").LazyElement} element
 */
export function reflectAttributes({ prototype, observedAttributes }) {
  for (const name of observedAttributes) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      enumerable: true,
      get() {
        const value = this.getAttribute(name);
        return name in FLAGS ? FLAGS[name](value) : (value ?? "");
      },
      set(value) {
        if (name === "editable") this.toggleAttribute(name, value === "" || Boolean(value));
        else if (value === null || value === undefined) this.removeAttribute(name);
        else this.setAttribute(name, value);
      },
    });
  }
}
