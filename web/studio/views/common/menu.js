import { h } from "../../../view/dom.js";

/** @param {EventTarget | null} target */
const isInButton = (target) => target instanceof Element && target.closest("button") !== null;

/**
 * A button with a panel that closes on a choice, on Escape, and when the focus leaves.
 * @param {HTMLElement} summary
 * @param {HTMLElement} panel
 */
export function menu(summary, panel) {
  const details = h("details", { class: "menu" }, summary, panel);
  const close = () => {
    details.open = false;
    summary.focus();
  };
  panel.addEventListener("click", ({ target }) => isInButton(target) && close());
  details.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  // Safari does not focus a button that is clicked, so the focus must not leave at all.
  panel.addEventListener(
    "mousedown",
    (event) => isInButton(event.target) && event.preventDefault(),
  );
  details.addEventListener("focusout", ({ relatedTarget }) => {
    if (!details.contains(/** @type {Node | null} */ (relatedTarget))) details.open = false;
  });
  return details;
}
