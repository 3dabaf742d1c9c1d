import { fileURLToPath } from "node:url";
import { usageError } from "../api/error.js";
import { systemError } from "./files.js";
import { listenOnLoopback, staticFiles } from "./serve.js";
import { printLine } from "./report.js";

// Browsers keep saved work by port, so the same one is tried first every time.
const USUAL_PORT = 8490;

/** @type {import("./arguments.js").Command} */
export const studio = {
  usage: "studio [--port N]",
  summary: "Serve the studio on the loopback address",
  flags: () => [
    {
      name: "port",
      value: "N",
      help: `By default ${USUAL_PORT}, or any free one if that is taken`,
    },
  ],
  async run(_kiln, { last: { port } }) {
    if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
      throw usageError(`--port must be a number from 0 to 65535, not "${port}"`);
    }
    const files = staticFiles(fileURLToPath(new URL("../site", import.meta.url)));
    const { url } = await listenOnLoopback(files, Number(port ?? USUAL_PORT)).catch((error) => {
      if (port === undefined) return listenOnLoopback(files, 0);
      throw systemError(`listen on port ${port}`, error);
    });
    printLine(1, `The studio is at ${url}`);
  },
};
