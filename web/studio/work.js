/** @import { EngineWorker } from "../api/client.js" */
/** @import { Held } from "../api/operations.js" */
/** @import { Project, ProjectSource } from "../api/project/model.js" */
/** @import { Catalog } from "../api/types.js" */
/** @import { Font, Source, Work } from "./store.js" */
import { FontkilnError, about, asFontkilnError } from "../api/error.js";
import { fetched } from "../api/module.js";
import { formatByRole } from "../api/naming.js";
import { freeName, newId, withFonts } from "./fonts.js";

export const SAMPLES = [
  { name: "DejaVu Sans", file: "DejaVuSans.ttf" },
  { name: "Inter", file: "Inter.woff2" },
  { name: "Press Start 2P", file: "PressStart2P.woff2" },
  { name: "Silkscreen", file: "Silkscreen.woff2" },
];

/** What new work starts with. A project or a command that does not name these goes without. */
const FIRST_LOOK = { condense: "auto", codepage: "auto" };

/** An added source takes these from the first, unless it has its own. */
export const FOLLOWED = ["size", "size-by", "hinting", "threshold", "gamma"];
/** A range that asks for nothing. No range at all asks for the default. */
export const NOTHING = ",";

export const MOST_RECENT = 20;

/**
 * Samples as they were opened, which nobody would miss.
 * @type {WeakSet<Work>}
 */
export const untouched = new WeakSet();

/**
 * An empty value returns an option to its default.
 * @param {Record<string, string>} values
 * @param {Record<string, string>} changes
 */
export const merged = (values, changes) =>
  Object.fromEntries(Object.entries({ ...values, ...changes }).filter(([, value]) => value !== ""));

/**
 * The range that the work's characters come from, also where the user has named none.
 * @param {Font} font
 */
export function rangeOf({ sources, options: { codepage } }) {
  const { range, text } = sources[0].options;
  if (range || text || sources[0].characters?.length || !sources.some(({ info }) => info.scalable))
    return range ?? "";
  return codepage && codepage !== "auto" ? codepage : "ascii";
}

/**
 * @param {Blob} blob
 * @returns {Held}
 */
export const hold = (blob) => ({ id: newId(), blob });

/** @param {string} name */
export const stemOf = (name) => name.replace(/\.[^.]*$/, "");

/** @param {Source} source */
export const isForIcons = ({ info, options }) => info.hasIcons || "icons" in options;

/** @param {string} path */
export const baseName = (path) => path.replace(/^.*[/\\]/, "");

/**
 * A name that is safe for files, on any system and inside a ZIP.
 * @param {string} name
 */
