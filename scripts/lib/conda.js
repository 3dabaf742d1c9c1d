// Programs that Debian lacks come from conda-forge, into the checkout.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ScriptError, root, run, which } from "./shell.js";

const FOLDER = join(root, ".deps/conda");

/**
 * The user's own copy goes first.
 * @param {string} name
 */
export const condaProgram = (name) => which(name) ?? join(FOLDER, "bin", name);

/** @param {string} name of both the package and its program */
export async function installFromConda(name) {
  if (existsSync(condaProgram(name))) return;
  if (!which("micromamba"))
    throw new ScriptError(`Put ${name} on PATH, or micromamba, with which it is then installed.`);
  console.error(`Installing ${name} from conda-forge in ${FOLDER}`);
  const action = existsSync(FOLDER) ? "install" : "create";
  await run("micromamba", [
    action,
    "-y",
    "-q",
    "-p",
    FOLDER,
    "--override-channels",
    "-c",
    "conda-forge",
    name,
  ]);
}
