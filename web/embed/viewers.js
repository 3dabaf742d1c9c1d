import smallGlue from "#viewer";
import { FontkilnError, asFontkilnError } from "../api/error.js";
import { compileFrom, instantiate } from "../api/module.js";
import { Viewer } from "../api/viewer.js";

/**
 * Loads a viewer when it is first asked for, and again only after a failure.
 * @param {string} file
 * @param {() => Promise<import("../api/module.js").Glue>} glue
 */
function shared(file, glue) {
  /** @type {Promise<Viewer> | undefined} */
  let viewer;
  return () => {
    viewer ??= Promise.all([glue(), compileFrom(new URL(file, import.meta.url))]).then(
      async (parts) => new Viewer(await instantiate(...parts)),
    );
    viewer.catch(() => (viewer = undefined));
    return viewer;
  };
}

const small = shared("viewer.wasm", async () => smallGlue);
const whole = shared("decoders.wasm", () =>
  import(new URL("decoders.js", import.meta.url).href).then(
    (module) => module.default,
    () => Promise.reject(new FontkilnError("load", "decoders.js could not be loaded")),
  ),
);

/**
 * The small viewer if it reads the file, and otherwise the one that has every format.
 * @param {Promise<Uint8Array>} file
 */
export async function viewerFor(file) {
  const [viewer, bytes] = await Promise.all([small(), file]);
  try {
    viewer.render(bytes, "");
    return viewer;
  } catch (error) {
    const { code } = asFontkilnError(error);
    return ["unknown-format", "damaged", "unsupported"].includes(code) ? whole() : viewer;
  }
}
