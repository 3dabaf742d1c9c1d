import { availableParallelism } from "node:os";
import { join } from "node:path";
import { root, run } from "./shell.js";
import { sourcesFolder } from "./sources.js";

const BUILDS = {
  wasm: [],
  native: ["-DFONTKILN_TESTS=ON", "-DCMAKE_CXX_COMPILER=g++", "-DCMAKE_CXX_FLAGS=-O1 -g1"],
  tidy: ["-DFONTKILN_TESTS=ON", "-DFONTKILN_FUZZ=ON", "-DCMAKE_CXX_COMPILER=clang++"],
  fuzz: [
    "-DFONTKILN_FUZZ=ON",
    "-DCMAKE_CXX_COMPILER=clang++",
    "-DCMAKE_C_COMPILER=clang",
    "-DCMAKE_CXX_FLAGS=-O1 -g1",
  ],
};

// Debian's Emscripten looks for its own Node modules, which another Node does not know of.
const env = { NODE_PATH: "/usr/share/nodejs" };

/**
 * @param {keyof typeof BUILDS} name
 * @returns {Promise<string>} the build's folder
 */
export async function configure(name) {
  const folder = join(root, "build", name);
  const args = [
    ...["-S", root, "-B", folder, "-G", "Ninja", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"],
    `-DFONTKILN_SOURCES=${sourcesFolder}`,
    `-DFONTKILN_WERROR=${process.env.CI ? "ON" : "OFF"}`,
    ...BUILDS[name],
  ];
  if (name === "wasm") await run("emcmake", ["cmake", ...args], { env, quiet: true });
  else await run("cmake", args, { quiet: true });
  return folder;
}

/**
 * @param {keyof typeof BUILDS} name
 * @returns {Promise<string>} the build's folder
 */
export async function compile(name) {
  const folder = await configure(name);
  await run("cmake", ["--build", folder, "--parallel", String(availableParallelism())], { env });
  return folder;
}
