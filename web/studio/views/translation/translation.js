/** @import { Origin } from "../../../api/types.js" */
/** @import { Baked, State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { findGlyph } from "../../../api/font.js";
import { inSlots } from "../../../api/identity.js";
import { characterName, counted, inUnits, printed, spellOrigin } from "../../../api/spelling.js";
import { button, clamp, fill, h, sentence } from "../../../view/dom.js";
import { pictureCanvas, toRgb } from "../../../view/pixels.js";
import { partsOf } from "../../state/ranges.js";
import { bakedOf, uncodedIn } from "../../state/selectors.js";
import { newestOnly } from "../../state/store.js";
import { arrowButtons, fileButton, labelled } from "../common/fields.js";
import { slotsView } from "./slots.js";

const MOST_LISTED = 400;
const BACKGROUND = "#5b7184";

/** @typedef {{donor: string, right: number, up: number}} Choice */

/**
 * What the option `marks` says of a letter.
 * @type {(marks: string | undefined, letter: string) => Choice}
 */
function choiceFor(marks, letter) {
  const item = partsOf(marks).find((it) => it.startsWith(`${letter}=`)) ?? "=";
  const [, donor = "", right = 0, up = 0] = /=([^+-]*)([+-]\d+)?([+-]\d+)?/u.exec(item) ?? [];
  return { donor, right: Number(right), up: Number(up) };
}

/**
 * Moves one letter's mark, or takes another.
 * @param {Studio} studio
 */
function letterControls({ store, actions, settings }) {
  let [letter, code] = ["", 0];
  /** @param {(choice: Choice) => Partial<Choice>} changes */
  function change(changes) {
    const { marks } = store.state.openFont.options;
    const before = choiceFor(marks, letter);
    const { donor, right, up } = { ...before, ...changes(before) };
    const signed = [right, up].map((it) => (it < 0 ? it : `+${it}`)).join("");
    const own = donor || right || up ? [`${letter}=${donor}${right || up ? signed : ""}`] : [];
    settings.setFontOptions({
      marks: [...partsOf(marks).filter((it) => !it.startsWith(`${letter}=`)), ...own].join(),
    });
  }
  const title = h("strong");
  const donors = h("select", { onchange: () => change(() => ({ donor: donors.value })) });
  const forMark = h(
    "div",
    { class: "controls" },
    labelled("Mark of", donors),
    ...arrowButtons("Move the mark", ({ left, top }) =>
      change(({ right, up }) => ({ right: right + left, up: up + top })),
    ),
  );
  const element = h(
    "div",
    { class: "controls" },
    title,
    forMark,
    button("Edit its pixels", () => actions.selectGlyph(code, "glyphs")),
  );
  return {
    element,
    /** @type {(state: State, origin?: Origin) => void} */
    show({ openFont }, origin) {
      element.hidden = !origin;
      if (!origin) return;
      letter = String.fromCodePoint(origin.code);
      code = origin.code;
      title.textContent = characterName(origin.code);
      forMark.hidden = !origin.donor;
      fill(
        donors,
        new Option("the best", ""),
        ...origin.donors.map((it) => new Option(printed(it))),
        openFont.sources.length > 1 && new Option("the added source", "*"),
      ).value = choiceFor(openFont.options.marks, letter).donor;
    },
  };
}

/**
 * Each new letter between some of the font's own.
 * @param {Baked} baked
 * @param {Origin[]} origins
 */
function amongOld(baked, origins) {
  const taken = new Set(baked.slots.map(({ slot }) => slot));
  const own = (/** @type {number} */ code) =>
    findGlyph(baked.file.font, code) && !taken.has(code) ? printed(code) : "";
  const words = origins.map(({ code, base }) => {
    const [before, after] = /\p{Lu}/u.test(printed(code)) ? [0x48, 0x4f] : [0x6e, 0x6f];
    return own(base || before) + printed(code) + own(after);
  });
  return inSlots(words.join(" "), baked);
}

/**
 * What a bitmap font lacked, and how each of those letters is made.
 * @param {Studio} studio
 */
