/** @import { Source } from "../state/store.js" */

/**
 * The faces to choose among, if these fonts are a family and not meant to supply one another.
 * @param {(Source & {unpacked?: boolean})[]} fonts
 */
export function familyIn(fonts) {
  /** @param {Source} font */
  const faceOf = ({ info }) => `${info.name} ${info.axes.length}`;
  const isFamily = fonts.some((a) =>
    fonts.some(
      (b) =>
        a !== b &&
        ((a.unpacked && b.unpacked) ||
          (a.info.family && a.info.family === b.info.family && faceOf(a) !== faceOf(b))),
    ),
  );
  if (!isFamily) return undefined;
  // An archive often has each face in several kinds of file, of which some are subsets.
  const ranked = [...fonts].sort(
    (a, b) => a.info.characters - b.info.characters || a.blob.size - b.blob.size,
  );
  return [...new Map(ranked.map((font) => [faceOf(font), font])).values()].sort((a, b) =>
    a.info.name.localeCompare(b.info.name),
  );
}
