/** @import { Baked, State } from "../../state/store.js" */
/** @import { Studio } from "../../studio.js" */
import { findGlyph } from "../../../api/font.js";
import { characterName, codeName, counted, grouped, printed } from "../../../api/spelling.js";
import { button, fill, h, sentence, styled } from "../../../view/dom.js";
import { pictureCanvas } from "../../../view/pixels.js";
import { bakedOf } from "../../state/selectors.js";
import { selectedCode } from "../../state/shown-glyphs.js";
import { newestOnly } from "../../state/store.js";
import { HexView, sectionClass } from "./hex.js";
import { listing } from "./listing.js";

const COSTLIEST = 12;

/**
 * @param {Baked["file"]} file
 * @param {(offset: number) => void} onSection
 */
function sectionsOf(file, onSection) {
  /** @type {Map<string, {offset: number, length: number}>} */
  const totals = new Map();
  for (const { name, offset, length } of file.sections) {
    const known = totals.get(name) ?? { offset, length: 0 };
    if (length > 0) totals.set(name, { ...known, length: known.length + length });
  }
  const parts = [...totals].map(([name, { offset, length }]) => ({
    name,
    offset,
    length,
    tint: sectionClass(file, name),
  }));
  return [
    h(
      "div",
      { class: "section-bar" },
      ...parts.map(({ length, tint }) =>
        styled(h("span", { class: tint }), { "flex-grow": String(length) }),
      ),
    ),
    h(
      "div",
      { class: "chips" },
      ...parts.map(({ name, offset, length, tint }) =>
        button(`${sentence(name)} ${grouped(length)}`, () => onSection(offset), {
          class: `legend ${tint}`,
        }),
      ),
    ),
  ];
}

/** @param {Baked["file"]} file */
function extentsOf({ extents }) {
  return Array.from({ length: extents.length / 3 }, (_, i) => ({
    code: extents[3 * i],
    offset: extents[3 * i + 1],
    length: extents[3 * i + 2],
  }));
}

/** @param {Studio} studio */
function texturesView({ store, actions, engine }) {
  const element = h("div", { class: "textures" });
  let index = 0;
  const draw = newestOnly(async (/** @type {Baked | undefined} */ baked) => {
    const sheet = baked && (await engine.call("texture", baked.held, index));
    const next = sheet && (await engine.call("texture", baked.held, index + 1));
    const turn = (/** @type {number} */ by) => () => {
      index += by;
      draw(baked);
    };
    element.hidden = !sheet;
    if (!sheet) return;
    const heading = [
      h("h2", {}, `Texture sheet ${index + 1}`),
      h("span", { class: "hint" }, `${sheet.width}×${sheet.height}`),
    ];
    const earlier = button("‹", turn(-1), {
      "aria-label": "Previous sheet",
      disabled: index === 0,
    });
    const later = button("›", turn(1), { "aria-label": "Next sheet", disabled: !next });
    const well = h(
      "div",
      { class: "dark-well", tabindex: 0, role: "img", "aria-label": "Texture sheet" },
      pictureCanvas(sheet, { zoom: sheet.width <= 256 ? 2 : 1 }),
    );
    fill(element, h("div", { class: "controls" }, ...heading, earlier, later), well);
  }, actions.report);
  store.watch(
    (state) => [bakedOf(state), state.tab, state.pixelRatio],
    (state) => {
      index = 0;
      if (state.tab === "bytes") draw(bakedOf(state));
    },
  );
  return element;
}

/** @param {{length: number}[]} extents the longest first */
function whyNoneIsCostliest(extents) {
  if (extents.length === 0) return "In this format no glyph has bytes of its own.";
  const [{ length }] = extents;
  return extents.length > 1 && length === extents[extents.length - 1].length
    ? `Every glyph takes ${counted(length, "byte")}. Click a byte to see its glyph.`
    : undefined;
}

/** @param {Studio} studio */
export function bytesView(studio) {
  const { store, actions, engine } = studio;
  const hexView = new HexView((code) => actions.selectCode(code));
  const sections = h("div", { class: "sections" });
  const costliest = h("div", { class: "chips" });
  const program = h("div");
  const glyphs = h("div", { class: "costs" }, h("h2", {}, "Costliest glyphs"), costliest, program);
  const element = h(
    "div",
    { class: "bytes" },
    sections,
    hexView.element,
    glyphs,
    texturesView(studio),
  );
  /** @type {ReturnType<typeof extentsOf>} */
  let extents = [];

  store.watch(
    (state) => [bakedOf(state), state.tab],
    (state) => {
      const file = bakedOf(state)?.file;
      element.hidden = !file;
      if (!file || state.tab !== "bytes") return;
      extents = extentsOf(file).sort((a, b) => b.length - a.length);
      fill(sections, ...sectionsOf(file, (offset) => hexView.goTo(offset)));
      /** @param {(typeof extents)[0]} extent */
      const chip = ({ code, offset, length }) =>
        button(`${printed(code) || codeName(code)} · ${length} B`, () => {
          // The glyph may be selected already, with the bytes turned to another page.
          hexView.goTo(offset);
          actions.selectCode(code);
        });
      const hint = whyNoneIsCostliest(extents);
      if (hint) fill(costliest, h("p", { class: "hint" }, hint));
      else fill(costliest, ...extents.slice(0, COSTLIEST).map(chip));
    },
  );
  store.watch(
    (state) => [bakedOf(state), state.tab, state.selected, state.pixelRatio],
    newestOnly(async (/** @type {State} */ state) => {
      const baked = bakedOf(state);
      if (!baked || state.tab !== "bytes") return;
      const selected = state.selected !== null && selectedCode(state);
      const extent = extents.find(({ code }) => code === selected) ?? extents[0];
      const glyph = extent && findGlyph(baked.file.font, extent.code);
      hexView.show(baked, extent ?? { offset: 0, length: 0 });
      if (!glyph) return void fill(program);
      const steps = await engine.call("explain", baked.held, glyph.code, {
        codepage: baked.codepage,
      });
      const title = h(
        "p",
        {},
        h("strong", {}, characterName(glyph.code)),
        ` takes ${counted(extent.length, "byte")}`,
      );
      fill(
        program,
        title,
        listing(glyph, steps, (from, to) => hexView.light(from, to)),
      );
    }, actions.report),
  );
  return element;
}
