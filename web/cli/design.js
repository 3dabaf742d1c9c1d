import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { designIn } from "../api/design.js";

/**
 * Reads a source. A ShapoFont design is a picture and a JSON file of one name, in a folder that
 * gives its sizes, and either file may be named.
 * @param {import("../api/kiln.js").Kiln} kiln
 * @param {string} path
 * @param {(path: string) => Uint8Array} read
 * @returns {{bytes: Uint8Array, options: Record<string, string>}}
 */
export function readSource(kiln, path, read) {
  const [, stem, extension] = /^(.*)\.(png|json)$/is.exec(path) ?? [];
  /** @param {string} wanted */
  const beside = (wanted) =>
    extension?.toLowerCase() === wanted
      ? path
      : [wanted, wanted.toUpperCase()].map((it) => `${stem}.${it}`).find(existsSync);
  const [picture, json] = stem ? [beside("png"), beside("json")] : [];
  const design = picture && json && designIn(kiln, read(json));
  if (!design) return { bytes: read(path), options: {} };
  return {
    bytes: read(picture),
    options: { design, "design-name": basename(dirname(resolve(path))) },
  };
}
