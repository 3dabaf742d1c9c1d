/** @import { Binary, DecodedFont, PackedFile, RenderOptions, Rendered } from "./types.js" */
import { unpackFile } from "./font.js";
import { checked, toBytes, toUtf8, wholeNumber } from "./module.js";

/** Decodes bitmap fonts and draws text with them. */
export class Viewer {
  #bindings;

  /** @param {import("./module.js").Bindings} bindings */
  constructor(bindings) {
    this.#bindings = bindings;
  }

  /**
   * @param {Binary} bytes
   * @param {{codepage?: string}} [options]
   * @returns {DecodedFont}
   */
  decode(bytes, options) {
    return unpackFile(this.decodePacked(bytes, options));
  }

  /**
   * @internal
   * @param {Binary} bytes
   * @param {{codepage?: string}} [options]
   * @returns {PackedFile}
   */
  decodePacked(bytes, { codepage = "" } = {}) {
    return checked(this.#bindings.decode(toBytes(bytes), toUtf8(codepage)));
  }

  /**
   * @param {Binary} bytes
   * @param {string} text
   * @param {RenderOptions} [options]
   * @returns {Rendered}
   */
  render(bytes, text, options) {
    return checked(this.#bindings.render(...renderArguments(bytes, text, options)));
  }
}

/**
 * @param {Binary} bytes
 * @param {string} text
 * @param {RenderOptions} [options]
 */
export function renderArguments(bytes, text, { codepage = "", wrap = 0, kerning = true } = {}) {
  return [
    toBytes(bytes),
    toUtf8(codepage),
    toUtf8(text),
    wholeNumber(wrap, "wrap", 0),
    Boolean(kerning),
  ];
}
