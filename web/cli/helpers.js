// Threads that draw a part of a large font. The engine cannot wait for a promise, so all is blocking.
import { createRequire } from "node:module";
import { usageError } from "../api/error.js";

/** What has become of a batch. */
export const [FREE, TAKEN, DONE] = [0, 1, 2];
/** Each costs about 20 MB, and more gain little beside the work that they do not share. */
const MOST_HELPERS = 2;
/** After this many milliseconds a helper counts as lost, and its batch is drawn again. */
const PATIENCE = 10_000;

/**
 * @typedef {object} Task
 * @property {number} id
 * @property {Uint8Array} font
 * @property {Uint8Array} task
 * @property {Int32Array} states of its batches
 */

// These take a while to load, and most commands need neither.
const load = (/** @type {string} */ name) => createRequire(import.meta.url)(`node:${name}`);

function helpersWanted() {
  const stated = process.env.FONTKILN_WORKERS;
  if (!stated) return Math.min(load("os").availableParallelism() - 1, MOST_HELPERS);
  if (/^[1-9]\d?$/.test(stated)) return Number(stated) - 1;
  throw usageError(`FONTKILN_WORKERS must be a number from 1 to 99, not "${stated}"`);
}

export class Helpers {
  #module;
  /** @type {import("node:worker_threads").MessagePort[] | undefined} */
  #ports;
  #id = 0;
  /** @type {Int32Array} */
  #states = new Int32Array();
  /** @type {Map<number, Uint8Array>} */
  #received = new Map();

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
    if (process.env.FONTKILN_WORKERS) helpersWanted();
  }

  #spawn() {
    const { MessageChannel, Worker } = load("worker_threads");
    const { port1, port2 } = new MessageChannel();
    // With streams of its own, a helper does not make this thread set up its standard output.
    const options = {
      workerData: { module: this.#module, port: port2 },
      transferList: [port2],
      stdout: true,
      stderr: true,
    };
    // Whatever a helper fails to do, the engine does itself.
    new Worker(new URL("helper.cjs", import.meta.url), options).on("error", () => {}).unref();
    return port1;
  }

  /** Starts the threads, which takes them as long as drawing thousands of glyphs. */
  prepare() {
    try {
      return (this.#ports ??= Array.from({ length: helpersWanted() }, () => this.#spawn()));
    } catch {
      return (this.#ports = []);
    }
  }

  /** @type {(font: Uint8Array, task: Uint8Array, batches: number) => void} */
  start(font, task, batches) {
    // The last task may have ended in an error, before all of its batches were claimed.
    this.#states.fill(TAKEN);
    this.#states = new Int32Array(new SharedArrayBuffer(4 * batches));
    this.#received.clear();
    this.#id++;
    const ports = this.prepare();
    if (ports.length === 0) return;
    const shared = new Uint8Array(new SharedArrayBuffer(font.length));
    shared.set(font);
    /** @type {Task} */
    const message = { id: this.#id, font: shared, task: task.slice(), states: this.#states };
    for (const port of ports) port.postMessage(message);
  }

  /**
   * @param {number} batch
   * @returns {Uint8Array} empty, unless a helper has drawn it
   */
  claim(batch) {
    if (Atomics.compareExchange(this.#states, batch, FREE, TAKEN) === FREE) return new Uint8Array();
    Atomics.wait(this.#states, batch, TAKEN, PATIENCE);
    const { receiveMessageOnPort } = load("worker_threads");
    for (const port of this.#ports ?? []) {
      for (let it; (it = receiveMessageOnPort(port)?.message);)
        if (it.id === this.#id) this.#received.set(it.batch, it.bytes);
    }
    const bytes = this.#received.get(batch) ?? new Uint8Array();
    this.#received.delete(batch);
    return bytes;
  }
}
