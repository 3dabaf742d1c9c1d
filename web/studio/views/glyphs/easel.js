/** @import { Glyph, PackedFont } from "../../../api/types.js" */
/** @import { Box, Ink, Pixel } from "./drawing.js" */
/** @import { Drawing, Stroke, Tool } from "./tools.js" */
import { clamp, fill, h, styled } from "../../../view/dom.js";
import { pictureCanvas, pixelSize } from "../../../view/pixels.js";
import {
  NO_INK,
  blankGlyph,
  cellOf,
  cleared,
  cutOut,
  inkAt,
  moved,
  padded,
  shifted,
  unite,
} from "./drawing.js";
import { TOOLS } from "./tools.js";

/** The least room that a glyph is drawn in. */
const ROOM = 264;
const UNDERLAY_INK = [56, 189, 248];
/** @type {Record<string, Pixel | undefined>} */
export const ARROWS = {
  ArrowLeft: { left: -1, top: 0 },
  ArrowRight: { left: 1, top: 0 },
  ArrowUp: { left: 0, top: 1 },
  ArrowDown: { left: 0, top: -1 },
};

/** The surface on which a glyph is drawn, by pointer or by keyboard. */
export class Easel {
  element = h("div", {
    class: "easel",
    tabindex: 0,
    role: "application",
    "aria-label":
      "Pixels. Arrows move, Space draws, Delete erases, Shift and an arrow shifts the glyph or the selection",
  });
  /** Reads out the pixel under the cursor. */
  readout = h("p", { class: "hint", "aria-live": "polite" });
  tool = TOOLS[0];
  /** @type {Ink} */
  ink = { coverage: 255 };
  /** @type {Drawing} */
  drawing = { glyph: blankGlyph(-1, 0) };
  /** The pixels in view, and the size of one. */
  frame = { left: 0, top: 1, width: 1, height: 1, size: 1 };
  /** @type {{cell: Box, depth: number, underlay?: Glyph}} */
  #setting = { cell: this.frame, depth: 1 };
  #cursor = { left: 0, top: 1 };
  /** @type {Pick<Stroke, "before" | "from" | "ink"> & {tool: Tool} | undefined} */
  #stroke;
  #onEdit;
  #onShift;

