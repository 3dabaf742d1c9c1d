import { zipSync } from "fflate/browser";

/**
 * A font as one file. One of several becomes an archive with the main file first, which the engine
 * opens as it is.
 * @param {Uint8Array} main
 * @param {import("./types.js").NamedFile[]} files
 * @param {string} [name] of the main file
 */
export function bundled(main, files, name = "main") {
  if (files.length === 0) return main;
  // An object would put a name that is a number first.
  const entries = files.map((file) => [file.name.replace(/^\d+$/, "./$&"), file.bytes]);
  return zipSync(
    { [name]: main, ...Object.fromEntries(entries) },
    { level: 0, mtime: "2000-01-02" },
  );
}
