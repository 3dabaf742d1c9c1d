/**
 * A value of the option `accept`, with more items.
 * @param {string | undefined} list
 * @param {string[]} items
 */
export const accepting = (list, items) => [list, ...items].filter(Boolean).join(",");

/**
 * For the warnings that the engine does not give itself.
 * @template {{code: string}} Warning
 * @param {Warning[]} warnings
 * @param {string} [list]
 */
export const unaccepted = (warnings, list = "") =>
  warnings.filter(({ code }) => !list.split(",").some((item) => item.trim() === code));

/**
 * Whether a tip is about something that may be wrong, and not about a better look.
 * @param {import("./types.js").Tip} tip
 */
export const isOfConcern = ({ option }) => !option || option === "source-codepage";
