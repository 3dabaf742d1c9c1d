import { FontkilnError } from "../error.js";

/** A string, a number or a word, a sign, or any other character. */
const TOKEN =
  /\s*(?:("(?:[^"\\\p{Cc}]|[\x7f-\x9f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")|(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null)|[^])/uy;

/**
 * Where a text stops being JSON. Browsers and Node do not all say that, and not in one way.
 * @param {string} text
 */
function placeOfSlip(text) {
  /** @type {string[]} */
  const closers = [];
  let wanted = "value";
  let mayClose = false;
  let end = 0;
  for (let match; (TOKEN.lastIndex = end), (match = TOKEN.exec(text)); end += match[0].length) {
    const [whole, string, word] = match;
    const sign = whole.trim();
    if (sign === "") break;
    const canClose = mayClose;
    mayClose = false;
    if (canClose && sign === closers.at(-1)) {
      closers.pop();
      [wanted, mayClose] = [",", true];
    } else if (wanted === "value" && (string || word)) [wanted, mayClose] = [",", true];
    else if (wanted === "value" && (sign === "{" || sign === "[")) {
      closers.push(sign === "{" ? "}" : "]");
      [wanted, mayClose] = [sign === "{" ? "key" : "value", true];
    } else if (wanted === "key" && string) wanted = ":";
    else if (wanted === sign && closers.length > 0)
      wanted = sign === "," && closers.at(-1) === "}" ? "key" : "value";
    else return end + whole.indexOf(sign);
  }
  return end;
}

/** @param {string} text of a project file */
export function parseJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    // Embedded fonts are too long for a regular expression, and hold nothing that could be wrong.
    const short = text.replace(/[A-Za-z0-9+/]{4096}/g, "");
    const place = placeOfSlip(short);
    const lines = short.slice(0, place).split(/\r\n?|\n/);
    const found = short
      .slice(place)
      .trim()
      .split(/[\r\n]/)[0]
      .slice(0, 20);
    throw new FontkilnError(
      "damaged",
      `the project is not valid JSON: line ${lines.length} ${found ? `has an unexpected ${found}` : "ends too soon"}`,
    );
  }
}
