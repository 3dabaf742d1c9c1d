import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { chooseFormat, download, drop, settled, showTab, type } from "../support/browser.js";
import { FONTS, kiln, read, root, sans, scratch } from "../support/files.js";
import { charactersOf, ink } from "../support/glyphs.js";
import {
  accessibilityFaults,
  controlled,
  drawn,
  eventually,
  openStudio,
  openUpdatable,
  opened,
} from "../support/studio.js";

const mfntAt = (size) => kiln.convert(sans, { format: "mfnt", size }).bytes;

test("a damaged file, an empty one, a picture and a folder each get a message, and the work stays", async (t) => {
  const { page, context } = await openStudio(t);
  await type(page, "Size", 21);
  const cases = [
    ["cut.mfnt", mfntAt(16).subarray(0, 600), /damaged.*byte/],
    ["cut.ttf", sans.subarray(0, 3000), /damaged/],
    ["empty.ttf", new Uint8Array(), /empty/],
    ["photo.png", read(join(root, "docs/images/studio.png")), /picture is not a glyph sheet/],
    [
      "new.fontkiln.json",
      Buffer.from('{"kind": "fontkiln-project", "version": 5}'),
      /newer Fontkiln/,
    ],
  ];
  for (const [name, bytes, message] of cases) {
    await drop(page, [{ name, bytes }]);
    assert.match(await page.getByRole("alert").filter({ hasText: name }).textContent(), message);
  }
  // Only the browser itself can make a folder's entry.
  const devtools = await context.newCDPSession(page);
  const data = { items: [], files: [scratch({ "a.ttf": sans })], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await devtools.send("Input.dispatchDragEvent", { type, x: 700, y: 500, data });
  await page.getByRole("alert").filter({ hasText: "is a folder" }).waitFor();
  assert.deepEqual((await download(page)).bytes, mfntAt(21));
});

test("a legacy text file asks for its encoding", async (t) => {
  const { page } = await openStudio(t);
  await drop(page, [{ name: "old.txt", bytes: Uint8Array.of(0x63, 0x61, 0x66, 0xe9, 0x21) }]);
  await page.getByLabel("Encoding, such as").fill("windows-1252");
  await page.keyboard.press("Enter");
  await page.getByText("Added the characters").waitFor();
  assert.equal(charactersOf(kiln.decode((await download(page)).bytes)).slice(95), "é");
});

test("the studio reloads and converts without its server", async (t) => {
  const { page, context, stop } = await openStudio(t, { expected: /fetching the script|ERR_/ });
  await controlled(page);
  stop();
  await context.setOffline(true);
  await page.reload();
  await drawn(page);
  await drop(page, [FONTS.serif]);
  await opened(page, "LiberationSerif-Regular.ttf");
  assert.deepEqual(
    (await download(page)).bytes,
    kiln.convert(read(FONTS.serif), { format: "mfnt", hinting: "best" }).bytes,
  );
});

test("a new version is offered, and keeps the work", async (t) => {
  const { page, publishUpdate } = await openUpdatable(t);
  await type(page, "Size", 19);
  await publishUpdate();
  await page.getByRole("button", { name: "Reload" }).click();
  await eventually(async () => assert.equal(await page.title(), "Next"));
  assert.deepEqual((await download(page)).bytes, mfntAt(19));
});

test("two tabs keep their own work, and a later tab finds it", async (t) => {
  const { page: first, context, url } = await openStudio(t);
  await type(first, "Size", 11);
  await drawn(first);
  const second = await context.newPage();
  await second.goto(url);
  await type(second, "Size", 23);
  await drawn(second);
  for (const [page, size] of [
    [first, 11],
    [second, 23],
  ]) {
    await page.reload();
    assert.deepEqual((await download(page)).bytes, mfntAt(size));
  }
  await first.close();
  const third = await context.newPage();
  await third.goto(url);
  assert.deepEqual((await download(third)).bytes, mfntAt(11));
});

test("storage that is full or denied is reported, and breaks nothing", async (t) => {
  const full = () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The quota is used up", "QuotaExceededError");
    };
  };
  const denied = () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
  };
  for (const before of [full, denied]) {
    const { page } = await openStudio(t, { before });
    await type(page, "Size", 12);
    await page.getByRole("alert").filter({ hasText: "did not store your work" }).waitFor();
    assert.deepEqual((await download(page)).bytes, mfntAt(12));
  }
});

