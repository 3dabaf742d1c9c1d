/** @import { EngineWorker } from "../api/client.js" */
/** @import { Held } from "../api/operations.js" */
/** @import { Project } from "../api/project.js" */
/** @import { Actions } from "./actions.js" */
/** @import { Notice, Source, Store, Work } from "./store.js" */
import { FontkilnError, about, asFontkilnError } from "../api/error.js";
import { rejoined } from "./rejoin.js";
import {
  baseName,
  hold,
  sourcesWith,
  untouched,
  withCompanions,
  workFrom,
  workOn,
} from "./work.js";

/** @param {File} file */
const stemOf = ({ name }) => name.replace(/\.[^.]*$/, "");

/**
 * A browser does not tell the folders of dropped files.
 * @param {File[]} files
 * @param {string} path
 */
const named = (files, path) =>
  files.find(({ name }) => name.toLowerCase() === baseName(path).toLowerCase());

/** Brings the user's files into the work. A file that fails leaves the work as it was. */
export class Opener {
  #store;
  #actions;
  #engine;
  /**
   * A font that lacks some of its files, and what came with it.
   * @type {{files: File[], add: boolean, missing: string[]} | undefined}
   */
  #waiting;

  /**
   * @param {Store} store
   * @param {Actions} actions
   * @param {EngineWorker} engine
   */
  constructor(store, actions, engine) {
    this.#store = store;
    this.#actions = actions;
    this.#engine = engine;
  }

