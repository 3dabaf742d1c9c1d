/** @import { Warning } from "../../../api/types.js" */
/** @import { Studio } from "../../studio.js" */
import { characterName, codeName, counted, printed, spellChosen } from "../../../api/spelling.js";
import { isOfConcern } from "../../../api/warnings.js";
import { button, fill, h, sentence } from "../../../view/dom.js";
import { isCurrent } from "../../output/bake.js";
import { bakedOf, resultKey, resultOf } from "../../state/selectors.js";
import { cureButtons, reasonOf, resetButton } from "../common/faults.js";
import { labelOf } from "../common/fields.js";
import { replacements } from "../translation/slots.js";

const MOST_LINKED = 12;

/**
 * @param {Warning} warning
 * @param {Studio} studio
 */
function warningItem({ code: kind, reason, characters, cures, source }, studio) {
  const { store, actions, settings } = studio;
  const file = source && store.state.openFont.sources[source]?.file;
  // These name characters that have no glyph. The others name glyphs by their codes.
  const isOfAbsent = ["missing", "unencodable", "no-slot", "slot-used"].includes(kind);
  /** @param {number} code */
  const show = (code) =>
    isOfAbsent ? actions.selectGlyph(code, "glyphs") : actions.selectCode(code, "glyphs");
  const slots = isOfAbsent
    ? []
    : (bakedOf(store.state)?.slots ?? []).filter(({ slot }) => characters.includes(slot));
  const letters = slots.length > 0 ? ` (${replacements(slots.slice(0, MOST_LINKED))})` : "";
  const links = characters.slice(0, MOST_LINKED).map((code) =>
    button(printed(code) || codeName(code), () => show(code), {
      "aria-label": `Show ${characterName(code)}`,
    }),
  );
  return h(
    "li",
    { class: "warn" },
    h("span", {}, (file ? `${file}: ${reason}` : sentence(reason)) + letters),
    ...cureButtons(studio, cures),
    ...links,
    button("Accept", () => settings.accept(kind, characters), {
      title: "This is as I want it. A strict build then passes",
    }),
  );
}

/**
 * @param {import("../../../api/types.js").Tip} tip
 * @param {Studio} studio
 */
const tipItem = ({ option, effect, source }, studio) =>
  h(
    "li",
    {},
    h("span", {}, sentence(option ? `${labelOf(option)} ${effect}` : effect)),
    ...cureButtons(studio, option ? [{ option, value: "", ofFormat: false, source }] : []),
  );

/** @param {Studio} studio */
export function statusView(studio) {
  const { store, actions } = studio;
  const figures = h("p", { role: "status" });
  const problems = h("ul", { tabindex: 0, "aria-label": "Warnings" });
  const stage = h("span");
  const bar = h("progress", { "aria-label": "Progress" });
  const working = h(
    "div",
    { class: "working" },
    stage,
    bar,
    button("Cancel", () => actions.pause(true)),
  );
  const stopped = h(
    "div",
    { class: "working" },
    "Cancelled. What you see may be from earlier settings.",
    button("Resume", () => actions.pause(false)),
  );
  const element = h("div", { class: "status" }, h("div", {}, figures, working, stopped), problems);

  store.watch(
    (state) => [resultOf(state), state.checked?.summary?.problems, state.tab === "strings"],
    (state) => {
      const { baked, error, final } = resultOf(state) ?? {};
      const count = state.checked?.summary?.problems ?? 0;
      figures.textContent = baked
        ? [
            counted(baked.glyphCount, "glyph"),
            counted(baked.footprint, "byte") + (final ? "" : " (provisional)"),
            `line height ${baked.file.font.lineHeight} px`,
            ...spellChosen(baked.chosen),
          ].join(" · ")
        : "";
      fill(
        problems,
        error &&
          h(
            "li",
            { class: "bad" },
            h("span", {}, reasonOf(error)),
            ...cureButtons(studio, error.cures),
            error.fault && resetButton(studio, error.fault),
          ),
        ...(baked?.warnings ?? []).map((it) => warningItem(it, studio)),
        count > 0 &&
          state.tab !== "strings" &&
          h(
            "li",
            { class: "warn" },
            h("span", {}, `The strings have ${counted(count, "problem")}`),
            button("Show", () => actions.showTab("strings")),
          ),
        ...(baked?.tips ?? []).filter(isOfConcern).map((it) => tipItem(it, studio)),
      );
      problems.hidden = !problems.firstChild;
    },
  );
  store.watch(
    (state) => [state.progress, state.paused, state.project, state.openKey, resultOf(state)],
    (state) => {
      const progress = state.progress[resultKey(state.openFont)];
      element.ariaBusy = String(
        !isCurrent(state, state.openFont.format) || !resultOf(state)?.final,
      );
      working.hidden = !progress || state.paused;
      stopped.hidden = !state.paused;
      stage.textContent = progress?.stage ?? "";
      bar.value = progress?.done ?? 0;
    },
  );
  return element;
}
