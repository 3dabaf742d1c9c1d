// The catalogues in XML, which their root element tells apart.
import { readAndroid } from "./android.js";
import { notCatalogue } from "./text.js";
import { readXliff } from "./xliff.js";
import { parseXml } from "./xml.js";

/** @type {import("../types.js").Reader} */
export function read(reading) {
  const root = parseXml(reading.text, reading.file);
  if (root.name === "resources") return readAndroid(root, reading);
  if (root.name === "xliff") return readXliff(root, reading);
  throw notCatalogue(
    reading.file,
    `this XML is neither Android's resources nor XLIFF, but <${root.name}>`,
  );
}