export function translationView(studio) {
  const { store, actions, engine, opener } = studio;
  let selected = 0;
  const figures = h("strong");
  const background = h("input", {
    type: "color",
    oninput: () => actions.setPreview({ background: background.value }),
  });
  const picture = h("div", {
    class: "dark-well among",
    role: "img",
    "aria-label": "New letters among the old",
    tabindex: 0,
  });
  const groups = h("div", { class: "origins" });
  const [letter, slots] = [letterControls(studio), slotsView(studio)];

  /** @type {(state: State, baked: Baked) => HTMLElement[]} */
  function rowsOf({ openFont }, { origins, warnings }) {
    const names = openFont.sources.map(({ file }) => file);
    /** @type {Map<string, HTMLElement[]>} */
    const chips = new Map();
    for (const origin of origins.slice(0, MOST_LISTED)) {
      const select = () => {
        selected = origin.code;
        draw(store.state);
      };
      const chip = button(printed(origin.code) || "␣", select, {
        "aria-label": characterName(origin.code),
        "aria-pressed": String(origin.code === selected),
      });
      const how = sentence(spellOrigin(origin, names));
      chips.set(how, [...(chips.get(how) ?? []), chip]);
    }
    const missing = warnings
      .filter(({ code }) => code === "missing")
      .flatMap((it) => it.characters);
    if (missing.length > 0) {
      chips.set("Still missing", [
        h("span", { class: "warn" }, missing.slice(0, MOST_LISTED).map(printed).join(" ")),
        fileButton("Add a TTF that has them", (files) =>
          opener.open(files, { add: true }).catch(actions.report),
        ),
      ]);
    }
    return [...chips].flatMap(([how, all]) => [
      h("span", { class: "hint" }, how),
      h("div", { class: "chips" }, ...all),
    ]);
  }

  const draw = newestOnly(async (/** @type {State} */ state) => {
    const baked = bakedOf(state);
    if (!baked || state.tab !== "translation") return;
    const { origins, footprint, held, codepage } = baked;
    const origin = origins.find(({ code }) => code === selected) ?? origins[0];
    selected = origin?.code ?? 0;
    const [before, after] = [state.openFont.sources[0].blob.size, footprint].map((it) =>
      inUnits(it),
    );
    const change = before === after ? `stays at ${after}` : `goes from ${before} to ${after}`;
    const waiting = uncodedIn(baked).length;
    figures.textContent =
      origins.length === 0 && waiting > 0
        ? `${counted(waiting, "letter")} without a code.`
        : `${counted(origins.length, "new letter")}. The file ${change}.`;
    fill(groups, ...rowsOf(state, baked));
    letter.show(state, origin);
    slots.show(state, baked);
    background.value = state.project.preview.background ?? BACKGROUND;
    picture.style.background = background.value;
    const paper = toRgb(background.value);
    const zoom = clamp(Math.round(44 / baked.file.font.lineHeight), 1, 4);
    const wrap = Math.max(1, Math.floor((picture.clientWidth - 32) / zoom));
    const all = await engine.call("render", held, amongOld(baked, origins.slice(0, MOST_LISTED)), {
      codepage,
      wrap,
    });
    const one =
      origin && (await engine.call("render", held, amongOld(baked, [origin]), { codepage }));
    fill(
      picture,
      origin
        ? pictureCanvas(all, { zoom, paper })
        : uncodedIn(baked).length > 0
          ? "Next, choose under Slots which glyphs the new letters may replace."
          : "Drop the translated script, and its letters are added.",
      one && pictureCanvas(one, { zoom: 2 * zoom, paper }),
    );
  }, actions.report);
  store.watch(
    (state) => [state.tab, bakedOf(state), state.project.preview, state.pixelRatio],
    draw,
  );

  return h(
    "div",
    { class: "translation" },
    h(
      "div",
      {},
      h("div", { class: "controls" }, figures, labelled("Background", background)),
      picture,
      letter.element,
      groups,
    ),
    slots.element,
  );
}
