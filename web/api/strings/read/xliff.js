// XLIFF 1.2 and 2.0.
/** @import { Forms, Message, Reading } from "../types.js" */
/** @import { Element } from "./xml.js" */
import { isBox } from "../keys.js";
import { ruleOf } from "../plurals.js";
import { damaged } from "./text.js";
import { childrenOf, descendantsOf, escaped, rewrittenXml, textOf } from "./xml.js";

/** These stand for the markup of the original file, which is not drawn. */
const MARKUP = ["bpt", "ept", "it", "bx", "ex", "sc", "ec", "sm", "em"];
const UNFINISHED = /^(new|needs-translation|needs-adaptation|needs-l10n)$/;

/** One text in both languages, with the elements that stand for its placeholders. */
class Unit {
  /** @type {Map<string, Element>} */
  #placeholders = new Map();
  #element;

  /** @param {Element} element */
  constructor(element) {
    this.#element = element;
    const segments =
      element.name === "unit" ? childrenOf(element, "segment", "ignorable") : [element];
    const pairs = segments.map((it) => ({
      segment: it,
      source: childrenOf(it, "source")[0],
      target: childrenOf(it, "target")[0],
    }));
    this.targets = pairs.flatMap(({ target }) => target ?? []);
    this.sources = pairs.flatMap(({ source }) => source ?? []);
    this.source = this.sources.map(this.#textOf).join("");
    this.target = pairs.map(({ source, target }) => this.#textOf(target ?? source)).join("");
    this.isTranslated = pairs.every(
      ({ segment, target }) =>
        segment.name === "ignorable" ||
        (this.#textOf(target) && !UNFINISHED.test(target.attributes.state ?? "")),
    );
  }

  /** @param {Element | undefined} element */
  #textOf = (element) =>
    textOf(element, (it) => {
      const { id = "", hex = "", dataRef, equiv, disp, "equiv-text": equivalent } = it.attributes;
      if (MARKUP.includes(it.name) || (it.name === "x" && /^(START|CLOSE)_/.test(id))) return "";
      if (it.name === "cp")
        return String.fromCodePoint(Math.min(parseInt(hex, 16) || 0xfffd, 0x10ffff));
      if (it.name !== "x" && it.name !== "ph") return undefined;
      if (it.attributes.ctype === "lb" || it.attributes.subType === "xlf:lb") return "\n";
      const data = descendantsOf(this.#element, "data").find(
        ({ attributes }) => attributes.id === dataRef,
      );
      const own = [textOf(it), textOf(data), equivalent, disp, equiv].find((text) =>
        /^(%[^\s]+|\{+\s*[\w.]+\s*\}+)$/.test(text ?? ""),
      );
      const spelling = own ?? `{${(equiv || id).replace(/\W/g, "_")}}`;
      this.#placeholders.set(spelling, it);
      return spelling;
    });

  /**
   * The whole new text goes into the first segment.
   * @param {Element[]} elements
   * @param {string} text
   * @param {string} file the file's own text
   */
  splices(elements, text, file) {
    let xml = escaped(text);
    for (const [spelling, { outer }] of this.#placeholders)
      xml = xml.replaceAll(escaped(spelling), () => file.slice(...outer));
    return elements.map(({ inner: [start, end] }, at) => ({
      start,
      end,
      text: at === 0 ? xml : "",
    }));
  }
}

/**
 * The units of a file. Those of a group of gettext's plurals come together.
 * @param {Element} parent
 * @returns {{element: Element, units: Element[], isPlural: boolean}[]}
 */
const unitsIn = (parent) =>
  childrenOf(parent).flatMap((element) => {
    if (element.name === "trans-unit" || element.name === "unit")
      return { element, units: [element], isPlural: false };
    const units =
      element.attributes.restype === "x-gettext-plurals" ? childrenOf(element, "trans-unit") : [];
    return units.length > 0 ? { element, units, isPlural: true } : unitsIn(element);
  });

/** @type {(root: Element, reading: Reading) => ReturnType<import("../types.js").Reader>} */
export function readXliff(root, { file, text, language: languageOf, namedLanguage }) {
  /** @type {Map<Message, {units: Map<string, Unit>, isSource: boolean}>} */
  const places = new Map();
  let sourceLanguage = root.attributes.srcLang;
  const parts = childrenOf(root, "file");
  const ids = parts.flatMap((it) => [
    ...new Set(unitsIn(it).map(({ element }) => element.attributes.id)),
  ]);
  const repeatsIds = new Set(ids).size < ids.length;
  for (const part of parts) {
    sourceLanguage ??= part.attributes["source-language"];
    const target = root.attributes.trgLang ?? part.attributes["target-language"];
    const isSource = !target && descendantsOf(part, "target").length === 0;
    const language = isSource
      ? sourceLanguage
        ? languageOf(sourceLanguage)
        : (namedLanguage ?? "")
      : languageOf(target);
    for (const { element, units: elements, isPlural } of unitsIn(part)) {
      const {
        resname,
        name,
        id,
        maxwidth,
        "size-unit": sizeUnit = "pixel",
      } = { ...elements[0].attributes, ...element.attributes };
      const prefix =
        repeatsIds && !(resname ?? name)
          ? `${part.attributes.original ?? part.attributes.id}:`
          : "";
      const key = (resname ?? name ?? id)?.replace(isPlural ? /\[0\]$/ : /$^/, "");
      if (!key) throw damaged(file, element.line, "this unit has no id");
      const all = elements.map((it) => new Unit(it));
      const own =
        all.length === 2
          ? ["one", "other"]
          : all.length === 1
            ? ["other"]
            : ruleOf(language).categories;
      const units = new Map(
        all.slice(0, own.length).map((it, at) => [isPlural ? own[at] : "", it]),
      );
      /** @type {Forms} */
      const original = isPlural
        ? { one: all[0].source, other: all[all.length - 1].source }
        : { "": all[0].source };
      const targets = all.every((it) => it.isTranslated)
        ? Object.fromEntries([...units].map(([form, it]) => [form, it.target]))
        : undefined;
      const box = { width: Number(maxwidth), lines: 1 };
      const line = (all[0].targets[0] ?? element).line;
      places.set(
        {
          key: prefix + key,
          language,
          file,
          line,
          original,
          forms: isSource ? original : targets,
          box: sizeUnit === "pixel" && isBox(box) ? box : undefined,
        },
        { units, isSource },
      );
    }
  }
  return {
    messages: [...places.keys()],
    sourceLanguage,
    rewrite: (formsOf) =>
      rewrittenXml(
        text,
        [...places].flatMap(([message, { units, isSource }]) =>
          Object.entries(formsOf(message) ?? {}).flatMap(([form, it]) => {
            const unit = units.get(form);
            return unit?.splices(isSource ? unit.sources : unit.targets, it, text) ?? [];
          }),
        ),
      ),
  };
}
