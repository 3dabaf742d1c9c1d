/** @import { EngineWorker } from "../../api/client.js" */
/** @import { Held } from "../../api/operations.js" */
import { asFontkilnError } from "../../api/error.js";
import { fetched } from "../../api/module.js";
import { baseName } from "../../api/naming.js";
import { newId } from "../state/ids.js";

/**
 * @param {Blob} blob
 * @returns {Held}
 */
export const hold = (blob) => ({ id: newId(), blob });

/** @param {URL} url */
export async function fetchFile(url) {
  const response = await fetched(url, url.href);
  return new File([await response.blob()], decodeURIComponent(baseName(url.pathname)));
}

/**
 * A font as one file, with those that it names.
 * @param {EngineWorker} engine
 * @param {Blob} main
 * @param {(name: string) => Promise<Blob>} find
 */
export async function withCompanions(engine, main, find) {
  const held = hold(main);
  const names = await engine.call("companions", held);
  if (names.length === 0) return main;
  const files = names.map(async (name) => ({ name, blob: await find(name) }));
  return engine.call("bundle", held, await Promise.all(files));
}

/**
 * A setting with a bad value keeps no source from opening. It is shown at its field later.
 * @param {EngineWorker} engine
 * @param {Held} held
 * @param {Record<string, string>} options
 * @returns {Promise<import("../../api/types.js").SourceInfo>}
 */
export const describe = (engine, held, options) =>
  engine.call("describe", held, options).catch((error) => {
    const option = asFontkilnError(error).fault?.option ?? "";
    if (!(option in options)) throw error;
    const others = Object.entries(options).filter(([name]) => name !== option);
    return describe(engine, held, Object.fromEntries(others));
  });

/**
 * @param {Blob} a
 * @param {Blob} b
 */
export async function haveSameBytes(a, b) {
  if (a.size !== b.size) return false;
  const [first, second] = await Promise.all(
    [a, b].map(async (it) => new Uint8Array(await it.arrayBuffer())),
  );
  return first.every((byte, at) => byte === second[at]);
}
