// Which plural form a count takes: by CLDR's rules, or by the expression in a gettext header.
import cldr from "cldr-core/supplemental/plurals.json" with { type: "json" };

/**
 * @typedef {number | "n" | [operator: string, ...operands: unknown[]]} Expression
 * @typedef {{categories: string[], index: Expression}} PluralRule `index` is into `categories`.
 */

export const CATEGORIES = ["zero", "one", "two", "few", "many", "other"];

/** @type {Record<string, Record<string, string>>} */
const RULES = cldr.supplemental["plurals-type-cardinal"];
export const LANGUAGES = new Set(Object.keys(RULES).filter((it) => it !== "und"));

/** From the loosest to the tightest. */
const LEVELS = [["||"], ["&&"], ["==", "!="], ["<", ">", "<=", ">="], ["+", "-"], ["*", "/", "%"]];

/** @type {Record<string, (a: number, b: number, c: number) => number | boolean>} */
const OPERATORS = {
  "?": (a, b, c) => (a ? b : c),
  "!": (a) => !a,
  "||": (a, b) => Boolean(a || b),
  "&&": (a, b) => Boolean(a && b),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  "%": (a, b) => a % b,
};

/**
 * @param {string} text in the part of C that gettext allows
 * @returns {Expression}
 * @throws {SyntaxError}
 */
function parse(text) {
  const tokens = text.slice(0, 2000).match(/\d+|[=!<>]=|&&|\|\||\S/g) ?? [];
  let at = 0;
  /** @param {unknown} holds */
  function expect(holds) {
    if (!holds) throw new SyntaxError(tokens[at - 1]);
  }
  /** @returns {Expression} */
  function operand() {
    const token = tokens[at++];
    if (token === "!") return ["!", operand()];
    if (token === "n") return token;
    if (/^\d{1,9}$/.test(token)) return Number(token);
    expect(token === "(");
    const inner = choice();
    expect(tokens[at++] === ")");
    return inner;
  }
  /** @type {(level: number) => Expression} */
  function binary(level) {
    if (level === LEVELS.length) return operand();
    let left = binary(level + 1);
    while (LEVELS[level].includes(tokens[at])) {
      const [operator, right] = [tokens[at++], binary(level + 1)];
      // The expression goes into firmware, which must not divide by zero.
      expect(!"/%".includes(operator) || (typeof right === "number" && right > 0));
      left = [operator, left, right];
    }
    return left;
  }
  /** @returns {Expression} */
  function choice() {
    const condition = binary(0);
    if (tokens[at] !== "?") return condition;
    at++;
    const then = choice();
    expect(tokens[at++] === ":");
    return ["?", condition, then, choice()];
  }
  const whole = choice();
  expect(at++ === tokens.length);
  return whole;
}

/** @type {(expression: any, count: number) => number} */
function evaluate(expression, count) {
  if (!Array.isArray(expression)) return expression === "n" ? count : expression;
  const [a, b, c] = expression.slice(1).map((it) => evaluate(it, count));
  return Number(OPERATORS[expression[0]](a, b, c));
}

/** @type {(expression: any) => string} */
export function spellInC(expression) {
  if (!Array.isArray(expression)) return String(expression);
  const [operator] = expression;
  const [a, b, c] = expression.slice(1).map(spellInC);
  return operator === "!"
    ? `(!${a})`
    : `(${a} ${operator} ${b}${operator === "?" ? ` : ${c}` : ""})`;
}

/**
 * CLDR's condition for a whole number, in C. All of its operands but `n` and `i` are 0 then.
 * @param {string} condition
 */
function forWholeNumbers(condition) {
  /** @param {string} text */
  function relation(text) {
    const [, operand, modulus = "", sign, list] = /(\w)( % \d+)? (!?=) (\S+)/.exec(text) ?? [];
    const ranges = list.split(",").map((it) => it.split(".."));
    if (!"ni".includes(operand))
      return String(Number(ranges.some(([low]) => low === "0") === (sign === "=")));
    const value = `n${modulus}`;
    const tests = ranges.map(([low, high]) =>
      high ? `${value} >= ${low} && ${value} <= ${high}` : `${value} == ${low}`,
    );
    return `${sign === "=" ? "" : "!"}(${tests.join(" || ")})`;
  }
  const alternatives = condition
    .split("@")[0]
    .split(" or ")
    .map((it) => it.split(" and ").map(relation));
  return (
    alternatives
      .filter((it) => !it.includes("0"))
      .map((it) => it.filter((test) => test !== "1").join(" && ") || "1")
      .join(" || ") || "0"
  );
}

/** @type {Map<string, PluralRule>} */
const known = new Map();

/**
 * @param {string} tag
 * @returns {PluralRule}
 */
export function ruleOf(tag) {
  const found = known.get(tag);
  if (found) return found;
  const [language] = tag.split("-");
  const rules = RULES[tag] ?? RULES[language] ?? RULES.und;
  const categories = CATEGORIES.filter((it) => `pluralRule-count-${it}` in rules);
  const tests = categories
    .slice(0, -1)
    .map((it, at) => `${forWholeNumbers(rules[`pluralRule-count-${it}`])} ? ${at} : `);
  const rule = { categories, index: parse(tests.join("") + tests.length) };
  known.set(tag, rule);
  return rule;
}

/** @type {(rule: PluralRule, count: number) => string} */
export const categoryOf = ({ categories, index }, count) =>
  categories[evaluate(index, count)] ?? categories[0];

/**
 * The rule of a gettext header. Each of its forms is called by the category that most of its counts
 * have in CLDR, or else by one that is left.
 * @param {string} header such as "nplurals=2; plural=n != 1;"
 * @param {string} tag
 * @returns {PluralRule}
 * @throws {SyntaxError}
 */
export function ruleOfHeader(header, tag) {
  const [, count, expression] =
    /nplurals\s*=\s*([1-6])\s*;\s*plural\s*=([^;]*)/i.exec(header) ?? [];
  const index = parse(expression ?? "");
  /** @type {Map<string, number>} */
  const votes = new Map();
  for (let n = 0; n <= 200; n++) {
    const pair = `${evaluate(index, n)} ${categoryOf(ruleOf(tag), n)}`;
    votes.set(pair, (votes.get(pair) ?? 0) + 1);
  }
  const categories = Array(Number(count)).fill("");
  for (const [pair] of [...votes].sort((a, b) => b[1] - a[1])) {
    const [form, category] = pair.split(" ");
    if (categories[Number(form)] === "" && !categories.includes(category))
      categories[Number(form)] = category;
  }
  categories.forEach((category, form) => {
    const likely = [0, 1, 2]
      .filter((n) => evaluate(index, n) === form)
      .map((n) => CATEGORIES[n])
      .reverse();
    categories[form] =
      category || [...likely, ...CATEGORIES.toReversed()].find((it) => !categories.includes(it));
  });
  return { categories, index };
}

/**
 * The form that stands for a message where no count is known.
 * @param {string[]} forms
 */
export const usualForm = (forms) =>
  ["", "other", "many"].find((it) => forms.includes(it)) ?? forms[forms.length - 1];
