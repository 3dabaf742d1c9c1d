/** @import { Cure, Fault } from "./types.js" */

/** A failure with a stable `code`, such as "usage" or "damaged". docs/library.md lists them. */
export class FontkilnError extends Error {
  /**
   * @param {string} code
   * @param {string} message
   * @param {{reason?: string, cures?: Cure[], fault?: Fault, file?: string, line?: number}} [details]
   */
  constructor(code, message, { reason = message, cures = [], fault, file, line } = {}) {
    super(message);
    this.name = "FontkilnError";
    this.code = code;
    /** The message without its cures. */
    this.reason = reason;
    this.cures = cures;
    this.fault = fault;
    /** The catalogue that it is about. The message then begins with this place. */
    this.file = file;
    this.line = line;
  }
}

/**
 * @param {unknown} thrown
 * @returns {FontkilnError}
 */
export function asFontkilnError(thrown) {
  // By name, because each bundle has its own copy of the class.
  if (thrown instanceof Error && thrown.name === "FontkilnError")
    return /** @type {FontkilnError} */ (thrown);
  return new FontkilnError("internal", thrown instanceof Error ? thrown.message : String(thrown));
}

/**
 * Says which file an error is about.
 * @param {string} name
 * @param {unknown} thrown
 */
export function about(name, thrown) {
  const error = asFontkilnError(thrown);
  if (error.file) return error;
  const details = { ...error, reason: `${name}: ${error.reason}` };
  return new FontkilnError(error.code, `${name}: ${error.message}`, details);
}

export const cancelled = () => new FontkilnError("cancelled", "the work was cancelled");

/** @param {string} message */
export const usageError = (message) => new FontkilnError("usage", message);
