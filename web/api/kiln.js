/** @import * as Types from "./types.js" */
import { asFontkilnError, cancelled } from "./error.js";
import { checked, toBytes, toUtf8, wholeNumber } from "./module.js";
import { recipeForEngine, recipeFrom, sourceForEngine, sourceSettings } from "./recipe.js";
import { spellIcons } from "./spelling.js";
import { TextEngine } from "./text-engine.js";
import { Viewer, fileForEngine, renderArguments } from "./viewer.js";

/** The whole engine. Every method is synchronous, and throws a FontkilnError if it fails. */
export class Kiln extends Viewer {
  #bindings;
  /** @type {Types.Catalog | undefined} */
  #catalog;
  /**
   * Whoever needs strings sets this, so that nobody else loads their parsers.
   * @internal
   * @type {typeof import("./strings/index.js").convertWithStrings | undefined}
   */
  convertWithStrings;
  /**
   * Ways to draw many glyphs sooner. `helpers` are other threads, as web/cli/helpers.js has them.
   * @internal
   * @type {{keepsGlyphs: boolean, helpers?: {prepare(): unknown}}}
   */
  aids = { keepsGlyphs: true };

  /**
   * @param {import("./module.js").Bindings} bindings
   * @param {(file: string) => Uint8Array} table gives one of the large tables, when it is first needed
   */
  constructor(bindings, table) {
    super(bindings);
    this.#bindings = bindings;
    /** @internal */
    this.text = new TextEngine(bindings);
    bindings.table = (file) => {
      try {
        return table(String(file));
      } catch {
        // The engine reports it. An exception would pass through without its clean-up.
        return new Uint8Array();
      }
    };
  }

