import { spawnSync } from "node:child_process";
import { ScriptError, run, which } from "./shell.js";

/**
 * Debian packages by purpose. Beside each is a program that proves it present on other systems.
 * @type {Record<string, Record<string, string | null>>}
 */
const PACKAGES = {
  build: {
    cmake: "cmake",
    "ninja-build": "ninja",
    emscripten: "emcmake",
    "dpkg-dev": null,
    "fonts-dejavu-core": null,
  },
  browser: { chromium: "chromium" },
  device: {
    "gcc-avr": "avr-gcc",
    "avr-libc": null,
    simavr: "simavr",
    "gcc-arm-none-eabi": "arm-none-eabi-gcc",
    "gcc-m68k-linux-gnu": "m68k-linux-gnu-gcc",
    "libc6-dev-m68k-cross": null,
    "qemu-user": "qemu-m68k",
  },
  test: {
    "g++": "g++",
    binutils: "objcopy",
    catch2: null,
    mkdocs: "mkdocs",
    pcf2bdf: "pcf2bdf",
    python3: "python3",
    "xfonts-utils": "bdftopcf",
    "fonts-cantarell": null,
    "fonts-crosextra-caladea": null,
    "fonts-crosextra-carlito": null,
    "fonts-droid-fallback": null,
    "fonts-font-awesome": null,
    "fonts-inter": null,
    "fonts-inter-variable": null,
    "fonts-liberation2": null,
    "fonts-lato": null,
    "fonts-noto-color-emoji": null,
    "fonts-terminus-otb": null,
    "fonts-wine": null,
    "fonts-wqy-microhei": null,
    "xfonts-terminus": null,
  },
  lint: {
    "clang-format": "clang-format",
    "clang-tidy": "clang-tidy",
    clang: "clang++",
    catch2: null,
  },
  fuzz: { clang: "clang++", "libclang-rt-14-dev": null },
  specimens: {
    "fonts-inter": null,
    "fonts-jetbrains-mono": null,
    "fonts-liberation2": null,
    "fonts-open-sans": null,
    "fonts-quicksand": null,
    "fonts-roboto-unhinted": null,
  },
  bench: { "fonts-droid-fallback": null, "fonts-liberation2": null, time: null },
};

/** @param {string} name */
function isInstalled(name) {
  const query = spawnSync("dpkg-query", ["-W", "-f=${db:Status-Status}", name]);
  return String(query.stdout) === "installed";
}

/** @param {string[]} args */
function aptAsRoot(args) {
  const command = ["DEBIAN_FRONTEND=noninteractive", "apt-get", ...args];
  return process.getuid?.() === 0 ? run("env", command) : run("sudo", ["env", ...command]);
}

/** @param {string[]} purposes keys of PACKAGES */
export async function installPackages(purposes) {
  const wanted = purposes.flatMap((purpose) => Object.entries(PACKAGES[purpose]));
  if (!which("apt-get")) {
    const absent = wanted.filter(([, program]) => program && !which(program));
    if (absent.length === 0) return;
    throw new ScriptError(
      "This machine has no apt. Install these and put them on PATH:\n" +
        absent.map(([name, program]) => `  ${name} (${program})\n`).join("") +
        "Then unpack the sources of FreeType, HarfBuzz, Brotli and LodePNG into one folder and name\n" +
        "it in FONTKILN_SOURCES, and name DejaVuSans.ttf in FONTKILN_SAMPLE_FONT. See docs/building.md.",
    );
  }
  const missing = [...new Set(wanted.map(([name]) => name))].filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  console.error(`Installing with apt: ${missing.join(" ")}`);
  // One unreachable third-party source fails the update; the install says whether that matters.
  await aptAsRoot(["update", "-qq"]).catch((error) => console.error(error.message));
  await aptAsRoot(["install", "-y", "-qq", "--no-install-recommends", ...missing]);
}
