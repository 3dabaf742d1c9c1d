// One string in one language: its picture inside its box, whose edge can be dragged.
/** @import { Operations } from "../../../api/client.js" */
import { WIDEST_BOX } from "../../../api/strings/keys.js";
import { clamp, fill, h, styled } from "../../../view/dom.js";
import { missingMarks, pictureCanvas, pixelSize } from "../../../view/pixels.js";

/**
 * @typedef {Awaited<ReturnType<Operations["stringRow"]>>} Row
 * @typedef {Row["cells"][0]} Cell
 */

/**
 * The keys that a new box is for: those of the cell's own box, or else its group, such as button.*.
 * @type {(row: Row, cell: Cell) => string}
 */
export const patternOf = ({ key }, { pattern }) =>
  pattern ??
  (/^[\w.-]+\.[\w-]+$/.test(key) ? key.replace(/[^.]*$/, "*") : key.replace(/[*\p{Cc}]/gu, "?"));

/**
 * @param {HTMLElement} frame
 * @param {number} width in the font's pixels
 * @param {number} size of one of those
 * @param {(width: number) => void} onResize
 */
function edgeOf(frame, width, size, onResize) {
  const edge = h("span", { class: "edge", title: "Drag to set the box's width" });
  edge.addEventListener("pointerdown", (down) => {
    /** @param {PointerEvent} event */
    const widthAt = ({ clientX }) =>
      clamp(Math.round(width + (clientX - down.clientX) / size), 1, WIDEST_BOX);
    edge.setPointerCapture(down.pointerId);
    edge.onpointermove = (event) => {
      styled(frame, { width: widthAt(event) * size }).dataset.width = `${widthAt(event)} px`;
    };
    edge.onpointerup = (event) => {
      edge.onpointermove = edge.onpointerup = null;
      if (event.clientX !== down.clientX) onResize(widthAt(event));
    };
  });
  return edge;
}

/**
 * @param {Row} row
 * @param {Cell} cell
 * @param {{zoom: number, width: number}} look
 * @param {{select: () => void, resize: (width: number) => void}} on
 * @returns {{element: HTMLElement, paint: () => void}} The picture is empty until it is painted.
 */
export function cellElement(row, cell, { zoom, width: room }, on) {
  const { picture, box, problems, isTranslated, lineHeight } = cell;
  const size = pixelSize(zoom);
  const width = box?.width ?? Math.max(1, cell.width);
  const frame = styled(h("span", { class: box ? "box" : "box unset" }), {
    left: (picture?.origin ?? 0) * size,
    width: width * size,
    height: (box?.lines ?? 1) * lineHeight * size,
  });
  frame.append(edgeOf(frame, width, size, on.resize));
  const facts = [
    ...new Set(problems.map(({ code }) => code)),
    !isTranslated && "not translated",
    picture ? cell.size : "no font",
  ]
    .filter(Boolean)
    .join(" · ");
  const drawing =
    picture && styled(h("span", { class: "drawing" }), { height: picture.height * size });
  function paint() {
    if (!picture || !drawing || drawing.hasChildNodes()) return;
    const shown = Math.min(picture.width, Math.ceil(room / size));
    fill(
      drawing,
      pictureCanvas(picture, { zoom, width: shown }),
      ...missingMarks(picture, zoom),
      frame,
    );
  }
  const label = `${row.name} in ${cell.language}: ${cell.typed}. ${facts}`;
  const element = h(
    "div",
    { role: "cell" },
    h(
      "button",
      {
        type: "button",
        class: problems.length > 0 ? "string faulty" : isTranslated ? "string" : "string borrowed",
        "aria-label": label,
        title: cell.typed,
        onclick: on.select,
      },
      h("span", { class: "dark-well" }, drawing),
      h("small", {}, facts),
    ),
  );
  return { element, paint };
}
