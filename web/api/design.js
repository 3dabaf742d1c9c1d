/**
 * The text of the JSON file that describes a design in a picture, if the bytes are one.
 * @param {import("./kiln.js").Kiln} kiln
 * @param {Uint8Array} bytes
 * @returns {{kind: string, text: string} | undefined} with the text on one line, if it is strict JSON
 */
export function designIn(kiln, bytes) {
  const LARGEST = 1 << 20;
  let text = "";
  try {
    text = bytes.length <= LARGEST ? kiln.readText(bytes) : "";
    text = JSON.stringify(JSON.parse(text));
  } catch {
    // The engine bears comments and stray commas, and names any other fault.
  }
  const kind = kiln.designKind(text);
  return kind ? { kind, text } : undefined;
}