  /**
   * The first font replaces the open one, unless `add` is set. Further fonts are added to it, and
   * texts add their characters.
   * @param {File[]} files
   * @param {{add?: boolean, sample?: boolean}} [options]
   */
  async open(files, { add = false, sample = false } = {}) {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    if (waiting?.missing.some((name) => named(files, name)))
      [files, add] = [[...waiting.files, ...files], waiting.add];
    for (const { topic } of this.#store.state.notices)
      if (/^(failure|open)/.test(topic)) this.#actions.dismiss(topic);
    const read = [];
    for (const file of files) {
      const held = await this.#read(file).catch((error) => this.#refuse(file, error));
      const design =
        held && /\.json$/i.test(file.name) ? await this.#engine.call("design", held) : undefined;
      if (held) read.push({ file, held, design });
    }
    const whole = await this.#bundle(read, files, add);
    const found = [];
    for (const { file, held, design } of whole) {
      const partner = read.find(
        (it) =>
          it.file !== file &&
          stemOf(it.file) === stemOf(file) &&
          (design ? /\.png$/i.test(it.file.name) : it.design),
      );
      if (design && !partner)
        this.#refuse(
          file,
          new FontkilnError("file", "this belongs to a ShapoFont design. Drop it with its PNG"),
        );
      if (design) continue;
      /** @type {Record<string, string>} */
      const options = partner?.design ? { design: partner.design } : {};
      const kind = await this.#engine
        .call("identify", held, file.name, options)
        .catch((error) => this.#refuse(file, error, held, add));
      if (kind) found.push({ file, held, options, ...kind });
    }
    const saved = found.find(({ project }) => project);
    if (saved?.project) {
      await this.#openProject(saved.project, saved.embedded, files).catch((error) =>
        this.#refuse(saved.file, error),
      );
      return;
    }
    const fonts = found.flatMap(({ file, held, options, font }) =>
      font ? [{ ...held, file: file.name, options, info: font }] : [],
    );
    // A bitmap font is what the others are added to.
    fonts.sort((a, b) => Number(a.info.scalable) - Number(b.info.scalable));
    if (fonts.length > 0) this.#useFonts(fonts, add);
    if (fonts.length > 0 && sample) untouched.add(this.#store.state.work);
    for (const { file, held, text } of found) if (text) await this.#addText(file, held, "");
  }

  /**
   * Joins each font with the files that it names, and asks for those that did not come.
   * @template {{file: File, held: Held}} Entry
   * @param {Entry[]} read
   * @param {File[]} files
   * @param {boolean} add
   * @returns {Promise<Entry[]>} without the files that were joined to another
   */
  async #bundle(read, files, add) {
    const taken = new Set();
    const whole = [];
    for (const entry of read) {
      const { file, held } = entry;
      const names = await this.#engine
        .call("companions", held)
        .catch((error) => this.#refuse(file, error));
      if (!names) continue;
      const missing = names.filter((name) => !named(files, name));
      if (missing.length > 0) {
        this.#waiting = { files, add, missing };
        this.#refuse(
          file,
          new FontkilnError("missing-file", `this font needs ${missing.join(", ")}. Drop that too`),
        );
        return [];
      }
      const companions = names.map((name) => ({
        name,
        blob: /** @type {File} */ (named(files, name)),
      }));
      for (const { blob } of companions) taken.add(blob);
      whole.push(
        names.length > 0
          ? { ...entry, held: hold(await this.#engine.call("bundle", held, companions)) }
          : entry,
      );
    }
    return whole.filter(({ file }) => !taken.has(file));
  }

  /**
   * Takes a copy, because the file on disk may change or go.
   * @param {File} file
   */
  async #read(file) {
    const { maxFileBytes } = this.#store.state.catalog;
    if (file.size > maxFileBytes)
      throw new FontkilnError("limit", `the file is past the limit of ${maxFileBytes >> 20} MB`);
    const bytes = await file.arrayBuffer().catch(() => null);
    if (!bytes)
      throw new FontkilnError(
        "file",
        "this cannot be read. If it is a folder, drop the files in it",
      );
    return hold(new Blob([bytes]));
  }

  /**
   * @param {File} file
   * @param {unknown} error
   * @param {Held} [held]
   * @param {boolean} [add]
   * @param {boolean} [asked] whether the error came from an answer, which the user may correct
   */
  #refuse(file, error, held, add = false, asked = false) {
    const { reason: message, cures } = about(file.name, error);
    /** @param {string} cell */
    const run = async (cell) => {
      const options = { "sheet-cell": cell };
      const grid = /** @type {Held} */ (held);
      try {
        const info = await this.#engine.call("describe", grid, options);
        this.#useFonts([{ ...grid, file: file.name, options, info }], add);
      } catch (refusal) {
        this.#refuse(file, refusal, held, add, true);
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
   * @param {boolean} add
   */
  #useFonts(fonts, add) {
    const { work: before } = this.#store.state;
    if (add) return this.#actions.change({ sources: sourcesWith(before, fonts) });
    const alone = workOn(fonts[0], this.#store.state.catalog, before);
    const work = { ...alone, sources: sourcesWith(alone, fonts.slice(1)) };
    const run = () => this.#actions.change(rejoined(before, work, this.#store.state.work));
    this.replace(work, fonts[0].file, { label: "Add it as a source instead", run });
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
   * @param {Project} project
   * @param {(Uint8Array | undefined)[]} embedded
   * @param {File[]} beside
   */
  async #openProject(project, embedded, beside) {
    const blobs = project.sources.map(async ({ file }, index) => {
      const bytes = /** @type {Uint8Array<ArrayBuffer> | undefined} */ (embedded[index]);
      if (bytes) return new Blob([bytes]);
      const linked = beside.find(({ name }) => name === baseName(file));
      if (!linked)
        throw new FontkilnError(
          "file",
          `the project names ${file} and does not hold it. Drop the two together`,
        );
      return withCompanions(
        this.#engine,
        (await this.#read(linked)).blob,
        async (name) => /** @type {File} */ (named(beside, name)),
      );
    });
    this.replace(await workFrom(this.#engine, project, await Promise.all(blobs)), project.name);
  }

  /**
   * @param {File} file
   * @param {Held} held
   * @param {string} encoding
   */
  async #addText(file, held, encoding) {
    try {
      const added = await this.#engine.call("charactersOf", held, encoding);
      const [{ id, options }, ...others] = this.#store.state.work.sources;
      const narrows = !options.range && !options.text && others.length === 0;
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
