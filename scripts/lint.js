// With --fix, formats the code and checks nothing else.
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { configure } from "./lib/cmake.js";
import { check } from "./lib/setup.js";
import { ScriptError, inParallel, main, root, run } from "./lib/shell.js";

/**
 * @param {string} name
 * @param {string[]} args
 */
const npmTool = (name, ...args) => run(join(root, "node_modules/.bin", name), args);

/** @param {string[]} files */
async function tidy(files) {
  const native = await configure("tidy");
  // The bindings' own compile commands have Emscripten's flags, which clang does not know.
  const emscripten = (await run("em++", ["--cflags"], { quiet: true })).trim().split(" ");
  const forWasm = [
    ...["--", "--target=wasm32-unknown-emscripten", "-std=c++20", "-Iengine"],
    ...emscripten.filter((flag) => /^(--sysroot|-D)/.test(flag)),
  ];
  /** @type {string[]} */
  const findings = [];
  await inParallel(files, availableParallelism(), (file) => {
    const args = file.startsWith("engine/wasm/") ? [file, ...forWasm] : ["-p", native, file];
    return run("clang-tidy", ["--quiet", ...args], { quiet: true }).catch((error) =>
      findings.push(error.message),
    );
  });
  if (findings.length > 0) throw new ScriptError(findings.join("\n"));
}

await main(async () => {
  const fix = process.argv.includes("--fix");
  await check("lint");
  const files = ["engine", "tests/engine", "tests/fuzz", "tests/device"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`),
  );
  // The C readers have C's usual style of pointers.
  for (const [pattern, style] of /** @type {const} */ ([
    [/\.(c|[ch]pp)$/, "file"],
    [/\.h$/, "{BasedOnStyle: InheritParentConfig, PointerAlignment: Right}"],
  ])) {
    await run("clang-format", [
      ...(fix ? ["-i"] : ["--dry-run", "--Werror"]),
      `--style=${style}`,
      ...files.filter((name) => pattern.test(name)),
    ]);
  }
  await npmTool("prettier", fix ? "--write" : "--check", "--log-level=warn", ".");
  if (fix) return;
  await npmTool("eslint", "--max-warnings=0", ".");
  await npmTool("tsc", "-p", ".");
  await tidy(files.filter((name) => name.endsWith(".cpp")));
});
