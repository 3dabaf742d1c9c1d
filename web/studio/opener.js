/** @import { EngineWorker } from "../api/client.js" */
/** @import { Held } from "../api/operations.js" */
/** @import { Actions } from "./actions.js" */
/** @import { FontActions } from "./font-actions.js" */
/** @import { Found } from "./intake.js" */
/** @import { Notice, Source, Store, Work } from "./store.js" */
import { FontkilnError, about, asFontkilnError } from "../api/error.js";
import { PROJECT_SUFFIX, patternOf } from "../api/project/model.js";
import { withAdded } from "./fonts.js";
import { Intake, named } from "./intake.js";
import { workFromProject } from "./links.js";
import { rejoined } from "./rejoin.js";
import {
  baseName,
  blankFont,
  extended,
  hold,
  isForIcons,
  isTranslated,
  sourcesWith,
  untouched,
  workOn,
} from "./work.js";

/**
 * By default a font takes the place of the open one. With `add` it is a further source of that,
 * and with `beside` a further font of the project.
 * @typedef {{add?: boolean, beside?: boolean, sample?: boolean}} Purpose
 */

/**
 * The faces to choose among, if these fonts are a family and not meant to supply one another.
 * @param {(Source & {unpacked?: boolean})[]} fonts
 */
function familyIn(fonts) {
  /** @param {Source} font */
  const faceOf = ({ info }) => `${info.name} ${info.axes.length}`;
  const isFamily = fonts.some((a) =>
    fonts.some(
      (b) =>
        a !== b &&
        ((a.unpacked && b.unpacked) ||
          (a.info.family && a.info.family === b.info.family && faceOf(a) !== faceOf(b))),
    ),
  );
  if (!isFamily) return undefined;
  // An archive often has each face in several kinds of file, of which some are subsets.
  const ranked = [...fonts].sort(
    (a, b) => a.info.characters - b.info.characters || a.blob.size - b.blob.size,
  );
  return [...new Map(ranked.map((font) => [faceOf(font), font])).values()].sort((a, b) =>
    a.info.name.localeCompare(b.info.name),
  );
}

/** Brings the user's files into the work. A file that fails leaves the work as it was. */
export class Opener {
  #store;
  #actions;
  #fonts;
  #engine;
  /**
   * A font that lacks some of its files, and what came with it.
   * @type {{files: File[], how: Purpose, missing: string[]} | undefined}
   */
  #waiting;

  /**
   * @param {Store} store
   * @param {Actions} actions
   * @param {FontActions} fonts
   * @param {EngineWorker} engine
   */
  constructor(store, actions, fonts, engine) {
    this.#store = store;
    this.#actions = actions;
    this.#fonts = fonts;
    this.#engine = engine;
  }

