import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { staticFiles } from "../../web/cli/serve.js";
import { download, drop, type } from "../support/browser.js";
import { kiln, root, sans, scratch } from "../support/files.js";
import { glyphOf, shape } from "../support/glyphs.js";
import { withStrings } from "../support/strings.js";
import {
  SITE,
  accessibilityFaults,
  canvasPixels,
  eventually,
  newContext,
  opened,
  serve,
} from "../support/studio.js";

const menu = kiln.convert(sans, { format: "mfnt" }).bytes;
const mame = kiln.convert(sans, { format: "mame" }).bytes;
const others = Object.fromEntries(
  [
    ["a.c", "lvgl"],
    ["a.bin", "lvgl", { form: "bin" }],
    ["b.c", "u8g2"],
    ["b.u8g2", "u8g2", { form: "raw" }],
    ["c.h", "gfx"],
  ].map(([name, format, set]) => [name, kiln.convert(sans, { format, set }).bytes]),
);
const game = kiln.convert(sans, { format: "bmfont" });
others["d.psf"] = kiln.convert(sans, { format: "psf" }).bytes;
others["e.vlw"] = kiln.convert(sans, { format: "vlw" }).bytes;
// With 256 glyphs, a u8g2 font begins with the zero that MameFont begins with.
others["e.u8g2"] = kiln.convert(sans, {
  format: "u8g2",
  range: "0x20-0x7E,0xA0-0x140",
  set: { form: "raw" },
}).bytes;
others["f.fnt"] = game.bytes;
others["menu.h"] = kiln.export(menu, "h").bytes;
const shaped = withStrings({ "en.json": { hi: "Hi" }, "ar.json": { hi: "مرحبا" } });
const FILES = {
  ...others,
  "ui.c": shaped.bytes,
  "ui.json": shaped.written["s.json"],
  [game.files[0].name]: game.files[0].bytes,
  "two.c": Buffer.concat([others["a.c"], others["c.h"]]),
  "menu.mfnt": menu,
  "menu.mame": mame,
  "cut.mfnt": menu.subarray(0, 600),
  "sans.ttf": sans,
};
const guide = readFileSync(join(root, "docs/embedding.md"), "utf8");
const [ownPolicy, cdnPolicy] = [...guide.matchAll(/^Content-Security-Policy: (.*)/gm)].map(
  ([, policy]) => policy,
);

const withHeaders = (listener, headers) => (request, response) => {
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  if (request.url === "/favicon.ico") response.end();
  else listener(request, response);
};

/** A page under the guide's strict policy, which records its requests and its elements' events. */
async function openPage(t, body, { cdn, ...options } = {}) {
  const script = `<script type="module" src="${cdn ?? ""}fontkiln/embed.js"></script>`;
  const folder = scratch({
    ...FILES,
    "index.html": `<!doctype html><html lang="en"><meta charset="utf-8"><title>Docs</title>${script}<main><h1>Docs</h1>${body}</main>`,
  });
  if (!cdn) cpSync(join(SITE, "fontkiln"), join(folder, "fontkiln"), { recursive: true });
  const policy = cdn ? cdnPolicy.replaceAll("https://cdn.example", cdn) : ownPolicy;
  const { url } = await serve(
    t,
    withHeaders(staticFiles(folder), { "content-security-policy": policy }),
  );
  const page = await (await newContext(t, [url, cdn ?? url], options)).newPage();
  const requests = [];
  page.on("request", (request) => requests.push(request.url().split("/").pop()));
  await page.addInitScript(() => {
    globalThis.events = [];
    for (const type of ["load", "error"]) {
      document.addEventListener(
        type,
        ({ target, error }) =>
          target.localName?.startsWith("fontkiln") && globalThis.events.push(error?.code ?? type),
        true,
      );
    }
  });
  await page.goto(url);
  return { page, requests, events: () => page.evaluate(() => globalThis.events.toSorted()) };
}

const checkDrawn = (element, text, bytes = menu) =>
  eventually(async () =>
    assert.deepEqual(
      (await canvasPixels(element.locator("canvas"))).data.filter((_, at) => at % 4 === 3),
      [...kiln.render(bytes, text).pixels],
    ),
  );

test("twenty previews share one download of the viewer, and none loads out of view", async (t) => {
  const previews = Array.from(
    { length: 20 },
    (_, i) => `<fontkiln-preview src="menu.mfnt" text="No. ${i}"></fontkiln-preview>`,
  );
  const { page, requests } = await openPage(t, "<br>".repeat(200) + previews.join(""));
  await page.waitForTimeout(300);
  assert.deepEqual(requests, ["", "embed.js"]);
  for (let i = 0; i < 20; i++) {
    await page.locator("fontkiln-preview").nth(i).scrollIntoViewIfNeeded();
    await checkDrawn(page.locator("fontkiln-preview").nth(i), `No. ${i}`);
  }
  assert.deepEqual(
    requests.filter((name) => name.endsWith(".wasm")),
    ["viewer.wasm"],
  );
});

