import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { commandFor, fontFileName, optionsForExport } from "../../web/studio/output/names.js";
import { uncodedIn } from "../../web/studio/state/selectors.js";
import { CLI, FONTS, kiln, read, sans, scratch, succeed } from "../support/files.js";
import { glyphOf, looks, shape } from "../support/glyphs.js";
import {
  GAME,
  SCRIPT,
  headlessStudio,
  sign,
  signature,
  textFile,
  withIcons,
  withSlots,
} from "../support/headless.js";

const FIRST_SLOTS = { ą: "û", ć: "ü", ę: "ý", ś: "þ", ż: "ÿ" };
const LONGER = textFile("pl.txt", `${SCRIPT.bytes} Wróć, koń!`);

const slotsOf = async (studio) =>
  Object.fromEntries(
    (await studio.baked()).slots.map(({ code, slot }) => [...String.fromCodePoint(code, slot)]),
  );
const bytesOf = async (studio) =>
  Object.fromEntries((await studio.baked()).icons.map(({ name, byte }) => [name, byte]));

test("slots that were downloaded stay, however the table comes back", async () => {
  const first = await withSlots();
  assert.deepEqual(await slotsOf(first), FIRST_SLOTS);
  const zip = await first.download();
  const [json, tbl] = ["game.table.json", "game.tbl"].map((name) => ({
    name,
    bytes: zip.files[name],
  }));
  for (const drops of [
    [[zip, LONGER]],
    [[zip], [LONGER]],
    [[json], [GAME, FONTS.sans], [LONGER]],
    [[tbl], [GAME, FONTS.sans], [LONGER]],
    [[GAME, FONTS.sans, json, tbl, LONGER]],
  ]) {
    const studio = await headlessStudio();
    let said = "";
    for (const files of drops) said += (await studio.drop(files), studio.notices());
    studio.characters.offerSlots([0xf9, 0xfa], true);
    assert.deepEqual(await slotsOf(studio), { ...FIRST_SLOTS, ń: "ù" });
    assert.deepEqual((await studio.baked()).warnings, []);
    assert.match(said, /Took the table game\./);
  }
  await first.drop([GAME]);
  assert.match(first.notices(), /again, with its settings, edits and table/);
  assert.deepEqual((await first.download()).files, zip.files);
});

test("a ZIP's font keeps what was drawn in its slots", async () => {
  const first = await withSlots();
  await sign(first, "ą".codePointAt(0), 1);
  const studio = await headlessStudio();
  await studio.drop([await first.download(), SCRIPT]);
  assert.equal(shape(glyphOf(await studio.font(), "û")), shape(signature(1)));
  assert.deepEqual((await studio.font()).glyphs.map(looks), (await first.font()).glyphs.map(looks));
});

test("every way out keeps the slots", async () => {
  for (const leave of [
    (studio) => studio.download("everything"),
    (studio) => studio.download("allFonts"),
    (studio) => studio.download("export", "h"),
    (studio) => studio.download("project"),
    (studio) => studio.downloads.keepCodes(),
  ]) {
    const studio = await withSlots();
    await leave(studio);
    studio.characters.offerSlots([0xfa], true);
    assert.deepEqual(await slotsOf(studio), FIRST_SLOTS);
  }
});

test("a download after an undo has the codes of the download before it", async () => {
  const studio = await withSlots();
  studio.characters.offerSlots([0xfa], true);
  const { files } = await studio.download();
  studio.actions.undo();
  assert.deepEqual(await slotsOf(studio), FIRST_SLOTS);
  assert.deepEqual((await studio.download()).files["game.table.json"], files["game.table.json"]);
  studio.settings.setTable("");
  await studio.download();
  assert.deepEqual(await slotsOf(studio), FIRST_SLOTS);
});

test("codes that left before an undo are known to the project that is saved after it", async () => {
  const first = await withSlots();
  await first.download();
  first.actions.undo();
  const saved = await first.download("project");
  const studio = await headlessStudio();
  await studio.drop([saved]);
  assert.deepEqual(await slotsOf(studio), {});
  studio.characters.offerSlots([0xf0, 0xf1, 0xf2, 0xf3, 0xf4], true);
  await studio.download();
  assert.deepEqual(await slotsOf(studio), FIRST_SLOTS);
});

test("the codes of icons that were downloaded stay, whichever icons come and go", async () => {
  const studio = await withIcons("wifi");
  await studio.drop([FONTS.material]);
  await studio.tick(FONTS.material, ["alarm"]);
  assert.equal((await studio.download()).name, "DejaVuSans.mfnt");
  await studio.tick(FONTS.icons, ["wifi"], false);
  await studio.tick(FONTS.icons, ["heart"]);
  await studio.tick(FONTS.icons, ["wifi"]);
  studio.characters.type("€");
  assert.deepEqual(await bytesOf(studio), { wifi: 0x80, alarm: 0x81, heart: 0x82 });
  assert.deepEqual((await studio.baked()).warnings, []);
});

test("the example, the embed snippet's text and the command spell slots as the font has them", async () => {
  const studio = await withSlots();
  studio.actions.setPreview({ text: "żą" });
  const { files } = await studio.download();
  const baked = await studio.baked();
  const { project, openFont } = studio.store.state;
  assert.equal(optionsForExport(project, openFont, baked).text, "ÿû");
  assert.match(
    Buffer.from((await studio.download("export", "example")).bytes).toString(),
    /"\\303\\277\\303\\273"/,
  );

  studio.characters.offerSlots([0xfa], true);
  const { line } = commandFor(
    project,
    studio.store.state.openFont,
    baked,
    fontFileName(studio.store.state),
  );
  assert.match(line, /--table game\.table\.json.* -o new\/game\.brfnt$/);
  const cwd = scratch({
    "game.table.json": files["game.table.json"],
    "game.brfnt": GAME.bytes,
    "DejaVuSans.ttf": sans,
  });
  succeed("dash", ["-c", line.replace("fontkiln", `"${process.execPath}" "${CLI}"`)], { cwd });
  assert.deepEqual(read(join(cwd, "new/game.brfnt")), files["game.brfnt"]);
  assert.ok(readFileSync(join(cwd, "game.brfnt")).equals(GAME.bytes));
});

test("a letter whose code was given away is said to have none, and gets a slot of its own", async () => {
  const studio = await withSlots();
  await studio.download();
  await studio.drop([textFile("de.txt", "für")]);
  assert.deepEqual(uncodedIn(await studio.baked()), [0xfc]);
  studio.characters.offerSlots([0xfa], true);
  assert.deepEqual(await slotsOf(studio), { ...FIRST_SLOTS, ü: "ú" });
  assert.equal(
    looks(glyphOf(await studio.font(), "ú")).ink,
    looks(glyphOf(kiln.decode(GAME.bytes), "ü")).ink,
  );
  assert.deepEqual((await studio.baked()).warnings, []);
});

test("a letter that has a slot and a code of its own counts once", async () => {
  const studio = await withSlots();
  await studio.download();
  studio.settings.chooseFormat("lvgl");
  assert.equal(
    String.fromCodePoint(...(await studio.baked()).origins.map(({ code }) => code).sort()),
    "ąćęśż",
  );
});
