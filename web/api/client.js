import { FontkilnError, asFontkilnError, cancelled } from "./error.js";

/**
 * @typedef {ReturnType<typeof import("./operations.js").operations>} Operations
 * @typedef {{stage: string, done: number}} Progress
 * @typedef {{signal?: AbortSignal, onProgress?: (progress: Progress) => void}} Watch
 */

/** @param {URL} url */
function startWorker(url) {
  if (url.origin === location.origin) return new Worker(url, { type: "module" });
  // A worker must start from the page's own origin, but it may import from another.
  const stub = URL.createObjectURL(
    new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" }),
  );
  const worker = new Worker(stub, { type: "module" });
  URL.revokeObjectURL(stub);
  return worker;
}

/** An engine in a worker. It does one thing at a time, and starts again whenever it has ended. */
export class EngineWorker {
  #url;
  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {((error: FontkilnError) => void) | undefined} */
  #abandon;

  /**
   * @param {URL} url of the worker's script
   * @param {WebAssembly.Module} module
   */
  constructor(url, module) {
    this.#url = url;
    this.#module = module;
  }

  /**
   * @template {keyof Operations} Name
   * @param {Name} name
   * @param {Parameters<Operations[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Operations[Name]>>>}
   */
  call(name, ...args) {
    return this.watched({}, name, ...args);
  }

  /**
   * A call that reports its progress, and that a signal cancels, whether it runs or still waits.
   * @template {keyof Operations} Name
   * @param {Watch} watch
   * @param {Name} name
   * @param {Parameters<Operations[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Operations[Name]>>>}
   */
  watched({ signal, onProgress }, name, ...args) {
    const stop = () => this.stop();
    const attempt = () => {
      if (signal?.aborted) throw cancelled();
      signal?.addEventListener("abort", stop);
      return this.#send(name, args, onProgress).finally(() =>
        signal?.removeEventListener("abort", stop),
      );
    };
    // A worker can die through no fault of the request, so a fresh one tries once more.
    const retry = (/** @type {unknown} */ error) =>
      asFontkilnError(error).code === "internal" ? attempt() : Promise.reject(error);
    const result = this.#queue.then(attempt).catch(retry);
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Another engine of the same kind. */
  twin = () => new EngineWorker(this.#url, this.#module);

  /** Ends the worker, and with it the call that is running. */
  stop(reason = cancelled()) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#abandon?.(reason);
  }

  /**
   * @param {string} name
   * @param {unknown[]} args
   * @param {Watch["onProgress"]} onProgress
   * @returns {Promise<any>}
   */
  #send(name, args, onProgress) {
    return new Promise((resolve, reject) => {
      const worker = (this.#worker ??= startWorker(this.#url));
      this.#abandon = reject;
      worker.onerror = (event) => {
        event.preventDefault();
        this.stop(
          new FontkilnError(
            "internal",
            `the engine stopped: ${event.message ?? "its script could not be loaded"}`,
          ),
        );
      };
      worker.onmessage = ({ data: { progress, error, result } }) => {
        if (progress) onProgress?.(progress);
        else if (error?.code === "internal")
          this.stop(new FontkilnError(error.code, `the engine stopped: ${error.message}`));
        // The engine may have been left in the middle of its work.
        else if (error?.code === "load")
          this.stop(new FontkilnError(error.code, error.message, error));
        else if (error) reject(new FontkilnError(error.code, error.message, error));
        else resolve(result);
      };
      worker.postMessage({ module: this.#module, name, args });
    });
  }
}
