// Plays random sequences of the studio's actions, beside a model of what the user has asked for.
// FONTKILN_SEEDS=FIRST-LAST plays other sequences than the usual few.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { FONTS, kiln, read } from "../support/files.js";
import { seeded, shape } from "../support/glyphs.js";
import {
  GAME,
  ICON_FAMILIES,
  built,
  headlessStudio,
  sign,
  signature,
  textFile,
} from "../support/headless.js";

const [FIRST, LAST] = (process.env.FONTKILN_SEEDS ?? "1-12").split("-").map(Number);
const STEPS = 40;
const FORMATS = ["mfnt", "mfnt", "fbm", "lvgl", "u8g2", "gfx", "psf", "bdf", "brfnt", "vlw", "rom"];
const LETTERS = [..."AWiQ7éüÿþąćńżłΩλЖя€→"];
const ICON_FONTS = [
  [FONTS.icons, ICON_FAMILIES.awesome, ["wifi", "home", "heart", "bell"]],
  [FONTS.material, ICON_FAMILIES.material, ["wifi", "home", "alarm", "check"]],
];
const codeOf = (letter) => letter.codePointAt(0);
const isIcon = (key) => typeof key === "string";

/** What the user expects of one font. `left` is shared by all of its states, since undo cannot change it. */
const expectation = () => ({
  wanted: new Set([..."AWiQ7"].map(codeOf)),
  deleted: new Set(),
  drawings: new Map(),
  texts: new Set(),
  left: new Map(),
});

const copyOf = (font) => ({ ...structuredClone(font), left: font.left });

class Play {
  /** One for each of the project's fonts. */
  fonts = [expectation()];
  /** The letters of each text file. */
  texts = new Map();
  history = [];
  log = [];
  signatures = 0;
  releases = 0;

  constructor(studio, seed) {
    this.studio = studio;
    this.below = seeded(seed * 7919 + 13);
  }

  pick = (list) => list[this.below(list.length)];
  some = (list, most) => [
    ...new Set(Array.from({ length: 1 + this.below(most) }, () => this.pick(list))),
  ];

  get state() {
    return this.studio.store.state;
  }
  get place() {
    return this.state.project.fonts.indexOf(this.state.openFont);
  }
  get model() {
    return this.fonts[this.place];
  }
  get isOutline() {
    return this.state.openFont.sources[0].info.scalable;
  }

  /** The codes of a glyph, by what the result tells programs: its icons and its slots. */
  codesOf(baked, key) {
    if (isIcon(key)) {
      const [icon, family] = key.split("\t");
      return baked.placed
        .filter((it) => it.icon === icon && it.family === family)
        .map(({ code }) => code);
    }
    const isTaken =
      baked.slots.some(({ slot }) => slot === key) || baked.icons.some(({ code }) => code === key);
    return [
      ...baked.slots.filter(({ code }) => code === key).map(({ slot }) => slot),
      ...(isTaken ? [] : [key]),
    ];
  }

  /** The glyphs that the user could open in the editor now. */
  async present() {
    const keys = [];
    for (const key of this.model.wanted) if (await this.studio.shown(key)) keys.push(key);
    return keys;
  }

  /** The open font, unless it cannot be made for a reason that the studio shows. */
  result() {
    return this.studio.baked().catch((error) => {
      if (error.code !== "does-not-fit" && error.fault?.option !== "table") throw error;
    });
  }

  checkGlyphs(baked) {
    const { wanted, deleted, drawings, texts } = this.model;
    const { glyphs } = kiln.decode(baked.bytes, baked);
    const at = new Map(glyphs.map((glyph) => [glyph.code, glyph]));
    const warned = new Set(baked.warnings.flatMap(({ characters }) => characters));
    const needed = new Set([...texts].flatMap((name) => this.texts.get(name)));
    for (const key of new Set([...wanted, ...needed])) {
      const isThere = this.codesOf(baked, key).some((code) => at.has(code));
      const isGivenUp = baked.slots.some(({ slot }) => slot === key) && !needed.has(key);
      if (deleted.has(key))
        assert.ok(!needed.has(key) || warned.has(key), `${key} is deleted in silence`);
      else assert.ok(isThere || isGivenUp || warned.has(key), `${key} is absent without a warning`);
    }
    const expected = new Map();
    for (const [key, number] of drawings) {
      const isShown =
        !deleted.has(key) &&
        (wanted.has(key) || needed.has(key) || baked.slots.some(({ code }) => code === key));
      for (const code of this.codesOf(baked, key))
        if (isShown && at.has(code)) expected.set(code, number);
    }
    const numbers = new Map(
      Array.from({ length: this.signatures + 1 }, (_, n) => [shape(signature(n)), n]),
    );
    const found = glyphs.flatMap((it) =>
      numbers.has(shape(it)) ? [[it.code, numbers.get(shape(it))]] : [],
    );
    assert.deepEqual(new Map(found), expected, "the drawings are on other glyphs, or lost");
  }

