/** @import { EngineWorker } from "../../../api/client.js" */
/** @import { Rendered } from "../../../api/types.js" */
/** @import { Baked, State } from "../../state/store.js" */
import { inSlots } from "../../../api/identity.js";
import { LOOKS_COMPLEX, MAY_NEED_SHAPING } from "../../../api/strings/kinds.js";
import { paste } from "../../../view/pixels.js";
import { recipeFor } from "../../output/recipe.js";
import { previewText, resultKey } from "../../state/selectors.js";
import { LARGEST_DISPLAY } from "./displays.js";

const MOST_ICONS = 12;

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

/** @type {(project: State["project"], text?: string) => boolean} */
export const isShaped = (project, text = previewText(project)) =>
  (project.preview.language ? MAY_NEED_SHAPING : LOOKS_COMPLEX).test(text);

/**
 * Draws a text as one of the font's strings would be drawn, unless that is letter by letter anyway.
 * @param {EngineWorker} engine
 * @param {State["project"]} project
 * @param {State["openFont"]} font
 * @param {string} text
 */
export function renderShaped(engine, project, font, text, wrap = LARGEST_DISPLAY) {
  if (!isShaped(project, text)) return undefined;
  const language = project.preview.language || undefined;
  return engine.call("previewShaped", recipeFor(project, font), text, language, wrap);
}

/** @param {State} state */
export const isTogether = ({ project }) =>
  project.preview.together === "true" && project.fonts.length > 1;

/**
 * A line in each of the project's fonts, which take the lines of the text in turn.
 * @param {EngineWorker} engine
 * @param {State} state
 * @param {boolean} kerning
 */
export async function renderTogether(engine, { project, results }, kerning) {
  const texts = previewText(project).split("\n");
  const lines = [];
  for (const [place, font] of project.fonts.entries()) {
    const baked = results[resultKey(font)]?.baked;
    if (!baked) continue;
    const typed = texts[place % texts.length].slice(0, LARGEST_DISPLAY / 8);
    const text = shownText(typed, baked);
    const [asked, known] = [`${kerning} ${text}`, drawn.get(baked)];
    const line =
      known?.asked === asked
        ? known.line
        : await (renderShaped(engine, project, font, typed) ??
            engine.call("render", baked.held, text, { codepage: baked.codepage, kerning }));
    drawn.set(baked, { asked, line });
    lines.push(line);
  }
  return stacked(lines);
}
