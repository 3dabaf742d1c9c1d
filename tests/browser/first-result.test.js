import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { chooseFormat, download, drop, showTab, type } from "../support/browser.js";
import {
  CLI,
  FIRST_LOOK,
  FONTS,
  converted,
  kiln,
  read,
  root,
  scratch,
  succeed,
} from "../support/files.js";
import { drawn, eventually, openStudio, opened } from "../support/studio.js";

async function withLato(t) {
  const { page } = await openStudio(t);
  await drop(page, [FONTS.lato]);
  await opened(page, "Lato-Regular.ttf");
  return page;
}

/** Downloads the font, and checks that the command under "Use it" writes the same. */
async function downloadAsCommanded(page) {
  await showTab(page, "Use it");
  const { name, bytes } = await download(page);
  const cwd = scratch({ "Lato-Regular.ttf": read(FONTS.lato) });
  const command = await page.getByRole("group", { name: "On the command line" }).textContent();
  succeed("sh", ["-c", `fontkiln() { "${process.execPath}" "${CLI}" "$@"; }; ${command}`], { cwd });
  assert.deepEqual(read(join(cwd, name)), bytes);
  return bytes;
}

test("a dropped font gets the best look, and the command shown gives the same", async (t) => {
  const page = await withLato(t);
  for (const format of ["fbm", "mfnt"]) {
    await chooseFormat(page, format);
    const bytes = await downloadAsCommanded(page);
    assert.deepEqual(bytes, converted(FONTS.lato, format, ...FIRST_LOOK));
    assert.notDeepEqual(bytes, converted(FONTS.lato, format));
  }
  await page.getByLabel("Characters to include").fill("Жук");
  await page.locator(".status", { hasText: /98 glyphs.*hinting \w+ · code page \S+/ }).waitFor();
  await downloadAsCommanded(page);
});

test("a text fills the display, until a size is stated again", async (t) => {
  const page = await withLato(t);
  await page.locator(".preview select").first().selectOption("oled-128x32");
  await page.getByLabel("Preview text").fill("23:59");
  await page.getByRole("button", { name: "Fill the display" }).click();
  const fitting = ["--fit-box", "128x32", "--fit-text", "23:59", "--fit-display"];
  assert.deepEqual(
    await downloadAsCommanded(page),
    converted(FONTS.lato, "mfnt", ...FIRST_LOOK, ...fitting),
  );
  await type(page, "Size", 12);
  assert.deepEqual(
    await downloadAsCommanded(page),
    converted(FONTS.lato, "mfnt", ...FIRST_LOOK, "--size", "12"),
  );
});

test("a released project keeps its look", async (t) => {
  const { page } = await openStudio(t);
  const project = join(root, "tests/projects/version-1.fontkiln.json");
  await drop(page, [project]);
  await eventually(async () =>
    assert.equal((await page.getByLabel("Code page").first().inputValue()) === "auto", false),
  );
  await drawn(page);
  const { name, bytes } = await download(page);
  const folder = scratch();
  succeed(process.execPath, [CLI, "build", project, "-o", folder]);
  assert.deepEqual(bytes, read(join(folder, name)));
  assert.ok(kiln.decode(bytes).glyphs.length > 0);
});
