import assert from "node:assert/strict";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { commandFor, fontFileName } from "../../web/studio/output/names.js";
import { FONTS, fontkiln, kiln, read, sans, scratch } from "../support/files.js";
import { charactersOf, looks } from "../support/glyphs.js";
import { built, headlessStudio, sign, textFile, withIcons } from "../support/headless.js";

const jsonOf = ({ bytes }) => JSON.parse(Buffer.from(bytes));
const filesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, read(join(folder, name))]));
const projectIn = (files) => {
  const name = Object.keys(files).find((it) => it.endsWith(".fontkiln.json"));
  return { name, bytes: files[name] };
};

const LINKED = {
  ...{ kind: "fontkiln-project", version: 2, name: "p" },
  characters: { ui: { range: "digits", files: ["lang/*.po"], encoding: "windows-1250" } },
  fonts: [
    {
      ...{ name: "ui", format: "BDF", formatOptions: { BDF: { bpp: 2 } } },
      sources: [
        { file: "fonts/a.ttf", characters: ["ui"] },
        { file: "fonts/i.ttf", iconFile: "fonts/i.txt", options: { icons: "aerial" } },
      ],
    },
  ],
};

test("a project that is opened and saved keeps its paths, unless embedding is chosen", async () => {
  const files = {
    "fonts/a.ttf": sans,
    "fonts/i.ttf": read(FONTS.icons),
    "fonts/i.txt": Buffer.from("aerial f1eb"),
    "lang/pl.po": Uint8Array.of(0xb3),
  };
  const studio = await headlessStudio();
  const dropped = Object.entries(files).map(([path, bytes]) => ({
    name: path.split("/")[1],
    bytes,
  }));
  await studio.drop([textFile("p.fontkiln.json", JSON.stringify(LINKED)), ...dropped]);
  studio.settings.chooseSize({ size: "12" });
  files["lang/de.po"] = Buffer.from("x");
  await studio.drop([{ name: "de.po", bytes: files["lang/de.po"] }]);
  const saved = await studio.download("project");
  assert.deepEqual(jsonOf(saved).characters, LINKED.characters);
  assert.ok(saved.bytes.length < 1500);

  const cwd = scratch({ [saved.name]: saved.bytes });
  for (const folder of ["fonts", "lang"]) mkdirSync(join(cwd, folder));
  for (const [path, bytes] of Object.entries(files)) writeFileSync(join(cwd, path), bytes);
  assert.equal(fontkiln(["build", saved.name], cwd).status, 0);
  const { bytes } = await studio.download();
  assert.deepEqual(read(join(cwd, "ui.bdf")), bytes);
  assert.deepEqual(
    [charactersOf(kiln.decode(bytes)), kiln.decode(bytes).options.bpp],
    ["0123456789xł\uf1eb", "2"],
  );
  writeFileSync(join(cwd, "lang/cs.po"), "y");
  assert.match(fontkiln(["build", saved.name, "--check"], cwd).stderr, /out of date: ui\.bdf/);

  const embedded = await studio.download("project", true);
  assert.notEqual(embedded.name, saved.name);
  assert.deepEqual(read(join(built(embedded), "ui.bdf")), bytes);
});

test("a TTF, an icon font and two translations are edited, and build as they were downloaded", async () => {
  const studio = await headlessStudio();
  await studio.drop([
    FONTS.lato,
    FONTS.icons,
    textFile("pl.po", "Sieć"),
    textFile("cs.po", "Zapnuté ře"),
  ]);
  await studio.tick(FONTS.icons, ["wifi", "home"]);
  await sign(studio, "ć".codePointAt(0), 1);
  await sign(studio, "wifi\t", 2);
  for (const format of ["fbm", "mfnt", "lvgl"]) {
    studio.settings.chooseFormat(format);
    const { name, bytes } = await studio.download();
    assert.deepEqual(
      read(join(built(await studio.download("project"), {}, "--strict"), name)),
      bytes,
    );
  }
});

test("a ZIP's project builds the ZIP's files, also after a font is renamed or gets another format", async () => {
  const first = await withIcons("wifi");
  first.fonts.addSizes("20");
  const zip = await first.download("allFonts");
  // As an earlier release wrote it.
  const old = jsonOf(projectIn(zip.files));
  for (const font of old.fonts)
    font.outputs = [{ file: `${kiln.identifier(font.name)}.h`, format: "mfnt" }];
  for (const dropped of [
    zip,
    textFile("old.fontkiln.json", JSON.stringify({ ...old, header: undefined })),
  ]) {
    const studio = await headlessStudio();
    await studio.drop([dropped]);
    studio.fonts.rename("small");
    studio.actions.openFont(studio.store.state.project.fonts[1].key);
    studio.settings.chooseFormat("lvgl");
    const { files } = await studio.download("allFonts");
    const project = projectIn(files);
    delete files[project.name];
    assert.deepEqual(Object.keys(files).sort(), [
      ...["DejaVuSans-20.c", "all_fonts.h", "font_dejavusans_20_icons.h"],
      ...["font_dejavusans_20_notices.txt", "font_small.h", "font_small_notices.txt"],
      ...["fontkiln_mfnt.h", "small.mfnt"],
    ]);
    assert.deepEqual(filesIn(built(project)), files);
  }
});

