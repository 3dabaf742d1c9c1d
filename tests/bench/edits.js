import { join } from "node:path";
import { listenOnLoopback, staticFiles } from "../../web/cli/serve.js";
import { chooseFormat, drop, launch, settled, showTab, type } from "../support/browser.js";
import { FONTS, root } from "../support/files.js";
import { median, table } from "./table.js";

const { server, url } = await listenOnLoopback(staticFiles(join(root, "dist/site")), 0);
const browser = await launch();

/** Milliseconds from a press of Undo or Redo until the preview is drawn again. */
async function untilShown(button) {
  const start = performance.now();
  const drawn = new Promise((resolve, reject) => {
    new MutationObserver(resolve).observe(document.querySelector(".bench"), { childList: true });
    setTimeout(reject, 10_000, new Error("the preview was not drawn again"));
  });
  button.click();
  await drawn;
  return Math.round(performance.now() - start);
}

/** Takes the last change back and makes it again, several times. */
async function timeOfChange(page) {
  await showTab(page, "Preview");
  // The tab draws as it appears, and that must not count as a change.
  await page.waitForTimeout(500);
  const times = [];
  for (let round = 0; round < 11; round++) {
    await settled(page);
    const name = round % 2 === 0 ? "Undo" : "Redo";
    times.push(await page.getByRole("button", { name, exact: true }).evaluate(untilShown));
  }
  // The first Undo also takes a notice away, which makes the old preview draw again.
  return median(times.slice(2));
}

const strings = (first) => {
  const text = (key) =>
    String.fromCodePoint(...Array.from({ length: 14 }, (_, at) => 0x4e00 + 14 * key + at));
  const entries = Array.from({ length: 500 }, (_, key) => [
    `k${key}`,
    key === 0 ? first + text(0) : text(key),
  ]);
  return {
    name: "zh.json",
    bytes: Buffer.from(JSON.stringify(Object.fromEntries(entries), null, 1)),
  };
};

const rows = [];
for (const format of ["lvgl", "u8g2", "fbm"]) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(url);
  await chooseFormat(page, format);
  await page.locator(".toolbar input[type=file]").setInputFiles(FONTS.cjk);
  await page.locator(".source-name").getByText("Droid Sans").waitFor();
  await type(page, "Ranges", `0x4E00-${0x4e00 + 6999}`);
  await page.getByLabel("Preview text").fill("一丁七万");
  await page.getByText(/^7,00\d glyphs/).waitFor();
  await showTab(page, "Glyphs");
  await page.getByLabel("Find or add a glyph").fill("丁");
  await page.keyboard.press("Enter");
  await page.locator(".easel").click();
  const ofGlyph = await timeOfChange(page);
  await type(page, "Ranges", "0x4E00");
  for (const first of ["龍", "龜"]) {
    await showTab(page, "Preview");
    await drop(page, [strings(first)]);
    await page.getByRole("tab", { name: "Strings", selected: true }).waitFor();
    await page.getByText("500 strings in 1 language").first().waitFor();
    await settled(page);
  }
  rows.push([format, ofGlyph, await timeOfChange(page)]);
  await page.close();
}
table("A change among 7,000 CJK glyphs, until the preview shows it", [
  ["Format", "One glyph, ms", "One string, ms"],
  ...rows,
]);
await browser.close();
server.close();
