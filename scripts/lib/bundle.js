import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./shell.js";
import { sourcesFolder } from "./sources.js";

/** @type {import("esbuild").Plugin} */
const minifiedCssText = {
  name: "css-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { outputFiles } = await build({
        entryPoints: [path],
        bundle: true,
        minify: true,
        write: false,
      });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

/**
 * @param {Record<string, string>} entryPoints sources by the names of their bundles
 * @param {string} outdir
 * @param {import("esbuild").BuildOptions} options
 */
export function bundle(entryPoints, outdir, options) {
  return build({
    absWorkingDir: root,
    entryPoints,
    outdir,
    bundle: true,
    format: "esm",
    target: "es2022",
    alias: {
      "#engine": join(root, "build/wasm/engine/wasm/engine.js"),
      "#viewer": join(root, "build/wasm/engine/wasm/viewer.js"),
      "#pairs": join(sourcesFolder, "pairs.bin"),
      "#brotli": join(sourcesFolder, "brotli.bin"),
      "#decoders": join(root, "build/wasm/engine/wasm/decoders.js"),
    },
    loader: { ".bin": "binary" },
    plugins: [minifiedCssText],
    ...options,
  });
}
