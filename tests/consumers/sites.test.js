import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { staticFiles } from "../../web/cli/serve.js";
import { download } from "../support/browser.js";
import { kiln, sans, scratch } from "../support/files.js";
import { canvasPixels, drawn, eventually, newContext, serve } from "../support/studio.js";
import { BASE, SITES, buildSite } from "./sites.js";

const codepage = "windows-1251";
const menu = kiln.convert(sans, { format: "mfnt", codepage }).bytes;
/** A folder for screenshots of each page, to judge by eye. */
const { FONTKILN_SCREENSHOTS: screenshots } = process.env;

const checkDrawn = (page, text) =>
  eventually(async () => {
    const { data } = await canvasPixels(page.locator("fontkiln-preview canvas"));
    assert.deepEqual(
      data.filter((_, at) => at % 4 === 3),
      [...kiln.render(menu, text, { codepage }).pixels],
    );
  });

async function checkElements(page) {
  await checkDrawn(page, "Привет");
  await page.locator("fontkiln-studio").scrollIntoViewIfNeeded();
  await drawn(page);
}

/** Whether the studio's paper is dark, and whether the preview's ink is light. */
async function themeOf(page) {
  const paper = await page.locator(".frame").evaluate((it) => getComputedStyle(it).backgroundColor);
  const { data } = await canvasPixels(page.locator("fontkiln-preview canvas"));
  const inked = data.findIndex((value, at) => at % 4 === 3 && value === 255);
  return [Number(/\d+/.exec(paper)) < 128, data[inked - 2] > 128];
}

async function checkAtHand(page) {
  const studio = page.locator("fontkiln-studio");
  const parts = [
    studio.locator(".bench"),
    studio.getByLabel("Size", { exact: true }),
    studio.getByLabel("Characters to include"),
    studio.getByText("ASCII", { exact: true }),
  ];
  await eventually(async () => {
    const frame = await studio.boundingBox();
    for (const part of parts) {
      const { x, y, width, height } = await part.boundingBox();
      assert.ok(
        y >= frame.y && y + height <= frame.y + frame.height && x + width <= frame.x + frame.width,
        String(part),
      );
    }
  });
}

for (const [name, { routes, darken }] of Object.entries(SITES)) {
  test(`${name}: the guide's snippets work under a sub-path`, async (t) => {
    const www = scratch({ "favicon.ico": "" });
    const { url } = await serve(t, staticFiles(www));
    const { origin } = new URL(url);
    await buildSite(name, { "menu.mfnt": menu }, www, origin);
    const page = await (await newContext(t, [url, "data:"])).newPage();
    await page.goto(origin + BASE, { waitUntil: "networkidle" });

    await page.evaluate(() => (globalThis.isFirstLoad = true));
    for (const again of [true, false]) {
      await page
        .locator("article, main")
        .getByRole("link", { name: "Our fonts" })
        .locator("visible=true")
        .first()
        .click();
      await checkElements(page);
      if (again) await page.goBack();
    }
    if (routes) assert.ok(await page.evaluate(() => globalThis.isFirstLoad));
    await page.reload({ waitUntil: "networkidle" });
    await checkElements(page);
    assert.deepEqual((await download(page)).bytes, kiln.convert(sans, { format: "mfnt" }).bytes);

    // Among them, these sites open their search or turn the page on each of these keys.
    const keys = "s/fnp.,?";
    await page.getByLabel("Text to preview").fill("");
    await page.keyboard.type(keys);
    await checkDrawn(page, keys);
    await page.getByLabel("Characters to include").focus();
    await page.keyboard.type(keys);
    assert.equal(await page.getByLabel("Characters to include").inputValue(), keys);
    await page.getByLabel("Text to preview").fill("Привет");

    for (const theme of ["light", "dark"]) {
      await page.setViewportSize({ width: 1440, height: 1150 });
      if (theme === "dark") await darken(page);
      await eventually(async () =>
        assert.deepEqual(await themeOf(page), Array(2).fill(theme === "dark")),
      );
      for (const width of [1440, 390]) {
        await page.setViewportSize({ width, height: 1150 });
        await checkAtHand(page);
        if (!screenshots) continue;
        await page.evaluate(() => globalThis.scrollTo(0, 0));
        await page.waitForTimeout(600);
        await page.screenshot({ path: join(screenshots, `${name}-${theme}-${width}.png`) });
      }
    }
  });
}
