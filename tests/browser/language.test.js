import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { PNG } from "pngjs";
import {
  chooseFormat,
  download,
  drop,
  settled,
  showTab,
  type,
  unfold,
} from "../support/browser.js";
import { FONTS, made, sans } from "../support/files.js";
import { charactersOf, glyphOf, ink, looks } from "../support/glyphs.js";
import {
  accessibilityFaults,
  canvasPixels,
  drawn,
  eventually,
  fontIn,
  openStudio,
  opened,
} from "../support/studio.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const hasFocus = (locator) => locator.and(locator.page().locator(":focus")).waitFor();

test("messages name controls, and their cures are buttons", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [FONTS.hairline]);
  await opened(page, "Lato-Hairline.ttf");
  await type(page, "Size", 10);
  await page.getByLabel("Hinting").selectOption("none");
  await page.getByLabel("Code page").selectOption("");
  await page.getByLabel("Characters to include").fill("Ж");
  await drop(page, [{ name: "old.txt", bytes: Uint8Array.of(0x63, 0xe9, 0x21) }]);
  await page.getByLabel("Encoding, such as").waitFor();
  await settled(page);
  assert.doesNotMatch(await page.locator(".stage").innerText(), /--\w|\w=\w/);
  await button(page, "Change Size…").click();
  await hasFocus(page.getByLabel("Size", { exact: true }));
  await button(page, "Set Hinting to best").click();
  await button(page, "Set Code page to auto").click();
  await eventually(async () => assert.equal(await page.locator(".status li").count(), 0));
  assert.equal(await page.getByLabel("Hinting").inputValue(), "best");
});

test("a character of the preview that the font could supply is offered", async (t) => {
  const { page } = await openStudio(t);
  await page.getByLabel("Preview text").fill("café 世");
  for (const format of ["rom", "mfnt"]) {
    await chooseFormat(page, format);
    await drawn(page);
    await eventually(async () =>
      assert.deepEqual(await page.locator(".offers button").allTextContents(), ["Add é"]),
    );
  }
  await button(page, "Add é").click();
  assert.equal(charactersOf(await fontIn(page)).slice(94), "~é");
  await button(page, "Add é").waitFor({ state: "detached" });
});

test("a typing error in a range is marked at its field, and the last result stays", async (t) => {
  const { page } = await openStudio(t);
  const before = await eventually(() => canvasPixels(page.locator(".screen canvas")));
  await type(page, "Ranges", "0x4G");
  await page.locator(".settings").getByRole("alert").filter({ hasText: "0x4G" }).waitFor();
  assert.equal(await page.getByLabel("Ranges").getAttribute("aria-invalid"), "true");
  assert.deepEqual(await canvasPixels(page.locator(".screen canvas")), before);
  assert.deepEqual(await accessibilityFaults(page), []);
  await page.getByRole("button", { name: /^Download / }).click();
  await page.getByText("Nothing was downloaded").waitFor();
});

test("the boxes show what the font holds", async (t) => {
  const { page } = await openStudio(t);
  const box = (name) => page.getByLabel(name, { exact: true });
  await eventually(async () => assert.ok(await box("Digits").evaluate((it) => it.indeterminate)));
  await box("ASCII").uncheck();
  await page.locator(".status").getByText("No glyph is left").waitFor();
  await box("Digits").check();
  assert.equal(charactersOf(await fontIn(page)), "0123456789");
  await type(page, "Ranges", "");
  assert.deepEqual(
    [await box("ASCII").isChecked(), (await fontIn(page)).glyphs.length],
    [true, 95],
  );
});

test("each source has its own settings and its own faults", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [FONTS.lato, FONTS.icons]);
  await unfold(page, basename(FONTS.icons));
  const icons = page.getByRole("group", { name: basename(FONTS.icons), exact: true });
  const set = async (value) => {
    await icons.getByLabel("Ranges").fill(value);
    await icons.getByLabel("Ranges").blur();
  };
  await set("0xF0!");
  await icons.getByRole("alert").waitFor();
  await set("0xF015=>0x80");
  assert.equal((await fontIn(page)).glyphs.at(-1).code, 0x80);
});

