import assert from "node:assert/strict";
import { test } from "node:test";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { charactersOf, glyphOf, inkBox, looks, shape } from "../support/glyphs.js";
import {
  GAME,
  ICON_FAMILIES,
  headlessStudio,
  sign,
  signature,
  textFile,
  withIcons,
  withSlots,
} from "../support/headless.js";

const awesome = (name) => `${name}\t${ICON_FAMILIES.awesome}`;
const A = 0x41;

async function iconIn(studio, name) {
  const { code } = (await studio.baked()).icons.find((it) => it.name === name);
  return glyphOf(await studio.font(), String.fromCodePoint(code));
}

async function letterIn(studio, letter) {
  const { slot } = (await studio.baked()).slots.find(({ code }) => code === letter.codePointAt(0));
  return glyphOf(await studio.font(), String.fromCodePoint(slot));
}

test("a drawing stays with its icon in another format and another code page", async () => {
  const studio = await withIcons("wifi", "home");
  await sign(studio, awesome("wifi"), 1);
  const codes = new Set();
  for (const change of [
    () => studio.settings.chooseFormat("u8g2"),
    () => studio.settings.chooseFormat("mfnt"),
    () => studio.characters.type("€"),
  ]) {
    change();
    const wifi = await iconIn(studio, "wifi");
    assert.equal(shape(wifi), shape(signature(1)));
    codes.add(wifi.code);
  }
  assert.equal(codes.size, 3);
});

test("an icon that takes a free code gets neither the drawing nor the deletion of the one before", async () => {
  const studio = await withIcons("wifi", "home");
  await sign(studio, awesome("wifi"), 1);
  studio.glyphs.remove([awesome("home")]);
  await studio.tick(FONTS.icons, ["wifi"], false);
  await studio.tick(FONTS.icons, ["heart", "bell"]);
  const plain = await withIcons("heart", "bell");
  assert.deepEqual((await studio.font()).glyphs.map(looks), (await plain.font()).glyphs.map(looks));
  await studio.tick(FONTS.icons, ["wifi"]);
  assert.equal(shape(await iconIn(studio, "wifi")), shape(signature(1)));
});

test("a drawing follows its letter to another slot", async () => {
  const studio = await withSlots();
  const before = await letterIn(studio, "ć");
  await sign(studio, "ą".codePointAt(0), 1);
  studio.characters.offerSlots([0xfa], true);
  assert.equal((await letterIn(studio, "ą")).code, 0xfa);
  assert.equal(shape(await letterIn(studio, "ą")), shape(signature(1)));
  assert.equal(shape(await letterIn(studio, "ć")), shape(before));
});

test("a drawing of a character that a range moves to a byte stays when the code page changes", async () => {
  const studio = await headlessStudio();
  studio.settings.setSourceOptions(studio.store.state.openFont.sources[0].id, {
    range: "ascii,0x2302=>0xC0",
  });
  await sign(studio, 0x2302, 1);
  studio.characters.type("яж");
  assert.equal((await studio.baked()).codepage, "windows-1251");
  assert.equal(shape(glyphOf(await studio.font(), "А")), shape(signature(1)));
});

test("a wide drawing is narrowed to the cell, and a warning says so", async () => {
  const studio = await headlessStudio();
  const shown = await studio.shown(0x57);
  const pixels = shown.glyph.pixels.with(shown.glyph.width + 4, 255);
  studio.glyphs.draw([{ ...shown, glyph: { ...shown.glyph, pixels } }]);
  studio.settings.chooseFormat("psf");
  const plain = made(sans, { format: "psf", hinting: "best", condense: "auto" }).font;
  assert.equal(glyphOf(await studio.font(), "A").advance, glyphOf(plain, "A").advance);
  assert.deepEqual(
    (await studio.baked()).warnings.map(({ code, characters }) => [code, characters]),
    [["edit-narrowed", [0x57]]],
  );
});

test("a drawing and a changed advance follow Spacing and Monospace", async () => {
  const studio = await headlessStudio();
  const advances = async () => {
    const font = await studio.font();
    return [..."ABC"].map((it) => glyphOf(font, it).advance);
  };
  await sign(studio, A, 1);
  studio.glyphs.nudge([await studio.shown(A + 1)], { advance: 2 });
  const before = await advances();
  studio.settings.setFontOptions({ spacing: "3" });
  assert.deepEqual(
    await advances(),
    before.map((it) => it + 3),
  );
  studio.settings.setFontOptions({ monospace: "true" });
  assert.equal(new Set(await advances()).size, 1);
});

