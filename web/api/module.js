import { FontkilnError } from "./error.js";

/**
 * @typedef {Record<string, (...args: unknown[]) => any>} Bindings
 * @typedef {(settings: object) => Promise<Bindings>} Glue What Emscripten generates.
 */

/**
 * @param {URL | string} url
 * @param {string} what what an error calls it
 */
export async function fetched(url, what) {
  const response = await fetch(url).catch(() => null);
  if (response?.ok) return response;
  throw new FontkilnError(
    "load",
    `${what} could not be loaded${response ? ` (${response.status})` : ""}`,
  );
}

/**
 * @param {URL | string} url
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compileFrom(url) {
  const response = await fetched(url, `the engine at ${url}`);
  // Streaming needs a media type that not every server sends.
  const streams = response.headers.get("content-type") === "application/wasm";
  return streams
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * @param {Glue} glue
 * @param {WebAssembly.Module} module
 * @param {(module: WebAssembly.Module, imports: WebAssembly.Imports) => Promise<WebAssembly.Instance>} [link]
 * @returns {Promise<Bindings>}
 */
export function instantiate(glue, module, link = WebAssembly.instantiate) {
  return new Promise((resolve, reject) => {
    /** @type {(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => object} */
    const instantiateWasm = (imports, done) => {
      link(module, imports).then(done).catch(reject);
      return {};
    };
    glue({ instantiateWasm }).then(resolve, reject);
  });
}

/**
 * Throws the failure that a binding returned.
 * @param {any} result
 */
export function checked(result) {
  if (result?.error) throw new FontkilnError(result.error.code, result.error.message, result.error);
  return result;
}

/**
 * @param {unknown} binary
 * @returns {Uint8Array}
 */
export function toBytes(binary) {
  if (ArrayBuffer.isView(binary))
    return new Uint8Array(binary.buffer, binary.byteOffset, binary.byteLength);
  if (binary instanceof ArrayBuffer) return new Uint8Array(binary);
  throw new FontkilnError("usage", "a file must be given as a Uint8Array or an ArrayBuffer");
}

/**
 * Embind takes bytes for a string, and its own conversion garbles lone surrogates.
 * @param {unknown} text
 */
export const toUtf8 = (text) => new TextEncoder().encode(String(text));

/**
 * @param {unknown} value
 * @param {string} name
 * @param {number} [least]
 */
export function wholeNumber(value, name, least = -(2 ** 31)) {
  const number = Number(value);
  if (Number.isInteger(number) && number >= least && number < 2 ** 31) return number;
  const from = least >= 0 ? ` from ${least}` : "";
  throw new FontkilnError("usage", `${name} must be a whole number${from}, not "${value}"`);
}

/** @param {import("./types.js").GivenFile[]} [files] */
export function filesForEngine(files = []) {
  if (!Array.isArray(files))
    throw new FontkilnError("usage", "files must be a list of {name, bytes}");
  return files.map((file) => ({ name: toUtf8(file?.name), bytes: toBytes(file?.bytes) }));
}

/**
 * Where a file that a font names is, whatever signs its name has.
 * @param {string} name
 * @param {URL | string} font
 */
export const besideUrl = (name, font) =>
  new URL(name.split("/").map(encodeURIComponent).join("/"), font);
