/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Held } from "../../api/operations.js" */
/** @import { Actions } from "../state/actions.js" */
/** @import { SettingActions } from "../state/setting-actions.js" */
/** @import { Project, Source, Store } from "../state/store.js" */
/** @import { Found } from "./intake.js" */
/** @import { Question } from "./questions.js" */
import { FontkilnError, about } from "../../api/error.js";
import { baseName, extensionIn } from "../../api/naming.js";
import { PROJECT_SUFFIX, TABLE_SUFFIXES } from "../../api/project/model.js";
import { mayGiveCodes, releasedOf } from "../output/release.js";
import { withComposing } from "../state/changes/characters.js";
import { inFont } from "../state/changes/fonts.js";
import { withIconNames, withoutSource } from "../state/changes/sources.js";
import { mayBeAt } from "../state/changes/strings.js";
import { bakedOf, isForIcons, nameOfProject } from "../state/selectors.js";
import { CatalogueOpener } from "./catalogue-opener.js";
import { familyIn } from "./family.js";
import { hold } from "./files.js";
import { FontOpener, withSourcesAgain } from "./font-opener.js";
import { Intake, named } from "./intake.js";
import { openProject, withLinkedFiles } from "./project.js";
import { questionFor } from "./questions.js";
import { TextOpener } from "./text-opener.js";

/**
 * By default a font takes the place of the open one, or is taken up again if it was open before.
 * @typedef {object} Purpose
 * @property {boolean} [add] It is a further source of the open font.
 * @property {boolean} [asText] A catalogue too only adds its characters.
 * @property {boolean} [beside] It is a further font of the project.
 * @property {boolean} [afresh] It is new work, whatever its name.
 * @property {boolean} [sample] The same, and nobody would miss it.
 */

/**
 * Of the two tables of a download, the .tbl has the user's own lines too.
 * @param {Found[]} found
 */
function tableAmong(found) {
  const tables = found.filter(({ table }) => table);
  return tables.find(({ file }) => extensionIn(file.name) === "tbl") ?? tables[0];
}

/** Brings the user's files into the project. A file that fails leaves the project as it was. */
export class Opener {
  #store;
  #actions;
  #settings;
  #engine;
  #fonts;
  #texts;
  #catalogues;
  /**
   * A font that lacks some of its files, and what came with it.
   * @type {{files: File[], how: Purpose, missing: string[]} | undefined}
   */
  #incomplete;
  /**
   * A table that came before its font.
   * @type {{key: string, found: Found} | undefined}
   */
  #earlyTable;

  /**
   * @param {Store} store
   * @param {Actions} actions
   * @param {SettingActions} settings
   * @param {EngineWorker} engine
   */
  constructor(store, actions, settings, engine) {
    this.#store = store;
    this.#actions = actions;
    this.#settings = settings;
    this.#engine = engine;
    this.#fonts = new FontOpener(store, actions);
    this.#texts = new TextOpener(store, actions, engine);
    this.#catalogues = new CatalogueOpener(store, actions, engine, this.#texts);
  }

  /**
   * Fonts after the first are sources of it, icon fonts join the open font, catalogues
   * become strings, and other texts add their characters.
   * @param {File[]} files
   * @param {Purpose} [how]
   */
  open(files, how = {}) {
    const { openKey, choice } = this.#store.state;
    choice?.done([]);
    return this.#actions.inTurn(() => this.#open(files, how, openKey));
  }

