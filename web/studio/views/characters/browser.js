/** @import { PackedFont } from "../../../api/types.js" */
/** @import { Source, State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { characterName, counted, parseCharacter } from "../../../api/spelling.js";
import { button, h } from "../../../view/dom.js";
import { WHITE } from "../../../view/pixels.js";
import { readingOptions } from "../../state/changes/sources.js";
import { spellRuns } from "../../state/ranges.js";
import { bakedOf, charactersIn, isForIcons, uncodedIn } from "../../state/selectors.js";
import { newestOnly } from "../../state/store.js";
import { picker, specimenOf } from "../common/picker.js";
import { blocksView } from "./blocks.js";
import { languagesView } from "./languages.js";
import { loadBlocks, loadNames } from "./unicode-data.js";

/**
 * @param {Studio} studio
 * @param {Source[]} sources
 */
async function repertoireOf({ engine, store }, sources) {
  const all = [];
  for (const source of sources) {
    all.push([
      ...(await engine.call("repertoire", source, readingOptions(store.state.catalog, source))),
    ]);
  }
  const printing = all.flat().filter((code) => !/\p{Cc}/u.test(String.fromCodePoint(code)));
  return new Set(printing.sort((a, b) => a - b));
}

/**
 * The blocks that have any of the codes, each with its own.
 * @param {Set<number>} codes
 * @param {import("./unicode-data.js").Block[]} blocks
 */
function byBlock(codes, blocks) {
  const filled = blocks.map((block) => ({ ...block, codes: /** @type {number[]} */ ([]) }));
  let block = filled.at(0);
  for (const code of codes) {
    if (!block || code < block.first || code > block.last)
      block = filled.find(({ first, last }) => code >= first && code <= last);
    block?.codes.push(code);
  }
  return filled.filter((it) => it.codes.length > 0);
}

/**
 * The characters that a query names, or has all words of the name of.
 * @param {string} query
 * @param {Set<number>} offered
 * @param {Map<number, string>} names
 */
function found(query, offered, names) {
  const one = parseCharacter(query);
  const words = one === undefined ? query.toUpperCase().split(/\s+/) : [];
  return [...offered].filter(
    (code) =>
      code === one || (words.length > 0 && words.every((word) => names.get(code)?.includes(word))),
  );
}

/**
 * What the sources have, to choose from.
 * @param {Studio} studio
 */
export function browserView(studio) {
  const { store, actions, characters } = studio;
  const redraw = () => draw(store.state);
  const search = h("input", {
    type: "search",
    "aria-label": "Find by name",
    placeholder: "Find by name: euro, arrow",
    oninput: redraw,
  });
  const blocks = blocksView(studio, () => {
    search.value = "";
    redraw();
  });
  const languages = languagesView(studio);
  /** @type {(codes: number[], chosen: boolean) => void} */
  const pick = (codes, chosen) =>
    void characters
      .choose(
        codes.filter((code) => held.has(code) !== chosen),
        chosen,
      )
      .catch(actions.report);
  const grid = picker("Characters of the sources", pick);
  const addAll = button("", () => pick(grid.codes(), true));
  const count = h("span", { class: "hint" });

  /** @type {Set<number>} */
  let held = new Set();
  /** @type {{infos: unknown[], codes: Set<number>}} */
  let offered = { infos: [], codes: new Set() };
  /** @type {{range: string, font?: PackedFont}} */
  let specimen = { range: "" };
  /** @type {Map<number, string> | undefined} */
  let names;

  const draw = newestOnly(async (/** @type {State} */ state) => {
    if (state.tab !== "characters") return;
    const sources = state.openFont.sources.filter((it, index) => index === 0 || !isForIcons(it));
    const infos = sources.map(({ info }) => info);
    if (infos.length !== offered.infos.length || infos.some((it, at) => it !== offered.infos[at])) {
      const [all, codes] = await Promise.all([loadBlocks(), repertoireOf(studio, sources)]);
      blocks.setBlocks(byBlock(codes, all));
      [offered, specimen] = [{ infos, codes }, { range: "" }];
    }
    const baked = bakedOf(state);
    // A character that has no code is chosen all the same, and can be given up.
    held = new Set(baked ? [...charactersIn(baked), ...uncodedIn(baked)] : []);
    blocks.show(held);
    const query = search.value.trim();
    if (query) names ??= await loadNames();
    const codes =
      query && names ? found(query, offered.codes, names) : (blocks.opened()?.codes ?? []);
    const range = spellRuns(codes).join();
    if (range !== specimen.range)
      specimen = {
        range,
        font: range ? (await specimenOf(studio, sources, { range })).file.font : undefined,
      };
    const shown = new Set(codes);
    grid.element.hidden = !specimen.font;
    if (specimen.font) {
      grid.show(specimen.font, {
        ...{
          ink: WHITE,
          marked: held,
          checks: true,
          zoom: sources[0].info.scalable ? 1 : undefined,
        },
        isShown: (code) => shown.has(code),
        nameOf: (code) => `${characterName(code)} ${names?.get(code)?.toLowerCase() ?? ""}`.trim(),
      });
    }
    const absent = codes.filter((code) => !held.has(code)).length;
    count.textContent = `${counted(codes.length, "character")}. Click or drag to choose.`;
    addAll.textContent = `Add all ${absent}`;
    addAll.hidden = absent === 0;
    await languages.show(offered.codes, held);
  }, actions.report);
  store.watch((state) => [state.tab, bakedOf(state), state.pixelRatio], draw);

  return h(
    "div",
    { class: "glyphs browser" },
    h("div", { class: "controls" }, search, languages.select, addAll, count),
    h(
      "div",
      { class: "browser-body" },
      blocks.element,
      h("div", { class: "dark-well" }, grid.element),
    ),
    languages.coverage,
  );
}
