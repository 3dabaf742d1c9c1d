// Follows a guide of the manual as a reader would.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root, succeed } from "./files.js";

const FOLDER = join(root, "docs/guides");

export const GUIDES = readdirSync(FOLDER).filter((name) => name !== "setup.md");

/**
 * Saves each block that the guide says to save, runs each `sh` block, and checks that the output has
 * each `text` block. A `console` block needs the network or does not end. Returns the pictures' names.
 */
export function follow(name, cwd) {
  const guide = ["setup.md", name].map((it) => readFileSync(join(FOLDER, it), "utf8")).join("\n");
  let output = "";
  for (const [, before, language, text] of guide.matchAll(
    /([^\n]*\n?[^\n]*)\n\n```(\w+)\n([^]*?)```/g,
  )) {
    const file = /[Ss]ave [^`]*\sas\s`([^`]+)`[^`]*$/.exec(before)?.[1];
    if (file) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), text);
    } else if (language === "sh") {
      output = succeed("sh", ["-ec", `exec 2>&1\n${text}`], { cwd }).stdout;
    } else if (language === "text" && !output.includes(text)) {
      throw new Error(`${name} promises\n${text}but its commands print\n${output}`);
    }
  }
  return [...guide.matchAll(/\(\.\.\/images\/guides\/(.+?)\)/g)].map(([, picture]) => picture);
}
