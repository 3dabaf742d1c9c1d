/** @import { EngineWorker } from "../api/client.js" */
/** @import { NamedFile } from "../api/types.js" */
/** @import { Actions } from "./actions.js" */
/** @import { Baked, Font, State, Store, Work } from "./store.js" */
import { asPath, commandLine, convertArguments } from "../api/command.js";
import { PROJECT_SUFFIX, TABLE_SUFFIXES, extensionFor, recipeOf } from "../api/project/model.js";
import { h } from "../view/dom.js";
import { finalResult } from "./baker.js";
import { previewText } from "./displays.js";
import { fontsOf, projectOf } from "./fonts.js";
import { formatOf } from "./store.js";
import { safeName } from "./work.js";

const LONGEST_COMMAND = 2000;

/** @param {{catalog: State["catalog"], work: Font}} state */
export const fontFileName = ({ catalog, work }) =>
  `${safeName(work.name)}.${extensionFor(work, formatOf({ catalog, work }), work.sources[0].info)}`;

/** @param {Pick<State, "catalog" | "work">} state */
export const downloadName = (state) =>
  formatOf(state).hasCompanions || state.work.options.slots || state.work.options.table
    ? `${safeName(state.work.name)}.zip`
    : fontFileName(state);

/** @param {Work} work */
const projectFileName = (work) => safeName(projectOf(work).name) + PROJECT_SUFFIX;

/**
 * The command that writes the same bytes. Edits and long texts fit only in a project file.
 * @param {Work} work
 * @param {string} output
 */
export function commandFor(work, output) {
  const recipe = recipeOf(
    work,
    work.characters,
    work.sources.map(({ file }) => file),
  );
  const line = commandLine(convertArguments(recipe, output));
  const needsProject =
    work.edits.length > 0 || "table" in work.options || line.length > LONGEST_COMMAND;
  return {
    needsProject,
    line: needsProject ? commandLine(["build", asPath(projectFileName(work))]) : line,
  };
}

/**
 * @param {Work} work
 * @param {Baked} baked
 * @param {string} [extension] of the file that the command in a comment makes
 */
export const exportOptions = (
  work,
  { name, copyright, codepage, baseline, icons },
  extension = "h",
) => ({
  name: safeName(work.name),
  source: name,
  copyright,
  codepage,
  baseline,
  icons,
  command: commandFor(work, `${safeName(work.name)}.${extension}`).line,
  text: [...previewText(work).split("\n")[0]].slice(0, 60).join(""),
});

/**
 * @param {string} name
 * @param {Uint8Array | Blob} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(
    new Blob([/** @type {BlobPart} */ (content)], { type: "application/octet-stream" }),
  );
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Everything that can be downloaded. */
export class Downloads {
  #store;
  #actions;
  #engine;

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

  /** @param {(work: Work, baked: Baked) => Promise<NamedFile>} make */
  async #saveFinal(make) {
    try {
      const { work } = this.#store.state;
      const baked = await finalResult(this.#store, this.#engine.twin, work, work);
      const { name, bytes } = await make(work, baked);
      saveFile(name, bytes);
    } catch (error) {
      this.#actions.report(error);
    }
  }

  /** @param {Font} work */
  #fileName(work) {
    return fontFileName({ ...this.#store.state, work });
  }

  /**
   * The main file first, then its companions and the tables of its slots.
   * @param {Font} font
   * @param {Baked} baked
   */
  #filesOf(font, { bytes, files, tables }) {
    const texts = (tables ? [tables.json, tables.tbl] : []).map((text, at) => ({
      name: safeName(font.name) + TABLE_SUFFIXES[at],
      bytes: new TextEncoder().encode(text),
    }));
    return [{ name: this.#fileName(font), bytes }, ...files, ...texts];
  }

  font() {
    return this.#saveFinal(async (work, baked) => {
      const files = this.#filesOf(work, baked);
      // Text is about to be translated by this table.
      if (work === this.#store.state.work) this.#actions.keepSlots();
      return {
        name: downloadName({ ...this.#store.state, work }),
        bytes: files.length > 1 ? await this.#engine.call("zip", files) : baked.bytes,
      };
    });
  }

  /**
   * @param {string} kind
   * @param {string} [address]
   */
  export(kind, address) {
    return this.#saveFinal((work, baked) =>
      this.#engine.call("export", baked.held, kind, {
        ...exportOptions(work, baked, kind),
        address,
      }),
    );
  }

