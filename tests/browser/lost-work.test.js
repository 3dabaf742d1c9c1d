// What tests/studio cannot try without a page: fields, storage, and real input.
import assert from "node:assert/strict";
import { test } from "node:test";
import { chooseFormat, download, drop, press, showTab, type } from "../support/browser.js";
import { FONTS, kiln, read, sans } from "../support/files.js";
import { charactersOf, glyphOf, ink, looks } from "../support/glyphs.js";
import {
  accessibilityFaults,
  drawn,
  eventually,
  fontIn,
  openStudio,
  opened,
} from "../support/studio.js";

const textFile = (name, text) => ({ name, bytes: Buffer.from(text) });
const projectIn = async (page) =>
  JSON.parse(Buffer.from((await download(page, "Save project")).bytes));
const sizeIn = (page) => page.getByLabel("Size", { exact: true }).first().inputValue();

/** Waits until the browser's store has a record like this. */
const stored = (page, pattern) =>
  eventually(async () => {
    const texts = await page.evaluate(async () => {
      const done = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open("fontkiln"));
      const records = await done(database.transaction("work").objectStore("work").getAll());
      database.close();
      return records.map((it) => it.text ?? "").join();
    });
    assert.match(texts, pattern);
  });

test("a font that is really dragged onto the page opens", async (t) => {
  const { page, context } = await openStudio(t);
  const devtools = await context.newCDPSession(page);
  const data = { items: [], files: [FONTS.serif], dragOperationsMask: 1 };
  const send = (type) => devtools.send("Input.dispatchDragEvent", { type, x: 700, y: 500, data });
  await send("dragEnter");
  await send("dragOver");
  await page.locator(".studio.dropping").waitFor();
  await send("drop");
  await opened(page, "LiberationSerif-Regular.ttf");
  assert.deepEqual(
    (await download(page)).bytes,
    kiln.convert(read(FONTS.serif), { format: "mfnt", hinting: "best" }).bytes,
  );
});

test("a finger that is dragged draws a stroke, and does not scroll the page", async (t) => {
  const { page, context } = await openStudio(t, {
    hasTouch: true,
    viewport: { width: 390, height: 844 },
  });
  await page.getByText("Samples", { exact: true }).click();
  await press(page, "Blank font…");
  await page.getByLabel("Pixels, such as").fill("4×6");
  await press(page, "Start drawing");
  await press(page, "Draw it");
  await drawn(page);
  await page.locator(".easel").scrollIntoViewIfNeeded();
  const box = await page.locator(".easel").boundingBox();
  const devtools = await context.newCDPSession(page);
  // The easel shows two columns and one row around the cell.
  const at = (row) => [
    { x: box.x + (3.5 * box.width) / 8, y: box.y + ((row + 1.5) * box.width) / 8 },
  ];
  const touch = (type, touchPoints) =>
    devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", at(4));
  for (const row of [3, 2, 1]) await touch("touchMove", at(row));
  await touch("touchEnd", []);
  assert.deepEqual(ink(glyphOf(await fontIn(page), "A")), [
    "1 -4 255",
    "1 -3 255",
    "1 -2 255",
    "1 -1 255",
  ]);
});

test("a store whose quota is really used up is reported, for the work and for Recent", async (t) => {
  const { page, context, url } = await openStudio(t);
  const devtools = await context.newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", {
    origin: new URL(url).origin,
    quotaSize: 1,
  });
  await type(page, "Size", 21);
  await page.getByRole("alert").filter({ hasText: "did not store your work" }).waitFor();
  await drop(page, [FONTS.serif]);
  await page
    .getByRole("alert")
    .filter({ hasText: "did not store DejaVuSans among the recent" })
    .waitFor();
  assert.doesNotMatch(await page.locator(".notices").textContent(), /Recent keeps it/);
  await press(page, "Undo");
  assert.deepEqual(
    (await download(page)).bytes,
    kiln.convert(sans, { format: "mfnt", size: 21 }).bytes,
  );
});

test("the work of a closed tab is in Recent, and clearing that can be undone", async (t) => {
  const { page: first, context, url } = await openStudio(t);
  await type(first, "Size", 11);
  await stored(first, /"11"/);
  const second = await context.newPage();
  await second.goto(url);
  await type(second, "Size", 23);
  await stored(second, /"23"/);
  await Promise.all([first.close(), second.close()]);
  const page = await context.newPage();
  await page.goto(url);
  await drawn(page);
  assert.equal(await sizeIn(page), "23");
  const recent = page.getByText("Recent", { exact: true });
  await recent.click();
  await press(page, "Clear recent work");
  await recent.waitFor({ state: "hidden" });
  await press(page, "Bring it back");
  await recent.click();
  await page.getByRole("button", { name: /^DejaVuSans\.mfnt/ }).click();
  await eventually(async () => assert.equal(await sizeIn(page), "11"));
});