  /**
   * @param {(glyph: Glyph) => void} onEdit
   * @param {(by: Pixel) => void} onShift
   */
  constructor(onEdit, onShift) {
    this.#onShift = onShift;
    this.#onEdit = onEdit;
    const { element } = this;
    element.addEventListener("pointerdown", (event) => this.#press(event));
    element.addEventListener(
      "pointermove",
      (event) => event.buttons && this.#stroke && this.#moveTo(this.#pixelAt(event)),
    );
    element.addEventListener("lostpointercapture", () => this.#lift());
    element.addEventListener("blur", () => this.#cancel());
    element.addEventListener("contextmenu", (event) => event.preventDefault());
    element.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /**
   * @param {Glyph} glyph
   * @param {PackedFont} font
   * @param {{depth: number, underlay?: Glyph}} look
   * @param {{width: number, height: number}} room
   */
  show(glyph, font, look, room) {
    const isSame = this.drawing.glyph.code === glyph.code;
    if (this.#stroke && isSame) return;
    this.#stroke = undefined;
    const cell = unite(glyph, cellOf(glyph, font));
    const roomy = {
      left: cell.left - 2,
      top: cell.top + 1,
      width: cell.width + 4,
      height: cell.height + 2,
    };
    // The frame stays still under the hand, until ink leaves it.
    const frame = isSame && this.element.matches(":focus") ? unite(cell, this.frame) : roomy;
    const fitting = Math.min(
      Math.max(ROOM, room.width) / frame.width,
      Math.max(ROOM, room.height) / frame.height,
    );
    const zoom = clamp(Math.floor(fitting), 2, 48);
    this.frame = { ...frame, size: pixelSize(zoom) };
    this.#setting = { cell, ...look };
    this.drawing = { glyph, selection: isSame ? this.drawing.selection : undefined };
    this.#moveTo(this.#cursor);
  }

  /** @param {Drawing} drawing */
  commit(drawing) {
    const isNew = drawing.glyph !== this.drawing.glyph;
    this.drawing = drawing;
    this.#paint();
    if (isNew) this.#onEdit(drawing.glyph);
  }

  /**
   * Moves the selected pixels, or else the glyph.
   * @param {Pixel} by
   */
  shift(by) {
    const { glyph, selection } = this.drawing;
    if (selection)
      this.commit({ glyph: moved(glyph, selection, by), selection: shifted(selection, by) });
    else this.#onShift(by);
  }

  #paint() {
    const { glyph, selection } = this.drawing;
    const { size, ...frame } = this.frame;
    const { depth, underlay } = this.#setting;
    const picture = padded(glyph, unite(glyph, frame));
    const levels = 2 ** depth - 1;
    const pixels = picture.pixels.map(
      (coverage) => (Math.round((coverage * levels) / 255) * 255) / levels,
    );
    /** @type {(name: string, box: Box) => HTMLElement} */
    const mark = (name, { left, top, width, height }) =>
      styled(h("span", { class: name }), {
        ...{ left: (left - frame.left) * size, top: (frame.top - top) * size },
        ...{ width: width * size, height: height * size },
      });
    fill(
      styled(this.element, {
        "--pixel": size,
        width: frame.width * size,
        height: frame.height * size,
      }),
      underlay &&
        fill(
          mark("underlay", frame),
          pictureCanvas(
            { ...cutOut(underlay, frame), colors: undefined },
            { zoom: size, ink: UNDERLAY_INK },
          ),
        ),
      fill(mark("ink", picture), pictureCanvas({ ...picture, pixels }, { zoom: size })),
      size > 3 && mark("pixel-grid", frame),
      mark("baseline", { ...frame, top: 0, height: 0 }),
      mark("advance", { ...frame, left: 0, width: Math.max(0, glyph.advance) }),
      selection && mark("selection", selection),
      mark("cursor", { ...this.#cursor, width: 1, height: 1 }),
    );
    const { left, top } = this.#cursor;
    this.readout.textContent = `x ${left}, y ${top}: ${Math.round(inkAt(glyph, this.#cursor).coverage / 2.55)} % ink`;
  }

  /** @param {Pixel} pixel */
  #moveTo({ left, top }) {
    const { frame, drawing } = this;
    const last = this.#cursor;
    const to = (this.#cursor = {
      left: clamp(left, frame.left, frame.left + frame.width - 1),
      top: clamp(top, frame.top - frame.height + 1, frame.top),
    });
    if (this.#stroke)
      this.drawing = this.#stroke.tool.apply({
        ...this.#stroke,
        glyph: drawing.glyph,
        last,
        to,
        cell: this.#setting.cell,
      });
    this.#paint();
  }

  /** @param {PointerEvent} event */
  #pixelAt({ clientX, clientY }) {
    const { left, top, size } = this.frame;
    const bounds = this.element.getBoundingClientRect();
    return {
      left: left + Math.floor((clientX - bounds.left) / size),
      top: top - Math.floor((clientY - bounds.top) / size),
    };
  }

  /** @param {PointerEvent} event */
  #press(event) {
    event.preventDefault();
    this.#cancel();
    this.element.focus({ preventScroll: true });
    this.element.setPointerCapture(event.pointerId);
    this.#moveTo(this.#pixelAt(event));
    this.#begin(this.tool, event.button === 2 ? NO_INK : this.ink);
  }

  /** @type {(tool: Tool, ink: Ink) => void} */
  #begin(tool, ink) {
    this.#stroke = { tool, ink, before: this.drawing, from: this.#cursor };
    this.#moveTo(this.#cursor);
  }

  #cancel() {
    if (!this.#stroke) return;
    this.drawing = this.#stroke.before;
    this.#stroke = undefined;
    this.#paint();
  }

  #lift() {
    const drawn = this.drawing;
    this.#cancel();
    this.commit(drawn);
  }

  /** @param {boolean} erases */
  #strike(erases) {
    const { glyph, selection } = this.drawing;
    if (this.#stroke) return this.#lift();
    if (erases && selection) return this.commit({ glyph: cleared(glyph, selection) });
    const tool = erases ? TOOLS[0] : this.tool;
    this.#begin(tool, erases ? NO_INK : this.ink);
    return tool.spans ? undefined : this.#lift();
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const arrow = ARROWS[event.key];
    const erases = { " ": false, Enter: false, Delete: true, Backspace: true }[event.key];
    if (erases !== undefined) this.#strike(erases);
    else if (arrow && event.shiftKey && !this.#stroke) this.shift(arrow);
    else if (arrow)
      this.#moveTo({ left: this.#cursor.left + arrow.left, top: this.#cursor.top + arrow.top });
    else if (event.key === "Escape" && this.#stroke) this.#cancel();
    else if (event.key === "Escape") this.commit({ glyph: this.drawing.glyph });
    else return;
    event.preventDefault();
  }
}
