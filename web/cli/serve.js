import * as fs from "node:fs";
import { extname, join, resolve, sep } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/**
 * @param {string} folder
 * @returns {import("node:http").RequestListener} one that serves the folder's files, and no others
 */
export const staticFiles = (folder) => async (request, response) => {
  try {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const path = join(
      resolve(folder),
      decodeURIComponent(pathname),
      pathname.endsWith("/") ? "index.html" : "",
    );
    if (!path.startsWith(resolve(folder) + sep)) throw new Error("outside the folder");
    const content = await fs.promises.readFile(path);
    response.writeHead(200, {
      "content-type": TYPES[extname(path)] ?? "application/octet-stream",
      "cache-control": "no-cache",
    });
    response.end(content);
  } catch {
    response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  }
};

/**
 * @param {import("node:http").RequestListener} listener
 * @param {number} port 0 for any that is free
 * @returns {Promise<{server: import("node:http").Server, url: string}>}
 */
export async function listenOnLoopback(listener, port) {
  const server = (await import("node:http")).createServer(listener);
  await new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(port)),
  );
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { server, url: `http://127.0.0.1:${address.port}/` };
}
