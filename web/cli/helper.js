// One of the threads that helpers.js starts.
import { readFileSync } from "node:fs";
import { workerData } from "node:worker_threads";
import glue from "#engine";
import { instantiate } from "../api/module.js";
import { DONE, FREE, TAKEN } from "./helpers.js";

const { module, port } = workerData;

/**
 * @param {import("../api/module.js").Bindings} bindings
 * @param {import("./helpers.js").Task} task
 */
function help(bindings, { id, font, task, states }) {
  let batch = states.length;
  const take = () => {
    do batch--;
    while (batch >= 0 && Atomics.compareExchange(states, batch, FREE, TAKEN) !== FREE);
    return batch;
  };
  const finish = () => {
    if (batch < 0 || batch >= states.length) return;
    Atomics.store(states, batch, DONE);
    Atomics.notify(states, batch);
  };
  /** @param {Uint8Array} view */
  const give = (view) => {
    const bytes = view.slice();
    port.postMessage({ id, batch, bytes }, [bytes.buffer]);
    finish();
  };
  try {
    bindings.drawBatches(font, task, take, give);
  } finally {
    // After an error the engine draws that batch itself, and so meets the error in its turn.
    finish();
  }
}

instantiate(glue, module).then((bindings) => {
  bindings.table = (file) => readFileSync(new URL(`../site/fontkiln/${file}`, import.meta.url));
  port.on("message", (/** @type {import("./helpers.js").Task} */ task) => help(bindings, task));
});
