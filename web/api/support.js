import { FontkilnError } from "./error.js";

/**
 * Whether a module with one function of these instructions is valid.
 * @param {number[]} code
 */
function runs(...code) {
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 4, 1, 0x60, 0, 0, 3, 2, 1, 0];
  return WebAssembly.validate(
    Uint8Array.of(...header, 10, code.length + 4, 1, code.length + 2, 0, ...code, 0x0b),
  );
}

/** @typedef {Record<string, () => unknown>} Features How to tell that each is there. */

/** @type {Features} */
const FOR_ENGINE = {
  WebAssembly: () => globalThis.WebAssembly,
  "WebAssembly SIMD": () => runs(0x41, 0, 0xfd, 0x0f, 0x1a),
  "WebAssembly exceptions": () => runs(0x06, 0x40, 0x0b),
};

/** @type {Features} */
export const FOR_ELEMENTS = {
  ...FOR_ENGINE,
  "constructed style sheets": () => "adoptedStyleSheets" in document,
};

/** @type {Features} */
export const FOR_STUDIO = {
  ...FOR_ELEMENTS,
  workers: () => globalThis.Worker,
  "CSS light-dark()": () => CSS.supports("color", "light-dark(red, red)"),
};

/** @param {Features} features */
export function requireFeatures(features) {
  const missing = Object.keys(features).find((name) => !features[name]());
  if (!missing) return;
  throw new FontkilnError(
    "load",
    `this browser lacks ${missing}, or has it turned off. Use a current Chrome, Edge, Firefox or Safari`,
  );
}
