/** @import { EngineWorker } from "../../api/client.js" */
/** @import { PlannedFile } from "../../api/outputs/plan.js" */
/** @import { Converted, NamedFile, Warning } from "../../api/types.js" */
/** @import { Actions } from "../state/actions.js" */
/** @import { Baked, Font, Project, State, Store } from "../state/store.js" */
/** @import { Releases } from "./release.js" */
import { ownFiles, tableFile } from "../../api/outputs/files.js";
import { baseName, stemOf } from "../../api/naming.js";
import { headerOfAll, insideFolder } from "../../api/outputs/project.js";
import { TABLE_SUFFIXES, withoutLinks } from "../../api/project/model.js";
import { inFont, safeName } from "../state/changes/fonts.js";
import { nameOfProject } from "../state/selectors.js";
import {
  buildCommand,
  fileStem,
  fontFileName,
  optionsForExport,
  projectFileName,
} from "./names.js";
import { mayGiveCodes, withReleased } from "./release.js";
import { shareOf } from "./string-job.js";

/** With these a ZIP's project builds all that the ZIP has, whatever the font is called later. */
const FORMS_OF_ZIP = ["h", "reader", "notices"];

/**
 * What a worker needs of a result, which is far less than the views do.
 * @param {Baked} baked
 * @returns {Converted}
 */
const forWorker = (baked) =>
  Object.assign({}, baked, { unfitted: undefined, file: undefined, edits: undefined });

/**
 * The main file first, then its pages and the tables of its slots.
 * @param {State} state
 * @param {Font} font
 * @param {Baked} baked
 */
const filesOf = (state, font, baked) => [
  ...ownFiles(fontFileName(state, font), baked),
  ...(baked.tables ? TABLE_SUFFIXES : []).map((suffix) =>
    tableFile(fileStem(font) + suffix, baked),
  ),
];

/** Everything that can be downloaded. Each is of the project as it was when it was asked for. */
export class Downloads {
  #store;
  #actions;
  #engine;
  #releases;
  #save;

  /**
   * @param {Store} store
   * @param {Actions} actions
   * @param {EngineWorker} engine
   * @param {Releases} releases
   * @param {(name: string, bytes: Uint8Array) => void} save
   */
  constructor(store, actions, engine, releases, save) {
    this.#store = store;
    this.#actions = actions;
    this.#engine = engine;
    this.#releases = releases;
    this.#save = save;
  }