test("elements follow attributes, typing and the page's colour, and are accessible", async (t) => {
  const { page, events } = await openPage(
    t,
    '<fontkiln-preview src="menu.mfnt" text="Hi" editable></fontkiln-preview><fontkiln-glyphs src="menu.mfnt"></fontkiln-glyphs>',
  );
  const preview = page.locator("fontkiln-preview");
  await checkDrawn(preview, "Hi");
  await preview.evaluate((element) => element.setAttribute("text", "<b>"));
  await checkDrawn(preview, "<b>");
  await preview.getByRole("textbox").fill("Typed");
  await checkDrawn(preview, "Typed");
  assert.equal(await page.getByRole("img", { name: "Typed" }).count(), 1);
  await page.getByLabel("Find a glyph").fill("U+41");
  const { width, data } = await canvasPixels(page.getByRole("listbox").locator("canvas"));
  const found = { left: 0, top: 0, width, pixels: data.filter((_, at) => at % 4 === 3) };
  assert.equal(shape(found), shape(glyphOf(kiln.decode(menu), "A")));
  assert.deepEqual(await accessibilityFaults(page), []);
  await page.evaluate(() => (document.body.style.color = "rgb(200, 0, 0)"));
  await eventually(async () =>
    assert.ok((await canvasPixels(preview.locator("canvas"))).data.join().includes("200,0,0,255")),
  );
  assert.deepEqual(await events(), ["load", "load"]);
});

test("a missing and a damaged src show in place, and a good one mends them", async (t) => {
  const body =
    '<fontkiln-preview src="absent.mfnt" text="Hi"></fontkiln-preview><fontkiln-glyphs src="cut.mfnt"></fontkiln-glyphs><fontkiln-studio src="cut.mfnt"></fontkiln-studio>';
  const { page, events } = await openPage(t, body, { expected: /404/ });
  assert.match(
    await page.locator("fontkiln-preview").getByRole("alert").textContent(),
    /absent\.mfnt.*404/,
  );
  for (const name of ["glyphs", "studio"])
    assert.match(
      await page.locator(`fontkiln-${name}`).getByRole("alert").textContent(),
      /cut\.mfnt.*damaged/,
    );
  assert.deepEqual(await events(), ["damaged", "damaged", "load"]);
  await page
    .locator("fontkiln-preview")
    .evaluate((element) => element.setAttribute("src", "menu.mfnt"));
  await checkDrawn(page.locator("fontkiln-preview"), "Hi");
});

test("an embedded studio takes its attributes and its own drops only, and survives being moved", async (t) => {
  const { page } = await openPage(
    t,
    '<fontkiln-preview src="menu.mfnt" text="Hi"></fontkiln-preview><fontkiln-studio src="sans.ttf" format="fbm" size="20"></fontkiln-studio>',
  );
  assert.deepEqual(
    (await download(page)).bytes,
    kiln.convert(sans, { format: "fbm", size: 20 }).bytes,
  );
  await drop(page, [{ name: "menu.mfnt", bytes: menu }], "main > h1");
  await type(page, "Size", 12);
  await page.evaluate(async () => {
    const elements = [...document.querySelectorAll("fontkiln-preview, fontkiln-studio")];
    for (const element of elements) element.remove();
    await new Promise((resolve) => setTimeout(resolve, 100));
    elements[0].setAttribute("text", "Back");
    elements[1].setAttribute("format", "rom");
    document.querySelector("main").append(...elements);
  });
  await checkDrawn(page.locator("fontkiln-preview"), "Back");
  assert.deepEqual(
    (await download(page, "Download sans.rom")).bytes,
    kiln.convert(sans, { format: "rom", size: 12 }).bytes,
  );
  await drop(page, [{ name: "menu.mfnt", bytes: menu }]);
  await opened(page, "menu.mfnt");
  assert.equal(
    await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length),
    0,
  );
});

test("the elements load from a second origin", async (t) => {
  const { url: cdn } = await serve(
    t,
    withHeaders(staticFiles(SITE), { "access-control-allow-origin": "*" }),
  );
  const { page } = await openPage(
    t,
    '<fontkiln-preview src="menu.mfnt" text="Far"></fontkiln-preview><fontkiln-studio></fontkiln-studio>',
    { cdn },
  );
  await checkDrawn(page.locator("fontkiln-preview"), "Far");
  assert.deepEqual((await download(page)).bytes, menu);
});

