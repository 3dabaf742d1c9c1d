/** @import { Binary, DecodedFont, PackedFile, ReadOptions, RenderOptions, Rendered } from "./types.js" */
import { unpackFile } from "./font.js";
import { checked, filesForEngine, toBytes, toUtf8, wholeNumber } from "./module.js";

/** Decodes bitmap fonts and draws text with them. */
export class Viewer {
  #bindings;

  /** @param {import("./module.js").Bindings} bindings */
  constructor(bindings) {
    this.#bindings = bindings;
  }

  /**
   * @param {Binary} bytes
   * @param {ReadOptions} [options]
   * @returns {DecodedFont}
   */
  decode(bytes, options) {
    return unpackFile(this.decodePacked(bytes, options));
  }

  /**
   * @internal
   * @param {Binary} bytes
   * @param {ReadOptions} [options]
   * @returns {PackedFile}
   */
  decodePacked(bytes, options) {
    return checked(this.#bindings.decode(fileForEngine(bytes, options)));
  }

  /**
   * The files that a font's main file needs, as paths within its folder.
   * @param {Binary} bytes
   * @returns {string[]}
   */
  companions(bytes) {
    return checked(this.#bindings.companions(toBytes(bytes)));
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
export function renderArguments(bytes, text, { wrap = 0, kerning = true, ...options } = {}) {
  return [
    fileForEngine(bytes, options),
    toUtf8(text),
    wholeNumber(wrap, "wrap", 0),
    Boolean(kerning),
  ];
}

/**
 * @param {Binary} bytes
 * @param {ReadOptions} [options]
 */
export const fileForEngine = (bytes, { codepage = "", face = 0, files } = {}) => ({
  bytes: toBytes(bytes),
  codepage: toUtf8(codepage),
  face: wholeNumber(face, "face", 0),
  files: filesForEngine(files),
});