test("a worker that dies is replaced", async (t) => {
  const { page } = await openStudio(t);
  await settled(page);
  const die = () => {
    globalThis.postMessage = () => {
      setTimeout(() => {
        throw new Error("out of memory");
      });
    };
  };
  for (const worker of page.workers()) await worker.evaluate(die);
  await type(page, "Size", 14);
  assert.deepEqual((await download(page)).bytes, mfntAt(14));
});

test("long work shows progress and can be cancelled, and its grid holds only what is in view", async (t) => {
  const { page } = await openStudio(t);
  await page.locator(".toolbar input[type=file]").setInputFiles(FONTS.cjk);
  await opened(page, "DroidSansFallbackFull.ttf");
  await chooseFormat(page, "fbm");
  await page.getByLabel("Hinting").selectOption("auto");
  await type(page, "Size", 40);
  await type(page, "Ranges", "0x4E00-0x9FA5");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByText("Cancelled.").waitFor();
  await type(page, "Size", 12);
  await page.getByText("20,902 glyphs ·").waitFor();
  await showTab(page, "Glyphs");
  await page.getByRole("listbox", { name: "Glyphs" }).press("End");
  await page.keyboard.press("ArrowLeft");
  await page.getByRole("option", { name: "9FA5", selected: true }).waitFor();
  assert.ok((await page.locator(".glyph-sheet [role=option]").count()) < 400);
  await page.getByLabel("Find or add").fill("世界");
  assert.deepEqual(await page.locator(".glyph-sheet small").allTextContents(), ["4E16", "754C"]);
});

test("a name that is HTML shows as text, and every tab is accessible in both themes", async (t) => {
  const html = "<img src=x onerror=alert(1)>";
  const bdf = new TextDecoder()
    .decode(kiln.convert(sans, { format: "bdf", text: "A€" }).bytes)
    .replaceAll("DejaVu Sans", html);
  const { page } = await openStudio(t);
  await drop(page, [{ name: `${html}.bdf`, bytes: Buffer.from(bdf) }]);
  await opened(page, `${html}.bdf`);
  assert.equal(await page.locator(".source-name strong").textContent(), html);
  await chooseFormat(page, "mfnt");
  await drop(page, [{ name: `${html}.ttf`, bytes: new Uint8Array() }]);
  await settled(page);
  for (const [colorScheme, width] of [
    ["light", 1440],
    ["dark", 360],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    for (const tab of ["Preview", "Glyphs", "Bytes", "Use it"]) {
      await showTab(page, tab);
      await page.waitForTimeout(200);
      assert.deepEqual(await accessibilityFaults(page), [], `${colorScheme} ${tab}`);
      assert.equal(
        await page.locator(".frame").evaluate((frame) => frame.scrollWidth),
        await page.locator(".frame").evaluate((frame) => frame.clientWidth),
      );
    }
  }
  assert.equal(await page.locator("img").count(), 0);
});

test("a picture asks for its cell, and again after a wrong answer", async (t) => {
  const { page } = await openStudio(t);
  const bytes = Buffer.from(
    await page.evaluate(async () => {
      const canvas = new globalThis.OffscreenCanvas(12, 6);
      canvas.getContext("2d").fillRect(7, 1, 2, 3);
      return [...new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())];
    }),
  );
  await drop(page, [{ name: "grid.png", bytes }]);
  await page.getByLabel("Cell, such as").fill("5x5");
  await page.keyboard.press("Enter");
  await page.getByText(/grid\.png.*not a whole number of cells/).waitFor();
  await page.getByLabel("Cell, such as").fill("6x6");
  await page.keyboard.press("Enter");
  await opened(page, "grid.png");
  const { glyphs } = kiln.decode((await download(page)).bytes);
  assert.deepEqual(
    glyphs.map((glyph) => ink(glyph).length),
    [0, 6],
  );
});
