// Makes the pictures in docs/images. With --all FOLDER: every view, wide and narrow, light and dark.
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { listenOnLoopback, staticFiles } from "../web/cli/serve.js";
import { checkAndBuild, install } from "./lib/setup.js";
import { main, root } from "./lib/shell.js";

const IN_DOCS = [
  "studio",
  "chooser",
  "fonts",
  "icons",
  "characters",
  "glyphs",
  "bytes",
  "use",
  "translation",
  "strings",
];

const CATALOGUE = `key,en,de,ru,ar
button.ok,OK,Gut,Готово,موافق
button.humidity,Humidity,Luftfeuchtigkeit,Влажность,الرطوبة
button.back,Back,Zurück,Назад,رجوع
status.now,Now %d°,Jetzt %d°,Сейчас %d°,الآن %d°
title.schedule,Schedule,Zeitplan,,الجدول`;

/**
 * @param {import("playwright-core").Page} page
 * @param {(name: string) => Promise<unknown>} shoot
 */
async function tour(page, shoot) {
  const support = (/** @type {string} */ name) => import(join(root, `tests/support/${name}.js`));
  const { chooseFormat, drop, showTab, type } = await support("browser");
  const { FONTS, kiln, read } = await support("files");
  /** @param {string} name */
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  await chooseFormat(page, "mame");
  await page.locator(".preview select").first().selectOption("oled-128x64");
  await page.getByLabel("Preview text").fill("Kiln 2: 1040 C\nSoak 12:45 left\n[Stop]  [Menu]");
  await shoot("studio");
  await page.getByText("What draws your text?").click();
  await shoot("chooser");
  await page.keyboard.press("Escape");
  await showTab(page, "Glyphs");
  await page.getByLabel("Underneath").fill("V");
  await shoot("glyphs");
  await showTab(page, "Bytes");
  await page.locator(".listing li").nth(4).hover();
  await shoot("bytes");
  await showTab(page, "Use it");
  await shoot("use");

  await chooseFormat(page, "u8g2");
  await drop(page, [
    ...["Regular", "Bold", "Italic"].map((it) => FONTS.lato.replace("Regular", it)),
    FONTS.material,
  ]);
  await page.getByRole("checkbox", { name: "Lato Bold" }).check();
  await shoot("faces");
  await press("Open 2 faces");
  await page.getByLabel("Find an icon").fill("fire");
  for (const name of ["local-fire-department", "fireplace"])
    await page.getByRole("option", { name, exact: true }).click();
  await shoot("icons");
  await showTab(page, "Characters");
  await page.getByLabel("Add a language").selectOption({ label: "German" });
  await page.getByRole("radio", { name: "Latin-1 Supplement" }).check();
  await shoot("characters");
  await showTab(page, "Preview");
  await page.getByRole("radio", { name: "Lato-Bold" }).check();
  await page.getByText("Add a font").click();
  await press("Duplicate this one");
  await type(page, "Font name", "digits");
  await type(page, "Size", 24);
  await type(page, "Ranges", "digits,0x3A");
  await page.getByLabel("Preview text").fill("Ofen heiß\nSoak time left\n12:45");
  await page.getByLabel("All fonts", { exact: true }).check();
  await shoot("fonts");

  await page.getByLabel("Preview text").fill("Nowy dzień");
  for (let left = 2; left > 0; left--) await press("Remove the font");
  const game = kiln.convert(read(FONTS.lato.replace("Regular", "Bold")), {
    ...{
      format: "brfnt",
      size: 22,
      range: "ascii",
      text: "éèüçÉ",
      set: "texture=rgb5a3 encoding=cp1252".split(" "),
    },
    ...{ fill: "#ff8a1e@1,#fff2a0@15", outline: 1.5, outlineColor: "#301000" },
  });
  const script = Buffer.from("Zażółć gęślą jaźń. Śnieg, Łódź!");
  await drop(page, [
    { name: "game.brfnt", bytes: game.bytes },
    FONTS.sans,
    { name: "pl.txt", bytes: script },
  ]);
  await page.getByRole("button", { name: /^Give up/ }).click();
  await shoot("translation");

  await showTab(page, "Preview");
  await page.getByLabel("Preview text").fill("Luftfeuchtigkeit");
  await drop(page, [FONTS.sans]);
  await chooseFormat(page, "lvgl");
  await drop(page, [{ name: "ui.csv", bytes: Buffer.from(CATALOGUE) }]);
  await page.getByRole("button", { name: /^button.humidity in de/ }).click();
  await page.getByRole("spinbutton", { name: "Width" }).fill("96");
  await press("Set the box");
  await shoot("strings");
}

/** Follows each guide, and keeps the pictures that it gives. */
async function illustrateGuides() {
  const { GUIDES, follow } = await import(join(root, "tests/support/guides.js"));
  const { guideFolders } = await import(join(root, "tests/support/package.js"));
  const newFolder = guideFolders();
  for (const name of GUIDES) {
    const cwd = newFolder();
    for (const picture of follow(name, cwd))
      await cp(join(cwd, picture), join(root, "docs/images/guides", picture));
  }
}

await main(async () => {
  const { all } = parseArgs({ options: { all: { type: "string" } } }).values;
  await install("browser", "test");
  await checkAndBuild("browser", "test");
  if (!all) await illustrateGuides();
  const { launch, settled } = await import(join(root, "tests/support/browser.js"));
  const { server, url } = await listenOnLoopback(staticFiles(join(root, "dist/site")), 0);
  const browser = await launch();
  try {
    for (const width of all ? [1440, 390] : [1440]) {
      for (const colorScheme of all ? ["light", "dark"] : ["light"]) {
        const page = await browser.newPage({ viewport: { width, height: 860 }, colorScheme });
        await page.goto(url);
        await tour(page, async (name) => {
          if (!all && !IN_DOCS.includes(name)) return;
          await settled(page);
          const dismiss = page.getByRole("button", { name: "Dismiss" });
          while (name !== "faces" && (await dismiss.count()) > 0) await dismiss.first().click();
          await page
            .locator(".frame, .settings")
            .evaluateAll((/** @type {Element[]} */ panes) =>
              panes.forEach((it) => it.scrollTo(0, 0)),
            );
          await page.waitForTimeout(600);
          const file = all
            ? join(all, `${name}-${width}-${colorScheme}`)
            : join(root, "docs/images", name);
          await page.screenshot({ path: `${file}.png` });
        });
        await page.close();
      }
    }
  } finally {
    await browser.close();
    server.close();
  }
});
