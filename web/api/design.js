/**
 * The text of a ShapoFont design's JSON file on one line, if the bytes are one.
 * @param {import("./kiln.js").Kiln} kiln
 * @param {Uint8Array} bytes
 */
export function designIn(kiln, bytes) {
  const LARGEST = 1 << 20;
  try {
    const json = bytes.length <= LARGEST && JSON.parse(kiln.readText(bytes));
    return "from" in json.codes[0] ? JSON.stringify(json) : undefined;
  } catch {
    return undefined;
  }
}
