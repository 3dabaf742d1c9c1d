/* Draws MFnt fonts. Part of Fontkiln, under the MIT licence.
 *
 *   fk_mfnt_open     1 if the blob is such a font and the scratch memory is enough
 *   fk_mfnt_glyph    1 if the font has the code; then it fills in the metrics
 *   fk_mfnt_measure  how far a line of text moves the pen
 *   fk_mfnt_draw     the same, and draws it from x on the baseline y
 *   fk_mfnt_measure_utf8, fk_mfnt_draw_utf8  those two for UTF-8 text, with the font's _CODES
 *
 * Text is in the font's 8-bit code page. A packed font needs two rows of bits as scratch memory.
 * For a font written with kerning-bytes=4, define FK_MFNT_KERNING_BYTES as 4.
 */
#ifndef FONTKILN_MFNT_H
#define FONTKILN_MFNT_H

#include "../../device/common.h"

/* A font's header says what it needs. */
#ifdef FK_MFNT_KERNING_BYTES_NEEDED
#undef FK_MFNT_KERNING_BYTES
#define FK_MFNT_KERNING_BYTES FK_MFNT_KERNING_BYTES_NEEDED
#endif

#ifndef FK_MFNT_KERNING_BYTES
#define FK_MFNT_KERNING_BYTES 3
#endif

enum { FK_MFNT_FLAGS = 4, FK_MFNT_INDEX = 6, FK_MFNT_PAIR_COUNT = 8, FK_MFNT_PAIRS = 10 };
enum { FK_MFNT_PACKED = 0x01, FK_MFNT_KERNED = 0x08 };

static inline size_t fk_mfnt_word(const fk_font *font, size_t at) {
  return fk_byte(font, at) | (size_t)fk_byte(font, at + 1) << 8;
}

static inline int fk_mfnt_glyph(const fk_font *font, uint32_t code, fk_glyph *glyph) {
  size_t at =
      code < 256 ? fk_mfnt_word(font, fk_mfnt_word(font, FK_MFNT_INDEX) + 2 * (size_t)code) : 0;
  if (at == 0) return 0;
  glyph->width = fk_byte(font, at++);
  glyph->height = fk_byte(font, at++);
  glyph->mode = fk_byte(font, at++); /* the word length, or the bytes in a plain row */
  glyph->advance = (int8_t)fk_byte(font, at++);
  glyph->left = (int8_t)fk_byte(font, at++);
  glyph->top = (int8_t)fk_byte(font, at++);
  glyph->data = at;
  return 1;
}

static inline int fk_mfnt_open(fk_font *font, const uint8_t *blob, size_t size, uint8_t *scratch,
                               size_t scratch_size) {
  fk_glyph glyph;
  font->blob = blob;
  font->size = size;
  font->scratch = scratch;
  if (size < 12 + 512 || fk_number(font, 0, 4, 1) != 0x4D466E74UL) return 0;
  for (uint16_t code = 0; code < 256 && (fk_byte(font, FK_MFNT_FLAGS) & FK_MFNT_PACKED); ++code) {
    if (fk_mfnt_glyph(font, code, &glyph) && (glyph.width + 7U) / 8 * 2 > scratch_size) return 0;
  }
  return 1;
}

