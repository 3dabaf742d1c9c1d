// Generates the engine's tables of code pages and entities from npm packages, so that none is typed in.
import { createHash } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { characterEntitiesHtml4 } from "character-entities-html4";
import iconv from "iconv-lite";
import { root } from "./shell.js";
import { sourcesFolder } from "./sources.js";

const CODE_PAGES = [
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((last) => `windows-125${last}`),
  ...["cp437", "cp850", "cp866", "koi8-r", "koi8-u", "macintosh", "cp874"],
];

/** Mac OS Roman as it is since the euro, which iconv-lite's table predates. */
const MACINTOSH = { 0xbd: 0x3a9, 0xdb: 0x20ac, 0xf0: 0xf8ff };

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
function upperHalf(name) {
  /** @type {Record<number, number>} */
  const corrected = name === "macintosh" ? MACINTOSH : {};
  return span(0x80, 0xff).map((byte) => corrected[byte] ?? characterOf([byte], name));
}

/** @param {number} lead */
const shiftJisRow = (lead) => span(0x40, 0xfc).map((trail) => characterOf([lead, trail], "cp932"));

/**
 * @param {number[]} bytes
 * @param {string} encoding
 * @returns {number} the character, or 0 if the bytes are not one
 */
function decoded(bytes, encoding) {
  const text = iconv.decode(Buffer.from(bytes), encoding);
  return text.length === 1 && text !== "\ufffd" ? text.charCodeAt(0) : 0;
}

/**
 * In the order of the engine's `Pairs`.
 * @type {((pair: number[]) => number)[]}
 */
const PAIRS = [
  (pair) => decoded(pair, "gb18030"),
  // Code page 950 leaves out the rows of kana and Cyrillic that other Big5 systems have.
  (pair) => decoded(pair, pair[0] >= 0xc6 && pair[0] <= 0xc8 ? "big5hkscs" : "cp950"),
  (pair) => decoded(pair, "cp949"),
  (pair) => decoded([0x8f, ...pair], "eucjp"),
  (pair) => (characterOf(pair, "cp932") ? 0 : decoded(pair, "cp932")),
];

/**
 * Each character as its distance from the one before, which compresses to half. 0 is none.
 * @param {number[]} characters
 */
function stepsOf(characters) {
  let last = 0;
  return characters.map((character) => {
    if (character === 0) return 0;
    const step = (character - last) & 0xffff;
    last = character;
    return step;
  });
}

/** @param {(pair: number[]) => number} decode */
const pairSteps = (decode) =>
  stepsOf(
    span(0x81, 0xfe).flatMap((lead) => span(0x40, 0xfe).map((trail) => decode([lead, trail]))),
  );

/** The runs of GB 18030's four-byte codes below U+10000, as a first index and its character. */
function gbRuns() {
  const characters = span(0, 39419).map((index) => {
    const digits = [index / 12600, (index / 1260) % 10, (index / 10) % 126, index % 10];
    const bytes = digits.map((digit, at) => Math.floor(digit) + (at % 2 ? 0x30 : 0x81));
    return iconv.decode(Buffer.from(bytes), "gb18030").charCodeAt(0);
  });
  return characters.flatMap((character, index) =>
    character === characters[index - 1] + 1 ? [] : [`{${index}, ${character}}`],
  );
}

/**
 * Rewriting equal text would make every build recompile.
 * @param {string} name
 * @param {string[]} lines
 */
async function writeTable(name, lines) {
  const [path, text] = [join(sourcesFolder, name), `${lines.join("\n")}\n`];
  if ((await readFile(path, "utf8").catch(() => "")) !== text) await writeFile(path, text);
}

export async function writeEncodingTables() {
  // The large tables take a second, so they are made again only when what makes them changes.
  const makers = [new URL(import.meta.url), join(root, "package-lock.json")];
  const texts = await Promise.all(makers.map((path) => readFile(path, "utf8")));
  const stamp = createHash("sha256").update(texts.join()).digest("hex");
  const last = await readFile(join(sourcesFolder, "tables.stamp"), "utf8").catch(() => "");
  if (last.trim() === stamp) return;

  const leads = [...span(0x81, 0x9f), ...span(0xe0, 0xfc)];
  await writeTable("code_pages.inc", [
    `constexpr std::array<UpperHalf, ${CODE_PAGES.length}> kCodePages = {{`,
    ...CODE_PAGES.map((name) => `{"${name}", {${upperHalf(name)}}},`),
    "}};",
    `constexpr UpperHalf kShiftJisSingles = {"shift-jis", {${upperHalf("cp932")}}};`,
  ]);
  const shiftJis = stepsOf(leads.flatMap(shiftJisRow));
  await writeTable("shift_jis_steps.inc", [`${shiftJis}`]);
  const steps = PAIRS.map(pairSteps);
  await writeTable(
    "pair_steps.inc",
    steps.map((table) => `{${table}},`),
  );
  await writeFile(
    join(sourcesFolder, "pairs.bin"),
    Uint16Array.from([...steps.flat(), ...shiftJis]),
  );
  await writeTable("gb_runs.inc", [`${gbRuns()}`]);
  const entities = Object.entries({ ...characterEntitiesHtml4, apos: "'" });
  await writeTable(
    "entities.inc",
    entities.map(([name, text]) => `{"${name}", ${text.charCodeAt(0)}},`).sort(),
  );
  await writeTable("tables.stamp", [stamp]);
}
