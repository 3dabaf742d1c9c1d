import assert from "node:assert/strict";
import { test } from "node:test";
import { chooseFormat, download, drop, settled, showTab, type } from "../support/browser.js";
import { FONTS, kiln, sans } from "../support/files.js";
import { glyphOf } from "../support/glyphs.js";
import { drawn, eventually, fontIn, openStudio, openUpdatable, opened } from "../support/studio.js";

const press = (page, name) => page.getByRole("button", { name }).click();
const projectIn = async (page) =>
  JSON.parse(Buffer.from((await download(page, "Save project")).bytes));
const sizeIn = (page) => page.getByLabel("Size", { exact: true }).first().inputValue();

/** Every stored record, with the kind of each font in place of its bytes. */
const storedIn = (page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("fontkiln"));
    const records = await done(database.transaction("work").objectStore("work").getAll());
    database.close();
    return JSON.stringify(records.map((it) => it.text ?? it.map((font) => font.constructor.name)));
  });

async function reloadOnceStored(page, pattern) {
  await eventually(async () => assert.match(await storedIn(page), pattern));
  await page.reload();
  await drawn(page);
}

async function widenA(page, advance) {
  await showTab(page, "Glyphs");
  await type(page, "Advance", advance);
  await drawn(page);
}

test("a bad value is shown at its field, and the work opens again with it", async (t) => {
  const { page } = await openStudio(t);
  await widenA(page, 19);
  await type(page, "Size", 300);
  await reloadOnceStored(page, /300/);
  assert.equal(await sizeIn(page), "300");
  assert.equal(await page.getByLabel("Size", { exact: true }).getAttribute("aria-invalid"), "true");
  assert.match(await page.locator(".source").getByRole("alert").textContent(), /Size must be.*255/);
  await type(page, "Size", 16);
  assert.equal(glyphOf(await fontIn(page), "A").advance, 19);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("replaced work is among the recent, which outlives a reload and can be cleared", async (t) => {
  const { page } = await openStudio(t);
  await widenA(page, 19);
  await reloadOnceStored(page, /advance/);
  await page.getByText("Samples", { exact: true }).click();
  await press(page, "Silkscreen");
  await page.getByText("in place of DejaVuSans.ttf").waitFor();
  await reloadOnceStored(page, /Silkscreen/);
  await page.getByText("Recent", { exact: true }).click();
  await press(page, /DejaVuSans\.mfnt, 1 edit/);
  await opened(page, "DejaVuSans.ttf");
  assert.equal(glyphOf(await fontIn(page), "A").advance, 19);
  await page.getByText("Recent", { exact: true }).click();
  await page.getByRole("button", { name: /^Silkscreen\.mfnt/ }).waitFor();
  await press(page, "Clear recent work");
  await eventually(async () => assert.equal(JSON.parse(await storedIn(page)).length, 2));
});

test("the recent are the last twenty", async (t) => {
  const { page } = await openStudio(t);
  const { bytes } = kiln.convert(sans, { format: "bdf", text: "A" });
  for (let i = 0; i <= 22; i++) {
    await drop(page, [{ name: `f${i}.bdf`, bytes }]);
    await opened(page, `f${i}.bdf`);
  }
  const expected = Array.from({ length: 20 }, (_, i) => `f${21 - i}`);
  await eventually(async () =>
    assert.deepEqual(
      (await page.locator(".recent button:has(small)").allTextContents()).map(
        (it) => it.split(".")[0],
      ),
      expected,
    ),
  );
  assert.equal(JSON.parse(await storedIn(page)).length, 2 * 21);
});

test("an update that one tab accepts leaves another its history and its workers", async (t) => {
  const { page, context, url, publishUpdate } = await openUpdatable(t);
  const other = await context.newPage();
  await other.goto(url);
  await type(other, "Size", 23);
  await publishUpdate();
  await press(page, "Reload");
  await eventually(async () => assert.equal(await page.title(), "Next"));
  await drawn(page);
  assert.notEqual(await other.title(), "Next");
  await press(other, "Undo");
  assert.equal(await sizeIn(other), "16");
  await settled(other);
  for (const worker of other.workers())
    await worker.evaluate(() => void setTimeout(() => globalThis.fail()));
  await type(other, "Size", 12);
  assert.deepEqual(
    (await download(other)).bytes,
    kiln.convert(sans, { format: "mfnt", size: 12 }).bytes,
  );
  for (const worker of other.workers())
    assert.equal(await worker.evaluate(() => globalThis.isNext).catch(() => undefined), undefined);
  await press(other, "Reload");
  await eventually(async () => assert.equal(await other.title(), "Next"));
});

test("adding a font as a source instead keeps what was done before and since", async (t) => {
  const { page } = await openStudio(t);
  await widenA(page, 19);
  await drop(page, [FONTS.serif]);
  await opened(page, "LiberationSerif-Regular.ttf");
  await type(page, "Size", 21);
  await chooseFormat(page, "bdf");
  await page.getByLabel("Characters to include").fill("é");
  await page.getByRole("option", { name: "0042" }).click();
  await press(page, "Shift up");
  await press(page, "Add it as a source instead");
  const [{ sources, format, edits }] = (await projectIn(page)).fonts;
  assert.deepEqual(
    [
      sources.map(({ file }) => file),
      sources[0].options.size,
      sources[0].options.text,
      format,
      edits.map(({ character }) => character),
    ],
    [["DejaVuSans.ttf", "LiberationSerif-Regular.ttf"], "21", "é", "bdf", ["A", "B"]],
  );
});

test("the docs open beside the studio", async (t) => {
  const { page, context, url } = await openStudio(t);
  await type(page, "Size", 21);
  await page.getByRole("link", { name: "Docs" }).click();
  await eventually(() =>
    assert.deepEqual(
      context.pages().map((it) => it.url()),
      [url, `${url}docs/`],
    ),
  );
  await press(page, "Undo");
  assert.equal(await sizeIn(page), "16");
});

test("Download gives what was chosen when it was pressed", async (t) => {
  const { page } = await openStudio(t);
  for (const [size, changeSize] of [
    [30, false],
    [31, true],
  ]) {
    await type(page, "Size", size);
    const waiting = page.waitForEvent("download");
    await page.evaluate((changeSize) => {
      for (const selector of [".card [value=mame]", ".download > button", ".card [value=fbm]"])
        document.querySelector(selector).click();
      const size = document.querySelector("[aria-label=Size]");
      if (changeSize) Object.assign(size, { value: "9" }).dispatchEvent(new Event("change"));
    }, changeSize);
    const file = await waiting;
    assert.equal(file.suggestedFilename(), "DejaVuSans.mame");
    const bytes = Buffer.concat(await (await file.createReadStream()).toArray());
    assert.ok(bytes.equals(kiln.convert(sans, { format: "mame", size, hinting: "best" }).bytes));
  }
});

test("work is stored where Blobs are refused", async (t) => {
  const before = () => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if ([value].flat().some((it) => it instanceof Blob))
        throw new DOMException("No Blobs", "UnknownError");
      return put.call(this, value, key);
    };
  };
  const { page } = await openStudio(t, { before });
  await type(page, "Size", 21);
  await reloadOnceStored(page, /21/);
  assert.equal(await sizeIn(page), "21");
});

