// The studio without a page: its real actions, on an engine in this process.
import assert from "node:assert/strict";
import { basename, join } from "node:path";
import { operations } from "../../web/api/operations.js";
import { hold } from "../../web/studio/open/files.js";
import { newFontOf, projectOfFont, untouched } from "../../web/studio/open/new-font.js";
import { bake, recipeKey } from "../../web/studio/output/bake.js";
import { resultKey } from "../../web/studio/state/selectors.js";
import { shownGlyphs } from "../../web/studio/state/shown-glyphs.js";
import { Store } from "../../web/studio/state/store.js";
import { workspaceOn } from "../../web/studio/workspace.js";
import { FONTS, contentOf, fontkiln, kiln, read, sans, scratch } from "./files.js";

const all = operations(kiln, () => {});
const call = async (name, ...args) => all[name](...args);
const engine = { call, watched: (_, ...request) => call(...request) };

export const textFile = (name, text) => ({ name, bytes: Buffer.from(text) });

/** A game's font in CP1252, which has accents and no Polish letters. */
export const GAME = {
  name: "game.brfnt",
  bytes: kiln.convert(sans, {
    ...{ format: "brfnt", size: 22, range: "ascii,0xA0-0xFF" },
    set: { encoding: "cp1252" },
  }).bytes,
};

export const ICON_FAMILIES = {
  awesome: kiln.describe(read(FONTS.icons)).family,
  material: kiln.describe(read(FONTS.material)).family,
};

/** A studio as a first visit finds it: with DejaVu Sans as MFnt. */
export async function headlessStudio() {
  const source = { ...hold(new Blob([sans])), file: "DejaVuSans.ttf", options: {} };
  const font = newFontOf({ ...source, info: kiln.describe(sans) }, kiln.catalog());
  const store = new Store(kiln.catalog(), projectOfFont(font));
  untouched.add(store.state.project);
  let saved;
  const workspace = workspaceOn(
    store,
    engine,
    (project, of) => bake(engine, project, of),
    (name, bytes) => (saved = { name, bytes }),
  );

  /** Makes the open font, as the page does after every change. */
  async function baked() {
    await workspace.actions.afterTurns(() => {});
    const { project, openFont, results } = store.state;
    const key = recipeKey(project, openFont);
    if (results[resultKey(openFont)]?.key !== key) {
      const result = { key, final: true, baked: await bake(engine, project, openFont) };
      store.set({ results: { [resultKey(openFont)]: result } });
    }
    return store.state.results[resultKey(openFont)].baked;
  }

  async function download(what = "font", ...args) {
    saved = undefined;
    await workspace.downloads[what](...args);
    assert.ok(saved, notices());
    return { ...saved, files: contentOf(saved.bytes) };
  }

  const notices = () => store.state.notices.map(({ message }) => message).join("\n");

  return {
    ...workspace,
    baked,
    download,
    notices,
    /** Takes paths, or `{name, bytes}`. */
    drop: (files, how) =>
      workspace.opener.open(
        files.map((it) =>
          typeof it === "string"
            ? new File([read(it)], basename(it))
            : new File([it.bytes], it.name),
        ),
        how,
      ),
    /** What the open font's bytes decode to. */
    async font() {
      const { bytes, codepage, files } = await baked();
      return kiln.decode(bytes, { codepage, files });
    },
    /** A glyph as the editor shows it. */
    async shown(key) {
      const result = await baked();
      return shownGlyphs(store.state.openFont, result)(key);
    },
    /** Presses a notice's button. */
    accept: (label, answer) =>
      store.state.notices.find(({ offer }) => offer?.label.includes(label)).offer.run(answer),
    /** Ticks icons of the source with this file's name. */
    tick(path, names, areWanted = true) {
      const { id } = store.state.openFont.sources.find(({ file }) => file === basename(path));
      return workspace.characters.chooseIcons(
        id,
        names.map((name) => [name]),
        areWanted,
      );
    },
  };
}

/** A picture of 4 by 5 pixels that no font has, and that differs for each number below 512. */
export function signature(number) {
  const row = (at) => [1, ...[0, 1, 2].map((bit) => (number >> (3 * at + bit)) & 1)];
  const bits = [[1, 1, 1, 1], row(0), row(1), row(2), [1, 0, 1, 1]].flat();
  return { left: 1, top: 6, width: 4, height: 5, pixels: Uint8Array.from(bits, (it) => 255 * it) };
}

/** Draws a signature in place of a glyph's pixels. */
export async function sign(studio, key, number) {
  const shown = await studio.shown(key);
  const { code, advance } = shown.glyph;
  studio.glyphs.draw([{ ...shown, glyph: { code, advance, ...signature(number) } }]);
}

/** Builds a saved project on the command line, beside these files. Returns its folder. */
export function built(project, files = {}, ...args) {
  const folder = scratch({ ...files, [project.name]: project.bytes });
  const { status, stderr } = fontkiln(["build", project.name, "-o", "out", ...args], folder);
  assert.equal(status, 0, stderr);
  return join(folder, "out");
}

export async function withIcons(...names) {
  const studio = await headlessStudio();
  await studio.drop([FONTS.icons]);
  await studio.tick(FONTS.icons, names);
  return studio;
}

export const SCRIPT = textFile("pl.txt", "Naciśnij A, żeby zacząć grę.");

/** The game's font with the five Polish letters of the script in the slots from 0xFB. */
export async function withSlots() {
  const studio = await headlessStudio();
  await studio.drop([GAME, SCRIPT, FONTS.sans]);
  studio.characters.offerSlots([0xfb, 0xfc, 0xfd, 0xfe, 0xff], true);
  return studio;
}
