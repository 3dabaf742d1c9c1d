/** @import { Format, Settings } from "./types.js" */

/** Files of every kind have these, so they tell no format. */
const COMMON = ["c", "h", "bin", "json", "xml"];

/**
 * The format whose own extension this is. Of two, the one that had it first.
 * @param {Format[]} formats
 * @param {string} extension
 */
export const formatByExtension = (formats, extension) =>
  COMMON.includes(extension) ? undefined : formats.find((it) => it.extensions.includes(extension));

/**
 * @param {Format[]} formats
 * @param {Format["role"]} role
 */
export const formatByRole = (formats, role) => formats.find((it) => it.role === role) ?? formats[0];

/**
 * The extension of the main file that these options of the format give.
 * @param {Format} format
 * @param {Settings} options
 */
export const extensionOf = ({ extensions, variants }, options) =>
  variants.find(({ setting }) => options[setting.option] === setting.value)?.extension ??
  extensions[0];

/** @param {string} name */
export const extensionIn = (name) => /[^/\\]\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? "";

/** @param {string} path */
export const baseName = (path) => path.replace(/^.*[/\\]/s, "");

/**
 * A file's name without its folder and its extension.
 * @param {string} path
 */
export const stemOf = (path) => baseName(path).replace(/(?<=.)\.[^.]*$/s, "");

/**
 * The path of a file in the same folder.
 * @param {string} path
 * @param {string} name
 */
export const beside = (path, name) => path.slice(0, path.length - baseName(path).length) + name;
