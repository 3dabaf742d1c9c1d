/** @import { Glyph, PackedFont } from "../../api/types.js" */
/** @import { Box } from "../drawing.js" */
import { clamp, fill, h, styled } from "../../view/dom.js";
import { pictureCanvas, pixelSize } from "../../view/pixels.js";
import { coverageAt, padded, unite, withLine } from "../drawing.js";

const ROOM = 280;
/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * The line's height and the advance, with room to draw beyond them.
 * @param {Glyph} glyph
 * @param {PackedFont} font
 */
function frameOf(glyph, { ascent, descent }) {
  const box = unite(glyph, {
    left: 0,
    top: ascent,
    width: Math.max(1, glyph.advance),
    height: Math.max(1, ascent + descent),
  });
  return { left: box.left - 2, top: box.top + 1, width: box.width + 4, height: box.height + 2 };
}

/** The surface on which a glyph is drawn, by pointer or by keyboard. */
export class Easel {
  element = h("div", {
    class: "easel",
    tabindex: 0,
    role: "application",
    "aria-label":
      "Pixels. Arrows move, Space draws, Delete erases, Shift and an arrow shifts the glyph",
  });
  /** Reads out the pixel under the cursor. */
  readout = h("p", { class: "hint", "aria-live": "polite" });
  /** The coverage that the pencil leaves. */
  shade = 255;
  /** @type {{glyph: Glyph, frame: Box, depth: number} | undefined} */
  #shown;
  #cursor = { left: 0, top: 1 };
  /** @type {{before: Glyph, coverage: number} | undefined} */
  #stroke;
  #onEdit;
  #onShift;

  /**
   * @param {(glyph: Glyph) => void} onEdit
   * @param {(by: {left: number, top: number}) => void} onShift
   */
  constructor(onEdit, onShift) {
    this.#onShift = onShift;
    this.#onEdit = onEdit;
    const { element } = this;
    element.addEventListener("pointerdown", (event) => this.#press(event));
    element.addEventListener(
      "pointermove",
      (event) => this.#stroke && this.#paintTo(this.#pixelAt(event)),
    );
    element.addEventListener("lostpointercapture", () => this.#lift());
    element.addEventListener("contextmenu", (event) => event.preventDefault());
    element.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /**
   * @param {Glyph} glyph
   * @param {PackedFont} font
   * @param {number} depth
   */
  show(glyph, font, depth) {
    if (this.#stroke) return;
    const same =
      this.#shown?.glyph.code === glyph.code && this.element.matches(":focus")
        ? this.#shown.frame
        : undefined;
    // The frame stays still under the hand, until ink leaves it.
    this.#shown = { glyph, depth, frame: same ? unite(glyph, same) : frameOf(glyph, font) };
    this.#moveTo(this.#cursor);
  }

  /** @param {{left: number, top: number}} pixel */
  #moveTo({ left, top }) {
    if (!this.#shown) return;
    const { glyph, frame, depth } = this.#shown;
    const cursor = {
      left: clamp(left, frame.left, frame.left + frame.width - 1),
      top: clamp(top, frame.top - frame.height + 1, frame.top),
    };
    this.#cursor = cursor;
    const zoom = clamp(Math.floor(ROOM / Math.max(frame.width, frame.height)), 2, 24);
    const size = pixelSize(zoom);
    const picture = padded(glyph, unite(glyph, frame));
    const levels = 2 ** depth - 1;
    const pixels = picture.pixels.map(
      (coverage) => (Math.round((coverage * levels) / 255) * 255) / levels,
    );
    /** @type {(name: string, styles: Record<string, number>) => HTMLElement} */
    const mark = (name, styles) => styled(h("span", { class: name }), styles);
    fill(
      styled(this.element, { "--pixel": size }),
      pictureCanvas({ ...picture, pixels }, { zoom }),
      zoom > 3 && mark("pixel-grid", {}),
      mark("baseline", { top: frame.top * size }),
      mark("advance", { left: -frame.left * size, width: Math.max(0, glyph.advance) * size }),
      mark("cursor", {
        left: (cursor.left - frame.left) * size,
        top: (frame.top - cursor.top) * size,
      }),
    );
    this.readout.textContent = `x ${cursor.left}, y ${cursor.top}: ${Math.round(coverageAt(glyph, cursor) / 2.55)} % ink`;
  }

  /** @param {PointerEvent} event */
  #pixelAt({ clientX, clientY }) {
    const { left, top, width, height } = this.#shown?.frame ?? {
      left: 0,
      top: 0,
      width: 1,
      height: 1,
    };
    const bounds = this.element.getBoundingClientRect();
    const column = clamp(
      Math.floor(((clientX - bounds.left) / bounds.width) * width),
      0,
      width - 1,
    );
    const row = clamp(Math.floor(((clientY - bounds.top) / bounds.height) * height), 0, height - 1);
    return { left: left + column, top: top - row };
  }

  /** @param {PointerEvent} event */
  #press(event) {
    event.preventDefault();
    this.element.focus({ preventScroll: true });
    this.element.setPointerCapture(event.pointerId);
    this.#cursor = this.#pixelAt(event);
    this.#begin(event.button === 2 ? 0 : this.shade);
  }

  /** @param {number} coverage */
  #begin(coverage) {
    this.#stroke = this.#shown && { before: this.#shown.glyph, coverage };
    this.#paintTo(this.#cursor);
  }

  /** @param {{left: number, top: number}} pixel */
  #paintTo(pixel) {
    if (!this.#shown || !this.#stroke) return;
    this.#shown.glyph = withLine(this.#shown.glyph, this.#cursor, pixel, this.#stroke.coverage);
    this.#moveTo(pixel);
  }

  #lift() {
    const before = this.#stroke?.before;
    this.#stroke = undefined;
    if (before && this.#shown && this.#shown.glyph !== before) this.#onEdit(this.#shown.glyph);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const glyph = this.#shown?.glyph;
    const [right, up] = ARROWS[event.key] ?? [0, 0];
    const coverage = { " ": this.shade, Enter: this.shade, Delete: 0, Backspace: 0 }[event.key];
    if (!glyph || (!right && !up && coverage === undefined)) return;
    event.preventDefault();
    if (coverage !== undefined) {
      this.#begin(coverage);
      this.#lift();
    } else if (event.shiftKey) {
      this.#onShift({ left: right, top: up });
    } else {
      this.#moveTo({ left: this.#cursor.left + right, top: this.#cursor.top + up });
    }
  }
}
