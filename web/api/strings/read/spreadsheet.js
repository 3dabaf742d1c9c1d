// XLSX and ODS.
/** @import { Element } from "./xml.js" */
/** @import { Splice } from "./text.js" */
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate/browser";
import { FontkilnError } from "../../error.js";
import { readTable } from "./table.js";
import { notCatalogue, spliced } from "./text.js";
import { childrenOf, descendantsOf, escaped, parseXml, textOf } from "./xml.js";

/**
 * @typedef {object} SheetRow
 * @property {number} line
 * @property {string[]} cells
 * @property {string} part The file in the archive.
 * @property {(texts: Map<number, string>) => Splice[]} change
 */

const MOST_UNPACKED = 128 << 20;
const MOST_COLUMNS = 1024;

/**
 * The name of an element with its prefix, and its other attributes as they are spelled.
 * @param {string} xml
 * @param {Element} element
 * @param {RegExp} dropped
 */
function tagOf(xml, { outer, inner }, dropped) {
  const [, name = "", attributes = ""] =
    /^<([^\s/>]+)(.*?)\/?>$/s.exec(xml.slice(outer[0], inner[0])) ?? [];
  return { name, attributes: attributes.replace(dropped, "") };
}

/**
 * Excel spells as "_x000D_" what XML cannot hold. The readings of kanji are no part of a text.
 * @param {Element | undefined} element
 */
const excelText = (element) =>
  childrenOf(element, "t", "r")
    .map((it) => textOf(it.name === "t" ? it : childrenOf(it, "t")[0]))
    .join("")
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, "\n");

