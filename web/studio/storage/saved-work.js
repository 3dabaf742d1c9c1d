/** @import { Project } from "../state/store.js" */
import { createStore, delMany, get, getMany, keys, set, setMany } from "idb-keyval";
import { FontkilnError } from "../../api/error.js";
import { parseProject } from "../../api/project/read.js";
import { spellProject } from "../../api/project/write.js";
import { counted } from "../../api/spelling.js";
import { withReleased } from "../output/release.js";
import { cataloguesOf } from "../output/string-job.js";

const SLOT = "fontkiln-slot";
/** After a reload, the page before may hold its lock a moment longer. */
const HANDOVER = 700;

export const MOST_RECENT = 20;

/**
 * @typedef {object} Stored
 * @property {string} text A project file without its fonts.
 * @property {number} time
 * @property {string} [label]
 * @property {string} [sizes] Of the fonts' files.
 * @property {number[]} [places] For each source, the index of its file.
 * @property {Extras} [extras]
 *
 * @typedef {object} Extras What the studio knows of a project beyond its file.
 * @property {{isLinked?: boolean, iconNames?: string}[]} sources
 * @property {Record<string, Record<string, string> | undefined>} found By the lists' names.
 * @property {{isLinked?: boolean, found: {name: string, isPlain?: boolean, place: number}[]}[]} [catalogues]
 *
 * @typedef {Stored & {name: string}} Entry `name` is its kind, "project" or "recent", and its slot.
 * @typedef {Record<string, string | undefined>} Released
 */

const newSlot = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @param {{name: string}} entry */
const slotOf = ({ name }) => name.slice(name.indexOf(" ") + 1);

/** @param {import("../../api/project/model.js").Project<unknown>} project */
function labelOf({ name, fonts }) {
  const [{ format, edits }] = fonts;
  const edited = edits.length > 0 ? `, ${counted(edits.length, "edit")}` : "";
  return fonts.length > 1
    ? `${name}, ${counted(fonts.length, "font")}`
    : `${fonts[0].name}.${format}${edited}`;
}

/**
 * What Recent says of a record. A tab's work of an older version has no label.
 * @param {Stored} record
 */
function captionOf({ text, label }) {
  try {
    const project = parseProject(text);
    const { size } = project.fonts[0].sources[0].options;
    return { label: label ?? labelOf(project), size: Number(size) || undefined };
  } catch {
    return { label: label ?? "Work that cannot be read", size: undefined };
  }
}

/** @param {Entry[]} entries */
const keysOf = (entries) => entries.flatMap((it) => [it.name, `fonts ${slotOf(it)}`]);

/**
 * A project as it is stored, and its files, each once.
 * @param {Project} project
 * @param {Released} released
 */
function storedFormOf(project, released) {
  const named = withReleased(project, released);
  const all = project.fonts.flatMap(({ sources }) => sources);
  const files = [...all, ...cataloguesOf(project)];
  const blobs = [...new Set(files.map(({ blob }) => blob))];
  /** @type {Stored} */
  const record = {
    text: spellProject(named),
    time: Date.now(),
    label: labelOf(named),
    sizes: blobs.map(({ size }) => size).join(),
    places: all.map(({ blob }) => blobs.indexOf(blob)),
    extras: {
      sources: all.map(({ isLinked, iconNames }) => ({ isLinked, iconNames })),
      catalogues: project.strings?.files.map(({ isLinked, found = [] }) => ({
        isLinked,
        found: found.map(({ name, isPlain, blob }) => ({
          name,
          isPlain,
          place: blobs.indexOf(blob),
        })),
      })),
      found: Object.fromEntries(
        Object.entries(project.characters).map(([name, { found }]) => [name, found]),
      ),
    },
  };
  return { record, blobs, ids: [...new Set(files.map(({ id }) => id))].join() };
}

/**
 * WebKit does not always store a Blob.
 * @param {Blob[]} blobs
 */
const buffersOf = (blobs) => Promise.all(blobs.map((blob) => blob.arrayBuffer()));

/**
 * Takes a slot for as long as this tab is open.
 * @param {string} slot
 * @param {LockOptions} options
 * @returns {Promise<boolean>} false if another tab has it
 */
function claim(slot, options) {
  return new Promise((resolve) => {
    const keep = (/** @type {Lock | null} */ lock) => {
      resolve(lock !== null);
      return lock && new Promise(() => {});
    };
    navigator.locks.request(`${SLOT} ${slot}`, options, keep).catch(() => resolve(false));
  });
}

/**
 * Keeps the work in IndexedDB, as a project file's text beside its fonts. Every tab has a slot of
 * its own, so that no tab writes over another's work.
 */
export class SavedWork {
  #database = createStore("fontkiln", "work");
  #slot = "";
  #savedSources = "";

