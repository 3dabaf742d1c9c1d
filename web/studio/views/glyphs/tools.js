/** @import { Glyph } from "../../../api/types.js" */
/** @import { Box, Ink, Pixel } from "./drawing.js" */
import {
  NO_INK,
  boxBetween,
  holds,
  line,
  moved,
  painted,
  rectangle,
  region,
  shifted,
} from "./drawing.js";

/**
 * @typedef {{glyph: Glyph, selection?: Box}} Drawing
 *
 * @typedef {object} Stroke
 * @property {Drawing} before
 * @property {Glyph} glyph As the stroke has left it so far.
 * @property {Pixel} from Where it began.
 * @property {Pixel} last
 * @property {Pixel} to
 * @property {Ink} ink
 * @property {Box} cell
 *
 * @typedef {object} Tool
 * @property {string} name
 * @property {string} key
 * @property {boolean} [spans] On the keyboard, it takes one press to begin and one to end.
 * @property {(stroke: Stroke) => Drawing} apply
 */

/** @type {Tool["apply"]} */
function select({ before: { glyph, selection }, from, to }) {
  const by = { left: to.left - from.left, top: to.top - from.top };
  if (selection && holds(selection, from))
    return { glyph: moved(glyph, selection, by), selection: shifted(selection, by) };
  return { glyph, selection: by.left || by.top ? boxBetween(from, to) : undefined };
}

/** @type {Tool[]} */
export const TOOLS = [
  {
    name: "Pencil",
    key: "p",
    apply: ({ glyph, last, to, ink }) => ({ glyph: painted(glyph, line(last, to), () => ink) }),
  },
  {
    name: "Eraser",
    key: "e",
    apply: ({ glyph, last, to }) => ({ glyph: painted(glyph, line(last, to), () => NO_INK) }),
  },
  {
    name: "Line",
    key: "l",
    spans: true,
    apply: ({ before, from, to, ink }) => ({
      glyph: painted(before.glyph, line(from, to), () => ink),
    }),
  },
  {
    name: "Rectangle",
    key: "r",
    spans: true,
    apply: ({ before, from, to, ink }) => ({
      glyph: painted(before.glyph, rectangle(from, to), () => ink),
    }),
  },
  {
    name: "Fill",
    key: "f",
    apply: ({ before: { glyph }, from, ink, cell }) => ({
      glyph: painted(glyph, region(glyph, from, cell), () => ink),
    }),
  },
  { name: "Select", key: "s", spans: true, apply: select },
];
