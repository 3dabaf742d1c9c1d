// The site's engine comes in two halves. The second has what few visitors need.
import { FontkilnError } from "./error.js";

/**
 * The address of an engine's second half. Undefined for a whole engine.
 * @param {WebAssembly.Module} module
 */
export const restOf = (module) =>
  WebAssembly.Module.imports(module).find((it) => it.module.includes(".wasm"))?.module;

/**
 * Starts the first half so that the first call into the second loads it.
 * @param {(address: string) => BufferSource} read cannot be asynchronous, as the engine cannot wait
 * @returns {(module: WebAssembly.Module, imports: WebAssembly.Imports) => Promise<WebAssembly.Instance>}
 */
export const linkLazily = (read) => async (module, imports) => {
  const address = restOf(module) ?? "";
  /** @type {WebAssembly.Instance | undefined} */
  let rest;
  const loadRest = () => {
    try {
      const second = new WebAssembly.Module(read(address));
      return new WebAssembly.Instance(second, { [address]: instance.exports });
    } catch {
      throw new FontkilnError("load", "a part of the engine could not be loaded. Reload the page");
    }
  };
  // The second half puts its functions into the table, in the places of these.
  const standIn =
    (/** @type {number} */ place) =>
    (/** @type {unknown[]} */ ...args) => {
      rest ??= loadRest();
      const table = Object.values(instance.exports).find((it) => it instanceof WebAssembly.Table);
      return table?.get(place)(...args);
    };
  const standIns = new Proxy({}, { get: (_, place) => standIn(Number(place)) });
  const instance = await WebAssembly.instantiate(module, { ...imports, [address]: standIns });
  return instance;
};
