// MicroPython imports our modules, and draws them into its own frame buffer as Writer does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { condaProgram } from "../../scripts/lib/conda.js";
import { FONTS, kiln, read, sans, scratch, succeed } from "../support/files.js";
import { ink } from "../support/glyphs.js";

const program = (text) => `import framebuf, ui
screen = framebuf.FrameBuffer(bytearray(50 * 64), 400, 64, framebuf.MONO_HLSB)
order = (framebuf.MONO_HMSB if ui.reverse() else framebuf.MONO_HLSB) if ui.hmap() else framebuf.MONO_VLSB
left = 0
for character in ${text}:
    pixels, height, width = ui.get_ch(character)
    screen.blit(framebuf.FrameBuffer(bytearray(pixels), width, height, order), left, 0)
    left += width
for y in range(64):
    for x in range(400):
        if screen.pixel(x, y):
            print(x, y, 255)
`;

function check({ bytes }, text, spelled = JSON.stringify(text)) {
  const cwd = scratch({ "ui.py": bytes, "main.py": program(spelled) });
  const { stdout } = succeed(condaProgram("micropython"), ["-X", "heapsize=32M", "main.py"], {
    cwd,
  });
  assert.deepEqual(
    stdout.trim().split("\n"),
    ink({ ...kiln.render(bytes, text), left: 0, top: 0 }),
  );
}

const module = (source, options) => kiln.convert(source, { format: "micropython", ...options });

test("rows in both orders of bits, with a character that the font lacks", () => {
  for (const reverse of [false, true])
    check(module(sans, { size: 19, set: { reverse } }), "AVj ~é");
});

test("scattered characters, and more than 64 KB of them", () => {
  check(module(sans, { range: "digits", text: "Ж€😀" }), "Ж4€😀x");
  check(module(read(FONTS.cjk), { size: 24, range: "0x4E00-0x5300" }), "一中勿丁");
});

test("icons have names in the module", () => {
  const made = module(sans, { add: [{ bytes: read(FONTS.material), icons: "wifi" }] });
  check(made, `a${String.fromCodePoint(made.icons[0].code)}`, '"a" + ui.ICON_WIFI');
});
