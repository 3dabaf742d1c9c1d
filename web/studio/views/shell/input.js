/** @import { Studio } from "../../studio.js" */
import { cataloguesIn } from "../../open/folders.js";

/**
 * @param {HTMLElement} area
 * @param {HTMLElement} highlighted
 * @param {Studio} studio
 */
export function takeDrops(area, highlighted, { opener, actions }) {
  area.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlighted.classList.add("dropping");
  });
  area.addEventListener("dragleave", () => highlighted.classList.remove("dropping"));
  area.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlighted.classList.remove("dropping");
    const entries = [...event.dataTransfer.items].map((item) => item.webkitGetAsEntry());
    const folders = entries.flatMap((entry) => (entry?.isDirectory ? entry : []));
    const files = [...event.dataTransfer.files].filter(
      ({ name }) => !folders.some((it) => it.name === name),
    );
    /** @param {File[][]} inside */
    function open(inside) {
      opener.open([...files, ...inside.flat()]).catch(actions.report);
      for (const { name } of folders.filter((_, at) => inside[at].length === 0))
        actions.notify({
          topic: `failure ${name}`,
          message: `${name} is a folder. Drop the files in it.`,
          failure: true,
        });
    }
    if (folders.length === 0) open([]);
    else Promise.all(folders.map(cataloguesIn)).then(open, actions.report);
  });
}

/**
 * @param {HTMLElement} area
 * @param {Studio} studio
 */
export function takeShortcuts(area, { actions, downloads }) {
  /** @param {Event} event */
  function save({ target }) {
    // A field hands over what was typed in it when it loses the focus.
    if (target instanceof HTMLInputElement) {
      target.blur();
      target.focus();
    }
    downloads.project();
  }
  area.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    const key = event.key.toLowerCase();
    // A field for text has an undo of its own.
    const typing = /** @type {Element} */ (event.target).matches(
      "textarea, [type=text], [type=search]",
    );
    if (key === "s") save(event);
    else if (!typing && (key === "y" || (key === "z" && event.shiftKey))) actions.redo();
    else if (!typing && key === "z") actions.undo();
    else return;
    event.preventDefault();
  });
}
