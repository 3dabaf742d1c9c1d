// Generates the engine's code page tables from iconv-lite, so that none is typed in.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import iconv from "iconv-lite";
import { sourcesFolder } from "./sources.js";

const CODE_PAGES = [
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((last) => `windows-125${last}`),
  ...["cp437", "cp850", "cp866", "koi8-r", "koi8-u", "macintosh"],
];

/**
 * @param {number[]} bytes
 * @param {string} encoding
 * @returns {number} the character, or 0 if there is none or an encoder would spell it otherwise
 */
function characterOf(bytes, encoding) {
  const text = iconv.decode(Buffer.from(bytes), encoding);
  const exact = text.length === 1 && iconv.encode(text, encoding).equals(Buffer.from(bytes));
  return exact && text !== "\ufffd" ? text.charCodeAt(0) : 0;
}

/**
 * @param {number} first
 * @param {number} last
 */
const span = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** @param {string} name */
const upperHalf = (name) => span(0x80, 0xff).map((byte) => characterOf([byte], name));

/** @param {number} lead */
const shiftJisRow = (lead) => span(0x40, 0xfc).map((trail) => characterOf([lead, trail], "cp932"));

export async function writeEncodingTables() {
  const leads = [...span(0x81, 0x9f), ...span(0xe0, 0xfc)];
  const text = [
    `constexpr std::array<UpperHalf, ${CODE_PAGES.length}> kCodePages = {{`,
    ...CODE_PAGES.map((name) => `{"${name}", {${upperHalf(name)}}},`),
    "}};",
    `constexpr UpperHalf kShiftJisSingles = {"shift-jis", {${upperHalf("cp932")}}};`,
    `constexpr std::array<char16_t, ${leads.length} * 189> kShiftJisPairs = {`,
    ...leads.map((lead) => `${shiftJisRow(lead)},`),
    "};\n",
  ].join("\n");
  const path = join(sourcesFolder, "encoding_tables.inc");
  // Rewriting equal text would make every build recompile.
  if ((await readFile(path, "utf8").catch(() => "")) !== text) await writeFile(path, text);
}
