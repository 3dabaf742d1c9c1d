import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { strToU8, unzipSync, zipSync } from "fflate";
import { chooseFormat, download, drop, press, settled, showTab, type } from "../support/browser.js";
import {
  FONTS,
  fontkiln,
  kiln,
  made,
  read,
  root,
  sans,
  scratch,
  succeed,
} from "../support/files.js";
import { charactersOf, glyphOf, renderedInk } from "../support/glyphs.js";
import {
  accessibilityFaults,
  drawn,
  eventually,
  fontIn,
  openStudio,
  opened,
} from "../support/studio.js";

const listed = (page) => page.locator(".font-list strong").allTextContents();
const openFont = (page, name) => page.getByRole("radio", { name, exact: true }).check();
const lato = (style) => read(join(dirname(FONTS.lato), `Lato-${style}.ttf`));
const family = () => ({
  name: "Lato.zip",
  bytes: zipSync(
    {
      "OFL.txt": strToU8("A licence with a Ж in it"),
      "__MACOSX/._Lato-Bold.ttf": strToU8("junk"),
      ...Object.fromEntries(
        ["Regular", "Bold", "Italic"].map((it) => [`static/Lato-${it}.ttf`, lato(it)]),
      ),
    },
    { level: 0 },
  ),
});

async function addFont(page, how) {
  await page.getByText("Add a font").click();
  await press(page, how);
}

async function addSizes(page, sizes) {
  await addFont(page, "A row of sizes…");
  await page.getByLabel("Sizes, such as").fill(sizes);
  await press(page, "Add the sizes");
}

async function pickIcon(page, name) {
  await page.getByLabel("Find an icon").fill(name);
  const icon = page.getByRole("option", { name, exact: true });
  await icon.click();
  await eventually(async () => assert.equal(await icon.getAttribute("aria-checked"), "true"));
  await drawn(page);
}

const PROGRAM = `#include <stdio.h>
#include "all_fonts.h"
static void print(void *user, int x, int y, uint8_t alpha, uint8_t grey) {
  (void)user; (void)grey;
  printf("%d %d %d\\n", x, y, alpha);
}
int main(void) {
  uint8_t scratch[FONT_SMALL_SCRATCH + 1];
  fk_font font;
  if (!fk_mfnt_open(&font, font_small, sizeof font_small, scratch, sizeof scratch)) return 1;
  fk_mfnt_draw_utf8(&font, FONT_SMALL_CODES, FONT_SMALL_ICON_WIFI " Sieć", 0, 0, print, 0);
  return FONT_BOLD_SIZE + FONT_DIGITS_SIZE == 0;
}`;

test("a family's ZIP, an icon font and two translations make three fonts that build and draw", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "mfnt");
  const texts = { "pl.po": 'msgstr "Sieć łączy"', "cs.txt": '{"on": "Zapnut\\u00e9 ře"}' };
  await drop(page, [
    family(),
    FONTS.material,
    ...Object.entries(texts).map(([name, it]) => ({ name, bytes: Buffer.from(it) })),
  ]);
  await page.getByRole("checkbox", { name: "Lato Bold" }).check();
  assert.deepEqual(await accessibilityFaults(page), []);
  await press(page, "Open 2 faces");
  await page.getByRole("checkbox", { name: "cs.txt" }).waitFor();
  assert.deepEqual(await listed(page), ["Lato-Regular", "Lato-Bold"]);
  for (const name of ["wifi", "battery-full"]) await pickIcon(page, name);
  assert.deepEqual(await accessibilityFaults(page), []);
  await type(page, "Font name", "small");
  await page.getByLabel("Size", { exact: true }).first().fill("13");
  await openFont(page, "Lato-Bold");
  await type(page, "Font name", "bold");
  await addSizes(page, "32");
  await type(page, "Font name", "digits");
  await type(page, "Ranges", "digits");
  for (const name of Object.keys(texts)) await page.getByRole("checkbox", { name }).uncheck();
  await chooseFormat(page, "mame");
  await showTab(page, "Preview");
  await page.getByLabel("All fonts", { exact: true }).check();
  await settled(page);
  await page.reload();

  const files = unzipSync((await download(page, "All fonts as a ZIP")).bytes);
  const codepage = "windows-1250";
  const small = kiln.decode(files["small.mfnt"], { codepage });
  const asked = {
    format: "mfnt",
    hinting: "best",
    codepage: "auto",
    range: "ascii",
    text: "ćłąéř",
  };
  const icons = { bytes: read(FONTS.material), icons: "wifi,battery-full" };
  const expected = made(lato("Regular"), { ...asked, size: 13, add: icons });
  assert.deepEqual(files["small.mfnt"], expected.bytes);
  assert.deepEqual(files["bold.mfnt"], kiln.convert(lato("Bold"), asked).bytes);
  assert.equal(charactersOf(kiln.decode(files["digits.mame"])), "0123456789");
  assert.equal(small.glyphs.length, 95 + 5 + 2);

  const folder = scratch({ ...files, "main.c": PROGRAM });
  const built = scratch();
  assert.equal(fontkiln(["build", join(folder, "fonts.fontkiln.json"), "-o", built]).status, 0);
  assert.deepEqual(
    [...readdirSync(built), "fonts.fontkiln.json"].sort(),
    Object.keys(files).sort(),
  );
  for (const name of readdirSync(built))
    assert.deepEqual(read(join(built, name)), files[name], name);

  succeed("gcc", ["-std=c99", "-Wall", "-Wextra", "-Werror", "main.c", "-o", "main"], {
    cwd: folder,
  });
  const line = `${String.fromCodePoint(expected.icons[0].code)} Sieć`;
  const rendered = kiln.render(files["small.mfnt"], line, { codepage: expected.codepage });
  assert.deepEqual(rendered.missing, []);
  assert.deepEqual(
    [...new Set(succeed(join(folder, "main"), []).stdout.trim().split("\n"))].sort(),
    renderedInk(rendered).sort(),
  );
});