  /** Each icon's and each slotted letter's code, by the kind of encoding that it is for. */
  givenCodes({ icons, placed, slots, limits, codepage }) {
    const hasBytes = limits.codePage || limits.lastCode <= 0xff;
    const ofIcons = icons.map(({ name, code, byte }) => [
      `${name} of ${placed.find((it) => it.code === code).family} ${hasBytes ? "in bytes" : `up to ${limits.lastCode}`}`,
      hasBytes ? byte : code,
    ]);
    const ofSlots = slots.map(({ code, slot }) => [`slot of ${code}`, slot]);
    const page =
      slots.length > 0 && limits.codePage
        ? [[`code page of ${this.state.openFont.format}`, codepage]]
        : [];
    return [...ofIcons, ...ofSlots, ...page];
  }

  checkCodes(baked) {
    const { left } = this.model;
    for (const [what, code] of this.givenCodes(baked))
      assert.equal(code, left.get(what) ?? code, `${what} has moved`);
  }

  async download() {
    const { name, bytes, files } = await this.studio.download();
    const baked = await this.studio.baked();
    const main = name.endsWith(".zip") ? Object.entries(files)[0] : [name, bytes];
    assert.deepEqual(main[1], baked.bytes, "the download is not what the studio shows");
    this.checkCodes(baked);
    for (const [what, code] of this.givenCodes(baked)) this.model.left.set(what, code);
    this.model.isUndone = false;
    this.releases++;
    return main;
  }

  /** Saving gives out the codes of every font. */
  async save() {
    const { openKey, project } = this.state;
    const downloads = [];
    for (const { key } of project.fonts) {
      this.studio.actions.openFont(key);
      downloads.push((await this.result()) && (await this.download()));
    }
    this.studio.actions.openFont(openKey);
    return { project: await this.studio.download("project"), downloads };
  }

  async step() {
    const before = await this.result();
    const [name, act] = this.pick(Object.entries(before ? MOVES : MENDING));
    const depth = this.state.past.length;
    const snapshot = {
      ...{ depth, fonts: this.fonts.map(copyOf), texts: new Map(this.texts) },
      ...{
        bytes: before?.bytes,
        releases: this.releases,
        table: this.state.openFont.options.table,
      },
    };
    this.log.push(name);
    const detail = await act.call(this);
    this.log.push(`${this.log.pop()} ${JSON.stringify(detail) ?? ""}`);
    const baked = await this.result();
    if (this.state.past.length > depth) this.history.push(snapshot);
    if (!baked) return;
    this.checkGlyphs(baked);
    // After an undo the preview may show earlier codes. A download never has them.
    if (!this.model.isUndone) this.checkCodes(baked);
  }
}

const MENDING = {
  format() {
    const format = this.pick(FORMATS);
    this.studio.settings.chooseFormat(format);
    return format;
  },
  async undo() {
    const snapshot = this.history.pop();
    if (!snapshot) return;
    while (this.state.past.length > snapshot.depth) this.studio.actions.undo();
    ({ fonts: this.fonts, texts: this.texts } = snapshot);
    for (const font of this.fonts) font.isUndone = true;
    assert.deepEqual((await this.result())?.bytes, snapshot.bytes, "undo gives other bytes");
  },
};