static inline int fk_mfnt_kerning(const fk_font *font, uint8_t left, uint8_t right) {
  const uint16_t key = (uint16_t)((unsigned)left << 8 | right);
  size_t high =
      fk_byte(font, FK_MFNT_FLAGS) & FK_MFNT_KERNED ? fk_mfnt_word(font, FK_MFNT_PAIR_COUNT) : 0;
  for (size_t low = 0; low < high;) {
    const size_t middle = low + (high - low) / 2;
    const size_t at = fk_mfnt_word(font, FK_MFNT_PAIRS) + middle * FK_MFNT_KERNING_BYTES;
    const uint16_t found = (uint16_t)fk_number(font, at, 2, 1);
    if (found == key) {
      return FK_MFNT_KERNING_BYTES == 3 ? (int8_t)fk_byte(font, at + 2)
                                        : (int16_t)fk_mfnt_word(font, at + 2);
    }
    if (found < key) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return 0;
}

/* `mode` holds the byte's unread bits, then a 1 that marks their end. */
static inline uint8_t fk_mfnt_bit(const fk_font *font, fk_glyph *glyph) {
  uint8_t bits = glyph->mode;
  uint8_t mark = 0;
  if (bits == 0x80) {
    bits = fk_byte(font, glyph->data++);
    mark = 1;
  }
  glyph->mode = (uint8_t)(bits << 1 | mark);
  return bits >> 7;
}

static inline void fk_mfnt_unpack(const fk_font *font, fk_glyph *glyph, int x, int y,
                                  fk_pixel pixel, void *user) {
  enum { BLANK, LITERAL, ABOVE };
  const uint8_t word = glyph->mode;
  const int bottom = y + glyph->height;
  uint8_t *row = font->scratch;
  uint8_t *above = row + (glyph->width + 7) / 8;
  uint8_t column = 0;
  glyph->mode = 0x80;
  for (uint8_t started = 0; y < bottom; started |= column != 0 || y + glyph->height != bottom) {
    const uint8_t first = fk_mfnt_bit(font, glyph);
    const uint8_t second = fk_mfnt_bit(font, glyph);
    uint8_t source = first && second ? BLANK : LITERAL;
    uint8_t from = 0;
    uint16_t count = second ? word : glyph->width;
    if (!first && !second && !started) {
      count = 0xFFFFU; /* verbatim, to the glyph's end */
    } else if (!first && !second) {
      source = ABOVE;
      if (!fk_mfnt_bit(font, glyph)) {
        if (word == 0) return;
        while (column - from >= word) from += word;
        count = word;
      }
      if (y + glyph->height == bottom || from + count > glyph->width) return;
    }
    for (; count > 0 && y < bottom; --count, ++from) {
      uint8_t ink = source == LITERAL && fk_mfnt_bit(font, glyph);
      if (source == ABOVE) ink = above[from >> 3] >> (from & 7) & 1;
      if ((column & 7) == 0) row[column >> 3] = 0;
      if (ink) {
        row[column >> 3] |= (uint8_t)(1 << (column & 7));
        pixel(user, x + column, y, 255, 255);
      }
      if (++column == glyph->width) {
        uint8_t *const done = row;
        row = above;
        above = done;
        column = 0;
        ++y;
      }
    }
  }
}

static inline void fk_mfnt_copy(const fk_font *font, fk_glyph *glyph, int x, int y, fk_pixel pixel,
                                void *user) {
  for (int row = 0; row < glyph->height; ++row, glyph->data += glyph->mode) {
    for (int column = 0; column < glyph->width; ++column) {
      if (fk_byte(font, glyph->data + (column >> 3)) >> (column & 7) & 1)
        pixel(user, x + column, y + row, 255, 255);
    }
  }
}

static inline int fk_mfnt_line(const fk_font *font, int utf8, const uint16_t *codes,
                               const char *text, int x, int y, fk_pixel pixel, void *user) {
  int pen = x;
  for (uint8_t previous = 0, code; *text; previous = code) {
    fk_glyph glyph;
    const uint32_t wide = utf8 ? fk_take_code(&text, codes) : (uint8_t)*text++;
    code = wide < 256 ? (uint8_t)wide : 0;
    if (previous && code) pen += fk_mfnt_kerning(font, previous, code);
    if (!fk_mfnt_glyph(font, wide, &glyph)) continue;
    if (pixel && code != ' ' && glyph.width > 0) {
      const int packed = fk_byte(font, FK_MFNT_FLAGS) & FK_MFNT_PACKED;
      (packed ? fk_mfnt_unpack : fk_mfnt_copy)(font, &glyph, pen + glyph.left, y - glyph.top, pixel,
                                               user);
    }
    pen += glyph.advance;
  }
  return pen - x;
}

static inline int fk_mfnt_draw(const fk_font *font, const char *text, int x, int y, fk_pixel pixel,
                               void *user) {
  return fk_mfnt_line(font, 0, NULL, text, x, y, pixel, user);
}

static inline int fk_mfnt_measure(const fk_font *font, const char *text) {
  return fk_mfnt_draw(font, text, 0, 0, NULL, NULL);
}

static inline int fk_mfnt_draw_utf8(const fk_font *font, const uint16_t *codes, const char *text,
                                    int x, int y, fk_pixel pixel, void *user) {
  return fk_mfnt_line(font, 1, codes, text, x, y, pixel, user);
}

static inline int fk_mfnt_measure_utf8(const fk_font *font, const uint16_t *codes,
                                       const char *text) {
  return fk_mfnt_draw_utf8(font, codes, text, 0, 0, NULL, NULL);
}

#endif
