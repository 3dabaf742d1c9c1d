#!/usr/bin/env node
/* global CATALOG */
import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import glue from "#engine";
import { asFontkilnError, usageError } from "../api/error.js";
import { Kiln } from "../api/kiln.js";
import { instantiate } from "../api/module.js";
import { HELP, columns, helpFor, parseArguments } from "./arguments.js";
import { build } from "./build.js";
import { convert } from "./convert.js";
import { embed } from "./embed.js";
import { formats } from "./formats.js";
import { Helpers } from "./helpers.js";
import { inspect } from "./inspect.js";
import { lvFontConv } from "./lv-font-conv.js";
import { render } from "./render.js";
import { studio } from "./studio.js";
import { printError, printLine, printVersion } from "./report.js";

const COMMANDS = new Map(
  Object.entries({
    convert,
    inspect,
    render,
    build,
    formats,
    studio,
    embed,
    lv_font_conv: lvFontConv,
  }),
);

const OVERVIEW = `Usage: fontkiln COMMAND

${columns([...COMMANDS.values()].map(({ usage, summary }) => [usage, summary]))}

\`fontkiln COMMAND --help\` lists a command's options.`;

/** @param {string[]} words */
async function main(words) {
  const [name] = words;
  if (["--help", "-h", "help"].includes(name)) return printLine(1, OVERVIEW);
  if (name === "--version") return printVersion();
  const command = COMMANDS.get(name);
  if (!command)
    throw usageError(
      `${name ? `there is no command "${name}"` : "a command is needed"}\n\n${OVERVIEW}`,
    );
  // Most runs are short. So functions are checked only when they run, and optimised only if they run long.
  for (const flag of ["--wasm-lazy-validation", "--wasm-tiering-budget=18000000"])
    setFlagsFromString(flag);
  // Compiling on this thread is quicker than the library's `load`, and nothing else is waiting.
  const module = new WebAssembly.Module(readFileSync(new URL("engine.wasm", import.meta.url)));
  const bindings = await instantiate(glue, module);
  bindings.catalog = () => JSON.parse(CATALOG);
  const kiln = new Kiln(bindings, (file) =>
    readFileSync(new URL(`../site/fontkiln/${file}`, import.meta.url)),
  );
  const flags = [...command.flags(kiln.catalog()), HELP];
  const args = (command.parse ?? parseArguments)(words, command, flags);
  kiln.aids = { keepsGlyphs: Boolean(args.last.watch), helpers: new Helpers(module) };
  if (args.last.help) return printLine(1, helpFor(command, flags));
  await command.run(kiln, args);
}

main(process.argv.slice(2)).catch((thrown) => {
  printError(thrown);
  process.exitCode = asFontkilnError(thrown).code === "usage" ? 2 : 1;
});
