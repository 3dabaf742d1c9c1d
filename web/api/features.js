// The OpenType features that a user may turn on, each with a picture of what it changes.
/** @import { Kiln } from "./kiln.js" */
/** @import { Settings } from "./types.js" */

/** Others are for shaping, or for text that runs downwards. */
const OPTIONAL =
  /^(ss\d\d|cv\d\d|[tplo]num|zero|smcp|c2sc|pcap|c2pc|unic|case|salt|swsh|titl|hist|su[bp]s|sinf|ordn|numr|dnom|[fhp]wid|palt|halt|jp\d\d|trad|smpl|nlck|cpsp)$/;
const MOST_TRIED = 1500;
const MOST_SHOWN = 8;

/**
 * @param {Kiln} kiln
 * @param {Uint8Array} bytes
 * @param {Settings} options those for reading the file
 */
export function featuresOf(kiln, bytes, options) {
  const all = Array.from(kiln.repertoire(bytes, options).subarray(0, MOST_TRIED), (code) =>
    String.fromCodePoint(code),
  );
  // Letters and digits show more than signs do.
  const text = [
    ...all.filter((it) => /[a-z\d]/i.test(it)),
    ...all.filter((it) => /[^a-z\d\p{M}\p{Z}\p{C}]/iu.test(it)),
  ].join("");
  return kiln
    .describe(bytes, options)
    .features.filter((tag) => OPTIONAL.test(tag))
    .flatMap((tag) => {
      const changed = kiln.text.changedBy(bytes, options, tag, text, MOST_SHOWN);
      /** @param {string} features */
      const picture = (features) =>
        kiln.render(
          kiln.convert(bytes, {
            ...options,
            format: "bdf",
            set: { bpp: 8 },
            size: 18,
            hinting: "light",
            text: changed,
            features,
          }).bytes,
          changed,
        );
      return changed ? { tag, changed, before: picture(""), after: picture(tag) } : [];
    });
}
