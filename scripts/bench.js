// npm run bench -- [speed | strings | sizes | studio | edits | device]…
import { cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkAndBuild } from "./lib/setup.js";
import { ScriptError, main, root } from "./lib/shell.js";

const PARTS = ["speed", "strings", "sizes", "studio", "edits", "device"];

await main(async () => {
  const parts = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
  if (!parts.every((part) => PARTS.includes(part)))
    throw new ScriptError(`The parts are ${PARTS.join(", ")}`);
  await checkAndBuild("bench", "browser", "device");
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
  for (const part of parts)
    await import(pathToFileURL(join(root, "tests/bench", `${part}.js`)).href);
});
