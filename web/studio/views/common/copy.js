import { button } from "../../../view/dom.js";

/**
 * @param {Pick<import("../../studio.js").Studio, "actions" | "downloads">} studio
 * @param {HTMLElement} code whose text it copies
 */
export function copyButton({ actions, downloads }, code) {
  // What is copied spells characters by their codes. The status line tells why a font cannot be made.
  const keepCodes = () => downloads.keepCodes().catch(() => {});
  code.addEventListener("copy", keepCodes);
  async function copy() {
    keepCodes();
    await navigator.clipboard.writeText(code.textContent ?? "");
    copier.textContent = "Copied";
    setTimeout(() => (copier.textContent = "Copy"), 1500);
  }
  const refused = () =>
    actions.notify({
      topic: "copy",
      message: "The browser refused the clipboard. Select the text and copy it.",
      failure: true,
    });
  const copier = button("Copy", () => copy().catch(refused));
  return copier;
}
