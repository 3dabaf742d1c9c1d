// The files that one conversion gives.
/** @import { Kiln } from "../kiln.js" */
/** @import { Converted, ExportOptions } from "../types.js" */
/** @import { PlannedFile } from "./plan.js" */
import { usageError } from "../error.js";
import { inSlots } from "../identity.js";
import { beside, extensionIn } from "../naming.js";

/**
 * @param {Converted} converted
 * @param {ExportOptions & {name: string}} more
 * @returns {ExportOptions & {name: string}}
 */
export const exportOptions = (converted, { text = "Hello", ...more }) => ({
  source: converted.name,
  copyright: converted.copyright,
  credits: converted.credits,
  codepage: converted.codepage,
  baseline: converted.baseline,
  files: converted.files,
  icons: converted.icons,
  text: inSlots(text, converted),
  ...more,
});

/**
 * The main file, and then those that it names.
 * @param {string} path
 * @param {Converted} converted
 * @returns {PlannedFile[]}
 */
export function ownFiles(path, { bytes, files }) {
  if (path === "-" && files.length > 0)
    throw usageError("this font is several files, so it cannot go to standard output");
  /** @type {PlannedFile[]} */
  const pages = files.map(({ name, bytes }) => ({ path: beside(path, name), bytes, role: "page" }));
  return [{ path, bytes, role: "font" }, ...pages];
}

/**
 * What a file's name asks for, with all that must lie beside it.
 * @param {Kiln} kiln
 * @param {import("./target.js").Target} target
 * @param {Converted} converted
 * @param {ExportOptions} options
 * @returns {PlannedFile[]}
 */
export function targetFiles(kiln, { path, form }, converted, options) {
  if (form)
    return [{ path, bytes: kiln.export(converted.bytes, form, options).bytes, role: "font" }];
  const files = ownFiles(path, converted);
  // Other files do not see the macros of a C file.
  if (converted.icons.length > 0 && extensionIn(path) === "c") {
    const { name, bytes } = kiln.export(converted.bytes, "icons", options);
    files.push({ path: beside(path, name), bytes, role: "form" });
  }
  return files;
}

/**
 * @param {string} path which ends in .json or .tbl
 * @param {Converted} converted
 * @returns {PlannedFile}
 */
export const tableFile = (path, { tables, table }) => ({
  path,
  bytes: new TextEncoder().encode(
    extensionIn(path) === "tbl" ? tables?.tbl : (tables?.json ?? table),
  ),
  role: tables ? "table" : "record",
});

/**
 * Every form that suits the font, under its own name.
 * @param {Kiln} kiln
 * @param {Converted} converted
 * @param {ExportOptions & {name: string}} options
 */
export function kitFiles(kiln, converted, options) {
  const { files, warnings } = kiln.kit(converted.bytes, options);
  const otherName = `${kiln.identifier(options.name)}_example`;
  /** @type {(file: import("../types.js").NamedFile) => PlannedFile} */
  const planned = ({ name, bytes }) =>
    /^example\.(c|cpp|txt|py|css)$|\.ino$/.test(name)
      ? { path: name, bytes, role: "example", otherName }
      : { path: name, bytes, role: "form" };
  return { files: files.map(planned), warnings };
}
