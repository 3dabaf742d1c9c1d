// Strings in the studio, together with edits, icons, several fonts, undo and the command line.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { keyAt } from "../../web/api/identity.js";
import { withSize } from "../../web/studio/state/changes/options.js";
import { FONTS, kiln, read } from "../support/files.js";
import { charactersOf, glyphOf, shape } from "../support/glyphs.js";
import { GAME, built, headlessStudio, sign, signature, textFile } from "../support/headless.js";
import { notoPath, poOf } from "../support/strings.js";

const json = (name, content) => textFile(name, JSON.stringify(content));
const textsOf = async (studio) =>
  JSON.parse(Buffer.from((await studio.download("strings", "s.json")).bytes));

async function withCatalogues(files, format = "lvgl") {
  const studio = await headlessStudio();
  studio.settings.chooseFormat(format);
  await studio.drop(files);
  return studio;
}

test("a dropped catalogue adds its texts' letters, and not those of its comments", async () => {
  const studio = await withCatalogues([
    textFile("de.po", poOf("de", '# Łukasz\nmsgid "Back"\nmsgstr "Zurück"')),
  ]);
  assert.match(charactersOf(await studio.font()), /^ !.*~ü$/);
  assert.equal(studio.store.state.tab, "strings");
  await studio.drop([textFile("de.po", poOf("de", 'msgid "Back"\nmsgstr "Schließen"'))]);
  assert.match(charactersOf(await studio.font()), /~ß$/);
  studio.actions.undo();
  assert.equal((await textsOf(studio)).de.Back, "Zurück");
  studio.actions.undo();
  assert.equal(studio.store.state.project.strings, undefined);
});

test("catalogues of one name are told apart by their languages, and a new version replaces its own", async () => {
  const po = (language, text) =>
    textFile("messages.po", poOf(language, `msgid "a"\nmsgstr "${text}"`));
  const studio = await withCatalogues([po("pl", "ł"), po("de", "ü")]);
  await studio.drop([po("de", "ß")]);
  assert.deepEqual(await textsOf(studio), { de: { a: "ß" }, pl: { a: "ł" } });
});

test("a damaged catalogue is told by its line, and changes nothing", async () => {
  const studio = await withCatalogues([json("en.json", { a: "A" })]);
  const before = studio.store.state.project;
  await studio.drop([textFile("de.po", 'msgid "a"\nmsgstr "b\n')]);
  assert.match(studio.notices(), /de\.po:2/);
  assert.equal(studio.store.state.project, before);
});

test("a catalogue that tells no language is a plain text, until the user tells one", async () => {
  const studio = await withCatalogues([json("ui.json", { a: "Żar" })]);
  assert.equal(studio.store.state.project.strings, undefined);
  await studio.accept("Read it as strings", "pl");
  assert.deepEqual((await textsOf(studio)).pl, { a: "Żar" });
});

for (const format of ["lvgl", "mfnt"]) {
  test(`${format}: a saved project with shaped strings, icons and an edit builds the same bytes`, async () => {
    const studio = await withCatalogues([json("ar.json", { a: "مرحبا" }), FONTS.icons], format);
    await studio.tick(FONTS.icons, ["wifi"]);
    const first = (await textsOf(studio)).ar.a;
    const { code } = (await studio.baked()).placed.find((it) => it.shaped?.includes("ح"));
    await sign(studio, keyAt(await studio.baked(), code), 3);

    await studio.drop([json("ar.json", { z: "كتاب جديد", a: "مرحبا" })]);
    await studio.tick(FONTS.icons, ["home"]);
    studio.strings.setBox("*", { width: 90, lines: 1 });
    const texts = await textsOf(studio);
    assert.equal(texts.ar.a, first);
    assert.equal(
      shape(glyphOf(await studio.font(), String.fromCodePoint(code))),
      shape(signature(3)),
    );

    studio.strings.set({ outputs: ["s.json"] });
    const folder = built(await studio.download("project"));
    assert.deepEqual(JSON.parse(Buffer.from(read(join(folder, "s.json")))), texts);
    const { bytes, codepage } = await studio.baked();
    const name = `DejaVuSans.${format === "lvgl" ? "c" : format}`;
    assert.deepEqual(
      kiln.decode(read(join(folder, name)), { codepage }).glyphs,
      kiln.decode(bytes, { codepage }).glyphs,
    );

    const reopened = await headlessStudio();
    await reopened.drop([await studio.download("project")]);
    assert.deepEqual(await textsOf(reopened), texts);
  });
}

test("the ZIP of all fonts has one table of strings, and its project builds every file again", async () => {
  const studio = await withCatalogues([
    json("hi.json", { a: "किताब" }),
    notoPath("SansDevanagari"),
  ]);
  studio.strings.chooseLabel("नमी", true);
  studio.fonts.duplicate();
  studio.actions.changeFont(withSize({ size: "24" }));
  const { files } = await studio.download("allFonts");
  const name = Object.keys(files).find((it) => it.endsWith(".fontkiln.json"));
  const folder = built({ name, bytes: files[name] });
  assert.ok("ui_strings.h" in files);
  for (const file of Object.keys(files).filter((it) => it !== name))
    assert.equal(
      Buffer.from(read(join(folder, file))).toString(),
      Buffer.from(files[file]).toString(),
      file,
    );
});

test("a project's catalogues that it names by a pattern stay linked, and a new one joins them", async () => {
  const project = json("p.fontkiln.json", {
    ...{ kind: "fontkiln-project", version: 4, name: "p" },
    strings: { files: ["lang/*.json"], outputs: ["s.json"] },
    fonts: [{ name: "ui", format: "bdf", sources: [{ file: "a.ttf" }] }],
  });
  const studio = await headlessStudio();
  await studio.drop([
    project,
    { name: "a.ttf", bytes: read(FONTS.sans) },
    json("en.json", { ok: "A" }),
  ]);
  await studio.drop([json("de.json", { ok: "Ä" })]);
  assert.deepEqual(await textsOf(studio), { en: { ok: "A" }, de: { ok: "Ä" } });
  const saved = JSON.parse(Buffer.from((await studio.download("project")).bytes));
  assert.deepEqual(
    [saved.strings, saved.files],
    [{ files: ["lang/*.json"], outputs: ["s.json"] }, {}],
  );
});

test("a game's font gets a catalogue's letters in slots, and its strings are written with them", async () => {
  const studio = await headlessStudio();
  await studio.drop([GAME, json("pl.json", { a: "Koń" }), FONTS.sans]);
  studio.characters.offerSlots([0xfb], true);
  assert.equal((await textsOf(studio)).pl.a, "Ko\xFB");
});
