import assert from "node:assert/strict";

/** Takes fields off bytes, and fails past their end. */
export function bitsAt(bytes, offset, { lowFirst = false } = {}) {
  const take = (count) => {
    let value = 0;
    for (let i = 0; i < count; i++, take.position++) {
      const byte = bytes[take.position >> 3];
      assert.notEqual(byte, undefined, "a read past the end");
      const bit = (byte >> (lowFirst ? take.position & 7 : 7 - (take.position & 7))) & 1;
      value = lowFirst ? value | (bit << i) : (value << 1) | bit;
    }
    return value;
  };
  take.position = 8 * offset;
  return take;
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** What is between the braces of a variable's initialiser, without comments. */
export function bodyOf(text, name) {
  const found = new RegExp(`\\b${name}(\\[\\d*\\])? [^=;\\n]*= \\{([^;]*)\\};`).exec(
    text.replace(/\/\/.*/g, ""),
  );
  return found?.[2];
}

export const wordsIn = (body) => body.match(/[\w&-]+/g) ?? [];
export const numbersIn = (body) => wordsIn(body).map(Number);
export const rowsIn = (body) => body.match(/\{[^}]*\}/g).map(wordsIn);
