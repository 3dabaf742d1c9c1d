import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { chooseFormat, download, drop, press, settled, showTab, type } from "../support/browser.js";
import { FONTS, kiln, scratch } from "../support/files.js";
import { glyphOf } from "../support/glyphs.js";
import { notoPath } from "../support/strings.js";
import {
  accessibilityFaults,
  canvasPixels,
  eventually,
  fontIn,
  opened,
  openStudio,
} from "../support/studio.js";

const TABLE = {
  name: "ui.csv",
  bytes: Buffer.from(
    "key,en,de,hi\ntitle,<b>Heat</b>,Wärme,\nbutton.ok,OK,Gut,\nbutton.damp,Damp,Luftfeuchtigkeit,नमी\n",
  ),
};
const cellOf = (page, name) => page.getByRole("button", { name: new RegExp(`^${name}:`) });
const keysIn = (page) => page.getByRole("rowheader").allTextContents();
const told = (page, words) => page.locator(".strings [role=status]").getByText(words).waitFor();

test("a table is checked, cured, fitted and downloaded, and all of it outlives a reload", async (t) => {
  const { page, context } = await openStudio(t, { serviceWorkers: "block" });
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  await page.reload();
  await chooseFormat(page, "lvgl");
  await settled(page);
  assert.equal(await page.getByRole("tab", { name: "Strings" }).count(), 0);
  assert.deepEqual(
    requests.filter((it) => it.includes("/strings/")),
    [],
  );

  await drop(page, [TABLE]);
  await told(page, /3 strings in 3 languages.* 1 problem/);
  assert.ok(requests.some((it) => it.includes("/strings/")));
  await eventually(async () =>
    assert.deepEqual(await keysIn(page), ["button.damp", "title", "button.ok"]),
  );
  await cellOf(page, "button.damp in hi").click();
  await page.locator(".string-details input[type=file]").setInputFiles(notoPath("SansDevanagari"));
  await told(page, "no problems");

  // The box of "Gut" is dragged to 96 px, and is that of all buttons.
  await page.locator(".string-table[aria-busy=false]").waitFor();
  const gut = cellOf(page, "button.ok in de");
  const width = parseInt(await gut.locator("small").textContent());
  const { x, y, width: grip } = await gut.locator(".edge").boundingBox();
  await page.mouse.move(x + grip / 2, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + grip / 2 + 96 - width, y + 5);
  await page.mouse.up();
  await cellOf(page, "button.damp in de").getByText("overflow · 124 of 96 px").waitFor();
  assert.deepEqual(await accessibilityFaults(page), []);
  await page.getByLabel("Show", { exact: true }).selectOption("overflow");
  await eventually(async () => assert.deepEqual(await keysIn(page), ["button.damp"]));
  await page.getByLabel("Show", { exact: true }).selectOption("");
  await page.getByLabel("Search strings").fill("wärme");
  await eventually(async () => assert.deepEqual(await keysIn(page), ["title"]));

  await page.locator(".strings").getByRole("button", { name: "Largest size that fits" }).click();
  await page.getByText(/is now 12 px/).waitFor();
  await told(page, "no problems");
  await press(page, "Undo");
  await told(page, "1 problem");
  await press(page, "Redo");
  await told(page, "no problems");

  const font = (await download(page)).bytes;
  assert.ok(kiln.render(font, "Luftfeuchtigkeit").advance <= 96);
  async function saved(label) {
    await page.getByText("Save strings").click();
    return Buffer.from((await download(page, label)).bytes).toString();
  }
  const texts = await saved("JSON");
  assert.match(await saved("Review page"), /data:image\/png/);

  await eventually(async () => {
    await page.reload();
    await settled(page);
    assert.deepEqual((await download(page)).bytes, font);
  });
  await showTab(page, "Strings");
  assert.equal(await saved("JSON"), texts);
  await cellOf(page, "button.damp in hi").click();
  await press(page, "Show on the display");
  assert.equal(await page.getByLabel("Preview text").inputValue(), "नमी");
});

