import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { listenOnLoopback, staticFiles } from "../../web/cli/serve.js";
import { download, launch } from "./browser.js";
import { kiln, root, scratch } from "./files.js";

export { eventually } from "./eventually.js";

export const SITE = join(root, "dist/site");
const browser = await launch();
after(() => browser.close());

export async function serve(t, listener = staticFiles(SITE)) {
  const { server, url } = await listenOnLoopback(listener, 0);
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  t.after(stop);
  return { url, stop };
}

/** A fresh profile. The test fails on any error in the console and any request to another origin. */
export async function newContext(t, origins, { expected = /$^/, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(90_000);
  const problems = [];
  context.on(
    "console",
    (message) =>
      message.type() === "error" && !expected.test(message.text()) && problems.push(message.text()),
  );
  context.on("weberror", (error) => problems.push(error.error().stack));
  context.on("request", (request) => {
    if (
      !origins.some((origin) =>
        request
          .url()
          .replace(/^blob:/, "")
          .startsWith(origin),
      )
    )
      problems.push(request.url());
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(problems, []);
  });
  return context;
}

/** Waits for the chosen format only. */
export const drawn = (page) => page.locator(".status[aria-busy=false]").waitFor();

export async function openStudio(t, { before, listener, ...options } = {}) {
  const { url, stop } = await serve(t, listener);
  const context = await newContext(t, [url], options);
  if (before) await context.addInitScript(before);
  const page = await context.newPage();
  await page.goto(url);
  await drawn(page);
  return { page, context, url, stop };
}

export const controlled = (page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller !== null);

/** A studio whose site can change to a version with the title "Next", and other workers. */
export async function openUpdatable(t) {
  const site = scratch();
  cpSync(SITE, site, { recursive: true });
  const studio = await openStudio(t, { listener: staticFiles(site) });
  await controlled(studio.page);
  const replace = (file, from, to) =>
    writeFileSync(join(site, file), readFileSync(join(site, file), "utf8").replace(from, to));
  async function publishUpdate() {
    replace("index.html", "<title>Fontkiln", "<title>Next");
    replace("service-worker.js", /version:"\w+"/, 'version:"next"');
    replace("fontkiln/worker.js", /^/, "globalThis.isNext = true;");
    for (const file of ["service-worker.js", "fontkiln/page.js"])
      replace(file, /worker\.js\?/, "$&next");
    await studio.page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
  }
  return { ...studio, publishUpdate };
}

/** Waits until a font that was just dropped is the first source. */
export async function opened(page, file) {
  await page
    .locator(".source")
    .first()
    .and(page.getByRole("group", { name: file, exact: true }))
    .waitFor();
  await drawn(page);
}

export const canvasPixels = (locator) =>
  locator.evaluate((canvas) => ({
    width: canvas.width,
    height: canvas.height,
    data: [...canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data],
  }));

export async function accessibilityFaults(page) {
  await page.evaluate(readFileSync(join(root, "node_modules/axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`),
  );
}

export const fontIn = async (page) => kiln.decode((await download(page)).bytes);
