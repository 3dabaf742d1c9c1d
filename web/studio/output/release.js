// Text is translated and firmware is compiled with the codes that leave the studio, so those stay.
/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Actions } from "../state/actions.js" */
/** @import { Baked, Font, Project, State, Store } from "../state/store.js" */
import { keyAt } from "../../api/identity.js";
import { inFont } from "../state/changes/fonts.js";
import { withFontOptions } from "../state/changes/options.js";
import { nameOfProject } from "../state/selectors.js";
import { bakeTrial } from "./bake.js";
import { madeJobOf } from "./string-job.js";

/**
 * Whether a font may have glyphs whose codes are not their own.
 * @param {Font} font
 * @param {Project} [project]
 */
export const mayGiveCodes = ({ options, sources }, project) =>
  Boolean(options.slots || options.table || project?.strings) ||
  sources.some((it) => it.options.icons);

/** @type {(a: Baked, b: Baked) => boolean} */
const hasCodesOf = (a, b) =>
  a.placed.every(({ code }) => keyAt(a, code) === keyAt(b, code)) && a.codepage === b.codepage;

/**
 * A project as it is written: each font has the codes that have left, where its table lacks some.
 * @param {Project} project
 * @param {State["released"]} released
 */
export const withReleased = (project, released) => ({
  ...project,
  name: nameOfProject(project),
  fonts: project.fonts.map((font) => ({
    ...font,
    releasedTable: released[font.key] === font.options.table ? undefined : released[font.key],
  })),
});

/**
 * The codes that have left, for a project that was just opened.
 * @param {Project} project
 */
export const releasedOf = ({ fonts }) =>
  Object.fromEntries(
    fonts.map(({ key, releasedTable, options }) => [key, releasedTable ?? options.table]),
  );

/** Makes the fonts that are about to leave, and notes their codes. */
export class Releases {
  #store;
  #actions;
  #engine;
  #finalResult;

  /**
   * @param {Store} store
   * @param {Actions} actions
   * @param {EngineWorker} engine
   * @param {(project: Project, font: Font) => Promise<Baked>} finalResult
   */
  constructor(store, actions, engine, finalResult) {
    this.#store = store;
    this.#actions = actions;
    this.#engine = engine;
    this.#finalResult = finalResult;
  }

  /**
   * @param {Project} project
   * @param {Font} font
   * @returns {Promise<{font: Font, baked: Baked}>} the font with a table that keeps these codes
   */
  async release(project, font) {
    let baked = await this.#finalResult(project, font);
    if (!mayGiveCodes(font, project)) return { font, baked };
    let { table } = baked;
    let all = table;
    const released = this.#store.state.released[font.key];
    // Undo has gone back before a download. It gives the earlier bytes unless those move a code.
    if (released !== undefined && released !== font.options.table) {
      const keeping = withFontOptions({ table: released })(font);
      const trial = await bakeTrial(this.#engine, project, keeping).catch(() => undefined);
      all = trial?.table ?? released;
      if (trial && !hasCodesOf(baked, trial)) baked = await this.#finalResult(project, keeping);
      // The slots of letters that were undone would bring those back.
      if (trial?.slots.length === baked.slots.length) table = all;
    }
    if (baked.icons.length + baked.slots.length === 0 && !baked.placed.some(({ shaped }) => shaped))
      return { font, baked };
    const keep = withFontOptions({ table });
    this.#store.set({ released: { ...this.#store.state.released, [font.key]: all } });
    // A table that the user has dropped in the meantime stays.
    const isAsBaked = (/** @type {Font} */ it) => it.options.table === font.options.table;
    if (table !== font.options.table)
      this.#actions.amend(inFont(font.key, (it) => (isAsBaked(it) ? keep(it) : it)));
    return { font: keep(font), baked };
  }

  /**
   * All fonts, and their strings. Those are right only beside these very fonts.
   * @param {Project} project
   */
  async releaseAll(project) {
    const all = [];
    for (const font of project.fonts) all.push(await this.release(project, font));
    const whole = { ...project, fonts: all.map(({ font }) => font) };
    return {
      all,
      job: madeJobOf(
        whole,
        all.map(({ baked }) => baked),
      ),
    };
  }

  /**
   * The project with tables for all of its fonts. One that cannot be made gives out no codes.
   * @param {Project} project
   */
  async releaseProject(project) {
    const fonts = [];
    for (const font of project.fonts) {
      const kept =
        mayGiveCodes(font, project) && (await this.release(project, font).catch(() => undefined));
      fonts.push(kept ? kept.font : font);
    }
    return { ...project, fonts };
  }
}
