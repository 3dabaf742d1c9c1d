/** A copy of a TrueType font with a view of one table, to make variants that no package has. */
export function withTable(font, tag, change) {
  const bytes = Buffer.from(font);
  const record = bytes.indexOf(tag, 12, "latin1");
  const offset = bytes.readUInt32BE(record + 8);
  change(
    bytes.subarray(offset, offset + bytes.readUInt32BE(record + 12)),
    bytes.subarray(record, record + 16),
  );
  return new Uint8Array(bytes);
}

export const withoutTable = (font, tag) =>
  withTable(font, tag, (_, record) => record.write("z", 3, "latin1"));

/** Declares the bits of a font's 8-pixel-wide strike to be fewer pixels of more depth. */
export const withStrikeDepth = (font, size, depth) =>
  withTable(font, "EBLC", (table) => {
    let strike = 8;
    while (table[strike + 45] !== size) strike += 48;
    table[strike + 46] = depth;
    const list = table.readUInt32BE(strike);
    for (let i = 0; i < table.readUInt32BE(strike + 8); i++) {
      const index = list + table.readUInt32BE(list + 8 * i + 4);
      const sharesMetrics = table.readUInt16BE(index + 2) === 5;
      if (sharesMetrics) table[index + 13] /= depth;
    }
  });

/** Keeps only the character maps of one platform. */
export const withCharmapsOf = (font, platform) =>
  withTable(font, "cmap", (table) => {
    const records = Array.from({ length: table.readUInt16BE(2) }, (_, i) =>
      table.subarray(4 + 8 * i, 12 + 8 * i),
    );
    const kept = records.filter((record) => record.readUInt16BE(0) === platform);
    table.writeUInt16BE(kept.length, 2);
    Buffer.concat(kept).copy(table, 4);
  });

/** A font whose characters are known only by the names of its glyphs. */
export function withoutCharmap(font) {
  const bytes = Buffer.from(font);
  bytes.write("cmaq", bytes.indexOf("cmap", 12, "latin1"), "latin1");
  return bytes;
}