test("fonts are duplicated, renamed apart, reordered and removed, and each step is undone", async (t) => {
  const { page } = await openStudio(t);
  await addSizes(page, "10, 20px");
  await addFont(page, "Duplicate this one");
  await type(page, "Font name", "dejavusans");
  await press(page, "Move the font down");
  const names = ["DejaVuSans", "DejaVuSans-10", "DejaVuSans-20", "dejavusans-2"];
  assert.deepEqual(await listed(page), names);
  const sizes = [16, 10, 20, 10].map(
    (size) =>
      kiln.convert(sans, { format: "mfnt", size, hinting: "best", condense: "auto" }).footprint,
  );
  const total = `${sizes.reduce((a, b) => a + b).toLocaleString("en")} B in all`;
  await page.getByText(total).waitFor();
  await openFont(page, "DejaVuSans-10");
  await press(page, "Remove the font");
  assert.deepEqual(await listed(page), names.toSpliced(1, 1));
  await press(page, "Undo");
  assert.deepEqual(await listed(page), names);

  const saved = await download(page, "Save project");
  assert.equal(Object.keys(JSON.parse(Buffer.from(saved.bytes)).files).length, 1);
  await drop(page, [FONTS.mono]);
  await opened(page, "DejaVuSansMono.ttf");
  assert.deepEqual(await listed(page), names.with(1, "DejaVuSansMono"));
  await drop(page, [saved]);
  await eventually(async () => assert.deepEqual(await listed(page), names));
});

test("the faces of a family are chosen among, and cancelling changes nothing", async (t) => {
  const { page } = await openStudio(t);
  const faces = ["Bold", "Italic"].map((it) => ({ name: `${it}.ttf`, bytes: lato(it) }));
  await drop(page, faces);
  await press(page, "Cancel");
  assert.equal((await download(page)).name, "DejaVuSans.mfnt");
  await drop(page, faces);
  await press(page, "Open 1 face");
  await opened(page, "Bold.ttf");
  assert.equal(await page.locator(".source").count(), 1);
  await drop(page, [{ name: "notes.zip", bytes: zipSync({ "a.txt": strToU8("a") }) }]);
  await page.getByText("notes.zip: this archive holds no font").waitFor();
});

test("icons are named by a style sheet, and keep their codes, also one that is given up", async (t) => {
  const { page } = await openStudio(t);
  await chooseFormat(page, "mfnt");
  const css =
    '.i-aerial:before{content:"\\f1eb"}.i-cell:before{content:"\\f240"}.i-hut:before{content:"\\f015"}';
  await drop(page, [FONTS.icons, { name: "set.css", bytes: Buffer.from(css) }]);
  for (const name of ["aerial", "cell"]) await pickIcon(page, name);
  const before = glyphOf(await fontIn(page), "\x81");
  await page.getByLabel("Find an icon").fill("aerial");
  await page.getByRole("option", { name: "aerial" }).click();
  await drawn(page);
  await pickIcon(page, "hut");
  assert.deepEqual(glyphOf(await fontIn(page), "\x81").pixels, before.pixels);
  await page.getByLabel("Other downloads").click();
  assert.match(
    Buffer.from((await download(page, "C header")).bytes).toString(),
    /ICON_CELL "\\x81"\n.*ICON_HUT "\\x82"/,
  );
});

