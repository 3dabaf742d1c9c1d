// npm test -- [engine | api | studio | cli | device | browser | package | scripts | consumers]…
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { compile } from "./lib/cmake.js";
import { checkAndBuild, install } from "./lib/setup.js";
import { ScriptError, main, root, run } from "./lib/shell.js";

const USUAL = ["engine", "browser", "api", "studio", "cli", "device", "package", "scripts"];
/** Other programs take long to install and to run, so their suite runs only when it is named. */
const SUITES = [...USUAL, "consumers"];

await main(async () => {
  const suites = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
  if (!suites.every((suite) => SUITES.includes(suite)))
    throw new ScriptError(`The suites are ${SUITES.join(", ")}`);
  const purposes = ["test", "browser", "device", ...suites.filter((it) => it === "consumers")];
  await install(...purposes);
  await checkAndBuild(...purposes);
  const native = await compile("native");
  if (suites.includes("engine")) await run(join(native, "tests/engine/engine_tests"), []);
  const files = suites.flatMap((suite) =>
    readdirSync(join(root, "tests", suite))
      .filter((name) => name.endsWith(".test.js"))
      .map((name) => join("tests", suite, name)),
  );
  if (files.length > 0)
    await run(process.execPath, [
      "--test",
      "--test-reporter=spec",
      "--test-concurrency=2",
      ...files,
    ]);
});
