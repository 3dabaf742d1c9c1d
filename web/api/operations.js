/** @import { Kiln } from "./kiln.js" */
/** @import { Project } from "./project.js" */
/** @import * as Types from "./types.js" */
import { zipSync } from "fflate/browser";
import { bundled } from "./bundle.js";
import { designIn } from "./design.js";
import { asFontkilnError } from "./error.js";
import { extensionIn, formatByExtension } from "./naming.js";
import {
  embeddedBytes,
  looksLikeProject,
  parseProject,
  spellProject,
  toBase64,
} from "./project.js";

/**
 * A file that a worker reads once, however often it is sent.
 * @typedef {{id: string, blob: Blob}} Held
 */

/** The names of fonts in other formats than ours. */
const FONT_NAME = /\.(ttf|otf|ttc|otc|woff2?|otb|pcf|fon|png|pf[ab]|dfont)$/i;
const MOST_HELD = 12;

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

  /** @param {Held} file */
  async function read({ id, blob }) {
    const bytes = recent.get(id) ?? (await bytesOf(blob));
    recent.delete(id);
    recent.set(id, bytes);
    if (recent.size > MOST_HELD) recent.delete([...recent.keys()][0]);
    return bytes;
  }

  /** @param {Uint8Array} bytes */
  function textIn(bytes) {
    try {
      return kiln.readText(bytes);
    } catch {
      return undefined;
    }
  }

  /** @param {Uint8Array} bytes */
  function isText(bytes) {
    try {
      kiln.charactersOf(bytes);
      return true;
    } catch (error) {
      const { code } = asFontkilnError(error);
      // Text in a legacy code page has no zero bytes, and nearly every other file has some.
      if (code === "text-encoding") return !bytes.includes(0);
      // Anything else is a document's fault, which reading it will tell.
      return code !== "unknown-format";
    }
  }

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
    kit: onHeld(kiln.kit),
    supplied: onHeld(kiln.supplied),
    charactersOf: onHeld(kiln.charactersOf),
    distinctCharacters: kiln.distinctCharacters.bind(kiln),

    /** @type {(file: Held, options: Types.Settings) => Promise<Types.SourceInfo>} */
    describe: async (file, options) => kiln.describe(await read(file), options),

    /** @type {(file: Held) => Promise<string | undefined>} */
    design: async (file) => designIn(kiln, await read(file)),

    /**
     * Encodes, and decodes the result, so that views show what the bytes hold.
     * @param {Types.Recipe<Held>} recipe
     */
    async bake(recipe) {
      const sources = [];
      for (const { bytes, options } of recipe.sources)
        sources.push({ bytes: await read(bytes), options });
      const converted = kiln.bake({ ...recipe, sources }, { onProgress, unfitted: true });
      // A blob goes on to other workers without the page copying megabytes.
      const blob = new Blob([/** @type {BlobPart} */ (bundled(converted.bytes, converted.files))]);
      const held = { id: crypto.getRandomValues(new Uint32Array(3)).join(), blob };
      const file = kiln.decodePacked(converted.bytes, {
        codepage: converted.codepage,
        files: converted.files,
      });
      return { ...converted, held, file };
    },

    /**
     * Tells a font from a project and from a text, by content.
     * @param {Held} file
     * @param {string} name
     * @param {Types.Settings} [options] those that a picture needs
     */
    async identify(file, name, options) {
      const bytes = await read(file);
      const opensAsJson = bytes.subarray(0, 64).includes("{".charCodeAt(0));
      const json = opensAsJson ? textIn(bytes) : undefined;
      if (json && looksLikeProject(json)) {
        const project = parseProject(json);
        const embedded = project.sources.map((source) =>
          source.data ? embeddedBytes(source) : undefined,
        );
        const sources = project.sources.map(({ file, options }) => ({ file, options }));
        return { project: { ...project, sources }, embedded };
      }
      try {
        return { font: kiln.describe(bytes, options) };
      } catch (error) {
        const mayBeText =
          asFontkilnError(error).code === "unknown-format" &&
          bytes.length > 0 &&
          !FONT_NAME.test(name) &&
          !formatByExtension(kiln.formats(), extensionIn(name));
        if (mayBeText && isText(bytes)) return { text: true };
        throw error;
      }
    },

    /** @param {Project<Held & {file: string, options: Record<string, string>}>} project */
    async projectFile(project) {
      const sources = [];
      for (const source of project.sources) {
        sources.push({
          file: source.file,
          options: source.options,
          data: toBase64(await read(source)),
        });
      }
      return new TextEncoder().encode(spellProject({ ...project, sources }));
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

    /** @param {Types.NamedFile[]} files */
    zip: (files) => zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]))),
  };
}
