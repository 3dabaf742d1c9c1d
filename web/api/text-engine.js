// The engine's calls for strings: shaping, measuring and spelling many texts at once.
/** @import { Binary, ReadOptions, Recipe, Rendered, Settings } from "./types.js" */
import { checked, toUtf8 } from "./module.js";
import { recipeForEngine, sourceForEngine } from "./recipe.js";
import { fileForEngine } from "./viewer.js";

/**
 * @typedef {ReadOptions & {bytes: Binary}} FontFile
 * @typedef {{text: string, wrap: number}} WrappedText
 */

/** @param {Uint8Array} bytes */
const fromUtf8 = (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

export class TextEngine {
  #bindings;

  /** @param {import("./module.js").Bindings} bindings */
  constructor(bindings) {
    this.#bindings = bindings;
  }

  /**
   * For each character: 2 if it is wrong without shaping, 1 if its script is shaped, or else 0.
   * @param {string} text
   * @returns {Uint8Array}
   */
  shapingNeeds(text) {
    return checked(this.#bindings.shapingNeeds(toUtf8(text)));
  }

  /**
   * Of each text, the characters that have other glyphs in its language than in the font itself.
   * @param {Recipe} recipe
   * @param {{language: string, text: string}[]} texts
   * @returns {string[]}
   */
  localForms(recipe, texts) {
    const given = texts.map(({ language, text }) => ({
      language: toUtf8(language),
      text: toUtf8(text),
    }));
    return checked(this.#bindings.localForms(recipeForEngine(recipe), given)).map(fromUtf8);
  }

  /**
   * @param {{recipe: Recipe, size: number}[]} fonts
   * @param {{text: string, isRightToLeft: boolean, language: string, fonts: number[]}[]} runs
   * @returns {{runs: {start: number, codes: string}[][], edge: number, fonts: {characters: number[], unshaped: number[], glyphs: {name: string, code: number}[]}[]}}
   */
  shape(fonts, runs) {
    const { clusters, ...rest } = checked(
      this.#bindings.shape(
        fonts.map(({ recipe, size }) => ({ recipe: recipeForEngine(recipe), size })),
        runs.map((run) => ({ ...run, text: toUtf8(run.text) })),
      ),
    );
    let at = 0;
    function cluster() {
      const [start, length] = [clusters[at++], clusters[at++]];
      return { start, codes: String.fromCodePoint(...clusters.subarray(at, (at += length))) };
    }
    return { ...rest, runs: runs.map(() => Array.from({ length: clusters[at++] }, cluster)) };
  }

  /** @type {(files: FontFile[], texts: WrappedText[], draws: boolean) => any} */
  #layOut(files, texts, draws) {
    const joined = toUtf8(texts.map(({ text }) => text.replaceAll("\0", "")).join("\0"));
    const wraps = Int32Array.from(texts, ({ wrap }) => wrap);
    return checked(
      this.#bindings.layOut(
        files.map((it) => fileForEngine(it.bytes, it)),
        joined,
        wraps,
        draws,
      ),
    );
  }

  /**
   * @param {FontFile[]} files a font, and then its fallbacks
   * @param {WrappedText[]} texts
   * @returns {{width: number, lines: number}[]}
   */
  measure(files, texts) {
    const sizes = this.#layOut(files, texts, false);
    return texts.map((_, at) => ({ width: sizes[2 * at], lines: sizes[2 * at + 1] }));
  }

  /**
   * @param {FontFile[]} files
   * @param {WrappedText[]} texts
   * @returns {Rendered[]}
   */
  draw(files, texts) {
    return this.#layOut(files, texts, true);
  }

  /**
   * The code of each character in a program's strings, or -1.
   * @param {FontFile} file
   * @param {string} text
   * @returns {Int32Array | null} null if those strings are in UTF-8
   */
  codesOf(file, text) {
    return checked(this.#bindings.codesOf(fileForEngine(file.bytes, file), toUtf8(text)));
  }

  /**
   * @param {string} range
   * @param {number[]} codes
   * @returns {number[]} those that it does not have
   */
  outsideOf(range, codes) {
    return checked(this.#bindings.outsideOf(toUtf8(range), toUtf8(String.fromCodePoint(...codes))));
  }

  /**
   * The first few characters of a text that an OpenType feature changes.
   * @type {(bytes: Binary, options: Settings, feature: string, text: string, most: number) => string}
   */
  changedBy(bytes, options, feature, text, most) {
    return fromUtf8(
      checked(
        this.#bindings.changedBy(
          sourceForEngine({ bytes, options }),
          toUtf8(feature),
          toUtf8(text),
          most,
        ),
      ),
    );
  }
}
