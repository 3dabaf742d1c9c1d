// Each guide, followed word for word in an empty folder with the packed package, gives its pictures.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { staticFiles } from "../../web/cli/serve.js";
import { STRICT } from "../support/boards.js";
import { root, succeed } from "../support/files.js";
import { GUIDES, follow } from "../support/guides.js";
import { guideFolders } from "../support/package.js";
import { newContext, serve } from "../support/studio.js";

const U8G2 = `#include <stdint.h>
enum { U8G2_R0 };
struct U8G2_SSD1306_128X64_NONAME_F_HW_I2C {
  U8G2_SSD1306_128X64_NONAME_F_HW_I2C(int);
  void begin(), setFont(const uint8_t*), clearBuffer(), drawUTF8(int, int, const char*), sendBuffer();
};`;
const PAINT = `#include "fonts.h"
enum { WHITE, BLACK };
void Paint_DrawString_EN(uint16_t, uint16_t, const char*, sFONT*, uint16_t, uint16_t);
`;

async function openPage(t, folder) {
  const { url } = await serve(t, staticFiles(folder));
  const page = await (await newContext(t, [url], { expected: /404/ })).newPage();
  await page.goto(url);
  return page;
}

/** What a guide leaves to a board or to a browser. */
const AFTERWARDS = {
  "arduino-oled.md"(cwd) {
    writeFileSync(join(cwd, "U8g2lib.h"), U8G2);
    succeed(
      "avr-g++",
      ["-mmcu=atmega328p", "-std=c++11", ...STRICT, "-I.", "-xc++", "-c", "clock.ino"],
      { cwd },
    );
  },
  "e-paper.md"(cwd) {
    writeFileSync(join(cwd, "GUI_Paint.h"), PAINT);
    succeed(
      "gcc",
      [...STRICT, `-I${join(root, "tests/device/stand-ins")}`, "-c", "show.c", "Weather24.c"],
      { cwd },
    );
    succeed("python3", ["-m", "py_compile", "main.py", "weather.py"], { cwd });
  },
  async "game.md"(cwd, t) {
    const page = await openPage(t, cwd);
    await page.waitForFunction(() => [...document.fonts].some(({ status }) => status === "loaded"));
  },
  async "docs-site.md"(cwd, t) {
    await (await openPage(t, join(cwd, "site"))).locator("fontkiln-preview canvas").waitFor();
  },
};

const newFolder = guideFolders();

for (const name of GUIDES) {
  test(`the guide ${name}`, async (t) => {
    const cwd = newFolder();
    for (const picture of follow(name, cwd)) {
      const [made, shown] = [cwd, join(root, "docs/images/guides")].map((it) =>
        PNG.sync.read(readFileSync(join(it, picture))),
      );
      assert.deepEqual([made.width, made.height], [shown.width, shown.height], picture);
      // Versions of FreeType differ a little in their greys.
      assert.ok(
        made.data.every((value, at) => Math.abs(value - shown.data[at]) <= 17),
        picture,
      );
    }
    await AFTERWARDS[name]?.(cwd, t);
  });
}
