import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { checkAndBuild, install } from "./lib/setup.js";
import { main, root } from "./lib/shell.js";

await main(async () => {
  await install();
  await checkAndBuild();
  const args = [join(root, "dist/lib/cli.cjs"), "studio", ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 0;
});
