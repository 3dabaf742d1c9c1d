import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** A failure whose message says it all, so that no stack trace is printed. */
export class ScriptError extends Error {}

/**
 * Runs a program without a shell. Its output goes to standard error, which leaves standard output
 * to commands such as `npm pack --json`.
 * @param {string} program
 * @param {string[]} args
 * @param {{cwd?: string, env?: Record<string, string>, quiet?: boolean}} [options] `quiet` returns
 *   the output, and shows it only on failure.
 * @returns {Promise<string>}
 */
export function run(program, args, { cwd = root, env = {}, quiet = false } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, ...env },
      stdio: quiet ? ["inherit", "pipe", "pipe"] : ["inherit", 2, 2],
    });
    let output = "";
    child.stdout?.on("data", (chunk) => (output += chunk));
    child.stderr?.on("data", (chunk) => (output += chunk));
    child.on("error", (error) => reject(new ScriptError(`${program}: ${error.message}`)));
    child.on("close", (status) => {
      if (status === 0) resolve(output);
      else reject(new ScriptError(`${output}${program} ${args[0] ?? ""} failed`));
    });
  });
}

/**
 * Does `work` on every item, a few at a time.
 * @template Item
 * @param {Item[]} items
 * @param {number} jobs
 * @param {(item: Item) => Promise<unknown>} work
 */
export async function inParallel(items, jobs, work) {
  const queue = items.values();
  const worker = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: jobs }, worker));
}

/**
 * @param {string} program
 * @returns {string | undefined} its full path, if it is on PATH
 */
export function which(program) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, program)).find(existsSync);
}

/**
 * Runs a script's body and turns an expected failure into an exit status.
 * @param {() => Promise<unknown>} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof ScriptError ? error.message : error);
    // A browser or a server that the body left open would keep the process alive.
    process.exit(1);
  }
}
