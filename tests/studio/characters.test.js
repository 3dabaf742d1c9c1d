import assert from "node:assert/strict";
import { test } from "node:test";
import { codesInText } from "../../web/studio/state/ranges.js";
import { uncodedIn } from "../../web/studio/state/selectors.js";
import { FONTS, fontkiln, kiln, sans, scratch } from "../support/files.js";
import { charactersOf } from "../support/glyphs.js";
import { headlessStudio, textFile } from "../support/headless.js";

const ASCII = String.fromCodePoint(...Array.from({ length: 95 }, (_, at) => 32 + at));
const MENU = { name: "menu.bdf", bytes: kiln.convert(sans, { format: "bdf" }).bytes };
const beyondAscii = async (studio) => charactersOf(await studio.font()).replace(ASCII, "");
const missingIn = async (studio) =>
  String.fromCodePoint(
    ...(await studio.baked()).warnings
      .filter(({ code }) => code === "missing")
      .flatMap((it) => it.characters),
  );

async function inTwoSizes(...drops) {
  const studio = await headlessStudio();
  studio.settings.chooseFormat("bdf");
  for (const files of drops) await studio.drop(files);
  studio.fonts.addSizes("20");
  return studio;
}

async function ofEachFont(studio) {
  const all = [];
  for (const { key } of studio.store.state.project.fonts) {
    studio.actions.openFont(key);
    all.push(await beyondAscii(studio));
  }
  return all;
}

test("adding characters to a bitmap font keeps its own, and says which could not be added", async () => {
  for (const add of [
    (studio) => studio.characters.choose(codesInText("äß"), true),
    (studio) => studio.characters.type("äß"),
    (studio) => studio.characters.append("äß"),
    (studio) => studio.drop([textFile("de.txt", "äß")]),
    (studio) => studio.characters.chooseSet({ name: "latin1", ranges: "" }, true),
  ]) {
    const studio = await headlessStudio();
    await studio.drop([MENU]);
    await add(studio);
    assert.equal(charactersOf(await studio.font()), ASCII);
    assert.match(await missingIn(studio), /ß.*ä/);
    await studio.drop([FONTS.sans], { add: true });
    assert.match(await beyondAscii(studio), /^[^ -~]*ß.*ä/);
    assert.ok((await studio.font()).glyphs.length < 200);
  }
});

test("a text cuts a project's bitmap font down only when that is asked for", async () => {
  const studio = await headlessStudio();
  await studio.drop([MENU], { beside: true });
  await studio.drop([textFile("short.txt", "cab")]);
  assert.equal(charactersOf(await studio.font()), ASCII);
  studio.accept("Keep only those");
  assert.equal(charactersOf(await studio.font()), "abc");
});

test("translations of one name in different folders all count", async () => {
  const po = (text, language) =>
    textFile(
      "messages.po",
      `${language ? `msgstr ""\n"Language: ${language}\\n"\n` : ""}msgstr "${text}"`,
    );
  for (const drops of [
    [[po("łż"), po("üß")]],
    [[po("łż")], [po("üß")]],
    [[po("łż", "pl")], [po("üñ", "de")], [po("üß", "de")]],
    [[po("ł")], [po("üß")], [po("łż")]],
  ]) {
    const studio = await inTwoSizes();
    for (const files of drops) await studio.drop(files);
    assert.deepEqual(await ofEachFont(studio), ["ßüłż", "ßüłż"]);
  }
});

test("the notice of a text offers the other reading of its name", async () => {
  const studio = await inTwoSizes([textFile("messages.po", "ł")], [textFile("messages.po", "ü")]);
  studio.accept("new version");
  assert.deepEqual(await ofEachFont(studio), ["ü", "ü"]);
  await studio.drop([textFile("messages.po", "üß")]);
  await studio.drop([textFile("ui.txt", "é")]);
  await studio.drop([textFile("ui.txt", "ñ")]);
  studio.accept("keep both");
  assert.deepEqual(await ofEachFont(studio), ["ßéñü", "ßéñü"]);
});

test("a text that came before a row of sizes is shared, and its new version replaces it", async () => {
  const studio = await inTwoSizes([textFile("ui.txt", "żółć")]);
  await studio.drop([textFile("ui.txt", "äö")]);
  assert.deepEqual(await ofEachFont(studio), ["äö", "äö"]);
});

test("a text brings back a character that was unticked", async () => {
  const studio = await headlessStudio();
  await studio.characters.choose([0x51], false);
  await studio.drop([textFile("ui.txt", "Quit")]);
  assert.equal(charactersOf(await studio.font()), ASCII);
});

test("what a text file needs can be removed, and is then missing for build --check too", async () => {
  const studio = await headlessStudio();
  await studio.drop([textFile("ui.txt", "Hello")]);
  studio.characters.type("Hi");
  await studio.characters.choose(codesInText("abcdefghijklmnopqrstuvwxyz"), false);
  assert.doesNotMatch(charactersOf(await studio.font()), /[a-z]/);
  assert.equal(await missingIn(studio), "elo");
  const { name, bytes } = await studio.download("project");
  const cwd = scratch({ [name]: bytes });
  fontkiln(["build", name], cwd);
  assert.match(
    fontkiln(["build", name, "--check"], cwd).stderr,
    /text needs these, but they are deleted or excluded: U\+0065 e[^]*characters are missing/,
  );
});

test("a character without a code can be given up again", async () => {
  const studio = await headlessStudio();
  await studio.characters.choose([0x2192], true);
  await studio.characters.choose([0x2200], true);
  assert.deepEqual(uncodedIn(await studio.baked()), [0x2200]);
  await studio.characters.choose([0x2200], false);
  assert.deepEqual((await studio.baked()).warnings, []);
});

test("characters that would push others out of the code page are added only after a question", async () => {
  const studio = await headlessStudio();
  await studio.characters.choose(codesInText("ąćęł"), true);
  await studio.characters.chooseSet({ name: "greek", ranges: "" }, true);
  assert.equal(await beyondAscii(studio), "ąćęł");
  assert.match(studio.notices(), /would drop ą ć ę ł\./);
  studio.accept("Add them");
  assert.match(await beyondAscii(studio), /^[^ąćęł]*Ω[^ąćęł]*$/);
});
