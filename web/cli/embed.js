import { readFileSync, readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { writeOutputs } from "./writing.js";

const NAME = "fontkiln";
/** The script of the studio's own page. */
const NOT_NEEDED = "page.js";

/** @type {import("./arguments.js").Command} */
export const embed = {
  usage: "embed FOLDER",
  summary: "Copy the files that a docs site needs into FOLDER/fontkiln, and print the snippet",
  input: "the folder of a site's static files",
  flags: () => [],
  async run(_kiln, { input }) {
    const from = fileURLToPath(new URL(`../site/${NAME}`, import.meta.url));
    const folder = basename(resolve(input)) === NAME ? input : join(input, NAME);
    const files = readdirSync(from, { recursive: true, encoding: "utf8" })
      .filter((name) => name !== NOT_NEEDED && statSync(join(from, name)).isFile())
      .map((name) => ({ path: join(folder, name), bytes: readFileSync(join(from, name)) }));
    const printSummary = await writeOutputs(files);
    printSummary(`Copied ${files.length} files to ${folder}. In a page beside that folder, write:

<script type="module" src="${NAME}/embed.js"></script>
<fontkiln-preview src="menu.mfnt" text="Hello" editable>This preview needs JavaScript and a web server.</fontkiln-preview>
<fontkiln-studio></fontkiln-studio>

The page must come from a web server. Opened as a file, it cannot load the script.
The manual's page on embedding has the lines for MkDocs, Sphinx, Docusaurus and VitePress.`);
  },
};
