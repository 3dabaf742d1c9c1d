// Splits the engine into what every visitor needs, and a rest that loads when it is first called.
import { createHash } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { run } from "./shell.js";

/** Formats that the engine reaches only through pointers. */
const DEFERRED_FORMATS = /^fontkiln::(ttf|woff2|array|micropython|thingpulse)::/;
/** Every file that is opened meets these, and the catalog asks each format what it holds. */
const KEPT = /::(probe|font_in|capacity)\b/;
/** Work that turning an outline font into one of the other formats does not need. */
const DEFERRED_CALLS =
  /^(BrotliDecoderDecompress|fontkiln::(shape_strings|read_picture|read_png|read_sheet|write_png|draw_sheet))\b/;

const FEATURES = ["simd", "exception-handling", "bulk-memory", "mutable-globals", "sign-ext"].map(
  (it) => `--enable-${it}`,
);

/**
 * The functions named above, and all that only they call.
 * @param {string} graph of calls, as Binaryen prints it
 */
function deferredIn(graph) {
  /** @type {Map<string, string[]>} */
  const callees = new Map();
  /** @type {Set<string>} */
  const needed = new Set();
  for (const line of graph.split("\n")) {
    const [, caller, callee] = /^ {2}"(.*)" -> "(.*)";/.exec(line) ?? [];
    const [, name, look = ""] = /^ {2}"(.*)" \[(.*)\];$/.exec(line) ?? [];
    if (callee) callees.get(caller)?.push(callee);
    else if (look.includes("white")) callees.set(name, []);
    // Exports are grey, and functions that have a pointer are rounded.
    else if (/gray|rounded/.test(look) && (!DEFERRED_FORMATS.test(name) || KEPT.test(name)))
      needed.add(name);
  }
  for (const name of needed) {
    for (const callee of callees.get(name) ?? []) {
      if (!DEFERRED_CALLS.test(callee)) needed.add(callee);
    }
  }
  return [...callees.keys()].filter((name) => !needed.has(name));
}

/**
 * @param {string} linked the engine with the names of its functions
 * @param {string} folder gets whole.wasm, engine.wasm and engine-rest.wasm
 * @returns {Promise<string>} the address at which engine.wasm looks for the rest
 */
export async function splitEngine(linked, folder) {
  await mkdir(folder, { recursive: true });
  const binaryen = (await run("em-config", ["BINARYEN_ROOT"], { quiet: true })).trim();
  /** @type {(program: string, ...args: string[]) => Promise<string>} */
  const tool = (program, ...args) =>
    run(join(binaryen, "bin", program), [...FEATURES, linked, ...args], {
      cwd: folder,
      quiet: true,
    });
  const graph = await tool("wasm-opt", "--print-call-graph", "--strip-debug", "-o", "whole.wasm");
  const deferred = deferredIn(graph).join("\n");
  await writeFile(join(folder, "deferred.txt"), deferred);
  // Each half imports from the other under this name, so halves of two builds never join.
  const hash = createHash("sha256").update(deferred);
  const address = `engine-rest.wasm?${hash
    .update(await readFile(linked))
    .digest("hex")
    .slice(0, 8)}`;
  await tool(
    "wasm-split",
    ...["--split-funcs=@deferred.txt", "-o1", "engine.wasm", "-o2", "engine-rest.wasm"],
    ...[`--placeholder-namespace=${address}`, `--import-namespace=${address}`],
  );
  return address;
}
