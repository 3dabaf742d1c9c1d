/** @import { Baked, State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { chunks, findGlyph } from "../../../api/font.js";
import { codeOf, inSlots, keyAt, namesOfGlyphs } from "../../../api/identity.js";
import { printed } from "../../../api/spelling.js";
import { button, clamp, fill, h } from "../../../view/dom.js";
import { pictureCanvas } from "../../../view/pixels.js";
import { isOfPair } from "../../state/changes/edits.js";
import { codesInText } from "../../state/ranges.js";
import { bakedOf } from "../../state/selectors.js";
import { selectedCode, selectedKey } from "../../state/shown-glyphs.js";
import { newestOnly } from "../../state/store.js";
import { labelled, numberInput, valueSetter } from "../common/fields.js";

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
  const reset = button("Reset", () => glyphs.kern(typed()[0], typed()[1]), {
    "aria-label": "Reset the pair",
  });
  pixels.addEventListener("change", () =>
    glyphs.kern(typed()[0], typed()[1], clamp(Math.round(pixels.valueAsNumber || 0), -127, 127)),
  );
  const absent = h("p", { class: "hint warn", role: "status" });
  const pairs = h("div", { class: "chips" });
  const kerning = h(
    "details",
    { class: "kerning", ontoggle: redraw },
    h("summary", {}, "Kerning"),
    h("div", { class: "metrics" }, labelled("Pair", pair), labelled("Pixels", pixels), reset),
    absent,
    pairs,
  );

  /**
   * The typed pair by its glyphs' identities. An icon is typed as the character of its code.
   * @returns {import("../../../api/identity.js").GlyphKey[]}
   */
  function typed() {
    const baked = bakedOf(store.state);
    return codesInText(pair.value).map((code) =>
      baked && typeof keyAt(baked, code) === "string" ? keyAt(baked, code) : code,
    );
  }

  /** @type {(state: State, baked: Baked, code: number) => void} */
  function showPairs({ openFont }, baked, code) {
    const { font } = baked.file;
    const all = chunks(font.kerning, 3);
    const keys = typed();
    const [left, right] = keys.map((key) => codeOf(baked, key));
    const lacking =
      keys.length === 2 ? keys.filter((key) => !findGlyph(font, codeOf(baked, key) ?? null)) : [];
    const edit = openFont.edits.find((it) => isOfPair(it, keys[0], keys[1]));
    absent.hidden = lacking.length === 0;
    absent.textContent = `The font has no ${namesOfGlyphs(lacking)}, so this pair cannot be stored.`;
    pixels.disabled = keys.length !== 2 || lacking.length > 0;
    reset.disabled = !edit;
    setPixels(
      pixels.disabled
        ? ""
        : String(edit?.advance ?? all.find((it) => it[0] === left && it[1] === right)?.[2] ?? 0),
    );
    /** @param {number} it */
    const characterAt = (it) => {
      const key = keyAt(baked, it);
      return typeof key === "number" ? key : it;
    };
    const own = all.filter((it) => it[0] === code || it[1] === code);
    const chips = own
      .slice(0, MOST_PAIRS)
      .map(([a, b, by]) => [characterAt(a), characterAt(b), by])
      .map(([left, right, by]) =>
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
      if (isKerning) showPairs(state, baked, code);
      const key = selectedKey(state, baked);
      word.placeholder = wordAround(typeof key === "number" ? key : code);
      const text = word.value || (isKerning && pair.value) || word.placeholder;
      const rendered = await engine.call("render", baked.held, inSlots(text, baked), {
        codepage: baked.codepage,
      });
      fill(
        picture,
        pictureCanvas(rendered, { zoom: clamp(Math.floor(44 / rendered.height), 1, 4) }),
      );
    },
    () => fill(picture),
  );
  store.watch(
    (state) => [bakedOf(state), state.selected, state.openFont.edits, state.tab, state.pixelRatio],
    draw,
  );
  return { picture, field: labelled("In a word", word), kerning };
}
