/** @import { Baked } from "../../state/store.js" */
import { hex } from "../../../api/spelling.js";
import { button, clamp, fill, h } from "../../../view/dom.js";

const PAGE = 256;
const ROW = 16;

/**
 * @param {Baked["file"]} file
 * @param {number} offset
 */
function codeOwning({ extents }, offset) {
  for (let at = 0; at < extents.length; at += 3) {
    if (offset >= extents[at + 1] && offset < extents[at + 1] + extents[at + 2]) return extents[at];
  }
  return undefined;
}

/** Sections with one name share a colour.
 * @param {Baked["file"]} file
 * @param {string} name
 */
export const sectionClass = ({ sections }, name) =>
  `tint-${[...new Set(sections.map((it) => it.name))].indexOf(name) % 6}`;

/** A page of a file's bytes, tinted by section. */
export class HexView {
  #rows = h("div", {
    class: "hex",
    tabindex: 0,
    role: "group",
    "aria-label": "Bytes in hexadecimal",
  });
  #where = h("span", { class: "hint" });
  #earlier = button("‹", () => this.goTo(this.#start - PAGE), { "aria-label": "Earlier bytes" });
  #later = button("›", () => this.goTo(this.#start + PAGE), { "aria-label": "Later bytes" });
  element = h(
    "div",
    {},
    h("div", { class: "controls" }, h("h2", {}, "Hex"), this.#where, this.#earlier, this.#later),
    this.#rows,
  );
  /** @type {Baked | undefined} */
  #baked;
  #start = 0;
  #marked = { offset: 0, length: 0 };

  /** @param {(code: number) => void} onGlyph */
  constructor(onGlyph) {
    this.#rows.addEventListener("click", ({ target }) => {
      const code =
        this.#baked &&
        codeOwning(this.#baked.file, Number(/** @type {HTMLElement} */ (target).dataset.offset));
      if (code !== undefined) onGlyph(code);
    });
  }

  /**
   * @param {Baked} baked
   * @param {{offset: number, length: number}} marked
   */
  show(baked, marked) {
    this.#baked = baked;
    this.#marked = marked;
    const inView =
      marked.offset >= this.#start && marked.offset + marked.length <= this.#start + PAGE;
    this.goTo(inView ? this.#start : marked.offset - ROW);
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  light(from, to) {
    for (const cell of this.#rows.querySelectorAll("span")) {
      cell.classList.toggle(
        "lit",
        Number(cell.dataset.offset) >= from && Number(cell.dataset.offset) < to,
      );
    }
  }

  /** @param {number} offset */
  goTo(offset) {
    if (!this.#baked) return;
    const { file } = this.#baked;
    const bytes = file.image.length > 0 ? file.image : this.#baked.bytes;
    const start = (this.#start = Math.floor(clamp(offset, 0, bytes.length - 1) / ROW) * ROW);
    const end = Math.min(bytes.length, start + PAGE);
    /** @type {(range: {offset: number, length: number}, at: number) => boolean} */
    const holds = ({ offset, length }, at) => at >= offset && at < offset + length;
    const sections = file.sections
      .filter(({ offset, length }) => offset < end && offset + length > start)
      .map((it) => ({ ...it, tint: sectionClass(file, it.name) }));
    const cells = [];
    for (let at = start; at < end; at++) {
      const section = sections.find((it) => holds(it, at));
      if (at % ROW === 0) cells.push(h("small", {}, hex(at, 6)));
      cells.push(
        h(
          "span",
          {
            class: `${section?.tint ?? ""} ${holds(this.#marked, at) ? "marked" : ""}`,
            title: section?.name,
            "data-offset": at,
          },
          hex(bytes[at], 2),
        ),
      );
    }
    fill(this.#rows, ...cells);
    this.#where.textContent = `0x${hex(start, 6)} to 0x${hex(end - 1, 6)}${file.image.length > 0 ? ", of the data that the source file compiles to" : ""}`;
    this.#earlier.disabled = start === 0;
    this.#later.disabled = end === bytes.length;
  }
}
