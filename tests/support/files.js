import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse, resolve } from "node:path";
import { unzipSync } from "fflate";
import { load } from "fontkiln";
import { root } from "../../scripts/lib/shell.js";
import { systemFont } from "../../scripts/lib/system-fonts.js";

export { root };
export const kiln = await load();
export const read = (path) => new Uint8Array(readFileSync(path));

const fontsource = (name, type) =>
  join(root, `node_modules/@fontsource/${name}/files/${name}-latin-400-normal.${type}`);

export const FONTS = {
  sans: systemFont("truetype/dejavu/DejaVuSans.ttf"),
  mono: systemFont("truetype/dejavu/DejaVuSansMono.ttf"),
  serif: systemFont("truetype/liberation2/LiberationSerif-Regular.ttf"),
  inter: systemFont("opentype/inter/Inter-Regular.otf"),
  lato: systemFont("truetype/lato/Lato-Regular.ttf"),
  hairline: systemFont("truetype/lato/Lato-Hairline.ttf"),
  cantarell: systemFont("opentype/cantarell/Cantarell-Regular.otf"),
  sora: systemFont("opentype/sora/Sora-Regular.otf"),
  thin: systemFont("opentype/sora/Sora-Thin.otf"),
  cabin: systemFont("opentype/cabin/Cabin-Regular.otf"),
  carlito: systemFont("truetype/crosextra/Carlito-Regular.ttf"),
  caladea: systemFont("truetype/crosextra/Caladea-Regular.ttf"),
  variable: systemFont("truetype/inter-vf/Inter-roman.var.ttf"),
  collection: systemFont("truetype/wqy/wqy-microhei.ttc"),
  cjk: systemFont("truetype/droid/DroidSansFallbackFull.ttf"),
  icons: systemFont("truetype/font-awesome/fontawesome-webfont.ttf"),
  material: join(root, "node_modules/material-icons/iconfont/material-icons.woff2"),
  emoji: systemFont("truetype/noto/NotoColorEmoji.ttf"),
  otb: systemFont("opentype/terminus/terminus-normal.otb"),
  pcf: systemFont("X11/misc/ter-u16n_unicode.pcf.gz"),
  fon: "/usr/share/wine/fonts/vgafix.fon",
  symbol: "/usr/share/wine/fonts/wingding.ttf",
  strikes: "/usr/share/wine/fonts/tahoma.ttf",
  woff: fontsource("inter", "woff"),
  woff2: fontsource("inter", "woff2"),
  pixel: fontsource("press-start-2p", "woff2"),
};

/** Text faces that are not on the contact sheet, from which the best look's weights were chosen. */
export const OTHER_FACES = ["lato", "cantarell", "carlito", "caladea", "sora", "cabin"];

export const sans = read(FONTS.sans);
export const FORMATS = kiln.formats().map(({ id }) => id);

export const extensionOf = (format) =>
  kiln.formats().find(({ id }) => id === format)?.extensions[0] ?? format;

/** Options that keep a conversion to this format quick. */
export const quick = (format) => ({ format, set: format === "mame" ? { effort: "fast" } : {} });

/** What the studio starts new work with. */
export const FIRST_LOOK = [
  "--hinting",
  "best",
  "--condense",
  "auto",
  "--codepage",
  "auto",
  "--line-box",
  "auto",
];

/** A conversion, with the font that its bytes decode to. */
export function made(bytes, options) {
  const result = kiln.convert(bytes, options);
  return {
    ...result,
    font: kiln.decode(result.bytes, { codepage: result.codepage, files: result.files }),
  };
}

const conformanceFolder = process.env.FONTKILN_CONFORMANCE_DIR;
export const needsConformance = {
  skip: !conformanceFolder && "FONTKILN_CONFORMANCE_DIR is not set",
};
export const conformancePath = (path) => resolve(conformanceFolder, path);

/** The fonts in a folder of other programs' output, and below it, with what each must decode to. */
export function conformance(folder, pattern = /\.(mfnt|mame|brfnt|rom|c|h|bin|u8g2)$/) {
  const files = readdirSync(conformancePath(folder), { recursive: true }).filter((name) =>
    pattern.test(name),
  );
  if (files.length === 0) throw new Error(`no fonts in ${folder}`);
  return files.sort().map((name) => {
    const path = conformancePath(join(folder, name));
    return {
      name,
      path,
      bytes: read(path),
      expected: () => JSON.parse(readFileSync(path.replace(/\.\w+$/, ".expected.json"))),
    };
  });
}

/** A folder with these files, which goes when the process ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "fontkiln-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.setMaxListeners(process.getMaxListeners() + 1);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

// Builds leave their records here, and not in the user's own cache.
process.env.XDG_CACHE_HOME ??= scratch();

export const CLI = join(root, "dist/lib/cli.cjs");
export const fontkiln = (args, cwd) =>
  spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8", maxBuffer: 1 << 28 });

/** Runs a program that must succeed. */
export function succeed(program, args, options) {
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
  if (result.status !== 0)
    throw new Error(
      `${program} ${args.join(" ")}\n${result.error ?? ""}${result.stderr}${result.stdout}`,
    );
  return result;
}

/** What `fontkiln convert` writes. */
export function converted(input, format, ...args) {
  const extension = extensionOf(format);
  const output = join(scratch(), `font.${extension}`);
  const stated = extension === format ? [] : ["--format", format, "--name", parse(input).name];
  succeed(process.execPath, [CLI, "convert", input, "-o", output, ...stated, ...args]);
  return read(output);
}

/** What the studio downloads: the font, or for one of several files, all of them by name. */
export const contentOf = (bytes) =>
  bytes[0] === 0x50 && bytes[1] === 0x4b ? { ...unzipSync(bytes) } : bytes;

export function downloadOf(source, options) {
  const { bytes, files, name: origin, copyright, credits } = kiln.convert(source, options);
  const about = { files, name: options.name, source: origin, copyright, credits };
  const entries = [
    { name: `${options.name}.${extensionOf(options.format)}`, bytes },
    ...files,
    ...(files.length > 0 ? [kiln.export(bytes, "notices", about)] : []),
  ];
  return files.length > 0 ? Object.fromEntries(entries.map((it) => [it.name, it.bytes])) : bytes;
}
