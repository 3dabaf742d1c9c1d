import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, scratch } from "../support/files.js";

/** Stand-ins for the system's programs. Each source is listed at 1.0-1 and at 1.0-2. */
const SYSTEM = {
  sudo: 'exec "$@"',
  emcmake: "",
  "dpkg-query":
    'case "$2" in *source:*) echo "brotli $INSTALLED" ;; *) [ "$3" = "$ABSENT" ] || printf installed ;; esac',
  "apt-cache": 'printf "Version: 1.0-1\\nVersion: 1.0-2\\n"',
  "apt-get": `for last; do :; done
    case " $* " in
      *" install "*) echo "$last" >> "$LOG"; exit 1 ;;
      *" source "*) case "$last" in $GONE) exit 100 ;; esac
        mkdir -p it/debian; echo "x (\${last#*=}) stable" > it/debian/changelog ;;
    esac`,
};

function checkout() {
  const cwd = scratch();
  for (const name of ["scripts", "package.json"])
    cpSync(join(root, name), join(cwd, name), { recursive: true });
  mkdirSync(join(cwd, "bin"));
  for (const [name, script] of Object.entries(SYSTEM)) {
    writeFileSync(join(cwd, "bin", name), `#!/bin/sh\n${script}\n`);
    chmodSync(join(cwd, "bin", name), 0o755);
  }
  const log = join(cwd, "installed");
  const node = (args, more) => {
    const env = {
      PATH: `${cwd}/bin:${process.env.PATH}`,
      LOG: log,
      INSTALLED: "1.0-1",
      GONE: "none",
      ...more,
    };
    return spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  };
  const program =
    'const it = await import("./scripts/lib/sources.js"); await it.fetchSources(); console.log(it.versionOf("brotli"))';
  return {
    cwd,
    node,
    installed: () => (existsSync(log) ? readFileSync(log, "utf8") : ""),
    fetchSources: (env) => node(["--input-type=module", "-e", program], env),
  };
}

test("only start, test and setup install system packages, and they say which", () => {
  for (const script of ["start", "test", "setup", "build", "lint", "prepare"]) {
    const { node, installed } = checkout();
    const { stderr, status } = node([`scripts/${script}.js`], { ABSENT: "cmake" });
    const installs = ["start", "test", "setup"].includes(script);
    assert.deepEqual([installed(), status], [installs ? "cmake\n" : "", 1], script);
    assert.match(
      stderr,
      installs ? /Installing with apt.*cmake/ : /missing: cmake[^]*npm run setup/,
    );
  }
});

test("npm install in a checkout succeeds without the compiler, and installing from git does not", () => {
  const { cwd, node, installed } = checkout();
  const prepare = (INIT_CWD) =>
    node(["scripts/prepare.js"], { ABSENT: "cmake", npm_command: "install", INIT_CWD }).status;
  assert.deepEqual([prepare(cwd), prepare(scratch()), installed()], [0, 1, ""]);
});

test("an old Node is told which is needed", () => {
  const as = (version) =>
    `Object.defineProperty(process.versions, "node", {value: "${version}"}); require("./scripts/check-node.cjs")`;
  const { node } = checkout();
  for (const version of ["12.22.9", "18.19.1", "20.11.0"])
    assert.match(node(["-e", as(version)]).stderr, /needs Node 20\.19/);
  assert.equal(node(["-e", as("24.1.0")]).status, 0);
});

test("a source without its security update is taken with a warning, every time", () => {
  const { fetchSources } = checkout();
  for (let twice = 0; twice < 2; twice++) {
    const { stdout, stderr } = fetchSources({ GONE: "brotli=1.0-2" });
    assert.match(stdout, /^1\.0-1,/);
    assert.deepEqual(stderr.match(/WARNING.*/g), [
      "WARNING: brotli is built from 1.0-1, which lacks the fixes of 1.0-2.",
    ]);
  }
});

test("a source that is older than the system's package is refreshed, or reported if it is the user's", () => {
  const { cwd, fetchSources } = checkout();
  fetchSources();
  writeFileSync(join(cwd, ".deps/brotli/debian/changelog"), "x (1.0-1) stable");
  writeFileSync(join(cwd, ".deps/brotli.sought"), "1.0-1");
  const own = fetchSources({ INSTALLED: "1.0-2", FONTKILN_SOURCES: ".deps" });
  assert.match(own.stdout + own.stderr, /^1\.0-1,[^]*WARNING/);
  const refreshed = fetchSources({ INSTALLED: "1.0-2" });
  assert.match(refreshed.stdout, /^1\.0-2,/);
  assert.doesNotMatch(refreshed.stderr, /WARNING/);
});

test("a source that cannot be had is named, with what to put where", () => {
  const { stderr } = checkout().fetchSources({ GONE: "freetype=*" });
  assert.match(stderr, /freetype\/include\/freetype\/freetype\.h[^]*FONTKILN_SOURCES/);
});
