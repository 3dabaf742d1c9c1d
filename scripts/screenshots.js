// Makes the pictures in docs/images. With --all FOLDER: every tab, wide and narrow, light and dark.
import { join } from "node:path";
import { parseArgs } from "node:util";
import { listenOnLoopback, staticFiles } from "../web/cli/serve.js";
import { checkAndBuild } from "./lib/setup.js";
import { main, root } from "./lib/shell.js";

const TABS = { Preview: "studio", Glyphs: "glyphs", Bytes: "bytes", "Use it": "use" };

await main(async () => {
  const { all } = parseArgs({ options: { all: { type: "string" } } }).values;
  await checkAndBuild("browser");
  const { chooseFormat, launch, settled, showTab } = await import(
    join(root, "tests/support/browser.js")
  );
  const { server, url } = await listenOnLoopback(staticFiles(join(root, "dist/site")), 0);
  const browser = await launch();
  for (const width of all ? [1440, 390] : [1440]) {
    for (const colorScheme of all ? ["light", "dark"] : ["light"]) {
      const page = await browser.newPage({
        viewport: { width, height: 860 },
        colorScheme,
      });
      await page.goto(url);
      await chooseFormat(page, "mame");
      await page.locator(".preview select").first().selectOption("oled-128x64");
      await page.getByLabel("Preview text").fill("Kiln 2: 1040 C\nSoak 12:45 left\n[Stop]  [Menu]");
      await settled(page);
      for (const [tab, name] of Object.entries(TABS)) {
        await showTab(page, tab);
        await page.waitForTimeout(400);
        if (tab === "Bytes") await page.locator(".listing li").nth(4).hover();
        await page.screenshot({
          path: all
            ? join(all, `${name}-${width}-${colorScheme}.png`)
            : join(root, "docs/images", `${name}.png`),
        });
      }
    }
  }
  await browser.close();
  server.close();
});
