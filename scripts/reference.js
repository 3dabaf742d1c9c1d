// Writes the manual's pages of options and of warnings again.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { loadBuiltEngine } from "./lib/engine.js";
import { checkAndBuild } from "./lib/setup.js";
import { main, root } from "./lib/shell.js";

await main(async () => {
  await checkAndBuild();
  const { referencePages } = await import("./lib/reference.js");
  for (const [path, text] of Object.entries(referencePages((await loadBuiltEngine()).catalog())))
    await writeFile(join(root, path), text);
});