export const safeName = (name) =>
  name.replace(/[\p{C}/\\:*?"<>|]+/gu, "_").replace(/^[.\s]+|\s+$/g, "") || "font";

/** @param {URL} url */
export async function fetchFile(url) {
  const response = await fetched(url, url.href);
  return new File([await response.blob()], decodeURIComponent(baseName(url.pathname)));
}

/**
 * A font as one file, with those that it names.
 * @param {EngineWorker} engine
 * @param {Blob} main
 * @param {(name: string) => Promise<Blob>} find
 */
export async function withCompanions(engine, main, find) {
  const held = hold(main);
  const names = await engine.call("companions", held);
  if (names.length === 0) return main;
  const files = names.map(async (name) => ({ name, blob: await find(name) }));
  return engine.call("bundle", held, await Promise.all(files));
}

/** The options of a font that make the engine find the size. */
export const FIT_OPTIONS = ["fit-box", "fit-text", "fit-bytes"];

/** @param {Work} work */
const findsSize = ({ options }) => FIT_OPTIONS.some((name) => name in options);

/**
 * An added outline font follows the first one's hinting. Beside a bitmap font it takes the best,
 * and that font's look.
 * An icon font gives only the icons that are picked.
 * @param {Font} font
 * @param {Source[]} fonts
 * @returns {Source[]}
 */
export function sourcesWith({ sources }, fonts) {
  const own = sources[0].info.scalable ? {} : { hinting: "best", match: "true" };
  const added = fonts.map((font) =>
    font.info.scalable
      ? {
          ...font,
          options: { ...(font.info.hasIcons ? { icons: NOTHING } : own), ...font.options },
        }
      : font,
  );
  return [...sources, .../** @type {Source[]} */ (added)];
}

/**
 * The font with these sources added. A bitmap font's own letters go before theirs where they can.
 * @param {Font} font
 * @param {Source[]} fonts
 */
export const extended = (font, fonts) => ({
  sources: sourcesWith(font, fonts),
  options:
    font.sources[0].info.scalable || fonts.length === 0
      ? font.options
      : { compose: "true", ...font.options },
});

/**
 * Whether a bitmap font is being given letters.
 * @param {Font} font
 */
export const isTranslated = ({ sources: [first, ...added], options }) =>
  !first.info.scalable &&
  (options.compose === "true" || "slots" in options || !added.every(isForIcons));

/**
 * New work on one font, with the best look.
 * @param {Source} source
 * @param {Catalog} catalog
 * @param {Work} [before]
 * @returns {Work}
 */
export function workOn(source, catalog, before) {
  const options = { ...(source.info.scalable && { hinting: "best" }), ...source.options };
  const work = plainWorkOn({ ...source, options }, catalog, before);
  return { ...work, options: { ...FIRST_LOOK, ...work.options } };
}

/**
 * An outline font takes over the settings that suit any font.
 * @param {Source} source
 * @param {Catalog} catalog
 * @param {Work} [before]
 * @returns {Work}
 */
export function plainWorkOn(source, catalog, before) {
  const { info, file } = source;
  const continues = info.scalable && before?.sources[0].info.scalable ? before : undefined;
  const { size = "16", range: last = NOTHING, text } = continues?.sources[0].options ?? {};
  const range = last === NOTHING ? "ascii" : last;
  const finds = continues && findsSize(continues);
  const exactSize =
    info.pixelSize &&
    String(info.pixelSize * Math.max(1, Math.round(Number(size) / info.pixelSize)));
  const options = info.scalable
    ? { ...(!finds && { size: exactSize || size }), range, ...(text && { text }) }
    : {};
  // In a project of several fonts, only the open one gives way.
  const {
    title = "",
    others = [],
    place = 0,
    characters = {},
  } = before?.others.length ? before : {};
  const lists = continues?.sources[0].characters?.filter((name) => Object.hasOwn(characters, name));
  return {
    ...{ id: newId(), key: newId(), title, others, place, characters },
    name: freeName(safeName(stemOf(file)), others),
    sources: [{ ...source, characters: lists, options: { ...options, ...source.options } }],
    options: continues?.options ?? {},
    format: info.format ?? before?.format ?? formatByRole(catalog.formats, "first-choice").id,
    formatOptions: continues?.formatOptions ?? {},
    outputs: [],
    edits: [],
    preview: before?.preview ?? {},
  };
}

/**
 * A setting with a bad value keeps no source from opening. It is shown at its field later.
 * @param {EngineWorker} engine
 * @param {Held} held
 * @param {Record<string, string>} options
 * @returns {Promise<import("../api/types.js").SourceInfo>}
 */
export const describe = (engine, held, options) =>
  engine.call("describe", held, options).catch((error) => {
    const option = asFontkilnError(error).fault?.option ?? "";
    if (!(option in options)) throw error;
    const others = Object.entries(options).filter(([name]) => name !== option);
    return describe(engine, held, Object.fromEntries(others));
  });

/**
 * @param {EngineWorker} engine
 * @param {Project<ProjectSource & {blob: Blob}>} project
 * @returns {Promise<Work>}
 */
export async function workFrom(engine, { name, fonts, characters, preview }) {
  const { formats } = await engine.call("catalog");
  const unknown = fonts.find(({ format }) => !formats.some(({ id }) => id === format));
  if (unknown)
    throw new FontkilnError("unsupported", `the project's format "${unknown.format}" is not known`);
  /** @type {Map<Blob, Held>} */
  const shared = new Map();
  /** @type {Font[]} */
  const opened = [];
  for (const font of fonts) {
    /** @type {Source[]} */
    const sources = [];
    for (const { file, options, characters, blob } of font.sources) {
      // Within a font an id tells the sources apart, so only those of different fonts share one.
      const known = sources.some((it) => it.blob === blob) ? undefined : shared.get(blob);
      const held = known ?? hold(blob);
      shared.set(blob, held);
      const info = await describe(engine, held, options).catch((error) =>
        Promise.reject(about(file, error)),
      );
      sources.push({ ...held, file, options, characters, info });
    }
    opened.push({ ...font, key: newId(), sources });
  }
  const title = fonts.length === 1 && name === fonts[0].name ? "" : name;
  return withFonts({ id: newId(), title, characters, preview }, opened, 0);
}

/**
 * A font without letters, to draw in.
 * @param {string} cell such as "8x12"
 */
export function blankFont(cell) {
  const [width, height] = (/^(\d+)\s*[x×]\s*(\d+)$/i.exec(cell) ?? []).slice(1).map(Number);
  if (!(width >= 1 && height >= 1 && Math.max(width, height) <= 128))
    throw new FontkilnError(
      "usage",
      "Give a letter's width and the line's height, such as 8x12, each up to 128.",
    );
  const descent = Math.floor(height / 5);
  const lines = [
    ...[
      "STARTFONT 2.1",
      "FONT Blank",
      `SIZE ${height} 72 72`,
      `FONTBOUNDINGBOX ${width} ${height} 0 ${-descent}`,
    ],
    ...["STARTPROPERTIES 4", 'CHARSET_REGISTRY "ISO10646"', 'CHARSET_ENCODING "1"'],
    ...[`FONT_ASCENT ${height - descent}`, `FONT_DESCENT ${descent}`, "ENDPROPERTIES", "CHARS 1"],
    ...[
      "STARTCHAR space",
      "ENCODING 32",
      `DWIDTH ${width} 0`,
      "BBX 0 0 0 0",
      "BITMAP",
      "ENDCHAR",
      "ENDFONT",
    ],
  ];
  return new Blob([lines.join("\n")]);
}
