import assert from "node:assert/strict";
import { test } from "node:test";
import { staticFiles } from "../../web/cli/serve.js";
import { chooseFormat, download, drop, settled, showTab } from "../support/browser.js";
import { FONTS, kiln, made, read } from "../support/files.js";
import { glyphOf, shape } from "../support/glyphs.js";
import {
  SITE,
  accessibilityFaults,
  drawn,
  eventually,
  opened,
  openStudio,
} from "../support/studio.js";

test("a bare array is offered as pictures, and the chosen one opens and outlasts a reload", async (t) => {
  const { bytes, font } = made(read(FONTS.pcf), {
    format: "array",
    range: "ascii",
    set: { preset: "columns" },
  });
  const numbers = String(Buffer.from(bytes))
    .replace(/\/\/.*/g, "")
    .match(/0x\w+/g);
  const { page } = await openStudio(t);
  await drop(page, [{ name: "lcd.h", bytes: Buffer.from(`const uint8_t lcd[] = {${numbers}};`) }]);
  const answers = page.locator(".answers button:has(canvas)");
  await answers.first().waitFor();
  assert.deepEqual(await accessibilityFaults(page), []);
  await answers.first().click();
  await opened(page, "lcd.h");
  await page.locator(".diagram svg").waitFor();
  await eventually(async () => {
    await page.reload();
    await drawn(page);
    assert.equal(await page.locator(".source").first().getAttribute("aria-label"), "lcd.h");
  });
  const downloaded = kiln.decode((await download(page)).bytes);
  assert.equal(shape(glyphOf(downloaded, "R")), shape(glyphOf(font, "R")));
});

test("the diagram and the drawing function follow the layout", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "array");
  await showTab(page, "Use it");
  const frame = page.locator(".diagram rect[fill=none]").first();
  const isWide = async () =>
    Number(await frame.getAttribute("width")) > Number(await frame.getAttribute("height"));
  await page.getByText("word = READ(glyph[row *").waitFor();
  assert.equal(await isWide(), true);
  await page.getByLabel("Preset").selectOption("columns");
  await page.getByText("word = READ(glyph[row / 8 *").waitFor();
  await eventually(async () => assert.equal(await isWide(), false));
});

test("Use it has @font-face for a web font, and no element of ours", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "woff2");
  await showTab(page, "Use it");
  await page.getByText('src: url("DejaVuSans.woff2") format("woff2")').waitFor();
  assert.equal(await page.getByRole("heading", { name: "In a docs site" }).isVisible(), false);
});

test("a Python program is a text, and a Python font is a font", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [{ name: "menu.py", bytes: Buffer.from('print("Größe")\n') }]);
  await eventually(async () => assert.ok(glyphOf(kiln.decode((await download(page)).bytes), "ß")));
  await drop(page, [
    { name: "ui.py", bytes: kiln.convert(read(FONTS.pcf), { format: "micropython" }).bytes },
  ]);
  await opened(page, "ui.py");
});

test("the rest of the engine loads only when it is needed, and again after a failure", async (t) => {
  const site = staticFiles(SITE);
  const asked = [];
  let isDown = true;
  const listener = (request, response) => {
    if (!request.url.includes("engine-rest")) return site(request, response);
    asked.push(request.url);
    return isDown ? response.writeHead(503).end() : site(request, response);
  };
  const { page } = await openStudio(t, { listener, serviceWorkers: "block", expected: /503/ });
  await drop(page, [FONTS.lato]);
  await opened(page, "Lato-Regular.ttf");
  await settled(page);
  await download(page);
  assert.deepEqual(asked, []);
  await chooseFormat(page, "ttf");
  await page.locator(".status").getByText("part of the engine could not be loaded").waitFor();
  isDown = false;
  await page.getByLabel("Size", { exact: true }).last().fill("20");
  await eventually(async () =>
    assert.equal(kiln.decode((await download(page)).bytes).format, "ttf"),
  );
});