  /** @param {(state: State) => Promise<NamedFile>} make */
  #download(make) {
    return this.#actions
      .afterTurns(() => make(this.#store.state))
      .then(({ name, bytes }) => {
        this.#actions.dismiss("failure");
        this.#save(name, bytes);
      }, this.#actions.report);
  }

  /** @param {Warning[]} warnings */
  #tellOfLeftOut(warnings) {
    for (const { code, reason } of warnings)
      if (code === "export")
        this.#actions.notify({ topic: reason, message: `In the ZIP, ${reason}` });
  }

  /** @type {(stem: string, files: PlannedFile[]) => Promise<NamedFile>} */
  #zip = async (stem, files) => ({
    name: `${stem}.zip`,
    bytes: await this.#engine.call("zip", files),
  });

  /**
   * @param {Project} project
   * @param {boolean} isEmbedded
   * @returns {Promise<PlannedFile>}
   */
  async #projectFile(project, isEmbedded) {
    const whole = withReleased(
      isEmbedded ? withoutLinks(project) : project,
      this.#store.state.released,
    );
    const bytes = await this.#engine.call("projectFile", whole);
    return { path: projectFileName(project, isEmbedded), bytes, role: "project" };
  }

  /**
   * @param {Project} project
   * @param {string[]} [paths] By default the project's own outputs.
   * @returns {Promise<PlannedFile[]>}
   */
  async #stringFiles(project, paths) {
    if (!project.strings) return [];
    const files = await this.#engine.call(
      "stringFiles",
      (await this.#releases.releaseAll(project)).job,
      paths,
    );
    return files.map(({ name, bytes }) => ({ path: insideFolder(name), bytes, role: "strings" }));
  }

  /** @param {string} path whose ending tells the kind */
  strings(path) {
    return this.#download(async ({ project }) => {
      const files = await this.#stringFiles(project, [path]);
      return files.length === 1
        ? { name: baseName(files[0].path), bytes: files[0].bytes }
        : this.#zip(stemOf(path.replace(/\/$/, "")), files);
    });
  }

  font() {
    return this.#download(async (state) => {
      const { font, baked } = await this.#releases.release(state.project, state.openFont);
      const files = filesOf(state, font, baked);
      if (files.length === 1) return { name: files[0].path, bytes: baked.bytes };
      const options = optionsForExport(state.project, font, baked);
      const { name, bytes } = await this.#engine.call("export", baked.held, "notices", options);
      return this.#zip(fileStem(font), [...files, { path: name, bytes, role: "form" }]);
    });
  }

  /** @param {string} kind */
  export(kind) {
    return this.#download(async ({ project, openFont }) => {
      const { font, baked } = await this.#releases.release(project, openFont);
      return this.#engine.call(
        "export",
        baked.held,
        kind,
        optionsForExport(project, font, baked, kind),
      );
    });
  }

  /** The open font in every form, with the project. */
  everything() {
    return this.#download(async (state) => {
      const { font, baked } = await this.#releases.release(state.project, state.openFont);
      const project = await this.#releases.releaseProject(
        inFont(font.key, () => font)(state.project),
      );
      const kit = await this.#engine.call(
        "kitFiles",
        forWorker(baked),
        optionsForExport(project, font, baked),
      );
      this.#tellOfLeftOut(kit.warnings);
      return this.#zip(fileStem(font), [
        ...filesOf(state, font, baked),
        ...kit.files,
        ...(await this.#stringFiles(state.project)),
        await this.#projectFile(project, true),
      ]);
    });
  }

  /** All that `build` writes, with headers and readers, and the project that builds it again. */
  allFonts() {
    return this.#download(async ({ project }) => {
      const command = buildCommand(projectFileName(project, true));
      const fonts = [];
      /** @type {PlannedFile[]} */
      const files = [];
      for (const given of project.fonts) {
        const { font: kept, baked } = await this.#releases.release(project, given);
        const forms = FORMS_OF_ZIP.filter((form) => !kept.outputs.some((it) => it.form === form));
        const font = { ...kept, outputs: [...kept.outputs, ...forms.map((form) => ({ form }))] };
        // The project has the codes now, so a build of it has no new ones to record.
        const main = { ...forWorker(baked), hasNewCodes: false };
        const made = await this.#engine.call(
          "outputsOf",
          font,
          project.characters,
          main,
          command,
          shareOf(project, given),
        );
        this.#tellOfLeftOut(made.warnings);
        fonts.push(font);
        files.push(...made.files);
      }
      files.push(...(await this.#stringFiles(project)));
      const paths = files.map(({ path }) => path);
      const header =
        project.header ?? (paths.includes("all_fonts.h") ? "all_fonts_2.h" : "all_fonts.h");
      files.push(
        headerOfAll(header, paths),
        await this.#projectFile({ ...project, fonts, header }, true),
      );
      return this.#zip(safeName(nameOfProject(project)), files);
    });
  }

  /** @param {boolean} [isEmbedded] whether files that the project names by path go into it too */
  project(isEmbedded = false) {
    return this.#download(async ({ project }) => {
      const { path, bytes } = await this.#projectFile(
        await this.#releases.releaseProject(project),
        isEmbedded,
      );
      return { name: path, bytes };
    });
  }

  /** Notes the open font's codes, for when they leave in another way than a download. */
  keepCodes() {
    const { project, openFont } = this.#store.state;
    if (project.strings) return this.#releases.releaseAll(project);
    return mayGiveCodes(openFont) ? this.#releases.release(project, openFont) : Promise.resolve();
  }
}
