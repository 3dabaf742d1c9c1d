// What strings add to a build, and whether their table scrolls smoothly.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { listenOnLoopback, staticFiles } from "../../web/cli/serve.js";
import { chooseFormat, drop, launch, settled } from "../support/browser.js";
import { CLI, FONTS, root, scratch, succeed } from "../support/files.js";
import { notoPath, poOf } from "../support/strings.js";
import { watchScripts } from "./frames.js";
import { median, table, timed } from "./table.js";

const LANGUAGES = "en_GB de fr es it pt pl cs hu tr nl sv fi ro ru uk el vi ja zh_CN".split(" ");

/** Messages of one to six words from GTK's translators. Every tenth has a number. */
function messagesIn(language, count) {
  const catalogue = succeed("msgunfmt", [
    "--no-wrap",
    `/usr/share/locale/${language}/LC_MESSAGES/gtk30.mo`,
  ]).stdout;
  const words = [...catalogue.matchAll(/^msgstr "(.*)"$/gm)].flatMap(
    ([, it]) => it.match(/[\p{L}\p{M}]{2,14}/gu) ?? [],
  );
  let seed = 1;
  const word = () => words[(seed = (seed * 48271) % 0x7fffffff) % words.length];
  return Array.from(
    { length: count },
    (_, at) => Array.from({ length: 1 + (at % 6) }, word).join(" ") + (at % 10 ? "" : " %d"),
  );
}

const cataloguesOf = (languages, count) =>
  Object.fromEntries(
    languages.map((language) => {
      const entries = messagesIn(language, count).map(
        (it, at) => `msgid "${at % 6 ? "text" : "button"}.k${at}"\nmsgstr "${it}"\n`,
      );
      return [`${language}.po`, poOf(language, entries.join("\n"))];
    }),
  );

/** A function that builds three fonts from nothing, with these strings or only with their characters. */
function builder(
  catalogues,
  sources,
  { hasStrings = true, outputs = [], sizes = [14, 18, 28] } = {},
) {
  const fonts = sizes.map((size) => ({
    name: `ui${size}`,
    format: "lvgl",
    options: { "line-box": "auto" },
    sources: sources.map((file, at) => ({
      file,
      ...(at === 0 && { options: { size }, characters: hasStrings ? [] : ["all"] }),
    })),
  }));
  const project = {
    ...{ kind: "fontkiln-project", version: 4, name: "ui", fonts },
    ...(hasStrings
      ? {
          strings: {
            files: ["*.po"],
            boxes: ["text.*=320x3", "button.*=200x1"],
            outputs,
          },
        }
      : { characters: { all: { text: [...new Set(Object.values(catalogues).join())].join("") } } }),
  };
  const cwd = scratch({ ...catalogues, "ui.json": JSON.stringify(project) });
  return () => {
    rmSync(join(cwd, "out"), { recursive: true, force: true });
    return timed(() => succeed(process.execPath, [CLI, "build", "ui.json", "-o", "out"], { cwd }))
      .milliseconds;
  };
}

/** The builds take turns, three times. */
function timesOf(...builds) {
  const rounds = [1, 2, 3].map(() => builds.map((build) => build()));
  return builds.map((_, at) => median(rounds.map((it) => it[at])));
}

const sources = [FONTS.sans, FONTS.cjk];
const usual = cataloguesOf(LANGUAGES, 2000);
const [bare, some, written, many] = timesOf(
  builder(usual, sources, { hasStrings: false }),
  builder(usual, sources),
  builder(usual, sources, { outputs: ["ui_strings.c"] }),
  builder(cataloguesOf(LANGUAGES, 20_000), sources),
);
table("Strings in 20 languages, with three fonts", [
  ["Build", "ms", "Over the first"],
  ...Object.entries({
    "The same characters, without strings": bare,
    "2,000 keys, checked": some,
    "2,000 keys, checked and written in C": written,
    "20,000 keys, checked": many,
  }).map(([label, time]) => [label, time, (time / bare).toFixed(1)]),
]);

const scripts = { ar: "NaskhArabic", hi: "SansDevanagari", th: "SansThai", te: "SansTelugu" };
table("Shaping 2,000 messages", [
  ["Language", "Checked as typed, ms", "Shaped, checked and written, ms", "More"],
  ...Object.entries(scripts).map(([language, font]) => {
    const catalogues = cataloguesOf([language], 2000);
    const [plain, shaped] = timesOf(
      ...[[], ["ui_strings.c"]].map((outputs) =>
        builder(catalogues, [notoPath(font), FONTS.sans], { outputs, sizes: [18] }),
      ),
    );
    return [language, plain, shaped, shaped - plain];
  }),
]);

const { server, url } = await listenOnLoopback(staticFiles(join(root, "dist/site")), 0);
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
await page.goto(url);
await chooseFormat(page, "lvgl");
await drop(
  page,
  Object.entries(usual).map(([name, bytes]) => ({ name, bytes })),
);
await page.getByText("2,000 strings in 20 languages").waitFor({ timeout: 120_000 });
await settled(page);
await page.locator(".string-table[aria-busy=false]").hover();
const slowScripts = await watchScripts(page);
for (let step = 0; step < 100; step++) {
  await page.mouse.wheel(step % 10 ? 0 : 400, step % 4 ? 300 : 4000);
  await page.waitForTimeout(40);
}
table("Scrolling 2,000 keys in 20 languages", await slowScripts());
await browser.close();
server.close();