/** @type {(xml: string, root: Element, part: string, shared: string[]) => SheetRow[]} */
function excelRows(xml, root, part, shared) {
  return descendantsOf(root, "row").map((row, at) => {
    /** @type {Element[]} */
    const elements = [];
    for (const cell of childrenOf(row, "c")) {
      const letters = [...(cell.attributes.r?.match(/^[A-Z]+/)?.[0] ?? "")];
      const column =
        letters.reduce((sum, it) => 26 * sum + it.charCodeAt(0) - 64, 0) || elements.length + 1;
      if (column <= MOST_COLUMNS) elements[column - 1] = cell;
    }
    const cells = Array.from(elements, (cell) => {
      const value = textOf(childrenOf(cell, "v")[0]);
      const type = cell?.attributes.t;
      return type === "s"
        ? (shared[Number(value)] ?? "")
        : type === "inlineStr"
          ? excelText(childrenOf(cell, "is")[0])
          : value;
    });
    /** @type {SheetRow["change"]} */
    const change = (texts) =>
      [...texts].map(([column, text]) => {
        const [start, end] = elements[column].outer;
        const { name, attributes } = tagOf(xml, elements[column], /\st=["']\w+["']/);
        const prefix = name.slice(0, -1);
        const content = `<${prefix}is><${prefix}t xml:space="preserve">${escaped(text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_"))}</${prefix}t></${prefix}is>`;
        return { start, end, text: `<${name}${attributes} t="inlineStr">${content}</${name}>` };
      });
    return { line: Number(row.attributes.r) || at + 1, cells, part, change };
  });
}

/** @param {Element} cell */
const openText = (cell) =>
  childrenOf(cell, "p")
    .map((paragraph) =>
      textOf(
        paragraph,
        ({ name, attributes }) =>
          ({
            s: " ".repeat(Math.min(Number(attributes.c) || 1, 1000)),
            tab: "\t",
            "line-break": "\n",
            annotation: "",
          })[name],
      ),
    )
    .join("\n");

/** @param {string} text */
const openParagraphs = (text) =>
  text
    .split("\n")
    .map(
      (it) =>
        `<text:p>${escaped(it)
          .replace(/(?<=^| ) | $/g, "<text:s/>")
          .replaceAll("\t", "<text:tab/>")}</text:p>`,
    )
    .join("");

/** @type {(xml: string, table: Element, part: string) => SheetRow[]} */
function openRows(xml, table, part) {
  let next = 1;
  return descendantsOf(table, "table-row").map((row) => {
    const line = next;
    next += Number(row.attributes["number-rows-repeated"]) || 1;
    /** @type {Element[]} */
    const elements = [];
    for (const cell of childrenOf(row, "table-cell", "covered-table-cell")) {
      const count = Math.min(
        Number(cell.attributes["number-columns-repeated"]) || 1,
        MOST_COLUMNS - elements.length,
      );
      elements.push(...Array(Math.max(0, count)).fill(cell));
    }
    const cells = elements
      .slice(0, elements.findLastIndex((it) => it.content.length > 0) + 1)
      .map(openText);
    // One element may stand for several equal cells.
    /** @type {SheetRow["change"]} */
    const change = (texts) =>
      [...texts.keys()].map((column) => {
        const cell = elements[column];
        const { name, attributes } = tagOf(
          xml,
          cell,
          /\s\w+:(number-columns-repeated|formula|string-value)="[^"]*"/g,
        );
        const copies = elements.flatMap((it, at) =>
          it === cell
            ? `<${name}${attributes}>${openParagraphs(texts.get(at) ?? cells[at])}</${name}>`
            : [],
        );
        return { start: cell.outer[0], end: cell.outer[1], text: copies.join("") };
      });
    return { line, cells, part, change };
  });
}

/** @type {(bytes: Uint8Array, file: string) => Record<string, Uint8Array>} */
function unpacked(bytes, file) {
  let total = 0;
  try {
    const parts = unzipSync(bytes, {
      filter: ({ originalSize }) => (total += originalSize) <= MOST_UNPACKED,
    });
    if (total <= MOST_UNPACKED) return parts;
  } catch {
    throw new FontkilnError("damaged", `${file}: this spreadsheet is damaged or cut short`, {
      file,
    });
  }
  throw new FontkilnError(
    "limit",
    `${file}: unpacked, this is larger than the limit of ${MOST_UNPACKED >> 20} MB`,
    { file },
  );
}

/** @type {import("../types.js").Reader} */
export function read(reading) {
  const { file } = reading;
  const parts = unpacked(reading.bytes, file);
  /** @param {string} part */
  const open = (part) => {
    const xml = strFromU8(parts[part]);
    return { xml, root: parseXml(xml, `${file}, ${part}`) };
  };
  const names = Object.keys(parts);
  const shared = names
    .filter((it) => /^xl\/sharedStrings\.xml$/i.test(it))
    .flatMap((it) => childrenOf(open(it).root, "si").map(excelText));
  const sheets = names
    .filter((it) => /^(xl\/worksheets\/[^/]+|content)\.xml$/i.test(it))
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
    .flatMap((part) => {
      const { xml, root } = open(part);
      const tables = descendantsOf(root, "spreadsheet").flatMap((it) => childrenOf(it, "table"));
      return root.name === "worksheet"
        ? [excelRows(xml, root, part, shared)]
        : tables.map((it) => openRows(xml, it, part));
    })
    .map((rows) => rows.filter(({ cells }) => cells.some(Boolean)));
  if (sheets.length === 0) throw notCatalogue(file, "this archive is no spreadsheet");
  const { changedRows, ...found } = readTable(sheets, reading);
  return {
    ...found,
    rewrite(formsOf) {
      const changed = [...changedRows(formsOf)];
      if (changed.length === 0) return undefined;
      const entries = names.map((part) => {
        const splices = changed.flatMap(([row, texts]) =>
          row.part === part ? row.change(texts) : [],
        );
        const bytes =
          splices.length > 0 ? strToU8(spliced(strFromU8(parts[part]), splices)) : parts[part];
        // OpenDocument wants its first file unpacked.
        return [part, [bytes, { level: part === "mimetype" ? 0 : 6 }]];
      });
      return zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) });
    },
  };
}
