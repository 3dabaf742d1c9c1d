import glue from "#engine";
import brotli from "#brotli";
import glyphNames from "#glyph-names";
import pairs from "#pairs";
import { Kiln } from "./kiln.js";
import { compileFrom, instantiate } from "./module.js";
import { convertWithStrings } from "./strings/index.js";

export { FontkilnError } from "./error.js";
export { Kiln };

/**
 * @typedef {import("./types.js").ConvertOptions} ConvertOptions
 * @typedef {import("./types.js").Converted} Converted
 * @typedef {import("./types.js").DecodedFont} DecodedFont
 * @typedef {import("./types.js").DecodedGlyph} DecodedGlyph
 * @typedef {import("./types.js").Edit} Edit
 * @typedef {import("./types.js").Format} Format
 * @typedef {import("./types.js").Icon} Icon
 * @typedef {import("./types.js").Rendered} Rendered
 * @typedef {import("./types.js").SourceInfo} SourceInfo
 * @typedef {import("./types.js").Warning} Warning
 */

/** @type {Record<string, Uint8Array>} */
const TABLES = { "pairs.bin": pairs, "brotli.bin": brotli, "tables/glyph-names.bin": glyphNames };

/** @param {URL | string} url */
async function compile(url) {
  if (!String(url).startsWith("file:")) return compileFrom(url);
  // Named through a variable, so that bundlers for the browser do not look for it.
  const files = "node:fs/promises";
  const { readFile } = await import(/* @vite-ignore */ /* webpackIgnore: true */ files);
  return WebAssembly.compile(await readFile(new URL(url)));
}

/**
 * Starts an engine.
 * @param {{wasm?: URL | string}} [options] `wasm` is the address of engine.wasm, if it has moved.
 * @returns {Promise<Kiln>}
 */
export async function load({ wasm = new URL("./engine.wasm", import.meta.url) } = {}) {
  const kiln = new Kiln(await instantiate(glue, await compile(wasm)), (file) => TABLES[file]);
  return Object.assign(kiln, { convertWithStrings });
}