  /**
   * @param {"project" | "recent"} kind
   * @returns {Promise<Entry[]>} the newest first
   */
  async #list(kind) {
    const names = (await keys(this.#database))
      .map(String)
      .filter((key) => key.startsWith(`${kind} `));
    /** @type {(Stored | undefined)[]} */
    const records = await getMany(names, this.#database);
    return records
      .flatMap((record, at) => (record ? [{ ...record, name: names[at] }] : []))
      .sort((a, b) => b.time - a.time);
  }

  /** @param {Entry} entry */
  async #load(entry) {
    const { text, places, extras } = entry;
    const slot = slotOf(entry);
    /** @type {(Blob | ArrayBuffer)[]} */
    let fonts = (await get(`fonts ${slot}`, this.#database)) ?? [];
    // Saved state of the first version has Blobs.
    if (fonts.some((font) => font instanceof Blob)) {
      fonts = await buffersOf(fonts.map((font) => new Blob([font])));
      if (slot === this.#slot) await set(`fonts ${slot}`, fonts, this.#database).catch(() => {});
    }
    const blobs = fonts.map((font) => new Blob([font]));
    const project = parseProject(text);
    let next = 0;
    /** @type {<Source>(source: Source) => Source & {blob: Blob}} */
    function withFile(source) {
      const at = next++;
      // Without places, each source has a file of its own.
      return { ...source, ...extras?.sources[at], blob: blobs[places?.[at] ?? at] ?? new Blob() };
    }
    const lists = Object.entries(project.characters).map(([name, list]) => [
      name,
      { ...list, found: extras?.found[name] },
    ]);
    const files = project.strings?.files.map((entry, at) => {
      const { isLinked, found = [] } = extras?.catalogues?.[at] ?? {};
      return {
        ...entry,
        isLinked,
        found: found.map(({ place, ...it }) => ({
          ...it,
          id: "",
          blob: blobs[place] ?? new Blob(),
        })),
      };
    });
    return {
      ...project,
      strings: project.strings && files && { ...project.strings, files },
      characters: Object.fromEntries(lists),
      fonts: project.fonts.map((font) => ({ ...font, sources: font.sources.map(withFile) })),
    };
  }

  /** Finds this tab's own work, or else the newest, which is copied if another tab has it open. */
  async restore() {
    const own = sessionStorage.getItem(SLOT);
    const slots = (await this.#list("project")).sort(
      (a, b) => Number(slotOf(b) === own) - Number(slotOf(a) === own),
    );
    let found = slots[0];
    for (const candidate of slots) {
      const slot = slotOf(candidate);
      // Locks exist only on secure pages. Elsewhere a tab takes no slot but its own.
      const free = navigator.locks
        ? await claim(
            slot,
            slot === own ? { signal: AbortSignal.timeout(HANDOVER) } : { ifAvailable: true },
          )
        : slot === own;
      if (free) [found, this.#slot] = [candidate, slot];
      if (free || slot === own) break;
    }
    if (!found) return undefined;
    if (this.#slot) sessionStorage.setItem(SLOT, this.#slot);
    return this.#load(found);
  }

  /** Leaves what this tab's slot has as it is. The next save takes another. */
  leaveAlone() {
    this.#slot = this.#savedSources = "";
  }

  /**
   * @param {Project} project
   * @param {Released} released
   */
  async save(project, released) {
    if (!this.#slot) {
      const slot = newSlot();
      sessionStorage.setItem(SLOT, slot);
      this.#slot = slot;
      if (navigator.locks) await claim(slot, {});
    }
    const { record, blobs, ids } = storedFormOf(project, released);
    /** @type {[string, unknown][]} */
    const records = [[`project ${this.#slot}`, record]];
    if (ids !== this.#savedSources) records.push([`fonts ${this.#slot}`, await buffersOf(blobs)]);
    await setMany(records, this.#database);
    this.#savedSources = ids;
  }

  /** Work that was replaced, and the work of tabs that are closed. The newest comes first. */
  async recent() {
    const { held = [] } = (await navigator.locks?.query()) ?? {};
    /** @param {Entry} entry */
    const isClosed = (entry) =>
      slotOf(entry) !== this.#slot && !held.some(({ name }) => name === `${SLOT} ${slotOf(entry)}`);
    const all = [
      ...(await this.#list("recent")),
      ...(await this.#list("project")).filter(isClosed),
    ];
    return all.sort((a, b) => b.time - a.time).map((it) => ({ ...it, ...captionOf(it) }));
  }

  /**
   * Adds work to the recent, where it takes the place of its equal or of the oldest.
   * @param {Project} project
   * @param {Released} released
   */
  async keep(project, released) {
    const { record, blobs } = storedFormOf(project, released);
    const earlier = await this.#list("recent");
    const slot = newSlot();
    /** @type {[string, unknown][]} */
    const records = [
      [`recent ${slot}`, record],
      [`fonts ${slot}`, await buffersOf(blobs)],
    ];
    await setMany(records, this.#database);
    const kept = earlier
      .filter(({ text, sizes }) => text !== record.text || sizes !== record.sizes)
      .slice(0, MOST_RECENT - 1);
    await delMany(keysOf(earlier.filter((it) => !kept.includes(it))), this.#database);
  }

  /** @param {string} name */
  async reopen(name) {
    const found = (await this.recent()).find((it) => it.name === name);
    if (!found) throw new FontkilnError("file", "That work was cleared or opened in another tab.");
    return this.#load(found);
  }

  /** @returns {Promise<() => Promise<void>>} what brings it all back, while this page is open */
  async clearRecent() {
    const names = keysOf(await this.recent());
    const values = await getMany(names, this.#database);
    await delMany(names, this.#database);
    return () =>
      setMany(
        names.map((name, at) => [name, values[at]]),
        this.#database,
      );
  }
}