const MOVES = {
  ...MENDING,
  size() {
    const size = String(13 + this.below(8));
    if (this.isOutline) this.studio.settings.chooseSize({ size });
    return size;
  },
  metrics() {
    const options = this.pick([
      { spacing: "2" },
      { spacing: "" },
      { monospace: "true" },
      { monospace: "" },
    ]);
    this.studio.settings.setFontOptions(options);
    return options;
  },
  encoding() {
    const encoding = this.pick(["cp1252", "utf16"]);
    this.studio.settings.chooseFormat("brfnt");
    this.studio.settings.setFormatOptions({ encoding });
    return encoding;
  },
  async choose() {
    const letters = this.some(LETTERS, 4);
    await this.studio.characters.choose(letters.map(codeOf), true);
    if (this.studio.notices().includes("Nothing was added yet")) this.studio.accept("Add them");
    this.studio.actions.dismiss("open text");
    for (const code of letters.map(codeOf)) {
      this.model.wanted.add(code);
      this.model.deleted.delete(code);
    }
    return letters;
  },
  async unchoose() {
    const letter = this.pick(LETTERS);
    await this.studio.characters.choose([codeOf(letter)], false);
    this.model.wanted.delete(codeOf(letter));
    this.model.deleted.add(codeOf(letter));
    return letter;
  },
  async text() {
    const [name, letters] = [this.pick(["pl.txt", "de.txt"]), this.some(LETTERS, 6)];
    const isNew = !this.texts.has(name);
    await this.studio.drop([textFile(name, letters.join(" "))]);
    this.texts.set(name, letters.map(codeOf));
    this.state.project.fonts.forEach(({ sources }, at) => {
      const { texts, deleted } = this.fonts[at];
      if (isNew && (at === this.place || sources[0].info.scalable)) texts.add(name);
      if (texts.has(name)) for (const letter of letters) deleted.delete(codeOf(letter));
    });
    return [name, letters];
  },
  async icon() {
    const [path, family, names] = this.pick(ICON_FONTS);
    if (!this.state.openFont.sources.some(({ info }) => info.family === family))
      await this.studio.drop([path]);
    const name = this.pick(names);
    const key = `${name}\t${family}`;
    const isWanted = !this.model.wanted.has(key);
    await this.studio.tick(path, [name], isWanted);
    this.model.wanted[isWanted ? "add" : "delete"](key);
    this.model.deleted.delete(key);
    return [key, isWanted];
  },
  async slots() {
    const codes = this.some([..."ÿþýüûúù$#"], 4).map(codeOf);
    this.studio.characters.offerSlots(codes, this.below(5) > 0);
    return codes;
  },
  async draw() {
    const key = this.pick(await this.present());
    if (key === undefined) return undefined;
    await sign(this.studio, key, ++this.signatures);
    this.model.drawings.set(key, this.signatures);
    return key;
  },
  async nudge() {
    const key = this.pick(await this.present());
    if (key !== undefined) this.studio.glyphs.nudge([await this.studio.shown(key)], { advance: 1 });
    return key;
  },
  async remove() {
    const key = this.pick(await this.present());
    if (key === undefined) return undefined;
    this.studio.glyphs.remove([key]);
    this.model.deleted.add(key);
    return key;
  },
  restore() {
    const key = this.pick([...this.model.deleted].filter((it) => this.model.wanted.has(it)));
    if (key !== undefined) this.studio.glyphs.restore([key]);
    this.model.deleted.delete(key);
    return key;
  },
  addFont() {
    if (this.fonts.length > 2) return undefined;
    const { place } = this;
    const copy = structuredClone(this.model);
    const isScaled = this.isOutline && this.below(2) > 0;
    if (isScaled) this.studio.fonts.addSizes(String(22 + this.log.length));
    else this.studio.fonts.duplicate();
    if (isScaled && copy.drawings.size > 0) assert.match(this.studio.notices(), /not scaled/);
    if (isScaled) copy.drawings.clear();
    this.fonts.splice(place + 1, 0, copy);
    return isScaled;
  },
  openFont() {
    this.studio.actions.openFont(this.pick(this.state.project.fonts).key);
    return this.place;
  },
  async download() {
    await this.download();
  },
  async build() {
    const { project, downloads } = await this.save();
    if (!downloads.every(Boolean)) return;
    const folder = built(project);
    for (const [name, bytes] of downloads)
      assert.deepEqual(read(join(folder, name)), bytes, `${name} builds other bytes`);
  },
  async reopen() {
    const { project } = await this.save();
    const [{ place }, { bytes }] = [this, await this.studio.baked()];
    this.studio = await headlessStudio();
    await this.studio.drop([project]);
    this.studio.actions.openFont(this.state.project.fonts[place].key);
    this.history = [];
    this.studio.store.set({ past: [] });
    assert.deepEqual((await this.studio.baked()).bytes, bytes, "the project opens as other bytes");
  },
};

for (let seed = FIRST; seed <= LAST; seed++) {
  test(`no work is lost in the sequence of seed ${seed}`, async () => {
    const play = new Play(await headlessStudio(), seed);
    if (seed % 2 === 0) {
      await play.studio.drop([GAME, FONTS.sans]);
      for (const letter of "éüÿþ") play.model.wanted.add(codeOf(letter));
    }
    try {
      for (let step = 0; step < STEPS; step++) await play.step();
    } catch (error) {
      throw new Error(`after\n${play.log.join("\n")}`, { cause: error });
    }
  });
}
