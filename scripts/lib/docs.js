import { cp, mkdir, readFile, writeFile } from "node:fs/promises";
import { join, posix } from "node:path";
import { loadBuiltEngine } from "./engine.js";
import { SAMPLE_FONTS } from "./notices.js";
import { root } from "./shell.js";

/** @param {string} text */
const withoutTags = (text) => text.replace(/<[^>]*>/g, "");

/**
 * @param {{content: string, page: {url: string}}} data
 * @param {{file?: string, title: string}[]} contents Those without a file are headings.
 */
function layout({ content, page }, contents) {
  const top = posix.relative(posix.dirname(`${page.url}.`), "/") || ".";
  const links = contents.map(({ file, title }) => {
    if (!file) return `<span>${title}</span>`;
    const current = page.url === `/${file}.html` ? ' aria-current="page"' : "";
    return `<a href="${top}/${file}.html"${current}>${title}</a>`;
  });
  const body = content
    .replace(/href="([^":]*?)\.md(#[^"]*)?"/g, 'href="$1.html$2"')
    .replace(/<h([23])>(.*?)<\/h/g, (_, level, title) => {
      const id = withoutTags(title)
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
      return `<h${level} id="${id}">${title}</h`;
    })
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${withoutTags(/<h1>(.*?)<\/h1>/.exec(content)?.[1] ?? "")} · Fontkiln</title>
<link rel="icon" href="${top}/../icon.svg">
<link rel="stylesheet" href="${top}/docs.css">
<script type="module" src="${top}/../fontkiln/embed.js"></script>
<nav><a href="${top}/../"><b>Open the studio</b></a><a href="${top}/">Contents</a>${links.join("")}</nav>
<main>${body}</main>
</html>`;
}

/**
 * The fonts that the pages' live previews show, made by the engine that was just built.
 * @param {string} folder
 */
async function writeSampleFonts(folder) {
  const kiln = await loadBuiltEngine();
  const font = await readFile(SAMPLE_FONTS["DejaVuSans.ttf"]);
  await mkdir(folder, { recursive: true });
  for (const { id } of kiln.formats()) {
    const { bytes, files } = kiln.convert(font, { format: id, name: "sample" });
    for (const file of [{ name: `sample.${id}`, bytes }, ...files])
      await writeFile(join(folder, file.name), file.bytes);
  }
}

/**
 * Turns docs/ into a site. The links on its index page are the navigation.
 * @param {string} dist
 */
export async function buildDocs(dist) {
  const output = join(dist, "site/docs");
  const index = await readFile(join(root, "docs/index.md"), "utf8");
  const contents = [...index.matchAll(/^(?:## (.+)|\| \[(.+?)\]\((.+?)\.md\))/gm)].map(
    ([, heading, title = heading, file]) => ({ title, file }),
  );
  const name = "@11ty/eleventy";
  const { default: Eleventy } = await import(name);
  /** @param {any} config */
  const configure = (config) => {
    config.addTemplate("_includes/page.11ty.js", {
      render: (/** @type {any} */ data) => layout(data, contents),
    });
    config.addGlobalData("layout", "page.11ty.js");
    config.addGlobalData("templateEngineOverride", "md");
    config.addGlobalData(
      "permalink",
      () => (/** @type {any} */ data) => `${data.page.filePathStem}.html`,
    );
  };
  const eleventy = new Eleventy("docs", output, {
    quietMode: true,
    configPath: false,
    config: configure,
  });
  eleventy.disableLogger();
  await eleventy.write();
  await cp(join(root, "docs/images"), join(output, "images"), { recursive: true });
  await cp(join(root, "web/docs.css"), join(output, "docs.css"));
  await writeSampleFonts(join(output, "fonts"));
}
