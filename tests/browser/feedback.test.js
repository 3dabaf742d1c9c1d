// The studio shows what it has done, and says what to do next.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { chooseFormat, download, drop, press, showTab, type } from "../support/browser.js";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { glyphOf } from "../support/glyphs.js";
import { canvasPixels, drawn, eventually, fontIn, opened, openStudio } from "../support/studio.js";

test("Fill the display wraps as the preview does, and keeps the text's lines", async (t) => {
  const { page } = await openStudio(t);
  await page.locator(".preview select").first().selectOption("oled-128x64");
  await press(page, "Fill the display");
  await eventually(async () =>
    assert.match(await page.locator(".status p").textContent(), /size (9|1[0-3]) px/),
  );
  assert.equal(
    await page.getByLabel("Text in it").inputValue(),
    await page.getByLabel("Preview text").inputValue(),
  );
  assert.match(await page.getByLabel("Size slider").inputValue(), /^(9|1[0-3])$/);
  assert.equal((await canvasPixels(page.locator(".screen canvas"))).width, 128);
});

test("a character that the source has is added from the search, and Undo shows the glyph that it changes", async (t) => {
  const { page } = await openStudio(t);
  await showTab(page, "Glyphs");
  await page.locator(".easel").click();
  await page.getByLabel("Find or add a glyph").fill("°");
  await page.keyboard.press("Enter");
  await eventually(async () => assert.ok(glyphOf(await fontIn(page), "°")));
  for (let step = 0; step < 2; step++) await press(page, "Undo");
  await page.locator(".editor").getByText("U+0041 A").waitFor();
});

test("an outline font joins a bitmap font that lacks letters", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [
    { name: "game.bdf", bytes: kiln.convert(sans, { format: "bdf" }).bytes },
    { name: "ru.txt", bytes: Buffer.from("Жук") },
  ]);
  await page.locator(".status").getByText("Ж").first().waitFor();
  await drop(page, [FONTS.lato]);
  await page.getByText("now supplies the letters").waitFor();
  await opened(page, "game.bdf");
  assert.ok(glyphOf(await fontIn(page), "Ж"));
  assert.ok(
    (await page.getByRole("group", { name: "Lato-Regular.ttf" }).boundingBox()).height < 40,
  );
});

test("Recent tells two sizes of a font apart, and a broken project is not taken for a text", async (t) => {
  const { page } = await openStudio(t);
  for (const [size, next] of [
    [12, FONTS.lato],
    [20, FONTS.mono],
  ]) {
    await type(page, "Size", size);
    await drop(page, [next]);
    await opened(page, next.split("/").at(-1));
  }
  await page.getByText("Recent", { exact: true }).click();
  await page.locator(".recent canvas").nth(1).waitFor();
  assert.deepEqual(
    (await page.locator(".recent small").allTextContents()).map((it) => it.split(" · ")[0]),
    ["20 px", "12 px"],
  );
  await drop(page, [{ name: "a.fontkiln.json", bytes: Buffer.from('{"kind') }]);
  await page.getByRole("alert").getByText("a.fontkiln.json").waitFor();
});

test("an error's notice goes when the next try has worked", async (t) => {
  const { page } = await openStudio(t);
  const alert = page.getByRole("alert");
  await chooseFormat(page, "mfnt");
  const askForHex = async (address) => {
    await page.getByLabel("Other downloads").click();
    await page.getByLabel("HEX address").fill(address);
    await press(page, "Intel HEX");
  };
  await askForHex("nowhere");
  await alert.getByText("nowhere").waitFor();
  await Promise.all([page.waitForEvent("download"), askForHex("0x8000")]);
  await alert.waitFor({ state: "detached" });

  const askForBlank = async (size) => {
    await page.getByText("Samples", { exact: true }).click();
    await press(page, "Blank font…");
    await page.locator(".notice input").fill(size);
    await page.keyboard.press("Enter");
  };
  await askForBlank("large");
  await alert.waitFor();
  await askForBlank("8×12");
  await alert.waitFor({ state: "detached" });
});

test("on a phone every control and every menu is within the screen", async (t) => {
  const { page } = await openStudio(t, { viewport: { width: 390, height: 800 } });
  await type(page, "Size", 12);
  await drop(page, [FONTS.lato, FONTS.material]);
  await page.getByRole("tab", { name: "Icons" }).waitFor();
  await showTab(page, "Preview");
  await page.locator(".preview select").first().selectOption("oled-128x64");
  const beyondTheEdge = (selector) =>
    page.locator(selector).evaluateAll((elements) => {
      const boxes = elements.map((it) => [it.textContent, it.getBoundingClientRect()]);
      if (!boxes.some(([, { width }]) => width > 0)) return ["none is shown"];
      return boxes.filter(([, { left, right }]) => left < 0 || right > 390).map(([text]) => text);
    });
  assert.deepEqual(await beyondTheEdge("[role=tab], .preview .controls > *"), []);
  for (const name of ["Samples", "Recent", "What draws your text?"]) {
    await page.getByText(name, { exact: true }).click();
    assert.deepEqual(await beyondTheEdge(".menu[open] > div"), [], name);
    await page.keyboard.press("Escape");
  }
});