test("a glyph is stored so that it comes out where it was drawn, whatever adjusts it", async () => {
  for (const [format, options] of [
    ["bdf", { spacing: "3" }],
    ["bdf", { monospace: "true", spacing: "-1" }],
    ["bdf", { monospace: "true", condense: "", "tabular-digits": "true" }],
    ["psf", {}],
  ]) {
    const studio = await headlessStudio();
    studio.settings.chooseFormat(format);
    studio.settings.setFontOptions(options);
    const { bytes } = await studio.baked();
    const before = await studio.font();
    const all = await Promise.all([..."Wi1. "].map((it) => studio.shown(it.codePointAt(0))));
    studio.glyphs.draw(all);
    assert.deepEqual((await studio.font()).glyphs.map(looks), before.glyphs.map(looks));
    await sign(studio, 0x20, 1);
    assert.equal(inkBox((await studio.shown(0x20)).glyph).left, signature(1).left);
    studio.glyphs.revert(all.map(({ key }) => key));
    assert.deepEqual((await studio.baked()).bytes, bytes);
  }
});

test("a row of sizes scales advances and icons, and names the drawings that cannot follow", async () => {
  const studio = await withIcons("wifi");
  studio.settings.setSourceOptions(studio.store.state.openFont.sources[1].id, { size: "12" });
  studio.glyphs.add({ key: 0xb0, glyph: { code: 0xb0, advance: 6, ...signature(1) } });
  studio.glyphs.nudge([await studio.shown(A)], { advance: 2 });
  studio.fonts.addSizes("32");
  const expected = made(sans, {
    ...{ format: "mfnt", size: 32, hinting: "best", range: "ascii,0xB0" },
    add: { bytes: read(FONTS.icons), icons: "wifi", size: 24 },
  }).font;
  const font = await studio.font();
  assert.equal(glyphOf(font, "A").advance, glyphOf(expected, "A").advance + 4);
  for (const it of "°\x80")
    assert.deepEqual(looks(glyphOf(font, it)), looks(glyphOf(expected, it)));
  assert.match(studio.notices(), /not scaled.*: °\./);
});

test("deleted glyphs come back by Revert, and an unticked one with its drawing", async () => {
  const studio = await headlessStudio();
  const { bytes } = await studio.baked();
  studio.glyphs.remove([0x62, 0x64]);
  assert.doesNotMatch(charactersOf(await studio.font()), /[bd]/);
  studio.glyphs.revert([0x62, 0x64]);
  assert.deepEqual((await studio.baked()).bytes, bytes);
  await sign(studio, A, 1);
  await studio.characters.choose([A], false);
  assert.equal(glyphOf(await studio.font(), "A"), undefined);
  await studio.characters.choose([A], true);
  assert.equal(shape(glyphOf(await studio.font(), "A")), shape(signature(1)));
});

test("an advance that is typed is the one that the glyph gets, also after Narrower has passed 0", async () => {
  for (const spacing of ["", "2"]) {
    const studio = await headlessStudio();
    studio.settings.setFontOptions({ spacing });
    for (let press = 0; press < 14; press++)
      studio.glyphs.nudge([await studio.shown(A)], { advance: -1 });
    for (const typed of [4, 0, 9]) {
      const shown = await studio.shown(A);
      studio.glyphs.nudge([shown], { advance: typed - shown.glyph.advance });
      assert.equal((await studio.shown(A)).glyph.advance, typed);
    }
  }
});

test("edits of an older project, by the code of an icon or a slot, give its bytes and then stay with their glyphs", async () => {
  const drawing = { kind: "change", advance: 9, ...signature(1) };
  const rows = ["ffffffff", "ffff0000", "ff000000", "ff000000", "ff00ffff"];
  const embedded = (file, bytes, options) => ({
    file,
    options,
    data: Buffer.from(bytes).toString("base64"),
  });
  const open = async (font, code) => {
    const edits = [{ ...drawing, pixels: undefined, rows, code }];
    const json = { kind: "fontkiln-project", version: 1, name: "old", edits, ...font };
    const studio = await headlessStudio();
    await studio.drop([textFile("old.fontkiln.json", JSON.stringify(json))]);
    return studio;
  };
  const icons = { bytes: read(FONTS.icons), icons: "wifi,home" };
  const ofIcons = await open(
    {
      format: "mfnt",
      options: { spacing: 2 },
      sources: [embedded("a.ttf", sans), embedded("b.ttf", icons.bytes, { icons: icons.icons })],
    },
    0x81,
  );
  const expected = kiln.convert(sans, {
    format: "mfnt",
    spacing: 2,
    add: icons,
    edits: [{ ...drawing, code: 0x81 }],
  });
  assert.deepEqual((await ofIcons.baked()).bytes, expected.bytes);
  ofIcons.settings.chooseFormat("lvgl");
  assert.equal(shape(await iconIn(ofIcons, "home")), shape(signature(1)));

  const options = { compose: true, slots: "0xFE-0xFF" };
  const ofSlots = await open(
    { format: "brfnt", options, sources: [embedded("g.brfnt", GAME.bytes, { text: "ćń" })] },
    0xff,
  );
  ofSlots.characters.offerSlots([0xfd], true);
  assert.equal(shape(await letterIn(ofSlots, "ń")), shape(signature(1)));
});
