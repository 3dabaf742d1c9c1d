/** @import { Kiln } from "../../api/kiln.js" */
/** @import { Project, ProjectSource } from "../../api/project/model.js" */
import { statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { FontkilnError } from "../../api/error.js";
import { isPattern, withKnownFormats } from "../../api/project/model.js";
import { embeddedBytes, parseProject } from "../../api/project/read.js";
import { failingInTerms } from "../advice.js";
import { aboutFile, readInput } from "../files.js";
import { matchesOf } from "../patterns.js";
import { ownOutputTest } from "./own-outputs.js";
import { readSource } from "../source.js";

/** Reads what a project names, each file once, and remembers where it looked. */
export class Inputs {
  /** @type {Map<string, Uint8Array>} */
  #files = new Map();
  /** @type {Map<string | undefined, Uint8Array>} */
  #embedded = new Map();
  /** @type {Set<string>} */
  #patterns = new Set();
  /** @type {Map<string, string>} */
  #stamps = new Map();
  #kiln;
  #path;
  #folder;
  /** @type {(path: string) => boolean} */
  #isOutput = () => false;

  /**
   * @param {Kiln} kiln
   * @param {string} path of the project file
   * @param {string} folder of the outputs
   */
  constructor(kiln, path, folder) {
    this.#folder = folder;
    this.#kiln = kiln;
    this.#path = path;
  }

  get paths() {
    return [...this.#stamps.keys()];
  }

  /** @param {string} path */
  #stampOf(path) {
    try {
      const { mtimeMs, size, ino } = statSync(path);
      return [mtimeMs, size, ino].join();
    } catch {
      return "";
    }
  }

  /** Whether a file that was read has changed since, or a pattern has a new one. */
  haveChanged() {
    try {
      const paths = [...this.paths, ...[...this.#patterns].flatMap((it) => this.#matches(it))];
      return paths.some((path) => this.#stampOf(path) !== this.#stamps.get(path));
    } catch {
      // A folder that cannot be read now may be readable at the next look.
      return false;
    }
  }

  /** @param {string} path */
  #watch(path) {
    if (!this.#stamps.has(path)) this.#stamps.set(path, this.#stampOf(path));
  }

  /** @param {string} path */
  #read = (path) => {
    this.#watch(path);
    const bytes = this.#files.get(path) ?? readInput(path, this.#kiln.catalog().maxFileBytes);
    this.#files.set(path, bytes);
    return bytes;
  };

  /** @param {string} file as the project spells it */
  #linked = (file) => resolve(dirname(this.#path), file.replaceAll("\\", "/"));

  /** @param {string} pattern */
  #matches(pattern) {
    return matchesOf(pattern, this.#linked).filter(
      (path) => !isPattern(pattern) || !this.#isOutput(path),
    );
  }

  /**
   * The files of some paths and patterns, which are watched from now on.
   * @param {string[]} patterns
   */
  #found(patterns) {
    const matches = patterns.map((pattern) => {
      this.#patterns.add(pattern);
      return this.#matches(pattern);
    });
    for (const path of matches.flat()) this.#watch(path);
    const unmatched = patterns.find((_, at) => matches[at].length === 0);
    if (unmatched) throw new FontkilnError("file", `no file matches ${unmatched}`);
    return matches.flat();
  }

  /**
   * Their names count from the present folder, so that editors can follow a warning's place.
   * @param {import("../../api/project/strings.js").ProjectStrings} strings
   * @returns {(import("../../api/strings/types.js").CatalogueFile & {bytes: Uint8Array})[]}
   */
  catalogues({ files }) {
    const all = files.flatMap(({ file, language, data }) =>
      data
        ? { name: file, language, bytes: embeddedBytes({ file, data }) }
        : this.#found([file]).map((path) => ({
            name: relative(".", path),
            language,
            bytes: this.#read(path),
          })),
    );
    return [...new Map(all.map((it) => [it.name, it])).values()];
  }

  /** @param {import("../../api/project/model.js").CharacterList} list */
  #withTexts({ files = [], encoding, ...list }) {
    const found = this.#found(files).map((path) => {
      const bytes = this.#read(path);
      const spell = () => '"encoding" in its list of characters';
      return [
        path,
        aboutFile(path, () =>
          failingInTerms({ spell, files: [] }, () => this.#kiln.charactersOf(bytes, encoding)),
        ),
      ];
    });
    return { ...list, found: Object.fromEntries(found) };
  }

  /** @param {ProjectSource} source whose data other fonts may share */
  #decode(source) {
    const bytes = this.#embedded.get(source.data) ?? embeddedBytes(source);
    this.#embedded.set(source.data, bytes);
    return bytes;
  }

  /** @param {ProjectSource} source */
  #withBytes(source) {
    const { bytes, options } = source.data
      ? { bytes: this.#decode(source), options: /** @type {Record<string, string>} */ ({}) }
      : readSource(this.#kiln, this.#linked(source.file), this.#read);
    if (source.iconFile) {
      const names = this.#read(this.#linked(source.iconFile));
      options["icon-names"] = aboutFile(source.iconFile, () => this.#kiln.readText(names));
    }
    return { ...source, bytes, options: { ...options, ...source.options } };
  }

  /** @returns {Project<ProjectSource & {bytes: Uint8Array}>} */
  project() {
    const json = this.#read(this.#path);
    const project = aboutFile(this.#path, () => {
      const parsed = parseProject(this.#kiln.readText(json));
      return {
        ...parsed,
        fonts: parsed.fonts.map((it) => withKnownFormats(it, this.#kiln.formats())),
      };
    });
    this.#isOutput = ownOutputTest(this.#kiln, project, this.#folder);
    const lists = Object.entries(project.characters).map(([name, list]) => [
      name,
      this.#withTexts(list),
    ]);
    return {
      ...project,
      characters: Object.fromEntries(lists),
      fonts: project.fonts.map((font) => ({
        ...font,
        sources: font.sources.map((it) => this.#withBytes(it)),
      })),
    };
  }
}