test("a translation names its next step, what each slot replaces, and why one is fixed", async (t) => {
  const { bytes } = made(sans, { format: "brfnt", range: "ascii", set: { encoding: "cp1252" } });
  const { page } = await openStudio(t);
  await drop(page, [
    { name: "game.brfnt", bytes },
    FONTS.sans,
    { name: "pl.txt", bytes: Buffer.from("ła") },
  ]);
  await page.getByText("Next, choose under Slots").waitFor();
  await page.getByText("1 letter without a code.").waitFor();
  const slot = page.getByRole("option", { name: "0024" });
  await slot.click();
  await page.locator(".slots").getByText("ł replaces $").waitFor();
  await download(page);
  await slot.click();
  await page.locator(".notice").getByText("Forget the table frees all slots").waitFor();
});

test("an icon font shows its icons, on its own and as the second", async (t) => {
  const { page } = await openStudio(t);
  const wifi = page.getByRole("option", { name: "wifi", exact: true });
  await drop(page, [FONTS.material]);
  await page.getByLabel("Find an icon").fill("wifi");
  await wifi.click();
  await drop(page, [FONTS.icons]);
  await eventually(async () =>
    assert.match(
      await page.getByLabel("Icon font").locator("option:checked").textContent(),
      /FontAwesome/,
    ),
  );
  await wifi.waitFor();
  assert.equal(await page.getByText("does not name its icons").isVisible(), false);

  await page.getByRole("button", { name: /on its own/ }).click();
  await opened(page, "fontawesome-webfont.ttf");
  assert.ok((await fontIn(page)).glyphs.length > 600);
  assert.deepEqual(await page.locator(".status li").allTextContents(), []);
  await drop(page, [FONTS.lato]);
  await opened(page, "Lato-Regular.ttf");
  assert.equal((await fontIn(page)).glyphs.length, 95);
});

test("Bytes returns to a glyph at a second click, and has no costliest among equal cells", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "gfx");
  await showTab(page, "Bytes");
  const where = page.getByText(
    /^0x[\dA-F]{6} to 0x[\dA-F]{6}, of the data that the source file compiles to$/,
  );
  const costliest = page.getByRole("button", { name: /^@ · \d+ B$/ });
  await costliest.click();
  const atGlyph = await where.textContent();
  await page.getByRole("button", { name: "Later bytes" }).click();
  assert.notEqual(await where.textContent(), atGlyph);
  await costliest.click();
  assert.equal(await where.textContent(), atGlyph);
  await chooseFormat(page, "fbm");
  await page.getByText(/^Every glyph takes \d+ bytes/).waitFor();
});

test("a download has one extension, and a double click gives one file", async (t) => {
  const { page } = await openStudio(t);
  const bytes = gzipSync(kiln.convert(read(FONTS.mono), { format: "psf" }).bytes);
  await drop(page, [{ name: "console.psf.gz", bytes }]);
  await opened(page, "console.psf.gz");
  const names = [];
  page.on("download", (file) => names.push(file.suggestedFilename()));
  await page.getByRole("button", { name: /^Download / }).dblclick();
  await download(page, "Save as PNG");
  await eventually(() =>
    assert.deepEqual(names.toSorted(), ["console-preview.png", "console.psf"]),
  );
});

test("an instance is no longer named once an axis has moved", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [FONTS.variable]);
  await opened(page, "Inter-roman.var.ttf");
  const instance = page.getByLabel("Instance");
  await instance.selectOption({ label: "Bold" });
  await type(page, "Weight", 300);
  await drawn(page);
  assert.equal(await instance.locator("option:checked").textContent(), "Custom");
});

test("Save as PNG is off while there is no picture", async (t) => {
  const { page } = await openStudio(t);
  const save = page.getByRole("button", { name: "Save as PNG" });
  await drawn(page);
  assert.equal(await save.isEnabled(), true);
  await type(page, "Ranges", "0x4E00");
  await page.locator(".bench").getByText("No glyph is left").waitFor();
  assert.equal(await save.isEnabled(), false);
});

test("the snippet for a docs site says that it needs a server, also where its script does not load", async (t) => {
  const { page, context } = await openStudio(t);
  await showTab(page, "Use it");
  const snippet = await page.locator("pre", { hasText: "<fontkiln-preview" }).textContent();
  const site = await context.newPage();
  await site.setContent(snippet);
  await site.getByText(/needs JavaScript and a web server/).waitFor();
});
