import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { listenOnLoopback, staticFiles } from "../../web/cli/serve.js";
import { eventually } from "../support/eventually.js";
import {
  CLI,
  FONTS,
  FORMATS,
  contentOf,
  downloadOf,
  kiln,
  read,
  root,
  sans,
  scratch,
  succeed,
} from "../support/files.js";
import { BROWSERS } from "./drivers.js";

const lato = read(FONTS.lato);
const base64 = (bytes) => Buffer.from(bytes).toString("base64");
const expected = (format, size) =>
  downloadOf(lato, {
    format,
    name: "mine",
    size,
    hinting: "best",
    condense: "auto",
    codepage: "auto",
    lineBox: "auto",
  });
const downloaded = async (page, format) =>
  contentOf(new Uint8Array(Buffer.from(await page.evaluate(inPage.download, format), "base64")));

async function visit(t, start, folder) {
  const { server, url } = await listenOnLoopback(staticFiles(folder), 0);
  t.after(() => server.close().closeAllConnections());
  const page = await start(t);
  await page.goto(url);
  return page;
}

// These run in the page.
const inPage = {
  status: () => {
    const root = document.querySelector("fontkiln-studio")?.shadowRoot ?? document;
    return `${root.querySelector(".source")?.ariaLabel} ${root.querySelector(".status")?.ariaBusy}`;
  },
  drop: (data) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(
      new File([Uint8Array.from(atob(data), (it) => it.charCodeAt(0))], "mine.ttf"),
    );
    document
      .querySelector(".studio")
      .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  },
  setSize: (value) =>
    Object.assign(document.querySelector("[aria-label=Size]"), { value }).dispatchEvent(
      new Event("change"),
    ),
  /** The drivers do not all hand over a saved file, so this reads what the link would save. */
  download: async (format) => {
    const root = document.querySelector("fontkiln-studio")?.shadowRoot ?? document;
    const blob = await new Promise((resolve) => {
      URL.createObjectURL = resolve;
      HTMLAnchorElement.prototype.click = () => {};
      if (format) root.querySelector(`.card [value=${format}]`).click();
      root.querySelector(".download > button").click();
    });
    return btoa(
      Array.from(new Uint8Array(await blob.arrayBuffer()), (it) => String.fromCharCode(it)).join(
        "",
      ),
    );
  },
  stored: async () => {
    const done = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("fontkiln"));
    const records = await done(database.transaction("work").objectStore("work").getAll());
    database.close();
    return records.map((it) => it.text ?? "").join();
  },
  channel: ([host, selector, channel]) => {
    const canvas = (host ? document.querySelector(host).shadowRoot : document).querySelector(
      selector,
    );
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((_, at) => at % 4 === channel).join();
  },
};

const opened = (page, file) =>
  eventually(async () => assert.equal(await page.evaluate(inPage.status), `${file} false`));

for (const [name, start] of Object.entries(BROWSERS)) {
  test(`${name}: a dropped font downloads in every format, and is there after a reload`, async (t) => {
    const page = await visit(t, start, join(root, "dist/site"));
    await opened(page, "DejaVuSans.ttf");
    await page.evaluate(inPage.drop, base64(lato));
    await opened(page, "mine.ttf");
    for (const format of FORMATS)
      assert.deepEqual(await downloaded(page, format), expected(format, 16), format);

    await page.evaluate(inPage.download, "fbm");
    await page.evaluate(inPage.setSize, "13");
    await eventually(async () => assert.match(await page.evaluate(inPage.stored), /"fbm"[^]*"13"/));
    await page.reload();
    await opened(page, "mine.ttf");
    assert.deepEqual(await downloaded(page, null), expected("fbm", 13));
    const { pixels } = kiln.render(expected("fbm", 13), "The quick brown fox jumps ov");
    await eventually(async () =>
      assert.equal(
        await page.evaluate(inPage.channel, [null, ".card:has([value=fbm]) canvas", 3]),
        pixels.join(),
      ),
    );
  });

  test(`${name}: the elements draw the engine's pixels`, async (t) => {
    const { bytes } = kiln.convert(sans, { format: "brfnt" });
    const folder = scratch({
      "menu.brfnt": bytes,
      "index.html": `<!doctype html><script type="module" src="fontkiln/embed.js"></script>
        <fontkiln-preview src="menu.brfnt" text="Hello, AV!"></fontkiln-preview><fontkiln-studio></fontkiln-studio>`,
    });
    succeed(process.execPath, [CLI, "embed", folder]);
    const page = await visit(t, start, folder);
    const { pixels } = kiln.render(bytes, "Hello, AV!");
    await eventually(async () =>
      assert.equal(
        await page.evaluate(inPage.channel, ["fontkiln-preview", "canvas", 3]),
        pixels.join(),
      ),
    );
    await opened(page, "DejaVuSans.ttf");
    assert.equal(
      await page.evaluate(inPage.download, "mfnt"),
      base64(kiln.convert(sans, { format: "mfnt" }).bytes),
    );
  });
}
