import assert from "node:assert/strict";
import { test } from "node:test";
import { chooseFormat, download, press, settled, showTab, type } from "../support/browser.js";
import { kiln } from "../support/files.js";
import { charactersOf, glyphOf, ink, looks, rowsOf } from "../support/glyphs.js";
import {
  accessibilityFaults,
  canvasPixels,
  drawn,
  eventually,
  fontIn,
  openStudio,
} from "../support/studio.js";

const tool = (page, name) => page.getByRole("radio", { name, exact: true }).check();

async function keys(page, list) {
  await page.locator(".easel").focus();
  for (const key of list.split(" ")) await page.keyboard.press(key);
}

/** A font whose letters are 4 px wide, with 5 rows above the baseline and 1 below. */
async function openBlank(t, options) {
  const { page } = await openStudio(t, options);
  await chooseFormat(page, "mfnt");
  await page.getByText("Samples", { exact: true }).click();
  await press(page, "Blank font…");
  await page.getByLabel("Pixels, such as").fill("4x6");
  await press(page, "Start drawing");
  await page.getByText("Not in the font.").waitFor();
  return page;
}

async function addGlyph(page, character) {
  await page.getByLabel("Find or add a glyph").fill(character);
  await page.keyboard.press("Enter");
  await page.getByLabel("Find or add a glyph").fill("");
  await press(page, "Draw it");
}

/** Where a pixel is on the page, by its column and its row from the top of the line. */
async function placeOf(page, x, y) {
  await page.locator(".easel").scrollIntoViewIfNeeded();
  const box = await page.locator(".easel").boundingBox();
  const size = box.width / 8;
  return [box.x + (x + 2.5) * size, box.y + (y + 1.5) * size];
}

/** Draws with a tool. Each stroke is four digits: the column and row where it begins and ends. */
async function draw(page, name, strokes) {
  await tool(page, name);
  for (const [x, y, toX = x, toY = y] of strokes.split(" ").map((it) => [...it].map(Number))) {
    await page.mouse.move(...(await placeOf(page, x, y)));
    await page.mouse.down();
    await page.mouse.move(...(await placeOf(page, toX, toY)));
    await page.mouse.up();
  }
}

const DIGITS = `
  ### .#. ### ### #.# ### ### ### ### ###
  #.# ##. ..# ..# #.# #.. #.. ..# #.# #.#
  #.# .#. ### ### ### ### ### ..# ### ###
  #.# .#. #.. ..# ..# ..# #.# ..# #.# ..#
  ### ### ### ### ..# ### ### ..# ### ###`
  .trim()
  .split("\n")
  .map((row) => row.trim().split(" "));

const inkOf = (rows) =>
  rows.flatMap((row, y) => [...row].flatMap((it, x) => (it === "#" ? `${x} ${y - 5} 255` : [])));

test("ten digits are drawn in a blank font with the tools, outlive a reload, and go to two formats", async (t) => {
  const page = await openBlank(t);
  const next = () => page.getByRole("button", { name: /^Add U\+003/ }).click();
  const copyOf = async (digit) => {
    await drawn(page);
    const own = await page.locator(".editor strong").textContent();
    await page.getByRole("option", { name: `003${digit}` }).click();
    await keys(page, "Control+c");
    await page.getByRole("option", { name: own.slice(2, 6) }).click();
    await keys(page, "Control+v");
  };
  const steps = [
    () => draw(page, "Rectangle", "0024"),
    () => draw(page, "Line", "1014 0424").then(() => draw(page, "Pencil", "01")),
    () => draw(page, "Line", "0020 2022 0222 0204 0424"),
    async () => {
      await draw(page, "Rectangle", "0024");
      await draw(page, "Fill", "12");
      await draw(page, "Eraser", "0111 0313");
    },
    async () => {
      await draw(page, "Line", "0002 1014");
      await draw(page, "Select", "1014 1222");
      await draw(page, "Pencil", "12");
    },
    () => copyOf(2).then(() => press(page, "Mirror")),
    () => copyOf(5).then(() => draw(page, "Pencil", "03")),
    async () => {
      await draw(page, "Rectangle", "0114");
      await draw(page, "Select", "0024");
      await press(page, "Invert");
    },
    async () => {
      await draw(page, "Rectangle", "0024");
      await keys(page, "l ArrowUp ArrowUp Space ArrowLeft ArrowLeft Space");
    },
    async () => {
      await copyOf(6);
      for (const name of ["Mirror", "Upside down"]) await press(page, name);
    },
  ];
  await addGlyph(page, "0");
  for (const [digit, step] of steps.entries()) {
    await step();
    if (digit < 9) await next();
  }
  await settled(page);
  assert.deepEqual(await accessibilityFaults(page), []);
  await page.reload();
  for (const format of ["mfnt", "u8g2"]) {
    await chooseFormat(page, format);
    const font = await fontIn(page);
    assert.equal(charactersOf(font), " 0123456789");
    for (const digit of steps.keys())
      assert.deepEqual(
        ink(glyphOf(font, String(digit))),
        inkOf(DIGITS.map((row) => row[digit])),
        `${format} ${digit}`,
      );
  }
});

