/** @import { Source } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { formatByRole } from "../../../api/naming.js";
import { GlyphGrid } from "../../../view/glyph-grid.js";
import { readingOptions } from "../../state/changes/sources.js";

/**
 * What sources look like, whatever the format.
 * @param {Studio} studio
 * @param {Source[]} sources
 * @param {Record<string, string>} asked of the first
 */
export function specimenOf({ engine, store }, sources, asked) {
  return engine.call("bake", {
    sources: sources.map((source, index) => ({
      bytes: { id: source.id, blob: source.blob },
      options: {
        ...readingOptions(store.state.catalog, source),
        ...(index === 0 && {
          ...(source.info.scalable && { size: "22" }),
          hinting: "light",
          ...asked,
        }),
      },
    })),
    format: formatByRole(store.state.catalog.formats, "interchange").id,
    options: {},
    formatOptions: { bpp: "8" },
    edits: [],
  });
}

/**
 * A grid in which a click or Space chooses a glyph or gives it up. A drag, or Shift, does so for a run.
 * @param {string} label
 * @param {(codes: number[], chosen: boolean) => void} onPick
 */
export function picker(label, onPick) {
  /** @type {{cursor?: number, anchor?: number, pressed?: number}} */
  const at = {};
  const grid = new GlyphGrid((code) => grid.select((at.cursor = code)));
  const { element } = grid;
  element.ariaLabel = label;
  element.classList.add("picker");

  /** @param {EventTarget | null} target */
  function codeOf(target) {
    const code = /** @type {Element} */ (target).closest("[data-code]")?.getAttribute("data-code");
    return code ? Number(code) : undefined;
  }
  /** @type {(from: number, to: number) => number[]} */
  const run = (from, to) =>
    grid.codes().filter((code) => code >= Math.min(from, to) && code <= Math.max(from, to));
  /** @type {(from: number, to: number) => void} */
  function pick(from, to) {
    at.anchor = to;
    onPick(run(from, to), element.querySelector(`[data-code="${to}"]`)?.ariaChecked !== "true");
  }
  /** @param {number[]} codes */
  function highlight(codes) {
    for (const option of element.querySelectorAll("[data-code]"))
      option.classList.toggle("swept", codes.includes(codeOf(option) ?? -1));
  }

  element.addEventListener(
    "pointerdown",
    ({ target, button }) => (at.pressed = button === 0 ? codeOf(target) : undefined),
  );
  element.addEventListener("pointerover", ({ target, buttons }) => {
    const code = codeOf(target);
    highlight(
      buttons === 1 && at.pressed !== undefined && code !== undefined ? run(at.pressed, code) : [],
    );
  });
  element.addEventListener("pointerup", ({ target, shiftKey }) => {
    const [from, to] = [shiftKey ? (at.anchor ?? at.pressed) : at.pressed, codeOf(target)];
    at.pressed = undefined;
    highlight([]);
    if (from !== undefined && to !== undefined) pick(from, to);
  });
  element.addEventListener("keydown", (event) => {
    if ((event.key !== " " && event.key !== "Enter") || at.cursor === undefined) return;
    event.preventDefault();
    pick(event.shiftKey ? (at.anchor ?? at.cursor) : at.cursor, at.cursor);
  });
  return grid;
}
