import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";

/**
 * @typedef {object} Entry How a font was last built.
 * @property {string} from The digest of all that it was made from.
 * @property {[path: string, digest: string][]} files
 * @property {import("../../api/types.js").Warning[]} warnings
 */

/**
 * What the last build of a project made, kept in the user's cache so that it clutters no folder.
 * Without it a build only takes longer.
 * @param {string} project
 * @param {string} folder of the outputs
 */
export async function openRecord(project, folder) {
  // Loaded here, because the other commands start sooner without it.
  const { createHash } = await import("node:crypto");
  /** @param {(string | Uint8Array)[]} parts */
  const digest = (...parts) =>
    parts
      .reduce((hash, it) => hash.update(`${it.length} `).update(it), createHash("sha256"))
      .digest("hex");
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const path = join(cache, "fontkiln", `${digest(resolve(project), resolve(folder))}.json`);
  const program = digest(
    ...[import.meta.url, "strings.cjs", "engine.wasm"].map((it) =>
      fs.readFileSync(new URL(it, import.meta.url)),
    ),
  );
  /** @type {Entry[]} */
  const kept = [];
  /** @type {Entry[] | undefined} */
  let earlier;
  return {
    /** @param {(string | Uint8Array)[]} parts */
    keyOf: (...parts) => digest(program, ...parts),

    /**
     * The entry for these inputs, if its files are still as they were written.
     * @param {string} from
     */
    find(from) {
      try {
        earlier ??= JSON.parse(fs.readFileSync(path, "utf8"));
        const entry = earlier?.find((it) => it.from === from);
        if (!entry?.files.every(([file, sum]) => digest(fs.readFileSync(file)) === sum))
          return undefined;
        kept.push(entry);
        return entry;
      } catch {
        return undefined;
      }
    },

    /** @type {(from: string, files: {path: string, bytes: Uint8Array}[], warnings: Entry["warnings"]) => void} */
    add(from, files, warnings) {
      const earlier = kept.findIndex((it) => it.from === from);
      if (earlier >= 0) kept.splice(earlier, 1);
      kept.push({ from, files: files.map((it) => [it.path, digest(it.bytes)]), warnings });
    },

    save() {
      try {
        fs.mkdirSync(dirname(path), { recursive: true });
        fs.writeFileSync(path, JSON.stringify(kept));
      } catch {
        // The next build makes everything again.
      }
    },
  };
}
