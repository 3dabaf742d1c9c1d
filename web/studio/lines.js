/** @import { EngineWorker } from "../api/client.js" */
/** @import { Rendered } from "../api/types.js" */
/** @import { Baked, State } from "./store.js" */
import { paste } from "../view/pixels.js";
import { LARGEST_DISPLAY, previewText } from "./displays.js";
import { fontsOf } from "./fonts.js";
import { slotOf } from "./store.js";

const MOST_ICONS = 12;

/**
 * A text as a program would spell it for the font: with slots in place of what took them.
 * @param {string} text
 * @param {Baked} baked
 */
export function inSlots(text, { slots }) {
  const taken = new Map(
    slots.map(({ code, slot }) => [String.fromCodePoint(code), String.fromCodePoint(slot)]),
  );
  return slots.length === 0
    ? text
    : [...text.normalize()].map((it) => taken.get(it) ?? it).join("");
}

/**
 * What the preview draws. Icons cannot be typed, so the first few stand before the text.
 * @param {string} text
 * @param {Baked} baked
 */
export function shownText(text, baked) {
  const icons = String.fromCodePoint(...baked.icons.slice(0, MOST_ICONS).map(({ code }) => code));
  return (icons && `${icons} `) + inSlots(text, baked);
}

/**
 * The slider changes one font, and the lines of the others are not drawn again.
 * @type {WeakMap<Baked, {asked: string, line: Rendered}>}
 */
const drawn = new WeakMap();

/**
 * @param {Rendered[]} lines
 * @returns {Rendered}
 */
function stacked(lines) {
  const width = Math.max(1, ...lines.map((it) => it.width));
  const height = lines.reduce((sum, it) => sum + it.height, 0);
  const pixels = new Uint8Array(width * height);
  const colors = lines.some((it) => it.colors)
    ? new Uint8Array(3 * pixels.length).fill(255)
    : undefined;
  /** @type {Rendered} */
  const all = {
    width,
    height,
    pixels,
    colors,
    origin: 0,
    advance: width,
    baselines: [],
    missing: [],
  };
  let top = 0;
  for (const line of lines) {
    paste(line, all, 0, top);
    all.baselines.push(top + line.baselines[0]);
    top += line.height;
  }
  return all;
}

/** @param {State} state */
export const isTogether = ({ work }) => work.preview.together === "true" && work.others.length > 0;

/**
 * A line in each of the project's fonts, which take the lines of the text in turn.
 * @param {EngineWorker} engine
 * @param {State} state
 * @param {boolean} kerning
 */
export async function renderTogether(engine, { work, results }, kerning) {
  const texts = previewText(work).split("\n");
  const lines = [];
  for (const [place, font] of fontsOf(work).entries()) {
    const baked = results[slotOf(font)]?.baked;
    if (!baked) continue;
    const text = shownText(texts[place % texts.length].slice(0, LARGEST_DISPLAY / 8), baked);
    const [asked, known] = [`${kerning} ${text}`, drawn.get(baked)];
    const line =
      known?.asked === asked
        ? known.line
        : await engine.call("render", baked.held, text, { codepage: baked.codepage, kerning });
    drawn.set(baked, { asked, line });
    lines.push(line);
  }
  return stacked(lines);
}
