/** @import { Kiln } from "./kiln.js" */
/** @import { Project, ProjectFont, ProjectSource } from "./project/model.js" */
/** @import * as Types from "./types.js" */
import { zipSync } from "fflate/browser";
import { bundled } from "./bundle.js";
import { designIn } from "./design.js";
import { FontkilnError } from "./error.js";
import { featuresOf } from "./features.js";
import { formatByRole } from "./naming.js";
import { kitFiles } from "./outputs/files.js";
import { planOutputs } from "./outputs/plan.js";
import { outputsOf } from "./outputs/project.js";
import { suppliedBy } from "./project/fallback.js";
import { spellProject, toBase64 } from "./project/write.js";
import { identify, unpackArchive } from "./recognition.js";

/**
 * A file that a worker reads once, however often it is sent.
 * @typedef {{id: string, blob: Blob}} Held
 *
 * @typedef {ReturnType<typeof import("./strings/session.js").stringOperations>} StringOperations
 * @typedef {{job: import("./strings/session.js").Job, font: number}} StringShare A font's part in the strings.
 */

const MOST_HELD = 12;
const SAMPLE = "ABCD abcd 0123";

/** @param {Blob} blob */
const bytesOf = async (blob) => new Uint8Array(await blob.arrayBuffer());

/**
 * What a worker can be asked to do.
 * @param {Kiln} kiln
 * @param {Types.OnProgress} onProgress
 */
