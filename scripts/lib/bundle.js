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
 * Leaves a module out of a bundle, which loads it from another file when it needs it.
 * @param {RegExp} filter of its import's path
 * @param {string} path
 * @returns {import("esbuild").Plugin}
 */
export const apart = (filter, path) => ({
  name: "apart",
  setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })),
});

/** @type {import("esbuild").Plugin} */
const gettextWithoutNode = {
  name: "gettext-without-node",
  setup(bundler) {
    bundler.onResolve({ filter: /^(encoding|node:stream|node:util)$/ }, ({ importer }) =>
      importer.includes("gettext-parser")
        ? { path: join(root, "web/api/strings/read/without-node.js") }
        : undefined,
    );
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
      "#glyph-names": join(sourcesFolder, "glyph-names.bin"),
      "#decoders": join(root, "build/wasm/engine/wasm/decoders.js"),
    },
    loader: { ".bin": "binary" },
    ...options,
    plugins: [minifiedCssText, gettextWithoutNode, ...(options.plugins ?? [])],
  });
}