test("saved state with Blobs opens whole, and is migrated", async (t) => {
  const { page } = await openStudio(t);
  const edit = {
    kind: "change",
    code: 65,
    advance: 5,
    left: 0,
    top: 1,
    width: 1,
    height: 1,
    rows: ["ff"],
  };
  const sources = [{ file: "old.ttf", options: { size: "11" } }];
  const project = {
    kind: "fontkiln-project",
    version: 1,
    name: "old",
    format: "fbm",
    edits: [edit],
    sources,
  };
  await page.evaluate(async (text) => {
    const font = await (await fetch("fontkiln/samples/DejaVuSans.ttf")).blob();
    const request = indexedDB.open("fontkiln");
    await new Promise((resolve) => (request.onsuccess = resolve));
    const store = request.result.transaction("work", "readwrite").objectStore("work");
    store.put({ text, time: 1 }, "project 1-2");
    store.put([font], "fonts 1-2");
  }, JSON.stringify(project));
  await reloadOnceStored(page, /Blob/);
  const edits = [{ ...edit, pixels: Uint8Array.of(255) }];
  assert.deepEqual(
    (await download(page)).bytes,
    kiln.convert(sans, { format: "fbm", size: 11, edits }).bytes,
  );
  assert.match(await storedIn(page), /^(?!.*Blob).*ArrayBuffer/);
});

test("an accepted warning goes, is saved with the project, and comes back for another character", async (t) => {
  const { page } = await openStudio(t);
  const warnings = page.getByRole("list", { name: "Warnings" });
  const project = (text, options) => ({
    name: "a.fontkiln.json",
    bytes: Buffer.from(
      JSON.stringify({
        ...{ kind: "fontkiln-project", version: 1, name: "a", format: "lvgl", options },
        sources: [{ file: "a.ttf", options: { text }, data: Buffer.from(sans).toString("base64") }],
      }),
    ),
  });
  await drop(page, [project("A日")]);
  await warnings.getByRole("button", { name: "Accept" }).click();
  await warnings.waitFor({ state: "hidden" });
  const { options } = await projectIn(page);
  assert.equal(options.accept, "missing:U+65E5");
  await drop(page, [project("A日本", options)]);
  await warnings.getByText(/font: U\+672C 本$/).waitFor();
});
