import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { printedPixels, runExample } from "../support/boards.js";
import { chooseFormat, download, drop, showTab, type } from "../support/browser.js";
import {
  CLI,
  FIRST_LOOK,
  FONTS,
  FORMATS,
  contentOf,
  extensionOf,
  converted,
  kiln,
  read,
  root,
  sans,
  scratch,
  succeed,
} from "../support/files.js";
import { charactersOf, glyphOf, ink, looks } from "../support/glyphs.js";
import { canvasPixels, drawn, eventually, openStudio, opened } from "../support/studio.js";

/** The OLED preset has white ink on black, and lights what is at least half covered. */
async function checkPreview(page, bytes, text) {
  await page.getByLabel("Preview text").fill(text);
  await page.locator(".preview select").first().selectOption("oled-128x32");
  const { width, height, pixels } = kiln.render(bytes, text, { wrap: 128 });
  const expected = Array.from({ length: 128 * 32 }, (_, at) =>
    at % 128 < width && at >> 7 < height && pixels[(at >> 7) * width + (at % 128)] > 127 ? 255 : 0,
  );
  assert.ok(expected.some(Boolean));
  await eventually(async () =>
    assert.deepEqual(
      (await canvasPixels(page.locator(".screen canvas"))).data.filter((_, at) => at % 4 === 0),
      expected,
    ),
  );
}

test("a dropped TTF downloads in every format as the command line writes it, and opens again", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [{ name: "mine.ttf", bytes: sans }]);
  await opened(page, "mine.ttf");
  const files = [];
  for (const format of FORMATS) {
    await chooseFormat(page, format);
    files.push(await download(page));
    const content = contentOf(files.at(-1).bytes);
    const name = `mine.${extensionOf(format)}`;
    assert.equal(files.at(-1).name, content[name] ? "mine.zip" : name);
    assert.deepEqual(
      content[name] ?? content,
      converted(FONTS.sans, format, ...FIRST_LOOK, "--name", "mine"),
    );
    await checkPreview(page, files.at(-1).bytes, "AVg&");
  }
  for (const file of files) {
    await drop(page, [file]);
    await opened(page, file.name);
    await checkPreview(page, file.bytes, "Wy@");
    assert.deepEqual(
      kiln.decode((await download(page)).bytes).glyphs.map(looks),
      kiln.decode(file.bytes).glyphs.map(looks),
      file.name,
    );
  }
});

test("a BRFNT gains accented letters from a TTF and a text, and keeps its own", async (t) => {
  const { bytes } = kiln.convert(read(FONTS.serif), {
    format: "brfnt",
    size: 22,
    set: ["texture=ia8", "outline=1"],
  });
  const { page } = await openStudio(t);
  await drop(page, [{ name: "game.brfnt", bytes }]);
  await opened(page, "game.brfnt");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Add a source" }).click(),
  ]);
  await chooser.setFiles(FONTS.sans);
  await page.locator(".source").nth(1).waitFor();
  await drop(page, [{ name: "script.txt", bytes: Buffer.from("Zażółć\r\n") }]);
  await page.getByText("Added the characters of script.txt").waitFor();
  const font = kiln.decode((await download(page)).bytes);
  assert.deepEqual(font.glyphs.slice(0, 95).map(looks), kiln.decode(bytes).glyphs.map(looks));
  assert.equal(charactersOf(font).slice(95), "óćłż");
});

test("an edit survives undo and redo, another format and a reload", async (t) => {
  const { page } = await openStudio(t);
  const letter = async () => glyphOf(kiln.decode((await download(page)).bytes), "L");
  const original = await letter();
  await showTab(page, "Glyphs");
  await page.getByRole("option", { name: "004C" }).click();
  // The frame begins two pixels left of the pen, and one above the ascent of 15.
  const size = (await page.locator(".easel").boundingBox()).width / (original.advance + 4);
  await page.locator(".easel").click({ position: { x: (2 + 6.5) * size, y: (16 - 7.5) * size } });
  await type(page, "Advance", 14);
  await page.getByRole("button", { name: "Undo" }).click();
  assert.equal((await letter()).advance, original.advance);
  await page.keyboard.press("Control+z");
  assert.deepEqual(looks(await letter()), looks(original));
  await page.keyboard.press("Control+Shift+z");
  await page.getByRole("button", { name: "Redo" }).click();
  await chooseFormat(page, "bdf");
  await drawn(page);
  await page.reload();
  const { name, bytes } = await download(page);
  const edited = glyphOf(kiln.decode(bytes), "L");
  assert.deepEqual(
    [name, edited.advance, ink(edited).sort()],
    ["DejaVuSans.bdf", 14, [...ink(original), "6 -8 255"].sort()],
  );

  await type(page, "Size", 20);
  await page.getByText("Edits are not scaled").waitFor();
  assert.deepEqual(looks(glyphOf(kiln.decode((await download(page)).bytes), "L")), looks(edited));
});

