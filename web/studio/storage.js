/** @import { Work } from "./store.js" */
import { createStore, delMany, get, getMany, keys, set, setMany } from "idb-keyval";
import { FontkilnError } from "../api/error.js";
import { parseProject } from "../api/project/read.js";
import { spellProject } from "../api/project/write.js";
import { counted } from "../api/spelling.js";
import { fontsOf, projectOf } from "./fonts.js";
import { MOST_RECENT } from "./work.js";

const SLOT = "fontkiln-slot";
/** After a reload, the page before may hold its lock a moment longer. */
const HANDOVER = 700;

/** @typedef {{text: string, time: number, label?: string, sizes?: string, places?: number[]}} Stored */

const newSlot = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @param {Work} work */
const textOf = (work) => spellProject(projectOf(work));

/**
 * The files of a work, each once, and which of them each of its sources is.
 * @param {Work} work
 */
function filesOf(work) {
  const all = fontsOf(work).flatMap(({ sources }) => sources);
  const blobs = [...new Set(all.map(({ blob }) => blob))];
  return {
    blobs,
    ids: [...new Set(all.map(({ id }) => id))].join(),
    places: all.map(({ blob }) => blobs.indexOf(blob)),
  };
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
   * @returns {Promise<(Stored & {slot: string})[]>} the newest first
   */
  async #list(kind) {
    const names = (await keys(this.#database))
      .map(String)
      .filter((key) => key.startsWith(`${kind} `));
    /** @type {(Stored | undefined)[]} */
    const records = await getMany(names, this.#database);
    return records
      .flatMap((record, at) =>
        record ? [{ ...record, slot: names[at].slice(kind.length + 1) }] : [],
      )
      .sort((a, b) => b.time - a.time);
  }

  /** @param {Stored & {slot: string}} record */
  async #load({ slot, text, places }) {
    /** @type {(Blob | ArrayBuffer)[]} */
    let fonts = (await get(`fonts ${slot}`, this.#database)) ?? [];
    // Saved state of the first version has Blobs.
    if (fonts.some((font) => font instanceof Blob)) {
      fonts = await buffersOf(fonts.map((font) => new Blob([font])));
      if (slot === this.#slot) await set(`fonts ${slot}`, fonts, this.#database).catch(() => {});
    }
    const blobs = fonts.map((font) => new Blob([font]));
    // Without places, each source has a file of its own.
    const queue = places?.map((place) => blobs[place]) ?? blobs;
    const project = parseProject(text);
    /** @type {<Source>(source: Source) => Source & {blob: Blob}} */
    const withBlob = (source) => ({ ...source, blob: queue.shift() ?? new Blob() });
    return {
      ...project,
      fonts: project.fonts.map((font) => ({ ...font, sources: font.sources.map(withBlob) })),
    };
  }

  /** Finds this tab's own work, or else the newest, which is copied if another tab has it open. */
  async restore() {
    const own = sessionStorage.getItem(SLOT);
    const slots = (await this.#list("project")).sort(
      (a, b) => Number(b.slot === own) - Number(a.slot === own),
    );
    let found = slots[0];
    for (const candidate of slots) {
      const { slot } = candidate;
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

  /** @param {Work} work */
  async save(work) {
    if (!this.#slot) {
      const slot = newSlot();
      sessionStorage.setItem(SLOT, slot);
      this.#slot = slot;
      if (navigator.locks) await claim(slot, {});
    }
    const { blobs, ids, places } = filesOf(work);
    /** @type {[string, unknown][]} */
    const records = [[`project ${this.#slot}`, { text: textOf(work), time: Date.now(), places }]];
    if (ids !== this.#savedSources) records.push([`fonts ${this.#slot}`, await buffersOf(blobs)]);
    await setMany(records, this.#database);
    this.#savedSources = ids;
  }

  recent() {
    return this.#list("recent");
  }

  /**
   * Adds work to the recent, where it takes the place of its equal or of the oldest.
   * @param {Work} work
   */
  async keep(work) {
    const { blobs, places } = filesOf(work);
    const edited = work.edits.length > 0 ? `, ${counted(work.edits.length, "edit")}` : "";
    const record = {
      text: textOf(work),
      time: Date.now(),
      places,
      label:
        work.others.length > 0
          ? `${projectOf(work).name}, ${counted(work.others.length + 1, "font")}`
          : `${work.name}.${work.format}${edited}`,
      sizes: blobs.map(({ size }) => size).join(),
    };
    const earlier = await this.recent();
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
    await this.#forget(earlier.filter((it) => !kept.includes(it)));
  }

  /** @param {string} slot */
  async reopen(slot) {
    const found = (await this.recent()).find((it) => it.slot === slot);
    if (!found) throw new FontkilnError("file", "That work was cleared in another tab.");
    return this.#load(found);
  }

  async clearRecent() {
    await this.#forget(await this.recent());
  }

  /** @param {{slot: string}[]} recent */
  #forget(recent) {
    return delMany(
      recent.flatMap(({ slot }) => [`recent ${slot}`, `fonts ${slot}`]),
      this.#database,
    );
  }
}
