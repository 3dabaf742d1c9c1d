import { readFile, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ScriptError } from "./shell.js";
import { sourcesFolder } from "./sources.js";

/** As RFC 7932 fixes it. */
const SIZE = 122_784;

/** Takes Brotli's dictionary out of its source, for the engine to load when it meets a WOFF2. */
export async function writeBrotliWords() {
  const folder = join(sourcesFolder, "brotli/c/common");
  for (const name of (await readdir(folder)).filter((it) => /^dictionary.*\.[ch]$/.test(it))) {
    const arrays = (await readFile(join(folder, name), "latin1"))
      .replace(/\/\*[^]*?\*\//g, "")
      .match(/\{[\d\s,]+\}/g);
    const words = arrays?.map((it) => it.match(/\d+/g) ?? []).find(({ length }) => length === SIZE);
    if (words) return writeFile(join(sourcesFolder, "brotli.bin"), Uint8Array.from(words, Number));
  }
  throw new ScriptError(`Brotli's dictionary is not in ${folder}`);
}