test("a typed Arabic label is drawn joined, and its C string draws the same with the downloaded font", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "u8g2");
  await page.getByLabel("Preview text").fill("مرحبا");
  await press(page, "Add to the font");
  const literal = await page.locator(".labels code").getByText(/^"/).textContent();
  const bytes = [...literal.matchAll(/\\(x[\da-f]{2}|[0-7]{3})/gi)].map(([, it]) =>
    Number(it[0] === "x" ? `0${it}` : `0o${it}`),
  );
  const { pixels, missing } = kiln.render(
    (await download(page)).bytes,
    Buffer.from(bytes).toString(),
  );
  assert.deepEqual([bytes.length, missing], [15, []]);
  const litIn = async (canvas) => {
    const { data } = await canvasPixels(canvas);
    return data.filter((it, at) => at % 4 === 0 && it > 200 && data[at + 3] > 200).length;
  };
  for (const place of [".bench", ".card:has(:checked)"]) {
    await eventually(async () =>
      assert.equal(
        await litIn(page.locator(`${place} canvas`).first()),
        pixels.filter(Boolean).length,
        place,
      ),
    );
  }
});

test("a source's features are listed with pictures, and a tick applies one", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [FONTS.inter]);
  await opened(page, FONTS.inter.split("/").pop());
  await type(page, "Size", 20);
  const advances = async () => {
    const font = await fontIn(page);
    return new Set([..."0123456789"].map((it) => glyphOf(font, it).advance)).size;
  };
  assert.ok((await advances()) > 1);
  await page.locator("summary", { hasText: "Features" }).click();
  const tabular = page.locator(".features label", { hasText: "(tnum)" });
  const [before, after] = await Promise.all(
    [0, 1].map((at) => canvasPixels(tabular.locator("canvas").nth(at))),
  );
  assert.notDeepEqual(before, after);
  await tabular.getByRole("checkbox").check();
  assert.equal(await advances(), 1);
  assert.deepEqual(await accessibilityFaults(page), []);
});

test("a dropped folder gives its catalogues, and their folders tell their languages", async (t) => {
  const { page, context } = await openStudio(t);
  const folder = scratch();
  for (const [name, text] of Object.entries({ values: "Back", "values-de": "Zurück" })) {
    mkdirSync(join(folder, name));
    writeFileSync(
      join(folder, name, "strings.xml"),
      `<resources><string name="back">${text}</string></resources>`,
    );
  }
  const devtools = await context.newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await devtools.send("Input.dispatchDragEvent", { type, x: 700, y: 500, data });
  await told(page, "1 string in 2 languages");
  assert.equal(await cellOf(page, "back in de").getAttribute("title"), "Zurück");
});

test("a few languages share the table's width, and a key wraps only after its dots", async (t) => {
  const { page } = await openStudio(t);
  const text = "A string that is much wider than a button";
  await drop(page, [{ name: "ui.csv", bytes: Buffer.from(`key,en\nsettings.display,${text}\n`) }]);
  const cell = cellOf(page, "settings.display in en");
  await cell.locator("canvas").waitFor();
  const width = parseInt(await cell.locator("small").textContent());
  assert.ok(width > 300 && (await cell.locator(".dark-well").boundingBox()).width > width);

  await page.setViewportSize({ width: 390, height: 800 });
  const linesOf = (word) =>
    page.getByRole("rowheader").evaluate((heading, word) => {
      const range = new Range();
      const node = [...heading.childNodes].find((it) => it.textContent.includes(word));
      range.setStart(node, node.textContent.indexOf(word));
      range.setEnd(node, node.textContent.indexOf(word) + word.length);
      return range.getClientRects().length;
    }, word);
  assert.deepEqual([await linesOf("settings"), await linesOf("display")], [1, 1]);
});
