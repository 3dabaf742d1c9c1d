import glue from "#engine";
import { asFontkilnError } from "./error.js";
import { Kiln } from "./kiln.js";
import { instantiate } from "./module.js";
import { operations } from "./operations.js";
import { linkLazily } from "./split.js";

/**
 * The buffers in a result, which are handed over so that the page spends no time copying them.
 * @param {unknown} value
 * @returns {ArrayBufferLike[]}
 */
function buffersIn(value) {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return value && typeof value === "object" ? Object.values(value).flatMap(buffersIn) : [];
}

/**
 * The engine cannot wait for a promise, and a worker may block.
 * @param {string} file
 */
function table(file) {
  const request = new XMLHttpRequest();
  request.open("GET", new URL(file, import.meta.url), false);
  request.responseType = "arraybuffer";
  request.send();
  return new Uint8Array(request.status === 200 ? request.response : 0);
}

/** @type {Promise<Record<string, (...args: any[]) => unknown>>} */
let ready;

/** @param {{module: WebAssembly.Module, name: string, args: unknown[]}} request */
async function answer({ module, name, args }) {
  try {
    ready ??= instantiate(glue, module, linkLazily(table)).then((bindings) =>
      operations(new Kiln(bindings, table), (stage, done) =>
        postMessage({ progress: { stage, done } }),
      ),
    );
    const result = await (await ready)[name](...args);
    postMessage({ result }, { transfer: [...new Set(buffersIn(result))] });
  } catch (thrown) {
    const error = asFontkilnError(thrown);
    postMessage({ error: { ...error, message: error.message } });
  }
}

addEventListener("message", ({ data }) => answer(data));