test("every attribute has a property that reflects it, also one set before the script came", async (t) => {
  const { page } = await openPage(t, '<fontkiln-preview src="menu.mfnt"></fontkiln-preview>');
  await checkDrawn(page.locator("fontkiln-preview"), "The quick brown fox");
  const seen = await page.evaluate(() =>
    ["preview", "glyphs", "studio"].flatMap((kind) => {
      const element = document.createElement(`fontkiln-${kind}`);
      return element.constructor.observedAttributes.map((name) => {
        element[name] = { editable: true, kerning: false }[name] ?? "7";
        const set = [element.getAttribute(name), element[name]];
        element[name] = null;
        return [name, ...set, element.hasAttribute(name)];
      });
    }),
  );
  const expected = { editable: ["", true], kerning: ["false", false] };
  assert.equal(seen.length, 22);
  for (const [name, ...values] of seen)
    assert.deepEqual(values, [...(expected[name] ?? ["7", "7"]), false], name);

  await page.evaluate(() => {
    const undefinedYet = document.implementation
      .createHTMLDocument()
      .createElement("fontkiln-preview");
    document
      .querySelector("fontkiln-preview")
      .replaceWith(Object.assign(undefinedYet, { src: "menu.mfnt", text: "Early" }));
  });
  await checkDrawn(page.locator("fontkiln-preview"), "Early");
});

test("a browser that lacks what we need gets a plain message", async (t) => {
  for (const [lack, message] of [
    [() => delete globalThis.WebAssembly, /browser lacks WebAssembly,/],
    [() => (WebAssembly.validate = () => false), /browser lacks WebAssembly SIMD/],
  ]) {
    const { page } = await openPage(t, '<fontkiln-preview src="menu.mfnt"></fontkiln-preview>');
    await page.addInitScript(lack);
    await page.reload();
    assert.match(await page.getByRole("alert").textContent(), message);
    const { url } = await serve(t);
    const studio = await (await newContext(t, [url])).newPage();
    await studio.addInitScript(lack);
    await studio.goto(url);
    assert.match(await studio.getByRole("alert").textContent(), message);
  }
});

test("our own docs show live previews, and have no broken link", async (t) => {
  const { url } = await serve(t);
  const page = await (await newContext(t, [url])).newPage();
  await page.goto(`${url}docs/formats/mfnt.html`);
  const preview = page.locator("fontkiln-preview");
  await checkDrawn(preview, await preview.getAttribute("text"));
  assert.deepEqual(await accessibilityFaults(page), []);
  for (const file of readdirSync(join(SITE, "docs"), { recursive: true }).filter((name) =>
    name.endsWith(".html"),
  )) {
    const path = join(SITE, "docs", file);
    for (const [, target, anchor] of readFileSync(path, "utf8").matchAll(
      /<[a-z-]+ (?:href|src)="([^":#]*)(?:#([^"]*))?"/g,
    )) {
      const linked = target ? join(dirname(path), target) : path;
      assert.ok(
        existsSync(linked) && (!anchor || readFileSync(linked, "utf8").includes(`id="${anchor}"`)),
        `${file}: ${target}#${anchor}`,
      );
    }
  }
});

test("the larger viewer loads only for a file that the small one does not read", async (t) => {
  const { page, requests } = await openPage(
    t,
    '<fontkiln-preview src="menu.mfnt" text="AVj" scale="1"></fontkiln-preview>',
  );
  const preview = page.locator("fontkiln-preview");
  const shows = (bytes) =>
    eventually(async () => {
      const { data } = await canvasPixels(preview.locator("canvas"));
      assert.deepEqual(
        data.filter((_, at) => at % 4 === 3),
        [...kiln.render(bytes, "AVj", { files: game.files }).pixels],
      );
    });
  await shows(menu);
  await preview.evaluate((it) => Object.assign(it, { src: "menu.mame" }));
  await shows(mame);
  assert.ok(!requests.includes("decoders.wasm"));
  for (const [src, bytes] of Object.entries(others)) {
    await preview.evaluate(
      (it, src) =>
        new Promise((onload) => Object.assign(it, { src }).addEventListener("load", onload)),
      src,
    );
    await shows(bytes);
  }
  await preview.evaluate((it) => Object.assign(it, { src: "two.c", face: 1 }));
  await shows(others["c.h"]);
  assert.deepEqual(
    requests.filter((it) => it.endsWith(".wasm")),
    ["viewer.wasm", "decoders.wasm"],
  );
});

test("an embedded studio fetches a font's pages", async (t) => {
  const { page } = await openPage(t, '<fontkiln-studio src="f.fnt"></fontkiln-studio>');
  await opened(page, "f.fnt");
  assert.equal(kiln.decode((await download(page)).bytes).glyphs.length, 95);
});

test("a preview shows a shaped string by its key, and names a key that is not there", async (t) => {
  const { page } = await openPage(
    t,
    '<fontkiln-preview src="ui.c" strings="ui.json" key="hi" language="ar"></fontkiln-preview>',
  );
  const element = page.locator("fontkiln-preview");
  const set = (...attribute) =>
    element.evaluate((it, attribute) => it.setAttribute(...attribute), attribute);
  await checkDrawn(element, shaped.texts.ar.hi, shaped.bytes);
  await set("language", "en");
  await checkDrawn(element, "Hi", shaped.bytes);
  await set("key", "bye");
  await element.getByText('no string "bye" in en').waitFor();
});
