/** @import { Converted } from "../api/types.js" */
import { commandLine } from "../api/command.js";
import { codeName, printed, spellOrigin } from "../api/spelling.js";

/**
 * Lines that say what was found of the font, which letter came from where, and which slot it took.
 * @param {Converted} converted
 * @param {string[]} sources their names
 * @param {boolean} composes
 */
export function extensionReport({ matched, origins, slots }, sources, composes) {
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
