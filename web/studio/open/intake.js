/** @import { EngineWorker, Operations } from "../../api/client.js" */
/** @import { Held } from "../../api/operations.js" */
import { FontkilnError } from "../../api/error.js";
import { baseName, stemOf } from "../../api/naming.js";
import { hold } from "./files.js";

/**
 * @typedef {object} Entry
 * @property {File} file
 * @property {Held} held
 * @property {boolean} [unpacked] It came out of an archive.
 * @property {{kind: string, text: string}} [design]
 *
 * @typedef {Entry & {options: Record<string, string>} & Awaited<ReturnType<Operations["identify"]>>} Found
 */

/**
 * A browser does not tell the folders of dropped files.
 * @param {File[]} files
 * @param {string} path
 */
export const named = (files, path) =>
  files.find(({ name }) => name.toLowerCase() === baseName(path).toLowerCase());

/** Reads one batch of the user's files, and tells what each is. */
export class Intake {
  /**
   * The batch, with what its archives hold.
   * @type {File[]}
   */
  files = [];
  /**
   * What a font needs that did not come.
   * @type {string[]}
   */
  missing = [];
  #engine;
  #limit;
  #refuse;

  /**
   * @param {EngineWorker} engine
   * @param {number} limit of a file's size
   * @param {(file: File, error: unknown, held?: Held) => Promise<undefined>} refuse
   */
  constructor(engine, limit, refuse) {
    this.#engine = engine;
    this.#limit = limit;
    this.#refuse = refuse;
  }

  /**
   * Takes a copy, because the file on disk may change or go.
   * @param {File} file
   */
  async read(file) {
    if (file.size > this.#limit)
      throw new FontkilnError("limit", `the file is past the limit of ${this.#limit >> 20} MB`);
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
   * @returns {Promise<Entry[]>}
   */
  async #entriesOf(file) {
    const held = await this.read(file);
    const inside = await this.#engine.call("unpack", held);
    const design = /\.json$/i.test(file.name) ? await this.#engine.call("design", held) : undefined;
    this.files.push(file);
    if (!inside) return [{ file, held, design }];
    return inside.flatMap(({ name, bytes, wanted }) => {
      const file = new File([/** @type {BlobPart} */ (bytes)], baseName(name));
      this.files.push(file);
      return wanted ? { file, held: hold(file), unpacked: true } : [];
    });
  }

  /**
   * Joins each font with the files that it names, and asks for those that did not come.
   * @param {Entry[]} entries
   * @returns {Promise<Entry[]>} without the files that were joined to another
   */
  async #bundle(entries) {
    const taken = new Set();
    const whole = [];
    for (const entry of entries) {
      const { file, held } = entry;
      const stated = await this.#engine
        .call("companions", held)
        .catch((error) => this.#refuse(file, error));
      if (!stated) continue;
      const namesake = `${stemOf(file.name)}.png`;
      const isRenamed =
        stated.length === 1 && !named(this.files, stated[0]) && named(this.files, namesake);
      const names = isRenamed ? [namesake] : stated;
      this.missing = names.filter((name) => !named(this.files, name));
      if (this.missing.length > 0) {
        const reason = `this font needs ${this.missing.join(", ")}. Drop that too`;
        this.#refuse(file, new FontkilnError("missing-file", reason));
        return [];
      }
      const companions = names.map((name) => ({
        name,
        blob: /** @type {File} */ (named(this.files, name)),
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
   * @param {File[]} files
   * @returns {Promise<Found[]>} without those that were refused
   */
  async sort(files) {
    /** @type {Entry[]} */
    const entries = [];
    for (const file of files)
      entries.push(
        ...((await this.#entriesOf(file).catch((error) => this.#refuse(file, error))) ?? []),
      );
    const found = [];
    for (const entry of await this.#bundle(entries)) {
      const { file, held, design } = entry;
      const partner = entries.find(
        (it) =>
          it.file !== file &&
          stemOf(it.file.name) === stemOf(file.name) &&
          (design ? /\.png$/i.test(it.file.name) : it.design),
      );
      if (design && !partner)
        this.#refuse(
          file,
          new FontkilnError("file", `this belongs to a ${design.kind}. Drop it with its PNG`),
        );
      if (design) continue;
      /** @type {Record<string, string>} */
      const options = partner?.design ? { design: partner.design.text } : {};
      const kind = await this.#engine
        .call("identify", held, file.name, options)
        .catch((error) => this.#refuse(file, error, held));
      // A web font's style sheet is no text to take characters from.
      if (kind && !(kind.text && entry.unpacked)) found.push({ ...entry, options, ...kind });
    }
    return found;
  }
}
