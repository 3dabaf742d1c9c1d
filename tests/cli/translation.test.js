import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { FONTS, fontkiln, kiln, made, read, sans, scratch } from "../support/files.js";
import { glyphOf, looks } from "../support/glyphs.js";

function game(encoding) {
  const set = { texture: "ia4", outline: 1, encoding };
  const { bytes, font } = made(sans, { format: "brfnt", size: 18, range: "ascii", text: "é", set });
  const folder = scratch({ "game.brfnt": bytes });
  const translate = (text, slots, table) =>
    fontkiln(
      [
        "convert",
        "game.brfnt",
        "--add",
        FONTS.sans,
        "--add-match",
        "--compose",
        "--text",
        text,
        "--slots",
        slots,
        "--table",
        table,
        "-o",
        "new.brfnt",
      ],
      folder,
    );
  const file = (name) => readFileSync(join(folder, name), "utf8");
  return {
    bytes,
    font,
    folder,
    translate,
    file,
    result: () => kiln.decode(read(join(folder, "new.brfnt"))),
  };
}

test("letters without a code take slots in order, past those that the text uses", () => {
  const { bytes, font, translate, file, result } = game("cp1252");
  const { stdout, stderr } = translate("śń$łáź", "0x22-0x25", "t.json");
  assert.deepEqual(JSON.parse(file("t.json")), { ł: '"', ń: "#", ś: "%" });
  assert.match(stderr, /every slot is taken.*U\+017A ź/);
  assert.match(stdout, /matched DejaVuSans.ttf:.*--add-outline 1/);
  assert.match(
    stdout,
    /ń ś á: composed, with the mark of é\nł: from DejaVuSans.ttf\nslots: ł as ", ń as #, ś as %/,
  );
  const wide = made(bytes, {
    format: "brfnt",
    set: "encoding=utf16",
    compose: true,
    text: "ń",
  }).font;
  assert.equal(looks(glyphOf(result(), "#")).ink, looks(glyphOf(wide, "ń")).ink);
  assert.deepEqual(looks(glyphOf(result(), "$")), looks(glyphOf(font, "$")));
  assert.deepEqual(result().options, font.options);
});

test("earlier slots stay as the script grows and shrinks, in either kind of table", () => {
  for (const [table, lines] of [
    ["t.json", /"ś": "#",\n {2}"ć": "\$"/],
    ["t.tbl", /^23=ś\n24=ć\n25=%\n/m],
  ]) {
    const { font, translate, file, result } = game("cp1252");
    translate("ś", "0x23-0x25", table);
    const first = looks(glyphOf(result(), "#"));
    translate("ć", "0x23-0x25", table);
    assert.match(file(table), lines);
    assert.deepEqual(looks(glyphOf(result(), "#")), first);
    assert.deepEqual(looks(glyphOf(result(), "%")), looks(glyphOf(font, "%")));
    assert.match(
      translate("#", "0x23-0x25", table).stderr,
      /given their codes to other letters \(try --reslot\): U\+0023/,
    );
  }
});

test("a table is read in any encoding and with any line ends, and keeps the game's control codes", () => {
  const { folder, translate, file } = game("sjis");
  const text = "\uFEFF8340=ń\r\nFF00=<wait>\r\n/00=<end>\r\n3d==\r\n";
  for (const encoding of ["utf8", "utf16le"]) {
    writeFileSync(join(folder, "t.tbl"), text, encoding);
    assert.equal(translate("ść", "katakana", "t.tbl").status, 0);
    assert.match(file("t.tbl"), /\n3D==\n[^]*\n8340=ń\n8341=ć\n8342=ś\nFF00=<wait>\n\/00=<end>\n$/);
  }
  for (const bad of ['{"ab": "#"}', '{"ń"', "nothing", '{"ń": "ś"}']) {
    writeFileSync(join(folder, "t.json"), bad);
    assert.match(translate("ń", "katakana", "t.json").stderr, /the table/);
    assert.equal(file("t.json"), bad);
  }
});

test("a space after a table's letter is text of its own, unless the letter would lose its slot", () => {
  const { folder, translate, file } = game("cp1252");
  writeFileSync(join(folder, "t.tbl"), "24=ń \n");
  assert.match(translate("ń", "0x23-0x25", "t.tbl").stderr, /line 24=ń ends in a space/);
  writeFileSync(join(folder, "t.tbl"), "81=e \n8D=ń \n24=ń\n");
  assert.equal(translate("ń", "0x23-0x25", "t.tbl").status, 0);
  assert.match(file("t.tbl"), /\n24=ń\n[^]*\n81=e \n8D=ń \n$/);
});

test("a project's slots stay from build to build", () => {
  const { folder, file } = game("cp1252");
  const build = (text) => {
    const sources = [{ file: "game.brfnt", options: { text } }];
    const options = { compose: true, slots: "0x23-0x25" };
    const project = {
      kind: "fontkiln-project",
      version: 1,
      name: "new",
      format: "brfnt",
      options,
      sources,
    };
    writeFileSync(join(folder, "p.json"), JSON.stringify(project));
    return fontkiln(["build", "p.json"], folder);
  };
  for (const text of ["ś", "ćś"]) assert.equal(build(text).status, 0);
  assert.deepEqual(JSON.parse(file("new.table.json")), { ś: "#", ć: "$" });
});

test("text is drawn on a colour, or on nothing", () => {
  const { folder } = game("cp1252");
  const corner = (...args) => {
    fontkiln(["render", "game.brfnt", "--text", "a", ...args, "-o", "a.png"], folder);
    return [...PNG.sync.read(readFileSync(join(folder, "a.png"))).data.subarray(0, 4)];
  };
  assert.deepEqual(corner(), [0, 0, 0, 255]);
  assert.deepEqual(corner("--background", "#3060a0"), [0x30, 0x60, 0xa0, 255]);
  assert.equal(corner("--background", "transparent")[3], 0);
});