test("a finger draws, and handles move the metrics by pointer and by keyboard", async (t) => {
  const page = await openBlank(t, { hasTouch: true, viewport: { width: 390, height: 844 } });
  await press(page, "Draw it");
  for (const y of [3, 4]) await page.touchscreen.tap(...(await placeOf(page, 1, y)));
  const pixel = (await page.locator(".easel").boundingBox()).width / 8;
  const { x, y } = await page.getByLabel("Right edge").boundingBox();
  await page.mouse.move(x + 12, y + 12);
  await page.mouse.down();
  await page.mouse.move(x + 12 + 2 * pixel, y + 12);
  await page.mouse.up();
  await page.getByLabel("Left edge").press("ArrowRight");
  await page.getByRole("slider", { name: "Baseline" }).press("ArrowDown");
  const glyph = glyphOf(await fontIn(page), "A");
  assert.deepEqual([glyph.advance, ...ink(glyph)], [5, "0 -3 255", "0 -2 255"]);
});

test("one operation changes the glyphs that were found, and one Undo takes it back", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "mfnt");
  const before = await fontIn(page);
  await showTab(page, "Glyphs");
  await page.getByLabel("Find or add a glyph").fill("bdp");
  await page.getByLabel("Apply to").selectOption({ label: "the 3 glyphs found" });
  for (const name of ["Wider", "Mirror"]) await press(page, name);
  const after = await fontIn(page);
  for (const letter of "bdp") {
    const [old, changed] = [before, after].map((font) => glyphOf(font, letter));
    assert.equal(changed.advance, old.advance + 1);
    const trimmed = (glyph) => rowsOf(glyph).filter((row) => row.includes("#"));
    assert.deepEqual(
      trimmed(changed),
      trimmed(old).map((row) => [...row].reverse().join("")),
    );
  }
  assert.deepEqual(looks(glyphOf(after, "q")), looks(glyphOf(before, "q")));
  for (let i = 0; i < 2; i++) await press(page, "Undo");
  assert.deepEqual((await fontIn(page)).glyphs.map(looks), before.glyphs.map(looks));
});

test("a glyph is pasted into another font, seen in a word, over another, and kerned", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "mfnt");
  await showTab(page, "Glyphs");
  const copied = glyphOf(await fontIn(page), "A");
  await press(page, "Copy");
  await page.getByText("Add a font").click();
  await press(page, "Duplicate this one");
  await type(page, "Size", 24);
  await drawn(page);
  await press(page, "Paste");
  await page.getByLabel("Underneath").fill("V");
  assert.ok((await canvasPixels(page.locator(".underlay canvas"))).data.includes(255));
  await page.locator(".kerning summary").click();
  await page.getByRole("button", { name: /^AV -/ }).click();
  await page.getByRole("spinbutton", { name: "Pixels" }).fill("-4");
  await page.keyboard.press("Tab");
  const { bytes } = await download(page);
  const font = kiln.decode(bytes);
  assert.deepEqual(looks(glyphOf(font, "A")), looks(copied));
  assert.deepEqual(
    font.kerning.find(([left, right]) => left === 65 && right === 86),
    [65, 86, -4],
  );
  await eventually(async () => {
    const { data } = await canvasPixels(page.locator(".word canvas"));
    assert.deepEqual(
      data.filter((_, at) => at % 4 === 3),
      [...kiln.render(bytes, "AV").pixels],
    );
  });
  await page.reload();
  await page.getByRole("radio", { name: "DejaVuSans-2" }).check();
  assert.deepEqual((await download(page)).bytes, bytes);
});
