// Other programs take our TrueType and WOFF2 files, and draw the pixels of the preview.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { listenOnLoopback, staticFiles } from "../../web/cli/serve.js";
import { FONTS, kiln, read, sans, scratch, succeed } from "../support/files.js";
import { bdfOf, essence, ink, renderedInk } from "../support/glyphs.js";
import { BROWSERS } from "./drivers.js";

const FORMATS = ["ttf", "woff2"];
const make = (source, format, options) =>
  kiln.convert(source, { format, name: "ui", ...options }).bytes;

const FREETYPE = `import freetype, sys
face = freetype.Face(sys.argv[1])
face.set_pixel_sizes(0, int(sys.argv[2]))
pen, last = 0, None
for character in sys.argv[3]:
    pen += face.get_kerning(last, character, freetype.FT_KERNING_UNFITTED).x // 64 if last else 0
    face.load_char(character)
    glyph, last = face.glyph, character
    for at, level in enumerate(glyph.bitmap.buffer):
        if level:
            print(pen + glyph.bitmap_left + at % glyph.bitmap.pitch, at // glyph.bitmap.pitch - glyph.bitmap_top, level)
    pen += glyph.advance.x // 64
`;

test("the OpenType Sanitizer has nothing to say", () => {
  const fonts = [
    [sans, { range: "all", size: 9 }],
    [read(FONTS.lato), { range: "latin1,cyrillic", size: 40 }],
    [read(FONTS.cjk), { range: "0x4E00-0x6000", size: 16 }],
    [read(FONTS.pcf), {}],
    [bdfOf([{ code: 32, rows: ["."] }]), {}],
  ];
  for (const format of FORMATS) {
    for (const [source, options] of fonts) {
      const cwd = scratch({ font: make(source, format, options) });
      const { stdout, stderr } = succeed("ots-sanitize", ["font"], { cwd });
      assert.equal(stdout + stderr, "File sanitized successfully!\n");
    }
  }
});

test("Google's WOFF2 tools unpack the same font, and pack it no smaller", () => {
  const [ttf, woff2] = FORMATS.map((format) =>
    make(read(FONTS.lato), format, { range: "latin1", size: 90 }),
  );
  const cwd = scratch({ "ours.woff2": woff2, "theirs.ttf": ttf });
  succeed("woff2_decompress", ["ours.woff2"], { cwd });
  assert.deepEqual(essence(kiln.decode(read(join(cwd, "ours.ttf")))), essence(kiln.decode(ttf)));
  succeed("woff2_compress", ["theirs.ttf"], { cwd });
  assert.ok(woff2.length <= read(join(cwd, "theirs.woff2")).length);
});

test("the system's FreeType draws the preview, with its default hinting and the kerning", () => {
  const text = "AVATAR To j中";
  for (const size of [7, 13, 24]) {
    const bytes = make(sans, "ttf", { size });
    const cwd = scratch({ "ui.ttf": bytes });
    const { stdout } = succeed("/usr/bin/python3", ["-c", FREETYPE, "ui.ttf", String(size), text], {
      cwd,
    });
    assert.deepEqual(
      [...new Set(stdout.trim().split("\n"))].sort(),
      renderedInk(kiln.render(bytes, text)).sort(),
    );
  }
});

test("HarfBuzz kerns Hebrew, which runs from right to left, as the preview does", () => {
  const source = read("/usr/share/fonts/truetype/noto/NotoSerifHebrew-Regular.ttf");
  const bytes = make(source, "ttf", { size: 60, range: "0x5D0-0x5EA" });
  const { kerning, glyphs } = kiln.decode(bytes);
  const cwd = scratch({ "ui.ttf": bytes });
  assert.ok(kerning.length > 0);
  for (const [left, right, adjustment] of kerning.slice(0, 10)) {
    const args = [
      "--output-format=json",
      "--font-size=60",
      "ui.ttf",
      String.fromCodePoint(right, left),
    ];
    const [first, second] = JSON.parse(succeed("hb-shape", args, { cwd }).stdout);
    assert.equal(
      first.ax + second.dx,
      glyphs.find(({ code }) => code === left).advance + adjustment,
    );
  }
});

/** Runs in the page. Draws the text in the style of the example's class. */
async function drawn(text) {
  const style = getComputedStyle(document.querySelector(".font-ui"));
  const font = `${style.fontSize} ${style.fontFamily}`;
  await document.fonts.load(font, text);
  const context = Object.assign(document.createElement("canvas"), {
    width: 200,
    height: 50,
  }).getContext("2d");
  Object.assign(context, { font }).fillText(text, 10, 30);
  return [...context.getImageData(0, 0, 200, 50).data.filter((_, at) => at % 4 === 3)];
}

for (const [name, start] of Object.entries(BROWSERS)) {
  test(`${name} draws the preview's pixels from the example's style sheet`, async (t) => {
    const text = "AVATAR To. jÉЖ";
    const page = await start(t);
    for (const format of FORMATS) {
      const bytes = make(sans, format, { size: 13, text });
      const site = scratch({
        [`ui.${format}`]: bytes,
        "example.css": kiln.export(bytes, "example", { name: "ui" }).bytes,
        "index.html":
          '<!doctype html><link rel="stylesheet" href="example.css"><p class="font-ui">A',
      });
      const { server, url } = await listenOnLoopback(staticFiles(site), 0);
      t.after(() => server.close().closeAllConnections());
      await page.goto(url);
      const pixels = await page.evaluate(drawn, text);
      assert.deepEqual(
        ink({ pixels, width: 200, left: -10, top: 30 }),
        renderedInk(kiln.render(bytes, text)),
        format,
      );
    }
  });
}
