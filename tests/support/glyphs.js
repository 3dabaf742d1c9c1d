export const glyphOf = (font, character) =>
  font.glyphs.find(({ code }) => code === character.codePointAt(0));

export const charactersOf = (font) => String.fromCodePoint(...font.glyphs.map(({ code }) => code));

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Each visible pixel as "x y coverage", with y down from the baseline, and its colour if asked. */
export function ink({ left, top, width, pixels, colors }, { colored = false } = {}) {
  const points = [];
  pixels.forEach((coverage, at) => {
    const color = colored ? ` ${colors?.subarray(3 * at, 3 * at + 3) ?? "255,255,255"}` : "";
    if (coverage)
      points.push(`${left + (at % width)} ${Math.floor(at / width) - top} ${coverage}${color}`);
  });
  return points;
}

export const renderedInk = (rendered) =>
  ink({ ...rendered, left: -rendered.origin, top: rendered.baselines[0] });

/** What a reader of the font can see of a glyph. */
export const looks = (glyph) => ({
  code: glyph.code,
  advance: glyph.advance,
  ink: ink(glyph, { colored: true }).join(),
});

/** The box around a glyph's ink. `top` and `bottom` count up from the baseline. */
export function inkBox(glyph) {
  const points = ink(glyph).map((point) => point.split(" ").map(Number));
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return {
    left: Math.min(...xs),
    right: Math.max(...xs) + 1,
    top: 0 - Math.min(...ys),
    bottom: 0 - (Math.max(...ys) + 1),
  };
}

/** A glyph's ink, wherever it is. */
export function shape(glyph) {
  const { left, top } = inkBox(glyph);
  return ink({ ...glyph, left: glyph.left - left, top: glyph.top - top }).join();
}

export const inkAmount = (glyph) => glyph.pixels.reduce((sum, coverage) => sum + coverage, 0);

/** A glyph's rows, with "#" for what is at least half covered. */
export const rowsOf = ({ width, height, pixels }) =>
  Array.from({ length: height }, (_, y) =>
    Array.from(pixels.subarray(y * width, (y + 1) * width), (it) => (it > 127 ? "#" : ".")).join(
      "",
    ),
  );

/** The widths of the strokes that cross the row at this share of the ink's height. */
export function strokesAt(glyph, share) {
  const rows = rowsOf(glyph).filter((row) => row.includes("#"));
  return (rows[Math.floor(rows.length * (1 - share))].match(/#+/g) ?? []).map((it) => it.length);
}

/** All that decides what a font draws, and where. */
export const essence = ({ glyphs, kerning, lineHeight }) => ({
  glyphs: glyphs.map(looks),
  kerning,
  lineHeight,
});

export const hexRows = (glyph) => glyph.rows.map((row) => Buffer.from(row).toString("hex"));

/** A BDF font of glyphs like `{code, rows: ["#.", ".#"], left, top, advance}`. */
export function bdfOf(glyphs) {
  const entries = glyphs.map(
    ({ code, rows, left = 0, top = rows.length, advance = rows[0].length }) => {
      const hex = rows.map((row) =>
        row
          .replaceAll(".", "0")
          .replaceAll("#", "1")
          .padEnd(Math.ceil(row.length / 8) * 8, "0")
          .replace(/.{4}/g, (bits) => parseInt(bits, 2).toString(16)),
      );
      const box = [rows[0].length, rows.length, left, top - rows.length].join(" ");
      return `STARTCHAR c\nENCODING ${code}\nDWIDTH ${advance} 0\nBBX ${box}\nBITMAP\n${hex.join("\n")}\nENDCHAR\n`;
    },
  );
  const properties =
    'STARTPROPERTIES 4\nCHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"\nFONT_ASCENT 8\nFONT_DESCENT 2\nENDPROPERTIES';
  return Buffer.from(
    `STARTFONT 2.1\nFONT x\nSIZE 8 72 72\nFONTBOUNDINGBOX 8 10 0 -2\n${properties}\nCHARS ${glyphs.length}\n${entries.join("")}ENDFONT\n`,
  );
}

/** Numbers from 0 to below a limit, the same for each seed. */
export const seeded = (seed) => (limit) =>
  Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * limit);
