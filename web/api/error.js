/** A failure with a stable `code`, such as "usage" or "damaged". docs/library.md lists them. */
export class FontkilnError extends Error {
  /**
   * @param {string} code
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
    this.name = "FontkilnError";
    this.code = code;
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
  const { code, message } = asFontkilnError(thrown);
  return new FontkilnError(code, `${name}: ${message}`);
}
