/** @import { State } from "../../store.js" */
/** @import { Studio } from "../../studio.js" */
import { chunks } from "../../../api/font.js";
import { printed } from "../../../api/spelling.js";
import { button, clamp, fill, h } from "../../../view/dom.js";
import { pictureCanvas } from "../../../view/pixels.js";
import { bakedOf, newestOnly, selectedCode } from "../../store.js";
import { labelled, numberInput, valueSetter } from "../fields.js";

const MOST_PAIRS = 40;

/** @param {number} code */
function wordAround(code) {
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : "";
  const [before, after] = /\d/.test(character)
    ? ["10", "01"]
    : /\p{Lu}/u.test(character)
      ? ["HO", "OH"]
      : ["no", "on"];
  return before + character + after;
}

/**
 * The open glyph among others, as the file draws it, and its kerning.
 * @param {Studio} studio
 */
export function wordView({ store, engine, glyphs }) {
  const redraw = () => draw(store.state);
  const word = h("input", { type: "text", spellcheck: "false", oninput: redraw });
  const picture = h("div", {
    class: "dark-well word",
    role: "img",
    "aria-label": "The glyph in a word",
    tabindex: 0,
  });
  const pair = h("input", {
    type: "text",
    spellcheck: "false",
    placeholder: "AV",
    oninput: redraw,
  });
  const pixels = numberInput({ min: -127, max: 127 });
  const setPixels = valueSetter(pixels);
  const typed = () => [...pair.value].map((it) => it.codePointAt(0) ?? 0);
  const reset = button("Reset", () => glyphs.revert([{ code: typed()[0], next: typed()[1] }]), {
    "aria-label": "Reset the pair",
  });
  pixels.addEventListener("change", () =>
    glyphs.kern(typed()[0], typed()[1], clamp(Math.round(pixels.valueAsNumber || 0), -127, 127)),
  );
  const pairs = h("div", { class: "chips" });
  const kerning = h(
    "details",
    { class: "kerning", ontoggle: redraw },
    h("summary", {}, "Kerning"),
    h("div", { class: "metrics" }, labelled("Pair", pair), labelled("Pixels", pixels), reset),
    pairs,
  );

  /** @type {(state: State, code: number, all: Int32Array[]) => void} */
  function showPairs({ work }, code, all) {
    const [left, right] = typed();
    const edit = work.edits.find(
      (it) => it.code === left && it.next === right && it.kind === "kern",
    );
    pixels.disabled = typed().length !== 2;
    reset.disabled = !edit;
    setPixels(
      pixels.disabled
        ? ""
        : String(edit?.advance ?? all.find((it) => it[0] === left && it[1] === right)?.[2] ?? 0),
    );
    const own = all.filter((it) => it[0] === code || it[1] === code);
    const chips = own.slice(0, MOST_PAIRS).map(([left, right, by]) =>
      button(`${printed(left) || "␣"}${printed(right) || "␣"} ${by}`, () => {
        pair.value = String.fromCodePoint(left, right);
        redraw();
      }),
    );
    const rest = own.length - chips.length;
    fill(
      pairs,
      ...chips,
      (rest > 0 || own.length === 0) &&
        h("small", {}, rest > 0 ? `and ${rest} more` : "This glyph has no pairs yet."),
    );
  }

  const draw = newestOnly(
    async (/** @type {State} */ state) => {
      const [baked, code] = [bakedOf(state), selectedCode(state)];
      if (!baked || code === null || state.tab !== "glyphs") return;
      kerning.hidden = !baked.limits.kerning;
      const isKerning = kerning.open && !kerning.hidden;
      if (isKerning) showPairs(state, code, chunks(baked.file.font.kerning, 3));
      word.placeholder = wordAround(code);
      const text = word.value || (isKerning && pair.value) || word.placeholder;
      const rendered = await engine.call("render", baked.held, text, { codepage: baked.codepage });
      fill(
        picture,
        pictureCanvas(rendered, { zoom: clamp(Math.floor(44 / rendered.height), 1, 4) }),
      );
    },
    () => fill(picture),
  );
  store.watch((state) => [bakedOf(state), state.selected, state.tab, state.pixelRatio], draw);
  return { picture, field: labelled("In a word", word), kerning };
}