  /**
   * Formats, options, character sets and code pages, as data.
   * @returns {Types.Catalog}
   */
  catalog() {
    return (this.#catalog ??= checked(this.#bindings.catalog()));
  }

  /** @returns {Types.Format[]} */
  formats() {
    return this.catalog().formats;
  }

  /**
   * Turns any readable font into a bitmap font.
   * @param {Types.Binary} bytes
   * @param {Types.ConvertOptions} options
   * @returns {Types.Converted}
   */
  convert(bytes, options) {
    const { onProgress, signal, strings, label, box, sample, sourceLanguage, stringsOut, ...rest } =
      { ...options };
    const recipe = recipeFrom(bytes, rest, this.catalog(), this.charactersOf.bind(this));
    /** @param {Types.Recipe} whole */
    const bake = (whole) => this.bake(whole, { onProgress, signal });
    const ofStrings = { strings, label, box, sample, sourceLanguage, stringsOut };
    return this.convertWithStrings && Object.values(ofStrings).some(Boolean)
      ? this.convertWithStrings(
          this,
          recipe,
          { ...ofStrings, textEncoding: rest.textEncoding },
          bake,
        )
      : bake(recipe);
  }

  /**
   * @internal
   * @param {Types.Recipe} recipe
   * @param {{onProgress?: Types.OnProgress, signal?: AbortSignal, unfitted?: boolean}} [options]
   * @returns {Types.Converted}
   */
  bake(recipe, { onProgress, signal, unfitted = false } = {}) {
    if (signal?.aborted) throw cancelled();
    /** @type {unknown[]} */
    const thrown = [];
    /** @type {(stage: string, done: number) => boolean} */
    const stops = (stage, done) => {
      try {
        onProgress?.(stage, done);
      } catch (error) {
        thrown.push(error);
      }
      return thrown.length > 0 || Boolean(signal?.aborted);
    };
    const result = this.#bindings.convert(recipeForEngine(recipe), stops, unfitted, this.aids);
    if (thrown.length > 0) throw thrown[0];
    return checked(result);
  }

  /**
   * What a font file offers: faces, axes, sizes.
   * @param {Types.Binary} bytes
   * @param {Types.SourceOptions} [options]
   * @returns {Types.SourceInfo}
   */
  describe(bytes, options) {
    return checked(this.#bindings.describe(this.#source(bytes, options)));
  }

  /**
   * @param {Types.Binary} bytes
   * @param {Types.SourceOptions} [options]
   */
  #source(bytes, { files, ...rest } = {}) {
    const options = sourceSettings(rest, this.charactersOf.bind(this));
    return sourceForEngine({ bytes, options, files });
  }

  /**
   * Every character that a source has, in order.
   * @param {Types.Binary} bytes
   * @param {Types.SourceOptions} [options]
   * @returns {Uint32Array}
   */
  repertoire(bytes, options) {
    return checked(this.#bindings.repertoire(this.#source(bytes, options)));
  }

  /**
   * The names by which a source's icons can be asked for. Several may have one code.
   * @param {Types.Binary} bytes
   * @param {Types.SourceOptions} [options]
   * @returns {Types.Icon[]}
   */
  icons(bytes, options) {
    return checked(this.#bindings.icons(this.#source(bytes, options)));
  }

  /**
   * The names in a CSS file or a list of code points.
   * @internal
   * @param {string} text
   * @returns {Types.Icon[]}
   */
  listedIcons(text) {
    return checked(this.#bindings.listedIcons(toUtf8(text)));
  }

  /**
   * The items of the option `icons`, each with its icon's name as the engine spells that.
   * @internal
   * @param {string} list
   * @returns {{item: string, name: string}[]}
   */
  iconItems(list) {
    return checked(this.#bindings.iconItems(toUtf8(list)));
  }

  /**
   * The file of a font without letters, to draw in.
   * @internal
   * @param {string} cell such as "8x12"
   * @returns {Uint8Array}
   */
  blankFont(cell) {
    return checked(this.#bindings.blankFont(toUtf8(cell)));
  }

  /**
   * The name of the kind of design that a text describes. Empty if it describes none.
   * @internal
   * @param {string} text
   * @returns {string}
   */
  designKind(text) {
    return checked(this.#bindings.designKind(toUtf8(text)));
  }

  /**
   * What the array in a font's C header is called, and the files of its forms.
   * @internal
   * @param {string} name
   * @returns {string}
   */
  identifier(name) {
    return checked(this.#bindings.identifier(toUtf8(name)));
  }

  /**
   * The name of something in a C file that is no part of its font, and that the new file lacks.
   * @internal
   * @param {Types.Binary} before
   * @param {Types.Binary} after
   * @param {string} symbol the font's
   * @returns {string} empty if there is none
   */
  lostByRewriting(before, after, symbol) {
    return checked(this.#bindings.lostByRewriting(toBytes(before), toBytes(after), toUtf8(symbol)));
  }

  /**
   * @internal
   * @param {Types.Binary} bytes a ZIP archive
   * @returns {Types.NamedFile[]}
   */
  unpack(bytes) {
    return checked(this.#bindings.unpack(toBytes(bytes)));
  }

  /**
   * The characters of a text that a source has.
   * @internal
   * @param {Types.Binary} bytes
   * @param {Types.Settings} options
   * @param {string} codepage
   * @param {string} text
   * @returns {number[]}
   */
  supplied(bytes, options, codepage, text) {
    const source = sourceForEngine({ bytes, options });
    return checked(this.#bindings.supplied(source, toUtf8(codepage), toUtf8(text)));
  }

  /**
   * The program of one glyph. Empty for a format without programs.
   * @param {Types.Binary} bytes
   * @param {number} code
   * @param {Types.ReadOptions} [options]
   * @returns {Types.Step[]}
   */
  explain(bytes, code, options) {
    return checked(
      this.#bindings.explain(fileForEngine(bytes, options), wholeNumber(code, "the code", 0)),
    );
  }

  /**
   * @param {Types.Binary} bytes
   * @param {number} index
   * @param {Types.ReadOptions} [options]
   * @returns {Types.Picture | null} the texture sheet, if the font has one with this index
   */
  texture(bytes, index, options) {
    return checked(
      this.#bindings.texture(fileForEngine(bytes, options), wholeNumber(index, "the index", 0)),
    );
  }

  /**
   * Text as a PNG file, by default on black.
   * @param {Types.Binary} bytes
   * @param {string} text
   * @param {Types.RenderOptions & {scale?: number, background?: string}} [options] The background is
   *   `#RRGGBB` or "transparent".
   * @returns {Uint8Array}
   */
  renderPng(bytes, text, options = {}) {
    const scale = wholeNumber(options.scale ?? 1, "scale", 1);
    return checked(
      this.#bindings.renderPng(
        ...renderArguments(bytes, text, options),
        scale,
        toUtf8(options.background ?? "#000000"),
      ),
    );
  }

  /**
   * A bitmap font in another form, such as a C header. A format's `exports` lists the kinds.
   * @param {Types.Binary} bytes
   * @param {string} kind
   * @param {Types.ExportOptions} [options]
   * @returns {Types.NamedFile}
   */
  export(bytes, kind, { files, icons = [], ...rest } = {}) {
    const options = { ...rest, icons: spellIcons(icons) };
    return checked(
      this.#bindings.exportFile(sourceForEngine({ bytes, options, files }), toUtf8(kind)),
    );
  }

  /**
   * Every export that suits the font, and a warning for those that it is too unusual or large for.
   * @param {Types.Binary} bytes
   * @param {Types.ExportOptions} [options]
   * @returns {{files: Types.NamedFile[], warnings: Types.Warning[]}}
   */
  kit(bytes, options = {}) {
    const { format } = this.decodePacked(bytes, options);
    const files = [];
    const warnings = [];
    for (const { id, name } of this.formats().find((it) => it.id === format)?.exports ?? []) {
      try {
        files.push(this.export(bytes, id, options));
      } catch (thrown) {
        const { code, message } = asFontkilnError(thrown);
        if (code !== "unsupported" && code !== "limit") throw thrown;
        const reason = `the ${name} is left out: ${message}`;
        warnings.push({ code: "export", message: reason, characters: [], reason, cures: [] });
      }
    }
    if (options.icons?.length) files.push(this.export(bytes, "icons", options));
    return { files, warnings };
  }

  /**
   * The text of a document, or of a file in UTF-8, UTF-16 or else the stated encoding.
   * @param {Types.Binary} bytes
   * @param {string} [encoding]
   * @returns {string}
   */
  readText(bytes, encoding = "") {
    return new TextDecoder().decode(
      checked(this.#bindings.readText(toBytes(bytes), toUtf8(encoding))),
    );
  }

  /**
   * A short text that asks for the characters of such a file, those in its escapes too.
   * @param {Types.Binary} bytes
   * @param {string} [encoding]
   * @returns {string}
   */
  charactersOf(bytes, encoding = "") {
    return new TextDecoder().decode(
      checked(this.#bindings.charactersOf(toBytes(bytes), toUtf8(encoding))),
    );
  }

  /**
   * A short text that asks for the same characters as this one.
   * @internal
   * @param {string} text
   * @returns {string}
   */
  distinctCharacters(text) {
    return new TextDecoder().decode(checked(this.#bindings.distinctCharacters(toUtf8(text))));
  }
}
