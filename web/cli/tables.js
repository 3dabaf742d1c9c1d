import { existsSync } from "node:fs";
import { extensionIn } from "../api/naming.js";
import { usageError } from "../api/error.js";
import { aboutFile, readInput } from "./files.js";

/**
 * The text of a table of codes, which is empty until the file is first written.
 * @param {import("../api/kiln.js").Kiln} kiln
 * @param {string} path
 */
export function readTable(kiln, path) {
  if (!["json", "tbl"].includes(extensionIn(path)))
    throw usageError("a table's name must end in .json or .tbl");
  if (!existsSync(path)) return "{}";
  const bytes = readInput(path, kiln.catalog().maxFileBytes);
  return aboutFile(path, () => kiln.readText(bytes)) || "{}";
}
