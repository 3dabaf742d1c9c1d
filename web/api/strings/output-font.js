// A finished font, as a program that draws strings with its bytes finds it.
/** @import { Kiln } from "../kiln.js" */
/** @import { Converted } from "../types.js" */
/** @import { Placeholder } from "./placeholders.js" */
import { inSlots } from "../identity.js";

/** @typedef {Pick<Converted, "bytes" | "files" | "codes" | "codepage" | "slots" | "placed" | "footprint">} Made */

/** What a text of unknown length counts as. */
const USUAL_TEXT = "Xxxxxxxx";

export class OutputFont {
  #kiln;
  #made;
  #files;
  #codes;
  #taken;
  /** @type {Map<string, number>} */
  #widths = new Map();
  /** @type {import("../types.js").PackedFile | undefined} */
  #decoded;
  #widestDigit = "";

  /**
   * Reading a large font takes long, so only a font in which something is measured is read.
   * @param {Kiln} kiln
   * @param {Made[]} chain the font, and then its fallbacks
   */
  constructor(kiln, chain) {
    this.#kiln = kiln;
    this.#made = chain[0];
    this.#files = chain.map(({ bytes, codepage, files }) => ({ bytes, codepage, files }));
    this.footprint = chain[0].footprint;
    this.#codes = new Set(chain.flatMap(({ codes }) => [...codes]));
    this.#taken = new Set(chain[0].placed.filter(({ shaped }) => !shaped).map(({ code }) => code));
  }

  /** Without its fallbacks. */
  get decoded() {
    const [{ bytes, ...options }] = this.#files;
    return (this.#decoded ??= this.#kiln.decodePacked(bytes, options));
  }

  get widestDigit() {
    if (this.#widestDigit) return this.#widestDigit;
    const digits = [..."8012345679"].filter((it) => this.has(it));
    this.learnWidths(digits);
    return (this.#widestDigit = digits.reduce(
      (a, b) => (this.widthOf(b) > this.widthOf(a) ? b : a),
      digits[0] ?? "8",
    ));
  }

  /** Whether the display would show a box for a character that only steers the text. */
  get showsInvisible() {
    return this.widthOf("\u200B") > 0;
  }

  /**
   * With slots in place of the letters that have them.
   * @param {string} text
   */
  spelled = (text) => (this.#made.slots.length > 0 ? inSlots(text, this.#made) : text);

  /** @param {string} character as it is typed, or the code of a shaped glyph */
  has(character) {
    const spelled = this.spelled(character);
    const code = spelled.codePointAt(0) ?? 0;
    const isAnothers = spelled === character && this.#taken.has(code);
    return !isAnothers && this.#codes.has(code);
  }

  /**
   * A call of the engine costs as much as a thousand short texts, so many are measured at once.
   * @param {string[]} texts
   */
  learnWidths(texts) {
    const sizes = this.measure(texts.map((text) => ({ text, wrap: 0 })));
    texts.forEach((text, at) => this.#widths.set(text, sizes[at].width));
  }

  /** @param {string} text */
  widthOf(text) {
    if (!this.#widths.has(text)) this.learnWidths([text]);
    return this.#widths.get(text) ?? 0;
  }

  /** @param {{text: string, wrap: number}[]} texts */
  measure = (texts) => (texts.length > 0 ? this.#kiln.text.measure(this.#files, texts) : []);

  /** @param {{text: string, wrap: number}[]} texts */
  draw = (texts) => this.#kiln.text.draw(this.#files, texts);

  /**
   * The code of each character, or nothing if strings are in UTF-8.
   * @param {string} text
   */
  codesOf = (text) => this.#kiln.text.codesOf(this.#files[0], text);

  /**
   * The widest value that is likely, in characters that the font has.
   * @param {Placeholder} placeholder
   * @param {string} around the rest of its text
   */
  likelySample({ shape, spec }, around) {
    if (shape) return shape.replaceAll("0", this.widestDigit);
    const usual = USUAL_TEXT.slice(0, spec?.endsWith("c") ? 1 : undefined);
    if ([...usual].every((it) => this.has(it))) return usual;
    const other = [this.widestDigit, ...around].find(
      (it) => /\S/.test(it) && this.has(it) && this.widthOf(it) > 0,
    );
    return (other ?? "").repeat(usual.length);
  }
}
