import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./shell.js";

/** Starts the engine in dist/, which does not exist until a script has built it. */
export async function loadBuiltEngine() {
  /** @type {typeof import("../../web/api/index.js")} */
  const { load } = await import(pathToFileURL(join(root, "dist/lib/index.js")).href);
  return load();
}
