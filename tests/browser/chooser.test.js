import assert from "node:assert/strict";
import { test } from "node:test";
import { staticFiles } from "../../web/cli/serve.js";
import { download, press, settled, showTab } from "../support/browser.js";
import {
  SITE,
  accessibilityFaults,
  controlled,
  drawn,
  eventually,
  openStudio,
} from "../support/studio.js";

const question = (page) => page.locator(".chooser summary");

async function ask(page, words) {
  await question(page).focus();
  await page.keyboard.press("Enter");
  await page.locator(".consumers input:focus").waitFor();
  await page.keyboard.type(words);
}

test("a library, a driver or a board leads to its format and settings, by keyboard alone", async (t) => {
  const { page } = await openStudio(t);
  await ask(page, "pico epaper");
  assert.deepEqual(await page.locator(".consumers button:visible strong").allTextContents(), [
    "MicroPython",
    "Waveshare e-paper, ST's board packages",
  ]);
  assert.deepEqual(await accessibilityFaults(page), []);
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  assert.match(String(Buffer.from((await download(page)).bytes)), /sFONT DejaVuSans/);
  for (const [words, file] of [
    ["circuitpython", "DejaVuSans.bin"],
    ["squareline", "DejaVuSans.c"],
  ]) {
    await ask(page, words);
    await page.keyboard.press("Enter");
    assert.equal((await download(page)).name, file);
  }
  await ask(page, "no such thing");
  await page.getByText("Nothing has that name").waitFor();
});

test("choosing a format moves nothing, and the comparison leaves the other tabs their room", async (t) => {
  const { page } = await openStudio(t);
  const places = () =>
    Promise.all(
      [
        question(page),
        page.getByRole("button", { name: "Compare" }),
        page.getByRole("tab", { name: "Bytes" }),
      ].map((it) => it.boundingBox()),
    );
  const before = await places();
  for (const words of ["lvgl", "godot", "68000"]) {
    await ask(page, words);
    await page.keyboard.press("Enter");
    assert.deepEqual(await places(), before);
  }
  await showTab(page, "Glyphs");
  assert.equal(await page.locator(".cards").isVisible(), false);
  await eventually(async () =>
    assert.ok((await page.locator(".easel").boundingBox()).height > 400),
  );
  await press(page, "Compare");
  await page.getByRole("radio", { name: "PSF" }).check();
  assert.equal((await download(page)).name, "DejaVuSans.psf");
});

test("each sample project opens without a warning, and only when it is chosen", async (t) => {
  const asked = [];
  const files = staticFiles(SITE);
  const listener = (request, response) => (asked.push(request.url), files(request, response));
  const { page } = await openStudio(t, { listener });
  await settled(page);
  await controlled(page);
  assert.ok(asked.some((url) => url.includes("service-worker.js")));
  assert.deepEqual(
    asked.filter((url) => url.includes("/projects/")),
    [],
  );
  for (const [name, file] of [
    ["OLED clock", "time.c"],
    ["LVGL thermostat in seven languages", "ui_16.c"],
    ["Boot screen in FBM", "boot.fbm"],
    ["Pixel font for a game", "game.zip"],
  ]) {
    await page.getByText("Samples", { exact: true }).click();
    await press(page, name);
    await page.getByRole("button", { name: `Download ${file}` }).waitFor();
    await drawn(page);
    if (file === "ui_16.c")
      await page.getByText("8 strings in 7 languages · no problems").waitFor();
    assert.deepEqual(await page.locator(".status li").allTextContents(), [], name);
  }
});
