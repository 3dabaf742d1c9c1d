/**
 * The text of a ShapoFont design's JSON file on one line, if the bytes are one.
 * @param {import("./kiln.js").Kiln} kiln
 * @param {Uint8Array} bytes
 */
export function designIn(kiln, bytes) {
  const LARGEST = 1 << 20;
  let text = "";
  try {
    text = bytes.length <= LARGEST ? kiln.readText(bytes) : "";
    const json = JSON.parse(text);
    return "from" in json.codes[0] ? JSON.stringify(json) : undefined;
  } catch {
    // The engine bears comments and stray commas, and names any other fault.
    return /"codes"\s*:\s*\[\s*\{\s*"(from|to)"/.test(text) ? text : undefined;
  }
}
