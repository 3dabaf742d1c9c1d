import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { staticFiles } from "../../web/cli/serve.js";
import { kiln, read, root, sans, scratch, succeed } from "../support/files.js";
import { installPackage } from "../support/package.js";
import { newContext, serve } from "../support/studio.js";

const expected = kiln.convert(sans, { format: "mfnt" }).bytes;
const tool = (path) => join(root, "node_modules", path);

const cwd = scratch({
  "package.json": '{"type": "module"}',
  "sans.ttf": sans,
  "use.js": `import { readFileSync } from "node:fs";
    import { load } from "fontkiln";
    console.log((await load()).convert(readFileSync("sans.ttf"), { format: "mfnt" }).bytes.join());`,
  "typed.ts": `import { load, type Converted } from "fontkiln";
    const result: Converted = (await load()).convert(new Uint8Array(), { format: "mfnt", size: 16 });
    // @ts-expect-error: no such hinting
    (await load()).convert(result.bytes, { format: "fbm", hinting: "heavy" });`,
  "index.html": '<link rel="icon" href="data:,"><script type="module" src="app.js"></script>',
  "app.js": `import { load } from "fontkiln";
    import url from "./sans.ttf?url";
    const [kiln, response] = await Promise.all([load(), fetch(url)]);
    document.body.append(Object.assign(document.createElement("output"), { value: kiln.convert(await response.arrayBuffer(), { format: "mfnt" }).bytes.join() }));`,
});

const tarball = installPackage(cwd);

test("the tarball has what ships and its notices, and nothing else", () => {
  const paths = tarball.files.map(({ path }) => path);
  assert.deepEqual(paths.filter((path) => !/^dist\/(lib|types|site)\//.test(path)).sort(), [
    "LICENSE",
    "README.md",
    "package.json",
  ]);
  assert.match(
    new TextDecoder().decode(
      read(join(cwd, "node_modules/fontkiln/dist/site/fontkiln/NOTICES.txt")),
    ),
    /freetype \d[^]*harfbuzz \d[^]*brotli \d[^]*lodepng \d[^]*FreeType[^]*HarfBuzz[^]*Bitstream[^]*Open Font License/,
  );
});

test("the installed command converts a font and serves the studio", async (t) => {
  succeed("npx", ["--offline", "fontkiln", "convert", "sans.ttf", "-o", "out.mfnt"], { cwd });
  assert.deepEqual(read(join(cwd, "out.mfnt")), expected);
  const server = spawn(join(cwd, "node_modules/.bin/fontkiln"), ["studio", "--port", "0"]);
  t.after(() => server.kill());
  const [url] = /http:\S+/.exec(await once(server.stdout, "data"));
  const page = await (await newContext(t, [url])).newPage();
  await page.goto(url);
  await page.getByText("95 glyphs ·").waitFor();
});

test("the installed library works in Node, and has types", () => {
  assert.equal(succeed(process.execPath, ["use.js"], { cwd }).stdout.trim(), expected.join());
  succeed(
    process.execPath,
    [tool("typescript/bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "typed.ts"],
    { cwd },
  );
});

test("the installed library works in a Vite application", async (t) => {
  succeed(process.execPath, [tool("vite/bin/vite.js"), "build"], { cwd });
  const { url } = await serve(t, staticFiles(join(cwd, "dist")));
  const page = await (await newContext(t, [url])).newPage();
  await page.goto(url);
  assert.equal(await page.locator("output").textContent(), expected.join());
});
