// Keys down and languages across. Only the rows in view exist, and each comes in a task of its own.
// Only the cells in view have a canvas.
/** @import { MadeJob } from "../../../api/strings/session.js" */
/** @import { Filter } from "../../../api/strings/view.js" */
/** @import { Studio } from "../../studio.js" */
/** @import { Cell, Row } from "./cell.js" */
import { inUnits } from "../../../api/spelling.js";
import { clamp, fill, h, styled } from "../../../view/dom.js";
import { pixelSize } from "../../../view/pixels.js";
import { newestOnly } from "../../state/store.js";
import { cellElement, patternOf } from "./cell.js";

/** What a row has besides its pictures, in CSS pixels. */
const MARGINS = 46;
/** What the keys and a scroll bar take of the table's width, at most. */
const BESIDE_COLUMNS = 170;
/** How far beyond the view rows are kept ready. */
const AHEAD = 200;

/**
 * Lets a long key wrap after its dots and other separators, and not within a word.
 * @param {string} key
 */
const breakable = (key) => key.split(/(?<=[._/:])/).flatMap((part) => [part, h("wbr", {})]);

/**
 * Left to the garbage collector, a thousand canvases are freed in one task of 100 ms.
 * @param {HTMLElement} [row]
 */
function discard(row) {
  row?.remove();
  for (const canvas of row?.querySelectorAll("canvas") ?? []) canvas.width = 0;
}

/**
 * @param {Studio} studio
 * @param {(index: number, row: Row, cell: Cell) => void} onSelect
 */
export function tableView({ checker, actions, strings }, onSelect) {
  const head = h("div", { role: "row", class: "string-row string-head" });
  const body = h("div", { role: "rowgroup", class: "string-rows" });
  const element = h(
    "div",
    { class: "string-table", role: "table", "aria-label": "Strings", tabindex: 0 },
    head,
    body,
  );
  /** @type {{job: MadeJob, rows: Uint32Array, tops: number[], look: {zoom: number, width: number}, isShown: (language: string) => boolean} | undefined} */
  let view;
  /** @typedef {{element: HTMLElement, cells: ReturnType<typeof cellElement>[], of: unknown}} DrawnRow */
  /** By their places in the table. @type {Map<number, DrawnRow>} */
  const drawn = new Map();

  /** @type {(own: NonNullable<typeof view>, place: number) => Promise<DrawnRow>} */
  async function drawRow(own, place) {
    const { job, rows, tops, look, isShown } = own;
    const row = await checker.call("stringRow", job, rows[place]);
    const cells = row.cells
      .filter(({ language }) => isShown(language))
      .map((cell) =>
        cellElement(row, cell, look, {
          select: () => onSelect(rows[place], row, cell),
          resize: (width) =>
            strings.setBox(patternOf(row, cell), { width, lines: cell.box?.lines ?? 1 }),
        }),
      );
    const heading = h("div", { role: "rowheader", title: row.name }, ...breakable(row.name));
    const element = styled(
      h(
        "div",
        { role: "row", class: "string-row", "aria-rowindex": place + 2 },
        heading,
        ...cells.map((it) => it.element),
      ),
      { top: tops[place], height: tops[place + 1] - tops[place] },
    );
    return { element, cells, of: own };
  }

  /** @param {Iterable<DrawnRow>} rows */
  function paintInView(rows) {
    const { width = 1 } = view?.look ?? {};
    // The keys take less room than two columns.
    const from = Math.max(0, Math.floor(element.scrollLeft / width) - 2);
    const to = Math.ceil((element.scrollLeft + element.clientWidth) / width);
    for (const { cells } of rows) for (const cell of cells.slice(from, to)) cell.paint();
  }

  /** The places of the rows that should exist now. */
  function wanted() {
    const { tops = [0] } = view ?? {};
    const [from, to] = [
      element.scrollTop - AHEAD,
      element.scrollTop + element.clientHeight + AHEAD,
    ];
    const places = [];
    for (
      let at = Math.max(0, tops.findIndex((it) => it > from) - 1);
      at + 1 < tops.length && tops[at] < to;
      at++
    )
      places.push(at);
    return places;
  }

  const draw = newestOnly(async () => {
    for (;;) {
      const [own, places] = [view, wanted()];
      for (const [place, it] of drawn)
        if (!places.includes(place) && drawn.delete(place)) discard(it.element);
      paintInView(drawn.values());
      const place = places.find((it) => drawn.get(it)?.of !== own);
      element.ariaBusy = String(place !== undefined);
      if (!own || place === undefined) return;
      const row = await drawRow(own, place);
      paintInView([row]);
      // The order of the elements is that of the Tab key.
      const [next] = [...drawn.keys()].filter((it) => it > place).sort((a, b) => a - b);
      discard(drawn.get(place)?.element);
      body.insertBefore(row.element, drawn.get(next)?.element ?? null);
      drawn.set(place, row);
    }
  }, actions.report);
  element.addEventListener("scroll", () => draw(undefined), { passive: true });
  new ResizeObserver(() => draw(undefined)).observe(element);

  /**
   * @param {MadeJob} job
   * @param {NonNullable<import("../../state/store.js").Checked["summary"]>} summary
   * @param {Filter} filter
   * @param {number} zoom
   * @returns {Promise<number>} how many rows pass the filter
   */
  async function show(job, { costs, widest }, filter, zoom) {
    element.ariaBusy = "true";
    const { rows, heights } = await checker.call("findStrings", job, filter);
    const tops = [0];
    for (const height of heights)
      tops.push(tops[tops.length - 1] + Math.ceil(height * pixelSize(zoom)) + MARGINS);
    /** @param {string} language */
    const isShown = (language) =>
      !filter.language || language === filter.language || language === costs[0].language;
    const columns = costs.filter(({ language }) => isShown(language));
    // A few languages share the table's whole width, so that long strings are not cut off.
    const share = Math.floor((element.offsetWidth - BESIDE_COLUMNS) / columns.length);
    const width = clamp(Math.max(share, Math.ceil((1.3 * widest + 16) * zoom)), 220, 560);
    view = { job, rows, tops, look: { zoom, width }, isShown };
    element.ariaRowCount = String(rows.length + 1);
    styled(element, { "--column": width, "--columns": String(columns.length) });
    styled(body, { height: tops[rows.length] });
    const about = "Its texts, and about what the glyphs take that no other language uses";
    fill(
      head,
      h("div", { role: "columnheader" }, "Key"),
      ...columns.map(({ language, texts, glyphs }) =>
        h(
          "div",
          { role: "columnheader" },
          language,
          h("small", { title: about }, `${inUnits(texts)} of text · ${inUnits(glyphs)} of glyphs`),
        ),
      ),
    );
    draw(undefined);
    return rows.length;
  }
  return { element, show };
}