test("Ctrl+S saves what has just been typed, and the HEX address outlives a reload", async (t) => {
  const { page } = await openStudio(t);
  await page.getByLabel("Other downloads").click();
  await page.getByLabel("HEX address").fill("0x8000");
  await page.getByLabel("Size", { exact: true }).click();
  await page.keyboard.press("Control+a");
  await page.keyboard.type("33");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.keyboard.press("Control+s"),
  ]);
  const [font] = JSON.parse(Buffer.from(read(await file.path()))).fonts;
  assert.deepEqual([font.sources[0].options.size, font.address], ["33", "0x8000"]);
  await stored(page, /"33"/);
  await page.reload();
  await page.getByLabel("Other downloads").click();
  assert.match(Buffer.from((await download(page, "Intel HEX")).bytes).toString(), /^:..800000/m);
});

test("a project's paths and the characters of their files outlive a reload", async (t) => {
  const { page } = await openStudio(t);
  const characters = { ui: { files: ["lang/*.po"] } };
  const sources = [{ file: "fonts/DejaVuSans.ttf", options: {}, characters: ["ui"] }];
  const json = {
    kind: "fontkiln-project",
    version: 2,
    name: "p",
    characters,
    fonts: [{ name: "ui", format: "bdf", sources }],
  };
  await drop(page, [
    textFile("p.fontkiln.json", JSON.stringify(json)),
    FONTS.sans,
    textFile("pl.po", "ł"),
  ]);
  await stored(page, /lang/);
  await page.reload();
  assert.equal(charactersOf(await fontIn(page)), "ł");
  const saved = await projectIn(page);
  assert.deepEqual(
    [saved.characters, saved.fonts[0].sources, saved.files],
    [characters, sources, {}],
  );
  await page.getByLabel("Other downloads").click();
  assert.equal((await download(page, "Project with its files")).name, "p-embedded.fontkiln.json");
});

test("found glyphs that were deleted come back, and a pair with an absent glyph is said to be so", async (t) => {
  const { page } = await openStudio(t);
  const before = await fontIn(page);
  await showTab(page, "Glyphs");
  await page.getByRole("option", { name: "0041" }).click();
  for (const [query, back] of [
    ["bdp", "Revert"],
    ["AB", "Restore"],
  ]) {
    await page.getByLabel("Find or add a glyph").fill(query);
    await page.getByLabel("Apply to").selectOption("found");
    await press(page, "Delete");
    assert.equal((await fontIn(page)).glyphs.length, 95 - query.length);
    await press(page, back);
    assert.deepEqual((await fontIn(page)).glyphs.map(looks), before.glyphs.map(looks));
  }
  await page.locator(".kerning summary").click();
  await page.getByLabel("Pair", { exact: true }).fill("AЖ");
  await page.getByText("The font has no Ж, so this pair cannot be stored.").waitFor();
  assert.ok(await page.getByRole("spinbutton", { name: "Pixels" }).isDisabled());
  assert.deepEqual(await accessibilityFaults(page), []);
});

test("a block shows what it would drop, and a character without a code can be unchosen", async (t) => {
  const { page } = await openStudio(t);
  await showTab(page, "Characters");
  await page.getByLabel("Add a language").selectOption({ label: "Polish" });
  await page.getByText(/code page (windows-1250|iso-8859-2)/).waitFor();
  await page.getByRole("radio", { name: /^Greek and Coptic/i }).check();
  await page
    .locator(".blocks .card:has(:checked)")
    .getByText(/, drops 1\d/)
    .waitFor();
  const omega = page.getByRole("option", { name: "03A9" });
  for (const isChosen of ["true", "false"]) {
    await omega.click();
    await eventually(async () => assert.equal(await omega.getAttribute("aria-checked"), isChosen));
  }
  assert.equal(await page.locator(".status li").count(), 0);
});

test("a letter whose code is a slot is offered another, and the snippets spell slots", async (t) => {
  const { bytes } = kiln.convert(sans, {
    format: "brfnt",
    range: "ascii,0xA0-0xFF",
    set: "encoding=cp1252",
  });
  const { page } = await openStudio(t);
  await page.getByLabel("Preview text").fill("ż");
  await drop(page, [{ name: "game.brfnt", bytes }, FONTS.sans, textFile("pl.txt", "ż")]);
  await press(page, "Give up 1 glyph");
  await page.getByText("Every letter has a code").waitFor();
  await download(page);
  await drop(page, [textFile("nl.txt", "ÿ")]);
  await page.getByText("has no code for ÿ").waitFor();
  await press(page, "Give up 1 glyph");
  await page.getByText("Every letter has a code").waitFor();
  await showTab(page, "Use it");
  await page.getByText('text="ÿ"').waitFor();
  await page.getByText("--table game.table.json").waitFor();
  await chooseFormat(page, "lvgl");
  await showTab(page, "Translation");
  await page.getByText(/^1 new letter\./).waitFor();
});
