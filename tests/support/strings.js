import { systemFont } from "../../scripts/lib/system-fonts.js";
import { kiln, read, sans } from "./files.js";

export const notoPath = (name) => systemFont(`truetype/noto/Noto${name}-Regular.ttf`);
export const noto = (name) => read(notoPath(name));

/** Catalogues from an object of names and contents. An object as a content is written as JSON. */
export const cataloguesOf = (files) =>
  Object.entries(files).map(([name, content]) => ({
    name,
    bytes:
      content instanceof Uint8Array
        ? content
        : Buffer.from(typeof content === "string" ? content : JSON.stringify(content, null, 2)),
  }));

/** A conversion with these catalogues, with its texts and its string files by name. */
export function withStrings(files, options = {}, source = sans) {
  const result = kiln.convert(source, {
    format: "lvgl",
    lineBox: "auto",
    strings: cataloguesOf(files),
    stringsOut: "s.json",
    ...options,
  });
  const written = Object.fromEntries(result.strings.files.map(({ name, bytes }) => [name, bytes]));
  const draw = (text) =>
    kiln.render(result.bytes, text, { codepage: result.codepage, files: result.files });
  return { ...result, texts: result.strings.texts, written, draw };
}

export const poOf = (language, entries, plurals = "nplurals=2; plural=n != 1;") =>
  `msgid ""\nmsgstr ""\n"Language: ${language}\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n"Plural-Forms: ${plurals}\\n"\n\n${entries}\n`;

export const RUSSIAN_PLURALS =
  "nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2;";