test("characters are chosen by block, by name and by language, from tables that load on demand", async (t) => {
  const { page, context } = await openStudio(t);
  const tables = [];
  context.on("request", (request) =>
    tables.push(...(/tables\/(\w+)/.exec(request.url())?.slice(1) ?? [])),
  );
  await page.reload();
  await chooseFormat(page, "u8g2");
  await settled(page);
  assert.deepEqual(tables, []);
  await showTab(page, "Characters");
  const size = (range) => kiln.convert(sans, { format: "u8g2", hinting: "best", range }).footprint;
  const cost = (size("ascii,0x2190-0x21FF") - size("ascii")).toLocaleString("en");
  await page.getByRole("radio", { name: "Arrows", exact: true }).check();
  await page.locator(".blocks .card:has(:checked)").getByText(`+${cost} B`).waitFor();
  const cell = (code) => page.getByRole("option", { name: code, exact: true });
  await cell("2190").dragTo(cell("2193"));
  await eventually(async () =>
    assert.equal(await cell("2191").getAttribute("aria-checked"), "true"),
  );
  await cell("2191").click();
  assert.ok(!tables.includes("names"));
  await page.getByLabel("Find by name").fill("euro sign");
  await cell("20AC").click();
  await page.getByLabel("Add a language").selectOption({ label: "Polish" });
  await page.locator(".languages summary").click();
  await page
    .locator(".languages")
    .getByText(/Polish/)
    .waitFor();
  assert.doesNotMatch(await page.locator(".languages").textContent(), /Czech/);
  assert.equal(charactersOf(await fontIn(page)).slice(95), "ÓóĄąĆćĘęŁłŃńŚśŹźŻż€←→↓");
  assert.deepEqual(await accessibilityFaults(page), []);
});

/** Opens the studio on a release's saved state. Returns what that release and this one download. */
async function downloadsOf(t, state, { asBlobs }) {
  const saved = JSON.parse(readFileSync(join(root, "tests/projects", state)));
  const { page } = await openStudio(t);
  await page.evaluate(
    async ({ record, fonts, asBlobs }) => {
      const responses = await Promise.all(fonts.map((name) => fetch(`fontkiln/samples/${name}`)));
      const files = await Promise.all(
        responses.map((it) => (asBlobs ? it.blob() : it.arrayBuffer())),
      );
      const request = indexedDB.open("fontkiln");
      await new Promise((resolve) => (request.onsuccess = resolve));
      const transaction = request.result.transaction("work", "readwrite");
      transaction.objectStore("work").put(record, "project 1-2");
      transaction.objectStore("work").put(files, "fonts 1-2");
      await new Promise((resolve) => (transaction.oncomplete = resolve));
    },
    { ...saved, asBlobs },
  );
  await page.reload();
  const bytes = new Uint8Array(Buffer.from(saved.download.base64, "base64"));
  return { then: { name: saved.download.name, bytes }, now: await download(page) };
}

test("work saved by release 5d9ad20, with edits, gives the bytes that it gave", async (t) => {
  const { then, now } = await downloadsOf(t, "saved-state-1.json", { asBlobs: true });
  assert.deepEqual(now, then);
});

test("work saved by release ec946d0, with edits by the codes of a slot and an icon, gives the font that it gave", async (t) => {
  const { then, now } = await downloadsOf(t, "saved-state-2.json", { asBlobs: false });
  const [before, after] = [then, now].map(({ bytes }) => unzipSync(bytes));
  assert.deepEqual(Object.keys(after), [...Object.keys(before), "font_menu_notices.txt"]);
  assert.deepEqual(after["menu.mfnt"], before["menu.mfnt"]);
});

test("at 390 px the preview and Download are in view, with several fonts too", async (t) => {
  const { page } = await openStudio(t, { viewport: { width: 390, height: 844 } });
  await addSizes(page, "12, 24");
  await page.locator(".frame").evaluate((frame) => frame.scrollTo(0, 0));
  for (const part of [".download", ".bench"]) {
    const { x, y, width, height } = await page.locator(part).boundingBox();
    assert.ok(y >= 0 && y + height <= 844 && x + width <= 390, part);
  }
});
