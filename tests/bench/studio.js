import { join } from "node:path";
import { listenOnLoopback, staticFiles } from "../../web/cli/serve.js";
import { chooseFormat, launch, settled, showTab, type } from "../support/browser.js";
import { FONTS, FORMATS, root } from "../support/files.js";
import { watchScripts } from "./frames.js";
import { median, table } from "./table.js";

const { server, url } = await listenOnLoopback(staticFiles(join(root, "dist/site")), 0);
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
await page.goto(url);

/** Milliseconds from each step of the slider until its preview is on the page. */
async function drag(slider) {
  const times = [];
  for (let size = 8; size <= 48; size++) {
    const start = performance.now();
    const drawn = new Promise((resolve) =>
      new MutationObserver(resolve).observe(document.querySelector(".bench"), { childList: true }),
    );
    slider.value = size;
    slider.dispatchEvent(new Event("input"));
    await drawn;
    times.push(Math.round(performance.now() - start));
    await new Promise(requestAnimationFrame);
  }
  return times;
}

const rows = [];
for (const format of FORMATS) {
  await type(page, "Size", 16);
  await chooseFormat(page, format);
  await settled(page);
  const times = await page.getByLabel("Size slider").evaluate(drag);
  rows.push([format, median(times.slice(0, 17)), median(times.slice(17)), Math.max(...times)]);
}
await page.getByText("Add a font").click();
await page.getByRole("button", { name: "A row of sizes" }).click();
await page.getByLabel("Sizes, such as").fill("8 10 12 14 18 20 24 32 48");
await page.keyboard.press("Enter");
await page.getByText(/ in all$/).waitFor();
await settled(page);
const amongTen = await page.getByLabel("Size slider").evaluate(drag);
rows.push([
  `${FORMATS.at(-1)}, among ten fonts`,
  median(amongTen.slice(0, 17)),
  median(amongTen.slice(17)),
  Math.max(...amongTen),
]);
for (let left = 9; left > 0; left--)
  await page.getByRole("button", { name: "Remove the font" }).click();
table("Slider to preview", [
  ["Format", "8 to 24 px, median ms", "25 to 48 px, median ms", "Slowest"],
  ...rows,
]);

await page.locator(".toolbar input[type=file]").setInputFiles(FONTS.cjk);
await page.locator(".source-name").getByText("Droid Sans").waitFor();
await chooseFormat(page, "brfnt");
await type(page, "Size", 24);
const slowScripts = await watchScripts(page);
await type(page, "Ranges", "0x4E00-0x9FA5");
await page.getByText(/^20,90\d glyphs/).waitFor();
await page.waitForFunction(() => !document.querySelector(".card[aria-busy=true]"), null, {
  timeout: 120_000,
});
await showTab(page, "Glyphs");
await page.getByRole("listbox", { name: "Glyphs", exact: true }).hover();
for (let i = 0; i < 30; i++) await page.mouse.wheel(0, 3000);
await page.keyboard.press("End");
for (const format of ["fbm", "brfnt"]) {
  await chooseFormat(page, format);
  for (const tab of ["Bytes", "Use it", "Preview", "Glyphs"]) {
    await showTab(page, tab);
    await page.waitForTimeout(700);
  }
}
table("The page with 20,902 glyphs", await slowScripts());
await browser.close();
server.close();
