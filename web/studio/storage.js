/** @import { Work } from "./store.js" */
import { createStore, entries, get, setMany } from "idb-keyval";
import { parseProject, spellProject } from "../api/project.js";

const SLOT = "fontkiln-slot";
/** After a reload, the page before may hold its lock a moment longer. */
const HANDOVER = 700;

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

  /** Finds this tab's own work, or else the newest, which is copied if another tab has it open. */
  async restore() {
    const own = sessionStorage.getItem(SLOT);
    const slots = (await entries(this.#database))
      .filter(([key]) => String(key).startsWith("project "))
      .map(([key, { text, time }]) => ({ slot: String(key).slice("project ".length), text, time }))
      .sort((a, b) => Number(b.slot === own) - Number(a.slot === own) || b.time - a.time);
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
    /** @type {Blob[]} */
    const blobs = (await get(`fonts ${found.slot}`, this.#database)) ?? [];
    return { project: parseProject(found.text), blobs };
  }

  /** Leaves work that could not be restored as it is, for a version that can. */
  leaveAlone() {
    this.#slot = "";
  }

  /** @param {Work} work */
  async save(work) {
    if (!this.#slot) {
      const slot = crypto.getRandomValues(new Uint32Array(2)).join("-");
      sessionStorage.setItem(SLOT, slot);
      this.#slot = slot;
      if (navigator.locks) await claim(slot, {});
    }
    const text = spellProject({
      ...work,
      sources: work.sources.map(({ file, options }) => ({ file, options })),
    });
    const sources = work.sources.map(({ id }) => id).join();
    /** @type {[string, unknown][]} */
    const records = [[`project ${this.#slot}`, { text, time: Date.now() }]];
    if (sources !== this.#savedSources)
      records.push([`fonts ${this.#slot}`, work.sources.map(({ blob }) => blob)]);
    await setMany(records, this.#database);
    this.#savedSources = sources;
  }
}
