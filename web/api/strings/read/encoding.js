// Excel saves CSV in the code page of the user's Windows, and does not say which. The languages do.

/** @type {[encoding: string, languages: RegExp][]} */
const CODE_PAGES = [
  ["windows-1252", /^(af|ca|da|de|es|eu|fi|fr|ga|gl|id|is|it|ms|nb|nl|nn|no|pt|sv)\b/],
  ["windows-1250", /^(bs|cs|hr|hu|pl|ro|sk|sl|sq|sr-Latn)\b/],
  ["windows-1251", /^(be|bg|mk|ru|sr(?!-Latn)|uk)\b/],
  ["windows-1253", /^el\b/],
  ["windows-1254", /^tr\b/],
  ["windows-1255", /^he\b/],
  ["windows-1256", /^(ar|fa|ur)\b/],
  ["windows-1257", /^(et|lt|lv)\b/],
  ["cp874", /^th\b/],
  ["shift-jis", /^ja\b/],
  ["euc-kr", /^ko\b/],
  ["big5", /^zh-(Hant|TW|HK)\b/],
  ["gbk", /^zh(?!-(Hant|TW|HK))\b/],
];

/** A capital or a sign within a word, a control, or half-width kana: what another code page gives. */
const GARBLED =
  /\p{Ll}(?![A-Z])\p{Lu}|\p{L}(?![A-Z])\p{Lu}\p{Ll}|[a-z][„‚†‡ˆ‰‹›˜¤¦¨¬¯±¸¶¹¼¾÷×”][a-z]|[\x80-\x9f\uFF61-\uFF9F\uFFFD]|[ÃÂ][\xA0-\xBF]/u;

/**
 * The one code page that suits all of these languages, if there is one.
 * @param {string[]} languages
 */
export function codePageOf(languages) {
  const pages = new Set(
    languages
      .filter((it) => it && !/^en\b/.test(it))
      .map((tag) => CODE_PAGES.find(([, it]) => it.test(tag))?.[0]),
  );
  // German and French have their letters in the Central European page too.
  if (pages.size === 2 && pages.has("windows-1250") && languages.some((it) => /^de\b/.test(it)))
    pages.delete("windows-1252");
  return pages.size > 1 ? undefined : pages.size === 0 ? "windows-1252" : [...pages][0];
}

/** @type {(text: string, encoding: string) => boolean} */
export const looksRight = (text, encoding) =>
  !GARBLED.test(text) && !(encoding === "windows-1252" && /[ŠšŽžŸƒ]/.test(text));