  /** @param {string} [address] */
  everything(address) {
    return this.#saveFinal(async (work, baked) => {
      const { files, warnings } = await this.#engine.call("kit", baked.held, {
        ...exportOptions(work, baked),
        address,
      });
      for (const { message } of warnings) this.#actions.notify({ topic: message, message });
      const project = {
        name: projectFileName(work),
        bytes: await this.#engine.call("projectFile", projectOf(work)),
      };
      const bytes = await this.#engine.call("zip", [
        ...this.#filesOf(work, baked),
        ...files,
        project,
      ]);
      return { name: `${safeName(work.name)}.zip`, bytes };
    });
  }

  /**
   * A font's files for a program, and the font with those among its outputs.
   * @param {Work} work
   * @param {Font} font
   */
  async #partsOf(work, font) {
    const baked = await finalResult(this.#store, this.#engine.twin, work, font);
    const own = this.#filesOf(font, baked);
    const options = {
      ...exportOptions({ ...work, ...font }, baked),
      command: commandLine(["build", asPath(projectFileName(work))]),
    };
    const { exports } = formatOf({ ...this.#store.state, work: font });
    /** @type {(kind: string, isWanted?: boolean) => Promise<NamedFile[]>} */
    const form = async (kind, isWanted = exports.some(({ id }) => id === kind)) =>
      isWanted ? [await this.#engine.call("export", baked.held, kind, options)] : [];
    const headers = await form("h");
    const outputs = headers
      .filter(({ name }) => !font.outputs.some(({ file }) => file === name))
      .map(({ name }) => ({ file: name, format: font.format }));
    return {
      font: { ...font, outputs: [...font.outputs, ...outputs] },
      files: [
        ...own,
        ...headers,
        ...(await form("icons", baked.icons.length > 0 && own[0].name.endsWith(".c"))),
      ],
      // A reader that cannot draw the font is left out, as it is from a kit.
      readers: await form("reader").catch(() => []),
    };
  }

  /** Every font of the project, with its header, and the project that builds them again. */
  async allFonts() {
    const { work } = this.#store.state;
    try {
      const parts = [];
      for (const font of fontsOf(work)) parts.push(await this.#partsOf(work, font));
      // A reader takes its settings from the headers that come before it.
      const files = [...parts.flatMap((it) => it.files), ...parts.flatMap((it) => it.readers)];
      const headers = [...new Set(files.map(({ name }) => name))].filter((name) =>
        name.endsWith(".h"),
      );
      const includes = headers.map((name) => `#include "${name}"\n`).join("");
      const project = { ...projectOf(work), fonts: parts.map(({ font }) => font) };
      const umbrella = headers.includes("all_fonts.h") ? "all_fonts_2.h" : "all_fonts.h";
      files.push(
        { name: umbrella, bytes: new TextEncoder().encode(`#pragma once\n\n${includes}`) },
        { name: projectFileName(work), bytes: await this.#engine.call("projectFile", project) },
      );
      saveFile(`${safeName(project.name)}.zip`, await this.#engine.call("zip", files));
    } catch (error) {
      this.#actions.report(error);
    }
  }

  project() {
    const { work } = this.#store.state;
    return this.#engine
      .call("projectFile", projectOf(work))
      .then((bytes) => saveFile(projectFileName(work), bytes), this.#actions.report);
  }
}
