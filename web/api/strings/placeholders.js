// The places in a text that the program fills: %d, %1$s, %(name)s, {name}, {{name}}, %{name} and %1.
/** @import { Forms, Message } from "./types.js" */

/**
 * @typedef {object} Placeholder
 * @property {string} spelling As it is typed.
 * @property {string} name Or its number, from 1.
 * @property {boolean} isNumbered Whether only its place among the others tells which value it takes.
 * @property {string} type The C type of its value. Empty for a part of a date, which takes none.
 * @property {string} [spec] What `printf` would take for it.
 * @property {string} [characters] All that a number may be printed with. Absent for a text.
 * @property {string} [shape] Of the widest number that is likely, with 0 for each digit.
 *
 * @typedef {{text: string, spelling: string, typed?: string}} Literal `typed` is the text before its
 *   letters were given their slots.
 * @typedef {Literal | Placeholder} Part
 * @typedef {{printf: boolean | undefined, qt: boolean, time?: boolean}} Syntax What is known of a key's texts.
 */

const PLACEHOLDER = new RegExp(
  [
    /%%/,
    /%(?:(?<position>[1-9]\d?)\$|\((?<key>\w+)\))?(?<flags>[-+#0'I]*)(?<width>\d{1,3})?(?:\.(?<precision>\d{1,2}))?(?:(?<length>hh?|ll?|[zjt])?(?<letter>[diuxXofFeEgGcs@])|<PRI(?<macro>[diuxX])(?<bits>\w+)>)/,
    /\{\{-?\s*(?<double>[\w.]+)\s*(?<doubleFormat>,[^{}]*)?\}\}/,
    /[%$]?\{\s*(?<single>[\w.]*)\s*(?<format>[,:][^{}]*)?\}/,
    /%L?(?<qt>[1-9])(?!\d)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);
/** What `strftime` fills, and the letters that only it has. */
const [OF_TIME, ONLY_OF_TIME] = [
  /%[-_0^]?[EO]?[A-Za-z%]/g,
  /%[-_0^]?(?:[abkmpyABHIMSYZ]|[-_][el])(?![a-z])/,
];
const NAME_OF_NUMBER =
  /^(n|num|number|count|total|amount|percent|value|temp|temperature|(hour|minute|second|day|degree)s?)$|[a-z](Count|Number)$|_(count|number)$/;
const DIGITS = "0123456789";
/** Few numbers on a small display have more. */
const USUAL_DIGITS = 3;
const TEXT = "const char *";
/** @type {Record<string, string>} */
const INTEGERS = { l: "long", ll: "long long", j: "long long", z: "size_t", t: "size_t" };

/** @param {Part} part */
export const isPlaceholder = (part) => "name" in part;

/**
 * @param {Record<string, string | undefined>} groups
 * @returns {Omit<Placeholder, "spelling" | "name" | "isNumbered">}
 */
function printfValue({
  flags = "",
  width,
  precision,
  length = "",
  macro,
  bits,
  letter = macro ?? "",
}) {
  const start = `%${flags.replace(/['I]/g, "")}${width ?? ""}${precision ? `.${precision}` : ""}`;
  if (letter === "s" || letter === "@") return { type: TEXT, spec: `${start}s` };
  if (letter === "c") return { type: "int", spec: `${start}c` };
  const isReal = /[feg]/i.test(letter);
  const size = macro ? (/64|MAX/.test(bits ?? "") ? "ll" : "l") : isReal ? "" : length;
  const decimals = isReal ? Number(precision ?? 6) : 0;
  const fraction = decimals > 0 ? `.${"0".repeat(decimals)}` : "";
  const digits = Math.max(1, Number(width ?? (isReal ? 0 : precision)) - fraction.length || 0);
  const whole = "0".repeat(width || (precision && !isReal) ? digits : USUAL_DIGITS);
  const extras = { x: "abcdef", X: "ABCDEF", u: "", o: "", e: "-+e", E: "-+E" }[letter] ?? "-+";
  const prefix = flags.includes("#") && /x/i.test(letter) ? `0${letter}` : "";
  const padding = width && !flags.includes("0") ? " " : "";
  return {
    type: isReal ? "double" : (INTEGERS[size] ?? "int"),
    spec: start + size + letter,
    characters: DIGITS + extras + prefix + padding + (fraction && "."),
    shape: (flags.includes("+") ? "+" : "") + prefix + whole + fraction,
  };
}

/**
 * @param {string} text a format of `strftime`
 * @returns {Part[]}
 */
const partsOfTime = (text) =>
  text.split(new RegExp(`(${OF_TIME.source})`)).flatMap((spelling, at) => {
    if (at % 2 === 0 || spelling === "%%")
      return spelling ? { text: at % 2 ? "%" : spelling, spelling } : [];
    const number = /[deHIklmMSyY]$/.test(spelling) && {
      characters: DIGITS,
      shape: spelling.endsWith("Y") ? "0000" : "00",
    };
    return /** @type {Part} */ ({
      spelling,
      name: spelling,
      isNumbered: false,
      type: "",
      ...number,
    });
  });

/**
 * @param {string} text
 * @param {Syntax} syntax
 * @param {(name: string) => boolean | undefined} isNumber what the catalogue says of a name
 * @returns {Part[]}
 */
export function partsOf(text, { printf, qt, time }, isNumber = () => undefined) {
  if (time) return partsOfTime(text);
  if (!/[%{]/.test(text)) return text ? [{ text, spelling: text }] : [];
  /** @type {Part[]} */
  const parts = [];
  let [end, count] = [0, 0];
  /** @param {string} literal */
  const addLiteral = (literal) => literal && parts.push({ text: literal, spelling: literal });
  for (const match of text.matchAll(PLACEHOLDER)) {
    const { 0: spelling, index, groups = {} } = match;
    const isPrintf = spelling === "%%" || Boolean(groups.letter ?? groups.macro);
    // "50%ig" is a German word.
    const followsNumber = spelling !== "%%" && /\d/.test(text[index - 1] ?? "");
    if (isPrintf ? !(printf ?? !followsNumber) : groups.qt && !qt) continue;
    addLiteral(text.slice(end, index));
    end = index + spelling.length;
    if (spelling === "%%") {
      parts.push({ text: "%", spelling });
      continue;
    }
    const stated = groups.position ?? groups.key ?? groups.double ?? groups.qt ?? groups.single;
    const name = stated || String(++count);
    const hasNumberFormat = /number|[df]$/.test(groups.format ?? groups.doubleFormat ?? "");
    const value = isPrintf
      ? printfValue(groups)
      : (isNumber(name) ?? (hasNumberFormat || NAME_OF_NUMBER.test(name)))
        ? { type: TEXT, characters: `${DIGITS}-+.,`, shape: "0".repeat(USUAL_DIGITS) }
        : { type: TEXT };
    parts.push({ spelling, name, isNumbered: !stated, ...value });
  }
  addLiteral(text.slice(end));
  return parts;
}

/**
 * A key's source text tells how the signs in its translations are meant.
 * @param {Message} message
 * @param {Forms | undefined} source
 * @returns {Syntax}
 */
export function syntaxOf({ isPrintf }, source) {
  const texts = Object.values(source ?? {}).join("\n");
  if (!isPrintf && ONLY_OF_TIME.test(texts.replaceAll("%%", "")))
    return { printf: false, qt: false, time: true };
  const found = texts.includes("%")
    ? partsOf(texts, { printf: isPrintf, qt: true }).filter(isPlaceholder)
    : [];
  return {
    printf: isPrintf ?? (found.some(({ spec }) => spec) || undefined),
    qt: found.some(({ spelling }) => /^%L?\d$/.test(spelling)),
  };
}

/**
 * Each value that a message takes, in the order of a call's arguments.
 * @param {Part[][]} forms the usual one first
 */
export function argumentsOf(forms) {
  /** @type {Map<string, Placeholder>} */
  const byName = new Map();
  for (const part of forms.flat())
    if (isPlaceholder(part) && part.type && !byName.has(part.name)) byName.set(part.name, part);
  const all = [...byName.values()];
  return all.every(({ name }) => /^\d+$/.test(name))
    ? all.sort((a, b) => Number(a.name) - Number(b.name))
    : all;
}

/**
 * How a translation's placeholders differ from the source's, in words.
 * @param {Part[]} parts
 * @param {Placeholder[]} wanted
 * @param {boolean} maySpellCount as in "One file"
 * @returns {string} empty if they do not
 */
export function differenceOf(parts, wanted, maySpellCount) {
  const own = argumentsOf([parts]);
  /** @type {(list: Placeholder[], to: Placeholder) => Placeholder | undefined} */
  const namesake = (list, to) => list.find(({ name }) => name === to.name);
  const lacking = wanted.filter((it) => !namesake(own, it));
  const isOnlyCount = maySpellCount && lacking.length === 1 && lacking[0].characters !== undefined;
  return [
    ...own.flatMap((it) => {
      const model = namesake(wanted, it);
      if (!model) return `has ${it.spelling}, which the source lacks`;
      const isAlike = model.type === it.type && Boolean(model.spec) === Boolean(it.spec);
      return isAlike ? [] : `has ${it.spelling} where the source has ${model.spelling}`;
    }),
    ...(isOnlyCount ? [] : lacking.map((it) => `lacks ${it.spelling}`)),
  ].join(", and ");
}