test("a warning leads to its character, which can be drawn with the keyboard", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "bdf");
  await page.getByLabel("Characters to include").fill("世");
  await page.getByRole("button", { name: "Show U+4E16" }).click();
  await page.getByRole("button", { name: "Draw it" }).click();
  await page.locator(".easel").focus();
  for (const key of ["Space", "ArrowRight", "Space", "ArrowUp", "Space", "Delete", "Shift+ArrowUp"])
    await page.keyboard.press(key);
  assert.deepEqual(ink(glyphOf(kiln.decode((await download(page)).bytes), "世")), [
    "0 -2 255",
    "1 -2 255",
  ]);
  assert.equal(await page.locator(".status li").count(), 0);
  await page.getByRole("button", { name: "Delete" }).click();
  assert.equal(glyphOf(kiln.decode((await download(page)).bytes), "世"), undefined);
});

test("a saved project builds to the same bytes, and the saved example opens", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "mame");
  await type(page, "Ranges", "digits,uppercase");
  await page.getByLabel("Bits per pixel").selectOption("2");
  await showTab(page, "Glyphs");
  await page.getByRole("button", { name: "Shift up" }).click();
  const project = await download(page, "Save project");
  const cwd = scratch({ [project.name]: project.bytes });
  succeed(process.execPath, [CLI, "build", project.name], { cwd });
  assert.deepEqual(read(join(cwd, "DejaVuSans.mame")), (await download(page)).bytes);

  const example = join(root, "tests/projects/version-1.fontkiln.json");
  await drop(page, [example]);
  await opened(page, "tiny.bdf");
  succeed(process.execPath, [CLI, "build", example, "-o", cwd]);
  assert.deepEqual((await download(page)).bytes, read(join(cwd, "menu.mfnt")));
  const saved = JSON.parse(new TextDecoder().decode((await download(page, "Save project")).bytes));
  assert.deepEqual(saved, JSON.parse(readFileSync(example)));
});

test("Use it shows a command that gives the same bytes, and C that draws with the ZIP's files", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [{ name: "it's $mine.ttf", bytes: sans }]);
  await opened(page, "it's $mine.ttf");
  await page.getByLabel("Characters to include").fill('"é\n`');
  await page.getByLabel("Preview text").fill("Hé");
  await type(page, "Size", 13);
  await showTab(page, "Use it");
  const { name, bytes } = await download(page);
  const cwd = scratch({ "it's $mine.ttf": sans });
  const command = await page.getByRole("group", { name: "On the command line" }).textContent();
  succeed("bash", ["-c", `fontkiln() { "${process.execPath}" "${CLI}" "$@"; }; ${command}`], {
    cwd,
  });
  assert.deepEqual(read(join(cwd, name)), bytes);

  const files = unzipSync((await download(page, "These files as a ZIP")).bytes);
  assert.deepEqual(files[name], bytes);
  const shown = await page.getByRole("group", { name: "In your program" }).textContent();
  assert.equal(
    printedPixels(runExample("host", scratch({ ...files, "example.c": shown }))).length,
    kiln.render(bytes, "Hé").pixels.filter(Boolean).length,
  );
});

test("the Bytes view lights an instruction's pixels and bytes, and shows textures", async (t) => {
  const { page } = await openStudio(t);
  const { bytes } = await download(page);
  await showTab(page, "Bytes");
  await page.getByRole("button", { name: /^@ · / }).click();
  const step = kiln.explain(bytes, 0x40)[2];
  await page.locator(".listing li").nth(2).hover();
  const { data } = await canvasPixels(page.locator(".listing canvas"));
  assert.deepEqual(
    data.flatMap((red, at) => (at % 4 === 0 && red > data[at + 2] ? [at / 4] : [])),
    step.pixels,
  );
  assert.equal(
    parseInt(await page.locator(".hex .lit").first().textContent(), 16),
    bytes[step.position >> 3],
  );
  await chooseFormat(page, "brfnt");
  const sheet = kiln.texture((await download(page)).bytes, 0);
  assert.deepEqual(
    (await canvasPixels(page.locator(".textures canvas"))).data.filter((_, at) => at % 4 === 3),
    [...sheet.pixels],
  );
});

test("pixels are whole on a screen with a fractional ratio", async (t) => {
  const { page } = await openStudio(t, { deviceScaleFactor: 1.25 });
  await page.getByLabel("Zoom").selectOption("3");
  const scale = () =>
    page
      .locator(".screen canvas")
      .evaluate(
        (canvas) => (canvas.getBoundingClientRect().width * devicePixelRatio) / canvas.width,
      );
  await eventually(async () => assert.ok(Math.abs((await scale()) - 4) < 0.001));
  await page.getByLabel("Size", { exact: true }).click();
  await page.mouse.wheel(0, -200);
  await page.waitForTimeout(200);
  assert.equal(await page.getByLabel("Size", { exact: true }).inputValue(), "16");
});

test("a text keeps a bitmap font whole, and the notice offers to cut it down", async (t) => {
  const { bytes } = kiln.convert(sans, { format: "fbm" });
  const { page } = await openStudio(t);
  await drop(page, [{ name: "menu.fbm", bytes }]);
  await opened(page, "menu.fbm");
  await drop(page, [{ name: "words.txt", bytes: Buffer.from("cab") }]);
  await page.getByText("Added the characters of words.txt").waitFor();
  assert.equal(kiln.decode((await download(page)).bytes).glyphs.length, 95);
  await page.getByRole("button", { name: "Keep only those" }).click();
  assert.equal(charactersOf(kiln.decode((await download(page)).bytes)), "abc");
});
