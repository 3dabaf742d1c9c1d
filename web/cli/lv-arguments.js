/** @import { Flag } from "./arguments.js" */
import { usageError } from "../api/error.js";

/** @type {Flag[]} */
export const SERVED = [
  { name: "font", value: "PATH", help: "A source. The next four flags belong to the last one" },
  { name: "range", short: "r", value: "RANGES", help: "Such as 0x20-0x7F,0xF000-0xF00F=>0x80" },
  { name: "symbols", value: "TEXT", help: "These very characters" },
  { name: "autohint-off", help: "No hinting" },
  { name: "autohint-strong", help: "Hint stems too" },
  { name: "size", value: "PX", help: "The size of the em" },
  { name: "bpp", value: "1|2|3|4|8", help: "Bits in a pixel" },
  { name: "format", value: "lvgl|bin", help: "C source, or a binary file" },
  { name: "output", short: "o", value: "PATH", help: "The file to write" },
  { name: "no-compress", help: "Plain bitmaps" },
  { name: "no-prefilter", help: "Compress rows as they are" },
  { name: "no-kerning", help: "Leave kerning out" },
  { name: "force-fast-kern-format", help: "Kerning by classes, even if pairs are smaller" },
  { name: "lv-include", value: "PATH", help: "In place of lvgl/lvgl.h" },
  { name: "lv-font-name", value: "NAME", help: "The font's symbol. By default the output's name" },
  { name: "lv-fallback", value: "SYMBOL", help: "The font that draws what this one lacks" },
  { name: "stride", value: "0", help: "Rows are never padded" },
  { name: "align", value: "1", help: "Bitmaps are never aligned" },
  { name: "byte-align", help: "Taken. LVGL draws the same pixels from rows that are not padded" },
  { name: "version", short: "v", help: "Show Fontkiln's version" },
  { name: "help", short: "h", help: "Show this help" },
];

/** @type {Record<string, string>} */
const REFUSED = {
  lcd: "LVGL 9 does not draw subpixel fonts",
  "lcd-v": "LVGL 9 does not draw subpixel fonts",
  "use-color-info": "glyphs are drawn from their outlines",
  "full-info": "use fontkiln inspect --json on the font",

  "relative-project-path": "no path is written into the font",
};

/**
 * The flag that a word names, in full or by a beginning that only it has.
 * @param {string} word
 */
function flagNamed(word) {
  const names = [...SERVED.map(({ name }) => name), ...Object.keys(REFUSED)];
  const matches = word.startsWith("--")
    ? names.filter((name) => `--${name}`.startsWith(word))
    : SERVED.filter(({ short }) => `-${short}` === word).map(({ name }) => name);
  const name = matches.find((it) => `--${it}` === word) ?? matches[0];
  if (!name) throw usageError(`lv_font_conv has no option ${word}`);
  if (matches.length > 1 && `--${name}` !== word)
    throw usageError(`${word} could be ${matches.map((it) => `--${it}`).join(" or ")}`);
  const flag = SERVED.find((it) => it.name === name);
  if (!flag) throw usageError(`--${name} is not supported: ${REFUSED[name]}`);
  return flag;
}

/**
 * @param {string[]} words the command's name, then its arguments
 * @returns {import("./arguments.js").Arguments}
 */
export function parseLvArguments(words) {
  /** @type {[string, string][]} */
  const given = [];
  for (const rest = words.slice(1); rest.length > 0;) {
    const word = /** @type {string} */ (rest.shift());
    const [, name, attached] = /^(--[^=]+|-[^-])(?:=?(.+)|=)?$/s.exec(word) ?? [];
    if (!name) throw usageError(`lv_font_conv did not expect "${word}"`);
    const flag = flagNamed(name);
    if (!flag.value && name !== word) throw usageError(`--${flag.name} takes no value`);
    const value = flag.value ? (attached ?? (name === word ? rest.shift() : "")) : "true";
    if (value === undefined) throw usageError(`--${flag.name} needs a value`);
    given.push([flag.name, value]);
  }
  return { input: "", given, last: Object.fromEntries(given), words };
}
