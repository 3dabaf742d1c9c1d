// npm test -- [engine | api | cli | device | browser | package]…
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { compile } from "./lib/cmake.js";
import { setUpAndBuild } from "./lib/setup.js";
import { ScriptError, main, root, run } from "./lib/shell.js";

const SUITES = ["engine", "browser", "api", "cli", "device", "package"];

await main(async () => {
  const suites = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
  if (!suites.every((suite) => SUITES.includes(suite)))
    throw new ScriptError(`The suites are ${SUITES.join(", ")}`);
  await setUpAndBuild("test", "browser", "device");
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