export function operations(kiln, onProgress) {
  /** @type {Map<string, Uint8Array>} */
  const recent = new Map();

  /**
   * The preview asks for it at once, and reading a blob goes through another process.
   * @type {{id: string, bytes: Uint8Array} | undefined}
   */
  let lastBaked;

  /** @param {Held} file */
  async function read({ id, blob }) {
    if (id === lastBaked?.id) return lastBaked.bytes;
    const bytes = recent.get(id) ?? (await bytesOf(blob));
    recent.delete(id);
    recent.set(id, bytes);
    if (recent.size > MOST_HELD) recent.delete([...recent.keys()][0]);
    return bytes;
  }

  /** @param {Types.Recipe<Held>} recipe */
  async function withBytes(recipe) {
    const sources = [];
    for (const { bytes, options } of recipe.sources)
      sources.push({ bytes: await read(bytes), options });
    return { ...recipe, sources };
  }

  /** @type {StringOperations | undefined} */
  let strings;
  async function loadStrings() {
    const { stringOperations } = await import("./strings/session.js").catch(() => {
      throw new FontkilnError("load", "the part of the studio for strings could not be loaded");
    });
    return (strings ??= stringOperations(kiln, read, withBytes));
  }

  /**
   * @param {StringShare} [share]
   * @returns {Promise<(recipe: Types.Recipe) => Types.Recipe>} what gives a recipe its strings
   */
  const adderOf = async (share) =>
    share ? (await loadStrings()).adder(share.job, share.font) : (recipe) => recipe;

  /**
   * @template {keyof StringOperations} Name
   * @param {Name} name
   * @returns {StringOperations[Name]}
   */
  const ofStrings = (name) =>
    /** @type {any} */ (
      async (/** @type {any[]} */ ...args) =>
        Reflect.apply((await loadStrings())[name], undefined, args)
    );

  /**
   * @template {unknown[]} Rest
   * @template Result
   * @param {(bytes: Types.Binary, ...rest: Rest) => Result} method
   * @returns {(file: Held, ...rest: Rest) => Promise<Result>}
   */
  const onHeld =
    (method) =>
    async (file, ...rest) =>
      method.call(kiln, await read(file), ...rest);

  return {
    catalog: () => kiln.catalog(),
    render: onHeld(kiln.render),
    explain: onHeld(kiln.explain),
    companions: onHeld(kiln.companions),
    texture: onHeld(kiln.texture),
    export: onHeld(kiln.export),
    repertoire: onHeld(kiln.repertoire),
    icons: onHeld(kiln.icons),
    readText: onHeld(kiln.readText),
    supplied: onHeld(kiln.supplied),
    charactersOf: onHeld(kiln.charactersOf),
    iconItems: kiln.iconItems.bind(kiln),
    blankFont: kiln.blankFont.bind(kiln),
    identifier: kiln.identifier.bind(kiln),
    distinctCharacters: kiln.distinctCharacters.bind(kiln),
    inspectCatalogue: ofStrings("inspect"),
    stringSummary: ofStrings("summary"),
    findStrings: ofStrings("find"),
    stringRow: ofStrings("row"),
    stringFiles: ofStrings("files"),
    labelLiterals: ofStrings("literals"),
    largestSize: ofStrings("largestSize"),
    previewShaped: ofStrings("preview"),

    /** @type {(file: Held, options: Types.Settings) => Promise<ReturnType<typeof featuresOf>>} */
    features: async (file, options) => featuresOf(kiln, await read(file), options),

    /** @type {(file: Held, options: Types.Settings) => Promise<Types.SourceInfo>} */
    describe: async (file, options) => kiln.describe(await read(file), options),

    /**
     * Some letters of a source, as it is read and drawn with these options.
     * @type {(file: Held, options: Types.Settings) => Promise<Types.Rendered>}
     */
    async sampleOf(file, options) {
      const { id: format } = formatByRole(kiln.formats(), "interchange");
      const sources = [
        { bytes: await read(file), options: { ...options, range: ",", text: SAMPLE } },
      ];
      const { bytes } = kiln.bake({
        sources,
        format,
        options: {},
        formatOptions: { bpp: "8" },
        edits: [],
      });
      return kiln.render(bytes, SAMPLE);
    },

    /** @type {(file: Held) => Promise<ReturnType<typeof designIn>>} */
    design: async (file) => designIn(kiln, await read(file)),

    /**
     * Encodes, and decodes the result, so that views show what the bytes hold.
     * @param {Types.Recipe<Held>} recipe
     * @param {Types.Recipe<Held>[]} [fallbacks]
     * @param {StringShare} [share]
     */
    async bake(recipe, fallbacks = [], share) {
      const withStrings = await adderOf(share);
      const excused = suppliedBy(kiln, await Promise.all(fallbacks.map(withBytes)));
      const converted = kiln.bake(withStrings({ ...(await withBytes(recipe)), excused }), {
        onProgress,
        unfitted: true,
      });
      const bytes = bundled(converted.bytes, converted.files);
      // A blob goes on to other workers without the page copying megabytes.
      const blob = new Blob([/** @type {BlobPart} */ (bytes)]);
      const held = { id: crypto.getRandomValues(new Uint32Array(3)).join(), blob };
      // The result takes its own buffer away to the page.
      lastBaked = { id: held.id, bytes: bytes.slice() };
      const file = kiln.decodePacked(converted.bytes, {
        codepage: converted.codepage,
        files: converted.files,
      });
      return { ...converted, held, file };
    },

    /** @type {(file: Held, name: string, options?: Types.Settings) => Promise<ReturnType<typeof identify>>} */
    identify: async (file, name, options) => identify(kiln, await read(file), name, options),

    /** @type {(file: Held) => Promise<ReturnType<typeof unpackArchive>>} */
    unpack: async (file) => unpackArchive(kiln, await read(file)),

    /** @param {Project<Held & ProjectSource>} project */
    async projectFile(project) {
      /** @type {Map<string, string>} */
      const data = new Map();
      const all = project.fonts.flatMap(({ sources }) => sources);
      for (const source of all.filter(({ isLinked }) => !isLinked))
        data.set(source.id, data.get(source.id) ?? toBase64(await read(source)));
      const fonts = project.fonts.map((font) => ({
        ...font,
        sources: font.sources.map((source) => ({
          ...source,
          data: source.isLinked ? undefined : data.get(source.id),
        })),
      }));
      const files = [];
      for (const { found = [], isLinked, ...entry } of project.strings?.files ?? [])
        files.push(isLinked ? entry : { ...entry, data: toBase64(await bytesOf(found[0].blob)) });
      const strings = project.strings && { ...project.strings, files };
      return new TextEncoder().encode(spellProject({ ...project, fonts, strings }));
    },

    /**
     * @param {Held} main
     * @param {{name: string, blob: Blob}[]} companions
     */
    async bundle(main, companions) {
      const files = companions.map(async ({ name, blob }) => ({
        name,
        bytes: await bytesOf(blob),
      }));
      return new Blob([
        /** @type {BlobPart} */ (bundled(await read(main), await Promise.all(files))),
      ]);
    },

    /** @type {(converted: Types.Converted, options: Parameters<typeof kitFiles>[2]) => ReturnType<typeof kitFiles>} */
    kitFiles: (converted, options) => kitFiles(kiln, converted, options),

    /**
     * What `build` writes for a font whose main output is made already.
     * @param {ProjectFont<Held & ProjectSource>} font
     * @param {Project["characters"]} lists
     * @param {Types.Converted} main
     * @param {string} command
     * @param {StringShare} [share]
     */
    async outputsOf(font, lists, main, command, share) {
      const withStrings = await adderOf(share);
      const sources = [];
      for (const source of font.sources) sources.push({ ...source, bytes: await read(source) });
      return outputsOf(kiln, { ...font, sources }, lists, {
        command,
        bake: (recipe, isMain) => (isMain ? main : kiln.bake(withStrings(recipe), { onProgress })),
      });
    },

    /** @param {import("./outputs/plan.js").PlannedFile[]} files */
    zip: (files) =>
      zipSync(Object.fromEntries(planOutputs(files).map(({ path, bytes }) => [path, bytes]))),
  };
}
