import glue from "#engine";
import brotli from "#brotli";
import glyphNames from "#glyph-names";
import pairs from "#pairs";
import { Kiln } from "./kiln.js";
import { compileFrom, fetched, instantiate } from "./module.js";
import { linkLazily, restOf } from "./split.js";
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
async function read(url) {
  if (!String(url).startsWith("file:"))
    return (await fetched(url, `the engine at ${url}`)).arrayBuffer();
  // Named through a variable, so that bundlers for the browser do not look for it.
  const files = "node:fs/promises";
  const { readFile } = await import(/* @vite-ignore */ /* webpackIgnore: true */ files);
  return readFile(new URL(url));
}

/** @param {URL | string} url */
async function start(url) {
  const isFile = String(url).startsWith("file:");
  const module = await (isFile ? WebAssembly.compile(await read(url)) : compileFrom(url));
  // The site's copy of the engine lacks a part, which cannot be waited for later.
  const address = restOf(module);
  const rest = address && (await read(new URL(address, new URL(url, globalThis.location?.href))));
  return instantiate(glue, module, rest ? linkLazily(() => rest) : undefined);
}

/**
 * Starts an engine.
 * @param {{wasm?: URL | string}} [options] `wasm` is the address of engine.wasm, if it has moved.
 * @returns {Promise<Kiln>}
 */
export async function load({ wasm = new URL("./engine.wasm", import.meta.url) } = {}) {
  const kiln = new Kiln(await start(wasm), (file) => TABLES[file]);
  return Object.assign(kiln, { convertWithStrings });
}
