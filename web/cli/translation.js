/** @import { Converted } from "../api/types.js" */
import { existsSync } from "node:fs";
import { commandLine } from "../api/command.js";
import { extensionIn } from "../api/naming.js";
import { codeName, printed, spellOrigin } from "../api/spelling.js";
import { usageError } from "./arguments.js";
import { blaming, readInput } from "./files.js";

/**
 * The text of a table of slots, which is empty until the file is first written.
 * @param {import("../api/kiln.js").Kiln} kiln
 * @param {string} path
 */
export function readTable(kiln, path) {
  if (!["json", "tbl"].includes(extensionIn(path)))
    throw usageError("a table's name must end in .json or .tbl");
  if (!existsSync(path)) return "{}";
  const bytes = readInput(path, kiln.catalog().maxFileBytes);
  return blaming(path, () => kiln.readText(bytes)) || "{}";
}

/**
 * @param {string} path
 * @param {Converted} converted
 */
export const tableFile = (path, { tables }) => ({
  path,
  bytes: new TextEncoder().encode(extensionIn(path) === "tbl" ? tables?.tbl : tables?.json),
});

/**
 * Lines that say what was found of the font, which letter came from where, and which slot it took.
 * @param {Converted} converted
 * @param {string[]} sources their names
 * @param {boolean} composes
 */
export function translationReport({ matched, origins, slots }, sources, composes) {
  /** @param {number} code */
  const shown = (code) => printed(code) || codeName(code);
  const found = matched.flatMap((options, index) => {
    const flags = Object.entries(options).flatMap(([name, value]) => [`--add-${name}`, value]);
    return flags.length > 0
      ? `matched ${sources[index]}:${commandLine(flags).replace(/^\S+/, "")}`
      : [];
  });
  /** @type {Map<string, string[]>} */
  const groups = new Map();
  for (const origin of composes ? origins : []) {
    const how = spellOrigin(origin, sources);
    groups
      .set(how, groups.get(how) ?? [])
      .get(how)
      ?.push(shown(origin.code));
  }
  return [
    ...found,
    ...[...groups].map(([how, letters]) => `${letters.join(" ")}: ${how}`),
    ...(slots.length > 0
      ? [`slots: ${slots.map(({ code, slot }) => `${shown(code)} as ${shown(slot)}`).join(", ")}`]
      : []),
  ];
}
