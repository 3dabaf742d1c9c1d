// A small site for each generator, with a home page that links to a page of our elements.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { run } from "../../scripts/lib/shell.js";
import { CLI, root, scratch } from "../support/files.js";

/** The sub-path that the guide's snippets are written for. */
export const BASE = "/project/";
const modules = join(root, "tests/consumers/node_modules");
const guide = readFileSync(join(root, "docs/embedding.md"), "utf8");

/** The folder that the guide copies our files to, and its blocks of code. */
function section(name) {
  const text = guide.split(`\n### ${name}\n`)[1].split("\n#")[0];
  const [config, page] = [...text.matchAll(/```\w+\n([^]*?)```/g)].map(([, code]) => code);
  return { folder: /`fontkiln embed (\S+)`/.exec(text)[1], config, page };
}

export const SITES = {
  MkDocs: {
    files: ({ config, page }, origin) => ({
      "mkdocs.yml": `site_name: Docs
site_url: ${origin}${BASE}
theme:
  name: material
  font: false
  features: [navigation.instant]
  palette:
    - {scheme: default, toggle: {icon: material/weather-night, name: Theme}}
    - {scheme: slate, toggle: {icon: material/weather-sunny, name: Theme}}
${config}`,
      "docs/index.md": "# Home\n\n[Our fonts](fonts.md)\n",
      "docs/fonts.md": `# Fonts\n\n${page}`,
    }),
    build: (output) => ["mkdocs", "build", "--site-dir", output],
    routes: true,
    darken: (page) =>
      page.locator("[data-md-component=palette] label:not([hidden])").first().click(),
  },
  Sphinx: {
    files: ({ config, page }) => ({
      "conf.py": `project = "Docs"\nhtml_theme = "furo"\n${config}`,
      "index.rst": "Home\n====\n\n.. toctree::\n\n   Our fonts <fonts>\n",
      "fonts.rst": `Fonts\n=====\n\n${page}`,
    }),
    build: (output) => ["sphinx-build", "-W", ".", output],
    routes: false,
    // Debian's Furo leaves its script unbundled, and its base styles to Debian's web server.
    complete(www) {
      cpSync("/usr/share/javascript/normalize.css", join(www, "javascript/normalize.css"), {
        recursive: true,
        dereference: true,
      });
      const script = join(www, BASE, "_static/scripts/furo.js");
      buildSync({
        entryPoints: [script],
        outfile: script,
        bundle: true,
        allowOverwrite: true,
        logLevel: "error",
      });
    },
    darken: (page) => page.locator(".theme-toggle:visible").first().click(),
  },
  Docusaurus: {
    files: ({ config, page }, origin) => ({
      "package.json": "{}",
      "docusaurus.config.js": `export default {
        title: "Docs",
        url: "${origin}",
        trailingSlash: true,
        presets: [["classic", { blog: false, docs: { routeBasePath: "/" } }]],
        themeConfig: { navbar: { title: "Docs" } },
        ${config}
      };`,
      "docs/index.md": "# Home\n\n[Our fonts](fonts.md)\n",
      "docs/fonts.md": `# Fonts\n\n${page}`,
    }),
    build: (output) => [
      process.execPath,
      join(modules, "@docusaurus/core/bin/docusaurus.mjs"),
      "build",
      "--no-minify",
      "--out-dir",
      output,
    ],
    routes: true,
    darken: (page) =>
      page.locator("button[aria-label^='Switch between dark']:visible").first().click(),
  },
  VitePress: {
    files: ({ config, page }) => ({
      "package.json": '{"type": "module"}',
      ".vitepress/config.js": `export default { title: "Docs", themeConfig: { search: { provider: "local" }, sidebar: [{ text: "Home", link: "/" }] }, ${config} };`,
      "index.md": "# Home\n\n[Our fonts](fonts.md)\n",
      "fonts.md": `# Fonts\n\n${page}`,
    }),
    build: (output) => [
      process.execPath,
      join(modules, "vitepress/bin/vitepress.js"),
      "build",
      "--outDir",
      output,
    ],
    routes: true,
    darken: (page) => page.locator(".VPSwitchAppearance:visible").first().click(),
  },
};

/** Builds a site as the guide says, with these fonts, into the sub-path of `www`. */
export async function buildSite(name, fonts, www, origin) {
  const cwd = scratch();
  const snippets = section(name);
  const besideOurs = Object.entries(fonts).map(([file, bytes]) => [
    join(snippets.folder, file),
    bytes,
  ]);
  for (const [path, content] of [
    ...Object.entries(SITES[name].files(snippets, origin)),
    ...besideOurs,
  ]) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  if (["Docusaurus", "VitePress"].includes(name)) symlinkSync(modules, join(cwd, "node_modules"));
  await run(process.execPath, [CLI, "embed", snippets.folder], { cwd, quiet: true });
  const [program, ...args] = SITES[name].build(join(www, BASE));
  // Docusaurus would ask for news of itself, and cache under the shared packages.
  const env = { NO_UPDATE_NOTIFIER: "1", DOCUSAURUS_NO_PERSISTENT_CACHE: "1" };
  await run(program, args, { cwd, env, quiet: true });
  SITES[name].complete?.(www);
}
