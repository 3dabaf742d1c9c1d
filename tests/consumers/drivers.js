// Three browsers behind one small interface: `goto`, `reload`, and `evaluate` of a function.
import { spawn } from "node:child_process";
import { createServer } from "node:net";
import { once } from "node:events";
import puppeteer from "puppeteer-core";
import { which } from "../../scripts/lib/shell.js";
import { launch } from "../support/browser.js";
import { scratch } from "../support/files.js";
import { eventually } from "../support/eventually.js";

async function chromium(t) {
  const browser = await launch();
  t.after(() => browser.close());
  return browser.newPage();
}

async function firefox(t) {
  const executablePath = which("firefox-esr") ?? which("firefox");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 900 });
  return page;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK has no headless mode, and speaks only classic WebDriver. */
async function webkit(t) {
  const port = await freePort();
  const home = scratch();
  const driver = spawn(
    "xvfb-run",
    ["-a", "-s", "-screen 0 1440x1000x24", "WebKitWebDriver", `--port=${port}`],
    {
      detached: true,
      stdio: "ignore",
      env: { ...process.env, HOME: home, XDG_CACHE_HOME: home, XDG_DATA_HOME: home },
    },
  );
  const send = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  let session = "";
  t.after(async () => {
    if (session) await send(session, undefined, "DELETE").catch(() => {});
    process.kill(-driver.pid);
  });
  await eventually(() => send("status"));
  const capabilities = { alwaysMatch: { timeouts: { script: 90_000 } } };
  session = `session/${(await send("session", { capabilities })).sessionId}`;
  return {
    goto: (url) => send(`${session}/url`, { url }),
    reload: () => send(`${session}/refresh`, {}),
    evaluate: (work, argument = null) =>
      send(`${session}/execute/sync`, {
        script: `return (${work})(arguments[0])`,
        args: [argument],
      }),
  };
}

export const BROWSERS = { Chromium: chromium, Firefox: firefox, WebKit: webkit };
