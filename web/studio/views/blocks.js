/** @import { EngineWorker } from "../../api/client.js" */
/** @import { State } from "../store.js" */
/** @import { Studio } from "../studio.js" */
import { grouped, inUnits } from "../../api/spelling.js";
import { fill, h } from "../../view/dom.js";
import { bake, hurryFor, keyOf } from "../baker.js";
import { spellRuns } from "../ranges.js";
import { rangeOf } from "../work.js";

/** @typedef {import("../tables.js").Block & {codes: number[]}} Offered With what the sources have of it. */

/**
 * The font's size and glyphs with these characters added.
 * @param {EngineWorker} engine
 * @param {State} state
 * @param {number[]} codes
 * @param {AbortSignal} signal
 */
function bakeWith(engine, state, codes, signal) {
  const { work } = state;
  const [first, ...others] = work.sources;
  const range = [rangeOf(work), ...spellRuns(codes)].filter(Boolean).join();
  const font = {
    ...work,
    sources: [{ ...first, options: { ...first.options, range } }, ...others],
    options: { ...work.options, strict: "false" },
  };
  return bake(engine, work, { font, format: work.format }, hurryFor(state, work, work.format), {
    signal,
  });
}

/**
 * The blocks that the sources have something of, with what the rest of each would cost.
 * @param {Studio} studio
 * @param {() => void} onOpen
 */
export function blocksView({ store, engine }, onOpen) {
  const element = h("div", { class: "blocks", role: "radiogroup", "aria-label": "Unicode blocks" });
  const pricer = engine.twin();
  let pricing = { key: "", controller: new AbortController() };
  /** @type {{block: Offered, radio: HTMLInputElement, facts: HTMLElement, cost: HTMLElement}[]} */
  let rows = [];

  /** @type {(held: Set<number>, signal: AbortSignal) => Promise<void>} */
  async function price(held, signal) {
    const { state } = store;
    for (const { cost } of rows) cost.textContent = "";
    const now = await bakeWith(pricer, state, [], signal);
    for (const { block, cost } of [...rows].sort(
      (a, b) => Number(b.radio.checked) - Number(a.radio.checked),
    )) {
      const absent = block.codes.filter((code) => !held.has(code));
      if (absent.length === 0) continue;
      const then = await bakeWith(pricer, state, absent, signal).catch(() => undefined);
      if (signal.aborted) return;
      const gained = (then?.glyphCount ?? 0) - now.glyphCount;
      const more = `+${inUnits(Math.max(0, (then?.footprint ?? 0) - now.footprint))}`;
      cost.textContent = !then
        ? "no fit"
        : gained <= 0
          ? "no codes"
          : gained < absent.length
            ? `${more} for ${gained}`
            : more;
    }
  }

  function stop() {
    pricing.controller.abort();
    pricing = { key: "", controller: new AbortController() };
  }
  store.watch(
    ({ tab, paused }) => [tab, paused],
    () => {
      stop();
      pricer.stop();
    },
  );

  return {
    element,
    opened: () => rows.find(({ radio }) => radio.checked)?.block,
    /** @param {Offered[]} blocks */
    setBlocks(blocks) {
      rows = blocks.map((block, index) => ({
        block,
        radio: h("input", {
          type: "radio",
          name: "block",
          checked: index === 0,
          "aria-label": block.name,
          onchange: onOpen,
        }),
        facts: h("small"),
        cost: h("span"),
      }));
      fill(
        element,
        ...rows.map(({ block, radio, facts, cost }) =>
          h("label", { class: "card" }, radio, h("strong", {}, block.name), facts, cost),
        ),
      );
    },
    /** @param {Set<number>} held by the font */
    show(held) {
      for (const { block, facts } of rows) {
        const counts = [
          block.codes.filter((code) => held.has(code)).length,
          block.codes.length,
        ].map(grouped);
        facts.textContent = `${counts[0]} of the source's ${counts[1]}`;
      }
      const key = `${keyOf(store.state.work)} ${store.state.work.format} ${held.size}`;
      if (key === pricing.key) return;
      stop();
      pricing.key = key;
      // The status line tells why the font cannot be made.
      price(held, pricing.controller.signal).catch(() => {});
    },
  };
}
