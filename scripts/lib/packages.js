import { spawnSync } from "node:child_process";
import { ScriptError, run, which } from "./shell.js";

/** In a name, this stands for the major version of the clang that is installed. */
const CLANG = "CLANG";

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
    "libstb-dev": null,
    "fonts-dejavu-core": null,
  },
  browser: { chromium: "chromium" },
  device: {
    "arduino-core-avr": null,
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
    gettext: "msgfmt",
    catch2: null,
    pcf2bdf: "pcf2bdf",
    python3: "python3",
    "xfonts-utils": "bdftopcf",
    "fonts-cabin": null,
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
    "fonts-noto-core": null,
    "fonts-sora": null,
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
  consumers: {
    "firefox-esr": "firefox-esr",
    culmus: null,
    "fonts-hosny-amiri": null,
    "fonts-khmeros": null,
    "fonts-lohit-beng-bengali": null,
    "fonts-lohit-deva": null,
    "fonts-lohit-taml": null,
    "fonts-lohit-telu": null,
    "fonts-sil-padauk": null,
    "fonts-tlwg-loma-otf": null,
    "iso-codes": null,
    "libfribidi-bin": "fribidi",
    "libgtk-3-common": null,
    "libharfbuzz-bin": "hb-view",
    furo: null,
    kbd: "psfxtable",
    mkdocs: "mkdocs",
    "mkdocs-material": null,
    "opentype-sanitizer": "ots-sanitize",
    "python3-freetype": null,
    "python3-sphinx": "sphinx-build",
    "webkit2gtk-driver": "WebKitWebDriver",
    woff2: "woff2_decompress",
    xauth: null,
    xvfb: "xvfb-run",
  },
  fuzz: { clang: "clang++", [`libclang-rt-${CLANG}-dev`]: null },
  specimens: {
    "fonts-inter": null,
    "fonts-jetbrains-mono": null,
    "fonts-liberation2": null,
    "fonts-open-sans": null,
    "fonts-quicksand": null,
    "fonts-roboto-unhinted": null,
  },
  bench: {
    "fonts-droid-fallback": null,
    "fonts-inter": null,
    "fonts-lato": null,
    "fonts-liberation2": null,
    "fonts-noto-core": null,
    gettext: "msgunfmt",
    "libgtk-3-common": null,
    time: null,
  },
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

/** @param {string} name */
function versioned(name) {
  if (!name.includes(CLANG)) return name;
  const version = /^\d+/.exec(String(spawnSync("clang", ["-dumpversion"]).stdout))?.[0];
  // Without a clang yet, the name without a version leads to the system's own.
  return name.replace(`-${CLANG}`, version ? `-${version}` : "");
}

/**
 * Without apt, only the packages that have a program can be looked for.
 * @param {string[]} purposes keys of PACKAGES
 */
export function missingPackages(purposes) {
  const unknown = purposes.find((purpose) => !(purpose in PACKAGES));
  if (unknown)
    throw new ScriptError(
      `There is no set-up for ${unknown}. Choose from: ${Object.keys(PACKAGES).join(" ")}`,
    );
  const wanted = Object.entries(Object.assign({}, ...purposes.map((purpose) => PACKAGES[purpose])));
  const hasOwnEmscripten = Boolean(which("emcmake"));
  return wanted
    .map(([name, program]) => ({ name: versioned(name), program }))
    .filter(({ name, program }) => {
      if (name === "emscripten") return !hasOwnEmscripten;
      return which("apt-get") ? !isInstalled(name) : program && !which(program);
    })
    .map(({ name }) => name);
}

/** @param {string[]} purposes */
export function requirePackages(purposes) {
  const missing = missingPackages(purposes);
  if (missing.length === 0) return;
  const setUp = ["npm run setup", ...purposes.filter((it) => it !== "build")].join(" ");
  throw new ScriptError(
    which("apt-get")
      ? `These system packages are missing: ${missing.join(" ")}\nInstall them with apt, or run \`${setUp}\` in Fontkiln's checkout.`
      : `This machine has no apt. Install these and put them on PATH: ${missing.join(" ")}\n` +
          "Then unpack the sources of FreeType, HarfBuzz, Brotli, LodePNG and stb into one folder and name\n" +
          "it in FONTKILN_SOURCES, and name DejaVuSans.ttf in FONTKILN_SAMPLE_FONT. See docs/building.md.",
  );
}

/** @param {string[]} purposes */
export async function installPackages(purposes) {
  const missing = missingPackages(purposes);
  if (missing.length === 0 || !which("apt-get")) return;
  console.error(`Installing with apt, as root: ${missing.join(" ")}`);
  // One unreachable third-party source fails the update; the install says whether that matters.
  await aptAsRoot(["update", "-qq"]).catch((error) => console.error(error.message));
  await aptAsRoot(["install", "-y", "-qq", "--no-install-recommends", ...missing]);
}
