/** @import { EngineWorker } from "../api/client.js" */
/** @import { Held } from "../api/operations.js" */
/** @import { Project } from "../api/project.js" */
/** @import { Catalog } from "../api/types.js" */
/** @import { Source, Work } from "./store.js" */
import { FontkilnError, about, asFontkilnError } from "../api/error.js";
import { fetched } from "../api/module.js";
import { formatByRole } from "../api/naming.js";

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

let lastId = 0;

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
 * @param {Work} work
 */
export function rangeOf({ sources, options: { codepage } }) {
  const { range, text } = sources[0].options;
  if (range || text || !sources.some(({ info }) => info.scalable)) return range ?? "";
  return codepage && codepage !== "auto" ? codepage : "ascii";
}

/**
 * @param {Blob} blob
 * @returns {Held}
 */
export const hold = (blob) => ({ id: String(++lastId), blob });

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
 * An added outline font follows the first one's hinting. Beside a bitmap font it takes the best.
 * @param {Work} work
 * @param {Source[]} fonts
 * @returns {Source[]}
 */
export function sourcesWith({ sources }, fonts) {
  const own = sources[0].info.scalable ? {} : { hinting: "best" };
  const added = fonts.map((font) =>
    font.info.scalable ? { ...font, options: { ...own, ...font.options } } : font,
  );
  return [...sources, .../** @type {Source[]} */ (added)];
}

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
  return {
    id: source.id,
    name: safeName(file.replace(/\.[^.]*$/, "")),
    sources: [{ ...source, options: { ...options, ...source.options } }],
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
 * @param {Project} project
 * @param {Blob[]} blobs one for each source
 * @returns {Promise<Work>}
 */
export async function workFrom(engine, project, blobs) {
  const { formats } = await engine.call("catalog");
  if (!formats.some(({ id }) => id === project.format)) {
    throw new FontkilnError("unsupported", `the project's format "${project.format}" is not known`);
  }
  const sources = project.sources.map(async ({ file, options }, index) => {
    const held = hold(blobs[index]);
    const info = await describe(engine, held, options).catch((error) =>
      Promise.reject(about(file, error)),
    );
    return { ...held, file, options, info };
  });
  return { ...project, id: String(++lastId), sources: await Promise.all(sources) };
}