test("a font named example and the example are both in the ZIP", async () => {
  const studio = await headlessStudio();
  studio.settings.chooseFormat("lvgl");
  studio.fonts.rename("example");
  const { files } = await studio.download("everything");
  assert.deepEqual(files["example.c"], (await studio.download()).bytes);
  assert.match(Buffer.from(files["font_example_example.c"]).toString(), /lv_label_create/);
});

test("the command for a dropped bitmap font does not write over it", async () => {
  for (const [format, name] of [
    ["brfnt", "game.brfnt"],
    ["gfx", "Menu.h"],
  ]) {
    const studio = await headlessStudio();
    await studio.drop([{ name, bytes: kiln.convert(sans, { format }).bytes }]);
    const { state } = studio.store;
    const { line } = commandFor(
      state.project,
      state.openFont,
      await studio.baked(),
      fontFileName(state),
    );
    assert.ok(
      line.startsWith(`fontkiln convert ${name} `) && line.endsWith(` -o new/${name}`),
      line,
    );
  }
});

test("the HEX address is part of the project", async () => {
  const first = await headlessStudio();
  first.settings.setAddress("0x8000");
  const studio = await headlessStudio();
  await studio.drop([await first.download("project")]);
  assert.match(
    Buffer.from((await studio.download("export", "hex")).bytes).toString(),
    /^:..800000/m,
  );
});

test("a ZIP says that it lacks a reader which cannot draw the font", async () => {
  const studio = await headlessStudio();
  studio.settings.chooseFormat("brfnt");
  studio.settings.setFormatOptions({ texture: "rgba8" });
  const { files } = await studio.download("allFonts");
  assert.ok(!("fontkiln_brfnt.h" in files));
  assert.match(studio.notices(), /In the ZIP, the C reader is left out/);
});

test("a view that throws is reported once, and stops no other", async () => {
  const { store, settings, notices } = await headlessStudio();
  const formats = [];
  store.watch(
    ({ openFont }) => [openFont.missing.part],
    () => {},
  );
  store.watch(
    ({ openFont }) => [openFont.format],
    async () => Promise.reject(new Error("late")),
  );
  store.watch(
    ({ openFont }) => [openFont.format],
    ({ openFont }) => formats.push(openFont.format),
  );
  settings.chooseFormat("fbm");
  await new Promise(setImmediate);
  assert.deepEqual(formats, ["mfnt", "fbm"]);
  assert.match(notices(), /^A part of the studio has failed[^\n]*$/);
});

test("what is awaited lands on the font that it was meant for, beside what was set in the meantime", async () => {
  const studio = await headlessStudio();
  await studio.drop([FONTS.variable]);
  studio.fonts.addSizes("30");
  const [meant, other] = studio.store.state.project.fonts;
  studio.actions.openFont(meant.key);
  const waiting = [
    studio.settings.chooseFace(meant.sources[0].id, { instance: "Bold" }),
    studio.drop([FONTS.icons]),
    studio.drop([FONTS.serif], { add: true }),
  ];
  studio.settings.chooseSize({ size: "11" });
  studio.actions.openFont(other.key);
  await Promise.all(waiting);
  const { fonts } = studio.store.state.project;
  assert.equal(fonts[1], other);
  assert.deepEqual(
    [
      fonts[0].sources.length,
      fonts[0].sources[0].options.instance,
      fonts[0].sources[0].options.size,
    ],
    [3, "Bold", "11"],
  );
});

test("a TTF that is dropped again after its download gets its settings back, and another TTF its size and characters", async () => {
  for (const [again, hasEdit] of [
    [FONTS.lato, true],
    [FONTS.sans, false],
  ]) {
    const studio = await headlessStudio();
    await studio.drop([FONTS.lato]);
    studio.settings.chooseSize({ size: "24" });
    await studio.characters.chooseSet({ name: "cyrillic", ranges: "" }, true);
    await sign(studio, 0x41, 1);
    const before = await studio.font();
    await studio.drop([await studio.download()]);
    await studio.drop([again]);
    const after = await studio.font();
    assert.deepEqual(
      [(await studio.baked()).size, charactersOf(after)],
      [24, charactersOf(before)],
    );
    assert.equal(studio.store.state.openFont.edits.length > 0, hasEdit);
    if (hasEdit) assert.deepEqual(after.glyphs.map(looks), before.glyphs.map(looks));
  }
});

test("a bitmap font's download is not taken for that font, though it has its name", async () => {
  const original = { name: "menu.bdf", bytes: kiln.convert(sans, { format: "bdf" }).bytes };
  const studio = await headlessStudio();
  await studio.drop([original]);
  studio.settings.setFontOptions({ spacing: "2" });
  const download = await studio.download();
  for (const file of [download, original]) {
    await studio.drop([file]);
    assert.deepEqual(
      (await studio.font()).glyphs.map(looks),
      kiln.decode(download.bytes).glyphs.map(looks),
    );
  }
});

test("the characters of a font's fallback are not missing", async () => {
  const studio = await headlessStudio();
  studio.settings.chooseFormat("lvgl");
  await studio.characters.type("日本");
  const { key } = studio.store.state.openFont;
  const missing = async () =>
    (await studio.baked()).warnings.flatMap(({ characters }) => characters);
  assert.deepEqual(await missing(), [0x65e5, 0x672c]);
  await studio.drop([{ name: "cjk.ttf", bytes: read(FONTS.cjk) }], { beside: true });
  await studio.characters.type("日");
  studio.actions.openFont(key);
  studio.settings.setFormatOptions({ fallback: "cjk" });
  assert.deepEqual(await missing(), [0x672c]);
});
