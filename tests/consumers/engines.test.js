// Game engines draw our BMFont, and the console's tools read our PSF.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { staticFiles } from "../../web/cli/serve.js";
import { FONTS, kiln, made, read, sans, scratch, succeed } from "../support/files.js";
import { newContext, serve } from "../support/studio.js";

const TEXT = "AVATAR To. jÉЖ";
const library = (path) => readFileSync(new URL(`node_modules/${path}`, import.meta.url));

// Each draws the text in the page, and gives the canvas.
const ENGINES = {
  PixiJS: {
    script: "pixi.js/dist/pixi.min.js",
    sets: [{}, { syntax: "xml", page: "64x64", outline: 1 }],
    async draw([text, file]) {
      const { Application, Assets, BitmapText } = globalThis.PIXI;
      const app = new Application();
      await app.init({ width: 300, height: 60, preserveDrawingBuffer: true, preference: "webgl" });
      Assets.setPreferences({ preferWorkers: false });
      await Assets.load(file);
      const style = { fontFamily: "DejaVu Sans", fontSize: 20, fill: 0xffffff };
      app.stage.addChild(new BitmapText({ text, style, x: 10, y: 10, roundPixels: true }));
      app.render();
      globalThis.drawn = app.canvas;
    },
  },
  Phaser: {
    script: "phaser/dist/phaser.min.js",
    sets: [{ syntax: "xml" }, { syntax: "xml", padding: 2, outline: 1 }],
    draw: ([text, file]) =>
      new Promise((resolve) => {
        const { Game, WEBGL } = globalThis.Phaser;
        const scene = {
          preload() {
            this.load.bitmapFont("ui", "ui_0.png", file);
          },
          create() {
            this.add.bitmapText(10, 10, "ui", text);
            this.game.events.once("postrender", () =>
              resolve(void (globalThis.drawn = this.game.canvas)),
            );
          },
        };
        new Game({
          type: WEBGL,
          width: 300,
          height: 60,
          audio: { noAudio: true },
          render: { preserveDrawingBuffer: true },
          scene,
        });
      }),
  },
};

function greens() {
  const { width, height } = globalThis.drawn;
  const context = new OffscreenCanvas(width, height).getContext("2d");
  context.drawImage(globalThis.drawn, 0, 0);
  return {
    width,
    pixels: [...context.getImageData(0, 0, width, height).data].filter((_, at) => at % 4 === 1),
  };
}

/** The lit pixels, from the corner of their box. The engines place a line each in their own way. */
function lit({ width, pixels }) {
  const points = pixels.flatMap((value, at) =>
    value > 0 ? [[at % width, Math.floor(at / width), value]] : [],
  );
  const strong = points.filter(([, , value]) => value > 128);
  const [left, top] = [0, 1].map((axis) => Math.min(...strong.map((it) => it[axis])));
  return new Map(points.map(([x, y, value]) => [`${x - left} ${y - top}`, value]));
}

for (const [name, { script, sets, draw }] of Object.entries(ENGINES)) {
  for (const set of sets) {
    test(`${name} draws the preview's pixels with ${JSON.stringify(set)}`, async (t) => {
      const { bytes, files } = kiln.convert(sans, {
        format: "bmfont",
        name: "ui",
        size: 20,
        range: "ascii",
        text: TEXT,
        set,
      });
      const file = set.syntax ? "ui.xml" : "ui.fnt";
      const folder = scratch({
        ...Object.fromEntries(files.map((it) => [it.name, it.bytes])),
        ...{ [file]: bytes, "engine.js": library(script), "favicon.ico": "" },
        "index.html": '<!doctype html><script src="engine.js"></script>',
      });
      const { url } = await serve(t, staticFiles(folder));
      const page = await (await newContext(t, [url, "data:"])).newPage();
      await page.goto(url);
      await page.evaluate(draw, [TEXT, file]);
      const { width, pixels, colors } = kiln.render(bytes, TEXT, { files });
      const ours = lit({
        width,
        pixels: Array.from(pixels, (it, at) =>
          Math.round((it * (colors?.[3 * at + 1] ?? 255)) / 255),
        ),
      });
      const theirs = lit(await page.evaluate(greens));
      assert.ok(ours.size > 500);
      const differing = [...ours.keys(), ...theirs.keys()].filter(
        (at) => Math.abs((ours.get(at) ?? 0) - (theirs.get(at) ?? 0)) > 2,
      );
      assert.deepEqual(differing, []);
    });
  }
}

test("psfxtable accepts our PSF, and lists the same characters", () => {
  for (const [range, set] of [
    ["ascii", {}],
    ["latin1,cyrillic,greek,box-drawing", { version: 1 }],
    ["latin1,latin-ext", { cell: "10x20" }],
  ]) {
    const { bytes, font } = made(read(FONTS.mono), {
      format: "psf",
      range,
      size: "fit",
      condense: "auto",
      set: { cell: "8x16", ...set },
    });
    const path = join(scratch({ "font.psf": bytes }), "font.psf");
    const table = succeed("psfxtable", ["-i", path, "-ot", "-"]).stdout;
    const codes = [...table.matchAll(/U\+(\w+)/g)].map(([, hex]) => parseInt(hex, 16));
    assert.deepEqual(
      codes.sort((a, b) => a - b),
      font.glyphs.map(({ code }) => code),
    );
    assert.match(table, /^0x041\s+U\+0041/m);
  }
});
