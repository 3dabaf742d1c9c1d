// The cards, and what the studio shows of each format.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import iconv from "iconv-lite";
import { chooseFormat, download, drop, press, settled, showTab, type } from "../support/browser.js";
import { CLI, contentOf, kiln, made, read, sans, scratch, succeed } from "../support/files.js";
import { charactersOf, essence } from "../support/glyphs.js";
import {
  accessibilityFaults,
  controlled,
  eventually,
  openStudio,
  opened,
} from "../support/studio.js";

test("the chooser offers every format, and only the cards in view are computed", async (t) => {
  const { page } = await openStudio(t, {
    before: () => {
      const { postMessage } = Worker.prototype;
      globalThis.baked = new Set();
      Worker.prototype.postMessage = function (request) {
        if (request.name === "bake") globalThis.baked.add(request.args[0].format);
        postMessage.call(this, request);
      };
    },
  });
  await page.getByText("What draws your text?").click();
  for (const { id } of kiln.formats())
    assert.ok(await page.locator(`.consumers [data-format=${id}]`).first().isVisible(), id);
  await page.keyboard.press("Escape");
  await settled(page);
  assert.deepEqual(await page.evaluate(() => [...globalThis.baked].sort()), [
    "bdf",
    "mame",
    "mfnt",
  ]);
  await chooseFormat(page, "lvgl");
  await settled(page);
  const { footprint } = kiln.convert(sans, { format: "u8g2", hinting: "best" });
  assert.equal(
    await page.locator("#size-u8g2").textContent(),
    `${footprint.toLocaleString("en")} B`,
  );
  assert.deepEqual(await accessibilityFaults(page), []);

  await press(page, "Compare");
  await page.evaluate(() => globalThis.baked.clear());
  await type(page, "Size", 20);
  await download(page);
  await settled(page);
  assert.deepEqual(await page.evaluate(() => [...globalThis.baked]), ["lvgl"]);
});

test("a library's format has its lines, its bytes, and the font's name as its symbol", async (t) => {
  const { page } = await openStudio(t);
  await type(page, "Font name", "menu");
  for (const [format, line, section] of [
    ["lvgl", "lv_obj_set_style_text_font(label, &menu, 0);", "Kerning"],
    ["u8g2", "u8g2.setFont(menu);", "Low codes"],
    ["gfx", "display.setFont(&menu);", "Bitmap"],
  ]) {
    await chooseFormat(page, format);
    await showTab(page, "Use it");
    await page.getByRole("group", { name: "In your program" }).getByText(line).waitFor();
    const { bytes } = await download(page);
    assert.deepEqual(kiln.decode(bytes).faces, ["menu"]);
    await showTab(page, "Bytes");
    await page.getByRole("button", { name: new RegExp(`^${section} \\d`) }).click();
    const { image } = kiln.decodePacked(bytes);
    const cell = page.locator(".hex span").first();
    assert.equal(
      parseInt(await cell.textContent(), 16),
      image[await cell.getAttribute("data-offset")],
    );
  }
  await chooseFormat(page, "lvgl");
  await page.getByRole("combobox", { name: "Form", exact: true }).selectOption("bin");
  const { name, bytes } = await download(page);
  assert.deepEqual([name, kiln.decode(bytes).options.form], ["menu.bin", "bin"]);
});

test("a dropped file of several fonts offers each", async (t) => {
  const { page } = await openStudio(t);
  const fonts = ["x", "y"].map(
    (text) => kiln.convert(sans, { format: "u8g2", name: `has_${text}`, text }).bytes,
  );
  await drop(page, [{ name: "fonts.c", bytes: Buffer.concat(fonts) }]);
  await opened(page, "fonts.c");
  await page.getByLabel("Face").selectOption({ label: "has_y" });
  await eventually(async () =>
    assert.equal(charactersOf(kiln.decode((await download(page)).bytes)), "y"),
  );
});

test("the tables of East Asian encodings are there offline too", async (t) => {
  const { page, stop } = await openStudio(t);
  await controlled(page);
  await page.reload();
  await settled(page);
  stop();
  await drop(page, [{ name: "text.txt", bytes: iconv.encode("Ж啊", "gbk") }]);
  await page.getByLabel(/^Encoding/).fill("gbk");
  await page.getByRole("button", { name: "Read it" }).click();
  await page.getByRole("checkbox", { name: "text.txt" }).waitFor();
  const { characters } = JSON.parse(Buffer.from((await download(page, "Save project")).bytes));
  assert.equal(characters["text.txt"].text, "Ж啊");
});

test("a font of several files asks for a missing one, is kept whole, and downloads as a ZIP", async (t) => {
  const { page } = await openStudio(t);
  const font = made(sans, { format: "bmfont", name: "ui", set: { page: "80x80" } });
  const [first, ...others] = font.files;
  await drop(page, [{ name: "ui.fnt", bytes: font.bytes }, ...others]);
  await page.getByText(`needs ${first.name}`).waitFor();
  await drop(page, [first]);
  await opened(page, "ui.fnt");
  await showTab(page, "Bytes");
  await page.getByRole("img", { name: "Texture sheet" }).waitFor();
  const project = await download(page, "Save project");
  await page.reload();
  await opened(page, "ui.fnt");
  const zip = await download(page);
  const { "ui.fnt": main, "ui_0.png": bytes } = contentOf(zip.bytes);
  assert.equal(zip.name, "ui.zip");
  assert.deepEqual(
    essence(kiln.decode(main, { files: [{ name: "ui_0.png", bytes }] })),
    essence(font.font),
  );

  const cwd = scratch({ [project.name]: project.bytes });
  succeed(process.execPath, [CLI, "build", project.name], { cwd });
  assert.deepEqual(
    ["ui.fnt", "ui_0.png"].map((it) => read(join(cwd, it))),
    [main, bytes],
  );
});