test("a one-bit display shows no greys", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "fbm");
  await drawn(page);
  for (const [display, isOneBit] of [
    ["tft-320x240", false],
    ["oled-128x64", true],
    ["console", false],
    ["lcd-84x48", true],
    ["e-paper", true],
  ]) {
    await page.locator(".preview select").first().selectOption(display);
    await eventually(async () => {
      const { data } = await canvasPixels(page.locator(".screen canvas"));
      assert.equal(new Set(data.filter((_, at) => at % 4 === 1)).size === 2, isOneBit, display);
    });
  }
});

test("a nudged glyph goes on following the size", async (t) => {
  const { page } = await openStudio(t);
  await showTab(page, "Glyphs");
  for (const way of ["up", "up", "right"]) await button(page, `Shift ${way}`).click();
  await type(page, "Advance", glyphOf(made(sans, { format: "mfnt" }).font, "A").advance + 3);
  await type(page, "Size", 24);
  const own = glyphOf(made(sans, { format: "mfnt", size: 24 }).font, "A");
  const expected = { ...own, advance: own.advance + 3, left: own.left + 1, top: own.top + 2 };
  assert.deepEqual(looks(glyphOf(await fontIn(page), "A")), looks(expected));
  const { fonts } = JSON.parse(Buffer.from((await download(page, "Save project")).bytes));
  assert.deepEqual(fonts[0].edits, [
    { kind: "nudge", character: "A", advance: 3, left: 1, top: 2 },
  ]);
  assert.equal(await page.getByText("Edits are not scaled").count(), 0);
});

test("the font's name is that of its files and its identifier", async (t) => {
  const { page } = await openStudio(t);
  await type(page, "Font name", "Menu 12");
  assert.equal((await download(page)).name, "Menu 12.mfnt");
  await showTab(page, "Use it");
  assert.match(
    String(Buffer.from((await download(page, "Font header")).bytes)),
    /uint8_t font_menu_12\[/,
  );
});

test("the focus survives redrawing, and comes back from menus and notices", async (t) => {
  const { page } = await openStudio(t);
  const text = page.getByLabel("Characters to include");
  await text.fill("世");
  await button(page, "Show U+4E16 世").focus();
  await drop(page, [{ name: "a.txt", bytes: Buffer.from("界") }]);
  await button(page, "Show U+754C 界").waitFor();
  await hasFocus(button(page, "Show U+4E16 世"));
  await button(page, "Dismiss").press("Enter");
  await hasFocus(text);

  await page.getByLabel("Hinting").focus();
  await drop(page, [FONTS.lato]);
  await opened(page, "Lato-Regular.ttf");
  await hasFocus(page.getByLabel("Hinting"));
  await page.getByText("Samples", { exact: true }).press("Enter");
  await button(page, "Inter").press("Enter");
  await opened(page, "Inter.woff2");
  await hasFocus(page.getByText("Samples", { exact: true }));
  await showTab(page, "Glyphs");
  await button(page, "Delete").press("Enter");
  await hasFocus(button(page, "Draw it"));
});

test("source files and spreadsheets are taken as text, and a design with its JSON as a font", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [
    {
      name: "strings.c",
      bytes: Buffer.from('const char *const kLabels[] = {"Größe", "\\u00e9"};'),
    },
    {
      name: "cells.xlsx",
      bytes: zipSync({ "xl/sharedStrings.xml": strToU8("<si><t>Ö</t></si>") }),
    },
  ]);
  await page.getByText("characters of cells.xlsx").waitFor();
  assert.equal(charactersOf(await fontIn(page)).slice(95), "Ößéö");
  assert.doesNotMatch(await page.getByLabel("Characters to include").inputValue(), /\n/);

  const png = new PNG({ width: 1, height: 2 });
  png.data.set([255, 255, 255, 255, 255, 0, 0, 255]);
  const json = '{"codes": [{"from": 46, "to": 46}], "dimensions": {"body_size:": 1}}';
  await drop(page, [
    { name: "design.json", bytes: Buffer.from(json) },
    { name: "design.png", bytes: PNG.sync.write(png) },
  ]);
  await opened(page, "design.png");
  assert.deepEqual((await fontIn(page)).glyphs.map(ink), [["0 -1 255"]]);
});
