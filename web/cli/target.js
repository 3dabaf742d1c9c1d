/** @import { Converted, ExportOptions, Format } from "../api/types.js" */
import { parse } from "node:path";
import { usageError } from "./arguments.js";

/**
 * @typedef {object} Target
 * @property {string} path
 * @property {Format} format
 * @property {string} [form] The id of an export, if the file is not the font's own bytes.
 */

/**
 * What a file's name asks for.
 * @param {Format[]} formats
 * @param {string} path
 * @param {string | undefined} stated the format's id, if the user gave it
 * @param {() => string | null} otherwise the format for a name such as font.h, which implies none
 * @returns {Target}
 */
export function targetOf(formats, path, stated, otherwise) {
  const extension = parse(path).ext.slice(1).toLowerCase();
  /** @param {Format} format */
  const exportOf = (format) =>
    format.exports.find(({ extensions }) => extensions.includes(extension));
  const exporters = formats.filter(exportOf);
  const named = formats.find(({ extensions }) => extensions.includes(extension));
  const implied = exporters.length === 1 ? exporters[0] : named;
  const id = stated?.toLowerCase() ?? implied?.id ?? (exporters.length > 0 ? otherwise() : null);
  const format = formats.find((it) => it.id === id);
  if (!format) {
    const cause = id ? `there is no format "${id}"` : `the name ${path} does not tell the format`;
    throw usageError(
      `${cause}. Give --format with one of: ${formats.map((it) => it.id).join(" ")}`,
    );
  }
  if (exporters.length > 0 && !exportOf(format)) {
    throw usageError(
      `${format.name} cannot be written as .${extension}; that is for ${exporters.map((it) => it.id).join(", ")}`,
    );
  }
  return { path, format, form: exportOf(format)?.id };
}

/**
 * @param {string} path
 * @param {Converted} converted
 * @param {ExportOptions} more
 * @returns {ExportOptions}
 */
export const exportOptions = (path, converted, more) => ({
  name: parse(path).name,
  source: converted.name,
  copyright: converted.copyright,
  codepage: converted.codepage,
  baseline: converted.baseline,
  ...more,
});

/**
 * @param {import("../api/kiln.js").Kiln} kiln
 * @param {Target} target
 * @param {Converted} converted
 * @param {ExportOptions} options
 */
export function fileFor(kiln, { path, form }, { bytes }, options) {
  return { path, bytes: form ? kiln.export(bytes, form, options).bytes : bytes };
}
