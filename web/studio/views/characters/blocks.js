/** @import { EngineWorker } from "../../../api/client.js" */
/** @import { Baked, State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { grouped, inUnits } from "../../../api/spelling.js";
import { fill, h } from "../../../view/dom.js";
import { bake, quickSetting, recipeKey } from "../../output/bake.js";
import { withCharacters } from "../../state/changes/characters.js";
import { withFontOptions } from "../../state/changes/options.js";
import { lostBetween } from "../../state/selectors.js";

/** @typedef {import("./unicode-data.js").Block & {codes: number[]}} Offered With what the sources have of it. */

/**
 * The font's size and glyphs with these characters added.
 * @param {EngineWorker} engine
 * @param {State} state
 * @param {number[]} codes
 * @param {AbortSignal} signal
 */
function bakeWith(engine, state, codes, signal) {
  const { project, openFont } = state;
  const font = withFontOptions({ strict: "" })(withCharacters(codes)(openFont));
  return bake(
    engine,
    project,
    font,
    { overruled: quickSetting(state, font, font.format) },
    { signal },
  );
}

/**
 * What it costs to add characters: bytes, and perhaps others that lose their codes.
 * @type {(now: Baked, then: Baked, count: number) => string}
 */
function priceOf(now, then, count) {
  const lost = lostBetween(now, then).length;
  const gained = then.glyphCount - now.glyphCount + lost;
  if (gained <= 0) return "no codes";
  const bytes = `+${inUnits(Math.max(0, then.footprint - now.footprint))}`;
  return bytes + (gained < count ? ` for ${gained}` : "") + (lost > 0 ? `, drops ${lost}` : "");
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
      cost.textContent = then ? priceOf(now, then, absent.length) : "no fit";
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
      const key = `${recipeKey(store.state.project, store.state.openFont)} ${store.state.openFont.format} ${held.size}`;
      if (key === pricing.key) return;
      stop();
      pricing.key = key;
      // The status line tells why the font cannot be made.
      price(held, pricing.controller.signal).catch(() => {});
    },
  };
}
