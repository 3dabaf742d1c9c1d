/** @import { Format } from "../types.js" */
import { usageError } from "../error.js";
import { extensionIn, formatByExtension } from "../naming.js";

/**
 * @typedef {object} Target
 * @property {string} path
 * @property {Format} format
 * @property {string} [form] The id of an export, if the file is not the font's own bytes.
 * @property {Record<string, string>} settings The options of the format that the name asks for.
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
  const extension = extensionIn(path);
  /** @param {Format} format */
  const exportOf = (format) =>
    format.exports.find(({ extensions }) => extensions.includes(extension));
  const exporters = formats.filter(exportOf);
  /** @param {Format} format */
  const owns = ({ extensions }) => extensions.includes(extension);
  const implied = exporters.length === 1 ? exporters[0] : formatByExtension(formats, extension);
  const fromSource = () => {
    const own = exporters.length > 0 || formats.some(owns) ? otherwise() : null;
    return exporters.length > 0 || formats.some((it) => it.id === own && owns(it)) ? own : null;
  };
  const id = stated?.toLowerCase() ?? implied?.id ?? fromSource();
  const format = formats.find((it) => it.id === id);
  if (!format) {
    const cause = id ? `there is no format "${id}"` : `the name ${path} does not tell the format`;
    throw usageError(
      `${cause}. Give --format with one of: ${formats.map((it) => it.id).join(" ")}`,
    );
  }
  if (exporters.length > 0 && !exportOf(format) && !owns(format)) {
    throw usageError(
      `${format.name} cannot be written as .${extension}. That extension is for ${exporters.map((it) => it.id).join(", ")}`,
    );
  }
  const asked = format.variants.find((it) => it.extension === extension)?.setting;
  const settings = asked ? { [asked.option]: asked.value } : {};
  return { path, format, form: exportOf(format)?.id, settings };
}
