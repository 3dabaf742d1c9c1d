// Every way out, from `convert` to the studio's ZIP, lists its files here before any is written.
import { FontkilnError } from "../error.js";
import { beside, extensionIn } from "../naming.js";

/**
 * @typedef {object} PlannedFile
 * @property {string} path
 * @property {Uint8Array} bytes
 * @property {"font" | "page" | "table" | "record" | "form" | "reader" | "example" | "strings" | "project"} role
 *   A record is a table that has only icons and shaped glyphs.
 * @property {string} [otherName] For an example: its name without the extension, if its own is taken.
 *
 * @typedef {object} Destination
 * @property {(path: string) => string} [placeOf] One name for all spellings of a path.
 * @property {string[]} [inputs] The paths that must not be replaced.
 * @property {(file: PlannedFile) => boolean} [holdsOther] Whether its place has another file already.
 */

/** @type {(a: Uint8Array, b: Uint8Array) => boolean} */
const isEqual = (a, b) => a.length === b.length && a.every((byte, at) => byte === b[at]);

/**
 * The files with each in a place of its own. Equal ones are listed once, and an example gives way to
 * anything else. Any other clash, with an output or an input, is an error.
 * @template {PlannedFile} File
 * @param {File[]} files
 * @param {Destination} [destination] By default an archive, which may be unpacked on any system.
 * @returns {File[]}
 */
export function planOutputs(files, destination = {}) {
  const { placeOf = (path) => path.toLowerCase(), inputs = [], holdsOther } = destination;
  const protectedPlaces = new Set(inputs.map(placeOf));
  /** @type {Map<string, File>} */
  const places = new Map();
  /** @param {File} file */
  const mustGiveWay = (file) =>
    file.otherName !== undefined &&
    (holdsOther?.(file) ||
      protectedPlaces.has(placeOf(file.path)) ||
      files.some((it) => it !== file && placeOf(it.path) === placeOf(file.path)));
  for (const given of files) {
    const otherPath = beside(given.path, `${given.otherName}.${extensionIn(given.path)}`);
    const file = mustGiveWay(given) ? { ...given, path: otherPath } : given;
    const place = placeOf(file.path);
    if (protectedPlaces.has(place))
      throw new FontkilnError(
        "file",
        `the output ${file.path} would replace an input. Choose another name or folder`,
      );
    const earlier = places.get(place);
    if (!earlier) places.set(place, file);
    else if (!isEqual(file.bytes, earlier.bytes))
      throw new FontkilnError("usage", `two different outputs would be written to ${file.path}`);
  }
  return [...places.values()];
}
