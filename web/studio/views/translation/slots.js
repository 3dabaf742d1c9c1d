/** @import { Baked, State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { keyAt } from "../../../api/identity.js";
import { optionsWithLists } from "../../../api/project/model.js";
import { codeName, counted, printed } from "../../../api/spelling.js";
import { button, h } from "../../../view/dom.js";
import { WHITE } from "../../../view/pixels.js";
import { splitRange } from "../../state/ranges.js";
import { bakedOf, uncodedIn } from "../../state/selectors.js";
import { picker } from "../common/picker.js";

const MOST_NAMED = 60;

/** @param {Baked["slots"]} slots */
export const replacements = (slots) =>
  slots
    .map(({ code, slot }) => `${printed(code)} replaces ${printed(slot) || codeName(slot)}`)
    .join(" · ");

/**
 * The glyphs that the script never uses, to be given up for letters that have no code.
 * @param {Studio} studio
 */
export function slotsView({ store, actions, settings, characters }) {
  /** @type {(codes: number[], chosen: boolean) => void} */
  function pick(codes, chosen) {
    const taken = bakedOf(store.state)?.slots.filter(({ slot }) => codes.includes(slot)) ?? [];
    if (!chosen && taken.length > 0 && store.state.openFont.options.table) {
      actions.notify({
        topic: "open slot",
        message: `${replacements(taken)}. A slot that is in the table of codes stays, because a script may use it already. Forget the table frees all slots.`,
      });
    }
    characters.offerSlots(codes, chosen);
  }
  const given = h("p");
  const grid = picker("Glyphs that may be given up", pick);
  const note = h("p", { class: "hint" });
  /** @type {number[]} */
  let suggested = [];
  const choose = button("", () => pick(suggested, true));
  const forget = button("Forget the table", () => settings.setTable(""), {
    title: "Slots that were given out stay as they are, until you press this",
  });
  const element = h(
    "div",
    { class: "glyphs slots" },
    h("div", { class: "controls" }, h("h2", {}, "Slots"), choose, forget),
    note,
    given,
    h("div", { class: "dark-well" }, grid.element),
  );
  return {
    element,
    /** @type {(state: State, baked: Baked) => void} */
    show({ project, openFont }, baked) {
      const { slots, file, origins } = baked;
      const waiting = uncodedIn(baked);
      element.hidden = waiting.length + slots.length === 0;
      if (element.hidden) return;
      const script = openFont.sources
        .map((it) => optionsWithLists(it, project.characters).text ?? "")
        .join("");
      const used = new Set([...script.normalize()].map((it) => it.codePointAt(0)));
      for (const { code } of origins) used.add(code);
      const takers = new Map(slots.map(({ code, slot }) => [slot, code]));
      const marked = new Set([...splitRange(openFont.options.slots ?? "").codes, ...takers.keys()]);
      grid.show(file.font, {
        ...{ ink: WHITE, marked, checks: true },
        isShown: (code) =>
          takers.has(code) ||
          (!used.has(code) &&
            keyAt(baked, code) === code &&
            printed(code) !== "" &&
            code !== file.font.fallback),
      });
      // A later script is more likely to want ASCII, and its letters most of all.
      const worth = (/** @type {number} */ code) =>
        code > 0x7f ? 0 : /[#$&*@\\^_`{|}~<>[\]]/.test(printed(code)) ? 1 : 2;
      suggested = grid
        .codes()
        .filter((code) => !marked.has(code))
        .sort((a, b) => worth(a) - worth(b) || b - a)
        .slice(0, waiting.length);
      choose.textContent = `Give up ${counted(suggested.length, "glyph")}`;
      choose.hidden = suggested.length === 0;
      given.textContent =
        replacements(slots.slice(0, MOST_NAMED)) + (slots.length > MOST_NAMED ? "…" : "");
      forget.hidden = !openFont.options.table;
      note.textContent =
        waiting.length > 0
          ? `The game's encoding has no code for ${waiting.slice(0, 40).map(printed).join(" ")}. Choose glyphs that they may replace. The script uses none of these.`
          : "Every letter has a code. The download has the table for your script inserter.";
    },
  };
}
