import { h } from "../../../view/dom.js";

/**
 * @param {string} name
 * @param {Uint8Array | Blob} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(
    new Blob([/** @type {BlobPart} */ (content)], { type: "application/octet-stream" }),
  );
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