  /**
   * Fonts after the first are sources of it, icon fonts join the open font, and texts add their
   * characters.
   * @param {File[]} files
   * @param {Purpose} [how]
   */
  async open(files, how = {}) {
    const waiting = this.#waiting;
    if (waiting?.missing.some((name) => named(files, name)))
      [files, how] = [[...waiting.files, ...files], waiting.how];
    for (const { topic } of this.#store.state.notices)
      if (/^(failure|open)/.test(topic)) this.#actions.dismiss(topic);
    const intake = new Intake(
      this.#engine,
      this.#store.state.catalog.maxFileBytes,
      (file, error, held) => this.#refuse(file, error, held, how),
    );
    const found = await intake.sort(files);
    this.#waiting = { files, how, missing: intake.missing };
    const saved = found.find(({ project }) => project);
    if (saved)
      return this.#openProject(saved, intake).catch((error) => this.#refuse(saved.file, error));

    const fonts = found.flatMap(({ file, held, options, font, unpacked }) =>
      font ? [{ ...held, file: file.name, options, info: font, unpacked }] : [],
    );
    // A bitmap font is what the others are added to.
    fonts.sort((a, b) => Number(a.info.scalable) - Number(b.info.scalable));
    const icons = how.beside ? [] : fonts.filter(isForIcons);
    const letters = fonts.filter((font) => !icons.includes(font));
    const faces = familyIn(letters);
    const chosen =
      faces && faces.length > 1 ? await this.#actions.chooseAmong(faces) : (faces ?? letters);
    if (faces && chosen.length === 0) return undefined;
    if (chosen.length > 0) this.#useFonts(chosen, how, Boolean(faces));
    if (chosen.length > 0 && how.sample) untouched.add(this.#store.state.work);
    await this.#addIcons(
      icons,
      found.filter(({ iconNames }) => iconNames),
      !how.add && chosen.length === 0,
    );
    for (const { table } of found) if (table) this.#actions.setFontOptions({ table });
    for (const { file, held, text } of found) if (text) await this.#addText(file, held, "");
    return undefined;
  }

  /** @param {Purpose} [how] */
  askForBlank(how = {}) {
    /** @param {string} cell */
    const run = async (cell) => {
      const held = hold(blankFont(cell));
      const info = await this.#engine.call("describe", held, {});
      // The kind of its file says nothing of the format that is wanted.
      this.#useFonts(
        [{ ...held, file: "blank.bdf", options: {}, info: { ...info, format: null } }],
        how,
      );
      this.#actions.selectGlyph("A".charCodeAt(0), "glyphs");
    };
    this.#actions.notify({
      topic: "open",
      message: "How wide is a letter of the blank font, and how high a line?",
      offer: { label: "Start drawing", ask: "Pixels, such as 8x12", run },
    });
  }

  /**
   * @param {File} file
   * @param {unknown} error
   * @param {Held} [held]
   * @param {Purpose} [how]
   * @param {boolean} [asked] whether the error came from an answer, which the user may correct
   */
  #refuse(file, error, held, how = {}, asked = false) {
    const { reason: message, cures } = about(file.name, error);
    /** @param {string} cell */
    const run = async (cell) => {
      const options = { "sheet-cell": cell };
      const grid = /** @type {Held} */ (held);
      try {
        const info = await this.#engine.call("describe", grid, options);
        this.#useFonts([{ ...grid, file: file.name, options, info }], how);
      } catch (refusal) {
        this.#refuse(file, refusal, held, how, true);
      }
    };
    const offer =
      held && (asked || cures.some(({ option }) => option === "sheet-cell"))
        ? { label: "Read as a grid", ask: "Cell, such as 8x16", run }
        : undefined;
    this.#actions.notify({ topic: `failure ${file.name}`, message, failure: true, offer });
    return undefined;
  }

  /**
   * @param {Source[]} fonts
   * @param {Purpose} how
   * @param {boolean} [apart] whether each is to be a font of its own
   */
  #useFonts(fonts, { add, beside }, apart = false) {
    const { work: before, catalog } = this.#store.state;
    if (add) return this.#actions.change(extended(before, fonts));
    const [alone, ...further] = (apart ? fonts : [fonts[0]]).map((font) =>
      workOn(font, catalog, before),
    );
    const first = { ...alone, ...extended(alone, apart ? [] : fonts.slice(1)) };
    if (beside) return this.#actions.change(withAdded(before, [first, ...further]));
    if (further.length > 0) {
      this.replace(withAdded(first, further), fonts[0].file);
      return this.#fonts.open(first.place);
    }
    const run = () => this.#actions.change(rejoined(before, first, this.#store.state.work));
    return this.replace(first, fonts[0].file, { label: "Add it as a source instead", run });
  }

  /**
   * @param {Source[]} fonts
   * @param {Found[]} lists of their names, or of those of the icon font that is there
   * @param {boolean} mayStandAlone
   */
  async #addIcons(fonts, lists, mayStandAlone) {
    const faces = familyIn(fonts) ?? fonts;
    const chosen =
      faces !== fonts && faces.length > 1 ? await this.#actions.chooseAmong(faces) : faces;
    if (chosen.length === 0 && (fonts.length > 0 || lists.length === 0)) return;
    const sources = sourcesWith(this.#store.state.work, chosen);
    const names = [...new Set(lists.flatMap(({ iconNames = "" }) => iconNames.split("\n")))].join(
      "\n",
    );
    const toName = sources.filter(isForIcons).slice(-Math.max(1, chosen.length));
    if (toName.length === 0) {
      this.#refuse(
        lists[0].file,
        new FontkilnError("file", "this names icons. Drop it with their font"),
      );
      return;
    }
    this.#actions.change({
      sources: sources.map((it) =>
        names && toName.includes(it)
          ? { ...it, options: { ...it.options, "icon-names": names } }
          : it,
      ),
    });
    this.#actions.showTab("icons");
    if (!mayStandAlone || chosen.length !== 1) return;
    const run = () => {
      const { options } =
        this.#store.state.work.sources.find(({ id }) => id === chosen[0].id) ?? toName[0];
      this.#actions.removeSource(chosen[0].id);
      this.#useFonts([{ ...chosen[0], options: { ...options, range: "private-use" } }], {});
    };
    this.#actions.notify({
      topic: "open",
      message: `Click the icons of ${chosen[0].file} that are to join ${this.#store.state.work.name}.`,
      offer: { label: "Open it on its own instead", run },
    });
  }

  /**
   * Puts other work in place of the open one, and says where that has gone.
   * @param {Work} work
   * @param {string} name
   * @param {Notice["offer"]} [offer]
   */
  replace(work, name, offer) {
    const { work: before, recent } = this.#store.state;
    this.#actions.change(work);
    this.#actions.dismiss("open");
    if (untouched.has(before)) return;
    const back = recent ? "Undo brings that back, and Recent keeps it." : "Undo brings that back.";
    this.#actions.notify({
      topic: "open",
      message: `Opened ${name} in place of ${before.sources[0].file}. ${back}`,
      offer,
    });
  }

  /**
   * @param {Found} found
   * @param {Intake} intake
   */
  async #openProject({ project }, intake) {
    if (!project) return;
    /** @param {string} path */
    async function find(path) {
      const pattern = patternOf(baseName(path));
      const files = intake.files.filter(
        ({ name }) =>
          name === baseName(path) || (pattern.test(name) && !name.endsWith(PROJECT_SUFFIX)),
      );
      if (files.length === 0)
        throw new FontkilnError(
          "file",
          `the project names ${path} and does not hold it. Drop the two together`,
        );
      return Promise.all(files.map(async (file) => (await intake.read(file)).blob));
    }
    const companion = async (/** @type {string} */ name) =>
      /** @type {File} */ (named(intake.files, name));
    this.replace(await workFromProject(this.#engine, project, { find, companion }), project.name);
  }

  /**
   * A text with characters that a bitmap font lacks is a script to translate it for.
   * @param {string} text
   */
  async #beginTranslation(text) {
    const { work } = this.#store.state;
    const [first] = work.sources;
    if (first.info.scalable) return;
    const letters = text.replace(/\p{Cc}/gu, "");
    const held = await this.#engine.call(
      "supplied",
      first,
      first.options,
      work.options.codepage ?? "",
      letters,
    );
    if (held.length === [...letters].length) return;
    if (!isTranslated(work)) this.#actions.setFontOptions({ compose: "true" });
    this.#actions.showTab("translation");
  }

  /**
   * @param {File} file
   * @param {Held} held
   * @param {string} encoding
   */
  async #addText(file, held, encoding) {
    try {
      const added = await this.#engine.call("charactersOf", held, encoding);
      this.#actions.keepSlots();
      await this.#beginTranslation(added);
      if (this.#store.state.work.others.length > 0) {
        this.#fonts.setList(file.name, added);
        this.#actions.notify({
          topic: "open text",
          message: "The fonts share their text files. Each can go without, under Characters.",
        });
        return;
      }
      const [{ id, options }, ...others] = this.#store.state.work.sources;
      const narrows =
        !options.range &&
        !options.text &&
        others.length === 0 &&
        !isTranslated(this.#store.state.work);
      const text = await this.#engine.call("distinctCharacters", `${options.text ?? ""}\n${added}`);
      this.#actions.setSourceOptions(id, { text });
      this.#actions.notify({
        topic: "open text",
        message: `${narrows ? "Kept only" : "Added"} the characters of ${file.name}.`,
      });
    } catch (error) {
      const offer = {
        label: "Read it",
        ask: "Encoding, such as windows-1252",
        run: (/** @type {string} */ name) => this.#addText(file, held, name),
      };
      const askable = encoding !== "" || asFontkilnError(error).code === "text-encoding";
      this.#actions.notify({
        topic: `failure ${file.name}`,
        message: about(file.name, error).reason,
        failure: true,
        offer: askable ? offer : undefined,
      });
    }
  }
}
