// Language tags, and finding them in paths and in the headings of columns.
import { LANGUAGES } from "./plurals.js";

/** @type {Record<string, string>} */
const RENAMED = { iw: "he", in: "id", ji: "yi" };
/** What gettext puts after an at sign. @type {Record<string, string>} */
const SCRIPTS = { latin: "Latn", cyrillic: "Cyrl", devanagari: "Deva", arabic: "Arab" };
const TAG = /^([a-z]{2,3})(?:-([a-z]{4}))?(?:-([a-z]{2}|\d{3}))?((?:-[a-z\d]{1,8})*)$/;
const KNOWN_SCRIPT = /^(Latn|Cyrl|Hans|Hant|Arab|Deva|Guru|Beng|Hebr|Mong|Olck|Mtei)$/;
const RIGHT_TO_LEFT =
  /^(ar|ars|ckb|dv|fa|he|ks|ps|sd|syr|ug|ur|yi)(?!\w|-(Latn|Deva))|-(Arab|Hebr)/;

/**
 * The tag in BCP 47's usual form, from such as "pt_br", "sr@latin" or "de_DE.UTF-8".
 * @param {string} given
 * @returns {string | undefined} nothing if it is no tag
 */
export function normalTag(given) {
  const [spelled, modifier] = given.trim().toLowerCase().split("@");
  const [, language, script, region, rest] =
    TAG.exec(spelled.replace(/\.[\w-]+$/, "").replaceAll("_", "-")) ?? [];
  if (!language) return undefined;
  const stated = script ? script[0].toUpperCase() + script.slice(1) : SCRIPTS[modifier];
  const variant = modifier && !stated ? `-${modifier.replace(/\W/g, "").slice(0, 8)}` : "";
  return (
    [RENAMED[language] ?? language, stated, region?.toUpperCase()].filter(Boolean).join("-") +
    rest +
    variant
  );
}

/**
 * The same for a word that may as well be something else, such as a file's name.
 * @param {string} word
 */
export function knownTag(word) {
  const tag = word.includes(".") ? undefined : normalTag(word);
  const [language, ...rest] =
    (word.includes("@") ? normalTag(word.split("@")[0]) : tag)?.split("-") ?? [];
  const isPlain = rest.every((it) => /^([A-Z]{2}|\d{3})$/.test(it) || KNOWN_SCRIPT.test(it));
  return LANGUAGES.has(language) && isPlain ? tag : undefined;
}

/**
 * A tag, and then those that stand in for it: pt-BR, pt.
 * @param {string} tag
 */
export const withParents = (tag) =>
  tag.split("-").map((_, at, parts) => parts.slice(0, parts.length - at).join("-"));

/** @param {string} tag */
export const isRightToLeft = (tag) => RIGHT_TO_LEFT.test(tag);

/**
 * Such as "de", "de.lproj", or Android's "values-de-rAT" and "values-b+sr+Latn".
 * @param {string} folder
 */
export function languageOfFolder(folder) {
  const [, modern, language, region] =
    /^values-(?:mcc\d+-)?(?:mnc\d+-)?(?:b\+([\w+]+)|([a-z]{2,3})(?:-r([a-z]{2}|\d{3}))?)(?:-|$)/i.exec(
      folder,
    ) ?? [];
  if (modern) return normalTag(modern.replaceAll("+", "-"));
  return knownTag(
    language ? [language, region].filter(Boolean).join("-") : folder.replace(/\.lproj$/i, ""),
  );
}

/**
 * @param {string} path
 * @returns {{language?: string, domain: string}} `domain` is the rest of the file's name
 */
export function languageInPath(path) {
  const [name, ...folders] = path.split(/[/\\]/).reverse();
  const stem = name.replace(/\.[^.]*$/, "");
  if (knownTag(stem)) return { language: knownTag(stem), domain: "" };
  const [folder = ""] = folders.filter((it) => it !== "LC_MESSAGES");
  if (languageOfFolder(folder)) return { language: languageOfFolder(folder), domain: stem };
  for (const { index } of stem.matchAll(/[-_. ]/g)) {
    const language = knownTag(stem.slice(index + 1));
    if (language) return { language, domain: stem.slice(0, index) };
  }
  // A word before an underscore is too often an ordinary one, as in my_strings.
  const [first, ...rest] = stem.split(".");
  return rest.length > 0 && knownTag(first)
    ? { language: knownTag(first), domain: rest.join(".") }
    : { domain: stem };
}

/** @type {Map<string, string> | undefined} */
let tagsByName;

/**
 * By its name in English or in the language itself.
 * @param {string} name
 */
function languageCalled(name) {
  tagsByName ??= new Map(
    [...LANGUAGES, "zh-Hans", "zh-Hant", "pt-BR"]
      .flatMap((tag) =>
        ["en", tag].map((spoken) => {
          const names = new Intl.DisplayNames([spoken, "en"], { type: "language" });
          return /** @type {[string, string]} */ ([
            names.of(tag)?.toLowerCase(),
            RENAMED[tag] ?? tag,
          ]);
        }),
      )
      .reverse(),
  );
  return tagsByName.get(name.toLowerCase());
}

/**
 * Such as "de", "German", "Deutsch", "German (de)" or "Chinese (Simplified)".
 * @param {string} heading
 * @returns {string | undefined}
 */
export function languageOfHeading(heading) {
  const [, outer = heading.trim(), inner] =
    /^\s*(.*?)\s*[([]\s*(.*?)\s*[)\]]\s*$/.exec(heading) ?? [];
  const language =
    knownTag(outer) ?? (outer.length > 1 && outer.length < 40 ? languageCalled(outer) : undefined);
  if (!inner) return language;
  // "Notes (de)" is no language, and "English (UK)" is not Ukrainian.
  const stated = knownTag(inner);
  const isOfIt =
    stated &&
    (language
      ? stated.split("-")[0] === language.split("-")[0]
      : /^(text|string|translation|value)/i.test(outer) ||
        languageCalled(outer.replace(/\s*\(.*/, "")));
  if (isOfIt) return stated;
  const region = { uk: "GB", brazil: "BR", portugal: "PT" }[inner.toLowerCase()] ?? inner;
  return (
    language &&
    (languageCalled(`${inner} ${outer}`) ?? knownTag(`${language}-${region}`) ?? language)
  );
}
