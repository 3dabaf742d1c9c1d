// npm runs this when it installs or packs. Nobody expects that to install system packages.
import { relative } from "node:path";
import { missingPackages } from "./lib/packages.js";
import { checkAndBuild } from "./lib/setup.js";
import { main, root } from "./lib/shell.js";

const { npm_command: command = "", INIT_CWD: started = root } = process.env;
const isForCheckout =
  ["install", "ci"].includes(command) && !relative(root, started).startsWith("..");

await main(async () => {
  if (!isForCheckout || missingPackages(["build"]).length === 0) return checkAndBuild();
  return console.error(
    "Fontkiln is not built yet. `npm start` installs its compiler, and builds it.",
  );
});