  /**
   * The key itself, or that of the open font if an earlier drop has replaced its font.
   * @param {string} key
   */
  #living(key) {
    const { project, openKey } = this.#store.state;
    return project.fonts.some((font) => font.key === key) ? key : openKey;
  }

  /** @type {(files: File[], how: Purpose, droppedOn: string) => Promise<void>} */
  async #open(files, how, droppedOn) {
    const incomplete = this.#incomplete;
    if (incomplete?.missing.some((name) => named(files, name)))
      [files, how] = [[...incomplete.files, ...files], incomplete.how];
    for (const { topic } of this.#store.state.notices)
      if (/^(failure|open)/.test(topic)) this.#actions.dismiss(topic);
    const intake = new Intake(
      this.#engine,
      this.#store.state.catalog.maxFileBytes,
      (file, error, held) => this.#refuse(file, error, held, how),
    );
    let found = await intake.sort(files);
    this.#incomplete = { files, how, missing: intake.missing };
    const saved = found.find(({ project }) => project);
    if (saved) {
      const used = await this.#openProject(saved, intake).catch((error) =>
        this.#refuse(saved.file, error),
      );
      if (!used) return;
      const rest = found.filter(({ file }) => !used.has(file));
      // A font beside a project is more likely one of its outputs than a further source.
      const unused = rest.filter((it) => it.font || it.project).map(({ file }) => file.name);
      if (unused.length > 0)
        this.#actions.notify({
          topic: "open unused",
          message: `The project does not name ${unused.join(", ")}, which was left out.`,
        });
      found = rest.filter(({ font }) => !font);
    }

    const key = await this.#openFonts(found, how, this.#living(droppedOn));
    if (key === undefined) return;
    await (how.asText ? this.#texts : this.#catalogues).add(
      found.filter(({ text }) => text),
      key,
    );
  }

  /**
   * @param {Found[]} found
   * @param {Purpose} how
   * @param {string} droppedOn
   * @returns {Promise<string | undefined>} the key of the font that the drop is for, unless the user
   *   has cancelled
   */
  async #openFonts(found, how, droppedOn) {
    let table = tableAmong(found);
    const sources = found.flatMap(({ file, held, options, font, unpacked }) => {
      // In a download of ours, the slots of the font are filled as its table says.
      const filled = unpacked &&
        table?.unpacked &&
        font?.format && { "source-table": table.table ?? "" };
      return font
        ? [{ ...held, file: file.name, options: { ...options, ...filled }, info: font, unpacked }]
        : [];
    });
    // A bitmap font is what the others are added to.
    sources.sort((a, b) => Number(a.info.scalable) - Number(b.info.scalable));
    const icons = how.beside ? [] : sources.filter(isForIcons);
    const letters = sources.filter((it) => !icons.includes(it));
    const faces = familyIn(letters);
    const chosen =
      faces && faces.length > 1 ? await this.#actions.chooseAmong(faces) : (faces ?? letters);
    if (faces && chosen.length === 0) return undefined;
    let key = droppedOn;
    if (this.#suppliesMissing(chosen, how)) {
      this.#fonts.join(chosen, droppedOn);
    } else if (chosen.length > 0) {
      const afresh = "source-table" in chosen[0].options;
      key = await this.#fonts.use(chosen, droppedOn, { ...how, afresh }, Boolean(faces));
      if (key !== droppedOn && this.#earlyTable?.key === droppedOn)
        table ??= this.#earlyTable.found;
    }
    await this.#addIcons(
      icons,
      found.filter(({ iconNames }) => iconNames),
      key,
      !how.add && chosen.length === 0,
    );
    if (table) this.#takeTable(table, key, chosen.length === 0);
    return key;
  }

  /**
   * Whether these are outline fonts for a bitmap font that still lacks letters.
   * @type {(dropped: Source[], how: Purpose) => boolean}
   */
  #suppliesMissing(dropped, how) {
    const { state } = this.#store;
    return (
      Object.keys(how).length === 0 &&
      dropped.length > 0 &&
      dropped.every(({ info }) => info.scalable) &&
      !state.openFont.sources[0].info.scalable &&
      Boolean(bakedOf(state)?.warnings.some(({ code }) => code === "missing"))
    );
  }

  /**
   * @param {Found} found
   * @param {string} key
   * @param {boolean} mayBeEarly whether its font may be still to come
   */
  #takeTable(found, key, mayBeEarly) {
    const { fonts } = this.#store.state.project;
    const { file, table = "" } = found;
    const font =
      fonts.find(({ name }) =>
        TABLE_SUFFIXES.some((suffix) => file.name === baseName(name) + suffix),
      ) ?? fonts.find((it) => it.key === key);
    if (!font) return;
    this.#settings.setTable(table, font.key);
    // The table's letters must be in the font again, and a bitmap font makes them of its own.
    this.#actions.amend(inFont(font.key, withComposing));
    this.#earlyTable = mayBeEarly && !mayGiveCodes(font) ? { key: font.key, found } : undefined;
    this.#actions.notify({
      topic: "open table",
      message: `Took the table ${file.name} for ${font.name}. Every letter in it keeps its code.`,
    });
  }

  /** @param {Purpose} [how] */
  askForBlank(how = {}) {
    /** @param {string} cell */
    const open = async (cell) => {
      const { openKey } = this.#store.state;
      const bytes = await this.#engine.call("blankFont", cell.replace(/\s*[x×]\s*/i, "x"));
      const held = hold(new Blob([/** @type {BlobPart} */ (bytes)]));
      const { format, ...info } = await this.#engine.call("describe", held, {});
      // The kind of its file says nothing of the format that is wanted.
      const source = {
        ...held,
        file: `blank.${format}`,
        options: {},
        info: { ...info, format: null },
      };
      await this.#fonts.use([source], this.#living(openKey), { ...how, afresh: true });
      this.#actions.dismiss("failure");
      this.#actions.selectGlyph("A".charCodeAt(0), "glyphs");
    };
    this.#actions.notify({
      topic: "open",
      message: "How wide is a letter of the blank font, and how high a line?",
      offer: {
        label: "Start drawing",
        ask: "Pixels, such as 8x12",
        run: (cell) => this.#actions.inTurn(() => open(cell)),
      },
    });
  }

  /**
   * @param {File} file
   * @param {unknown} error
   * @param {Held} [held]
   * @param {Purpose} [how]
   * @param {Question} [asked] what the error came from the answer to, which the user may correct
   */
  async #refuse(file, error, held, how = {}, asked = undefined) {
    const { reason: message, cures } = about(file.name, error);
    const question = asked ?? (held && (await questionFor(this.#engine, held, cures)));
    /** @param {string} answer */
    const run = async (answer) => {
      if (!held || !question) return;
      const options = { [question.option]: answer };
      const { openKey } = this.#store.state;
      try {
        const info = await this.#engine.call("describe", held, options);
        await this.#fonts.use(
          [{ ...held, file: file.name, options, info }],
          this.#living(openKey),
          {
            ...how,
            afresh: true,
          },
        );
      } catch (refusal) {
        await this.#refuse(file, refusal, held, how, question);
      }
    };
    const offer = question && { ...question, run };
    this.#actions.notify({ topic: `failure ${file.name}`, message, failure: true, offer });
    return undefined;
  }

  /**
   * @param {Source[]} fonts
   * @param {Found[]} lists of their names, or of those of the icon font that is there
   * @param {string} key
   * @param {boolean} mayStandAlone
   */
  async #addIcons(fonts, lists, key, mayStandAlone) {
    const faces = familyIn(fonts) ?? fonts;
    const chosen =
      faces !== fonts && faces.length > 1 ? await this.#actions.chooseAmong(faces) : faces;
    if (chosen.length === 0 && (fonts.length > 0 || lists.length === 0)) return;
    const font = this.#store.state.project.fonts.find((it) => it.key === key);
    const ids = (
      chosen.length > 0 ? chosen : (font?.sources.filter(isForIcons).slice(-1) ?? [])
    ).map(({ id }) => id);
    if (!font || ids.length === 0) {
      if (lists.length > 0)
        this.#refuse(
          lists[0].file,
          new FontkilnError("file", "this is a list of icon names. Drop it together with its font"),
        );
      return;
    }
    const names = [...new Set(lists.flatMap(({ iconNames = "" }) => iconNames.split("\n")))].join(
      "\n",
    );
    const name = withIconNames(
      names ? ids : [],
      names,
      lists.map(({ file }) => file.name),
    );
    this.#actions.changeFont((it) => name(withSourcesAgain(chosen)(it)), { key });
    if (this.#store.state.openKey === key) this.#actions.showTab("icons");
    if (!mayStandAlone || chosen.length !== 1) return;
    const run = () => {
      const { project, catalog } = this.#store.state;
      const { options } =
        project.fonts.flatMap((it) => it.sources).find(({ id }) => id === ids[0]) ?? chosen[0];
      this.#actions.changeFont(withoutSource(ids[0], catalog), { key });
      const alone = { ...chosen[0], options: { ...options, range: "all" } };
      this.#actions.showTab("glyphs");
      return this.#fonts.use([alone], this.#living(key), { afresh: true });
    };
    this.#actions.notify({
      topic: "open",
      message: `Click the icons of ${chosen[0].file} that you want to add to ${font.name}.`,
      offer: { label: "Open it on its own instead", run },
    });
  }

  /** @param {Project} project what takes the place of the open one */
  useProject(project) {
    this.#store.set({ released: { ...this.#store.state.released, ...releasedOf(project) } });
    this.#fonts.replace(() => project, project.fonts[0].key, nameOfProject(project));
  }

  /**
   * @param {Found} found
   * @param {Intake} intake
   * @returns {Promise<Set<File>>} the files that belong to it
   */
  async #openProject({ file: own, project }, intake) {
    const used = new Set([own]);
    /** @param {string} path */
    async function find(path) {
      const files = intake.files.filter(
        ({ name }) =>
          name === baseName(path) || (mayBeAt(path, name) && !name.endsWith(PROJECT_SUFFIX)),
      );
      if (files.length === 0)
        throw new FontkilnError(
          "file",
          `the project names ${path} and does not hold it. Drop the two together`,
        );
      for (const file of files) used.add(file);
      return Promise.all(
        files.map(async (file) => new File([(await intake.read(file)).blob], file.name)),
      );
    }
    const companion = async (/** @type {string} */ name) =>
      /** @type {File} */ (named(intake.files, name));
    if (project)
      this.useProject(
        await openProject(
          this.#engine,
          await withLinkedFiles(this.#engine, project, { find, companion }),
        ),
      );
    return used;
  }
}
