import assert from "node:assert/strict";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { download, drop, showTab } from "../support/browser.js";
import { FONTS, kiln, made, read, sans } from "../support/files.js";
import { glyphOf, ink } from "../support/glyphs.js";
import {
  accessibilityFaults,
  canvasPixels,
  drawn,
  eventually,
  openStudio,
} from "../support/studio.js";

test("a game's font and a script become a font with the script's letters, and its table", async (t) => {
  const set = { texture: "rgba8", outline: 1, encoding: "cp1252" };
  const { bytes } = made(read(FONTS.lato), {
    format: "brfnt",
    size: 22,
    range: "ascii",
    text: "éó",
    set,
  });
  const script = (text) => ({ name: "pl.txt", bytes: Buffer.from(text) });
  const { page } = await openStudio(t);
  const press = async (name) => {
    await page.getByRole("button", { name, exact: true }).click();
    await drawn(page);
  };
  await drop(page, [{ name: "game.brfnt", bytes }, script("Koń # ła")]);
  await page.locator(".origins").getByText("ł", { exact: true }).waitFor();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    press("Add a TTF that has them"),
  ]);
  await chooser.setFiles(FONTS.sans);
  await page.getByText("no code for ł ń").waitFor();
  const slots = page.getByRole("listbox", { name: "Glyphs that may be given up" });
  assert.equal(await slots.getByRole("option", { name: "0023" }).count(), 0);
  for (const name of ["0024", "0025", "0026"]) {
    await slots.getByRole("option", { name }).click();
    await drawn(page);
  }
  await page.getByText("From DejaVuSans.ttf").waitFor();
  const size = (bytes.length / 1000).toFixed(1);
  await page.getByText(`2 new letters. The file stays at ${size} KB.`).waitFor();
  await press("U+0144 ń");
  await page.getByLabel("Mark of").selectOption("é");
  await press("Move the mark up");
  await page.getByLabel("Background").fill("#204060");
  await eventually(async () =>
    assert.deepEqual(
      (await canvasPixels(page.locator(".among canvas").first())).data.slice(0, 3),
      [0x20, 0x40, 0x60],
    ),
  );
  assert.deepEqual(await accessibilityFaults(page), []);

  const files = unzipSync((await download(page)).bytes);
  const expected = kiln.convert(bytes, {
    ...{ format: "brfnt", text: "Koń # ła", compose: true, marks: "ń=é+0+1", slots: "0x24-0x26" },
    add: { bytes: sans, match: true, hinting: "best" },
  });
  assert.deepEqual(files["game.brfnt"], expected.bytes);
  assert.equal((expected.bytes.length / 1000).toFixed(1), size);
  assert.match(Buffer.from(files["game.tbl"]).toString(), /^24=ł\n25=ń\n26=&$/m);

  await press("Edit its pixels");
  await page.getByLabel("Colour", { exact: true }).fill("#ff0000");
  await page.locator(".easel").press("Space");
  await showTab(page, "Translation");
  await drop(page, [script("ć")]);
  await page.getByText(/^3 new letters/).waitFor();
  await page.reload();
  const later = unzipSync((await download(page)).bytes);
  assert.deepEqual(JSON.parse(Buffer.from(later["game.table.json"])), { ł: "$", ń: "%", ć: "&" });
  const painted = ink(glyphOf(kiln.decode(later["game.brfnt"]), "%"), { colored: true });
  assert.equal(painted.filter((it) => it.endsWith("255 255,0,0")).length, 1);
});
