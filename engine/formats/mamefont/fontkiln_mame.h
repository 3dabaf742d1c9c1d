/* Draws MameFont fonts. Part of Fontkiln, under the MIT licence.
 *
 *   fk_mame_open     1 if the blob is such a font and the scratch memory is enough
 *   fk_mame_glyph    1 if the font has the code; then it fills in the metrics
 *   fk_mame_measure  how far a line of text moves the pen
 *   fk_mame_draw     the same, and draws it from x on the baseline y
 *   fk_mame_measure_utf8, fk_mame_draw_utf8  those two for UTF-8 text, with the font's _CODES
 *
 * Text is in the font's 8-bit code page. The baseline is the cell's bottom edge. Scratch memory
 * holds the bytes of one glyph. Define FK_MAME_LEGACY or FK_MAME_DRAFT as 1 for those dialects, and
 * FK_MAME_1BPP as 1 to leave out the code for 2-bit fonts.
 */
#ifndef FONTKILN_MAME_H
#define FONTKILN_MAME_H

#include "../../device/common.h"

/* A font's header says what it needs. */
#ifdef FK_MAME_LEGACY_NEEDED
#undef FK_MAME_LEGACY
#define FK_MAME_LEGACY FK_MAME_LEGACY_NEEDED
#endif
#ifdef FK_MAME_DRAFT_NEEDED
#undef FK_MAME_DRAFT
#define FK_MAME_DRAFT FK_MAME_DRAFT_NEEDED
#endif
#ifdef FK_MAME_1BPP_NEEDED
#undef FK_MAME_1BPP
#define FK_MAME_1BPP FK_MAME_1BPP_NEEDED
#endif

#ifndef FK_MAME_LEGACY
#define FK_MAME_LEGACY 0
#endif
#ifndef FK_MAME_DRAFT
#define FK_MAME_DRAFT 0
#endif
#ifndef FK_MAME_1BPP
#define FK_MAME_1BPP FK_MAME_DRAFT
#endif
#define FK_MAME_CURRENT (!FK_MAME_LEGACY && !FK_MAME_DRAFT)

enum { FK_MAME_FLAGS = 1, FK_MAME_FIRST = 2, FK_MAME_LAST = 3 };
enum {
  FK_MAME_COLUMNS = 0x80,
  FK_MAME_FAR = 0x40,
  FK_MAME_2BPP = 0x10,
  FK_MAME_TWO_BITS = FK_MAME_1BPP ? 0 : FK_MAME_2BPP,
  FK_MAME_LARGE = 0x04,
  FK_MAME_PROPORTIONAL = 0x02
};

/* Where the entry with this index is. */
static inline size_t fk_mame_entry(const fk_font *font, size_t index) {
  const uint_fast8_t flags = FK_MAME_DRAFT ? 0xFF : fk_byte(font, FK_MAME_FLAGS);
  if (flags & FK_MAME_LARGE) index *= 2;
  if (flags & FK_MAME_PROPORTIONAL) index *= 2;
  return index + (FK_MAME_CURRENT ? 12 : 8);
}

static inline size_t fk_mame_count(const fk_font *font) {
  const uint_fast8_t last = fk_byte(font, FK_MAME_LAST);
  return FK_MAME_DRAFT ? last : (uint8_t)(last - fk_byte(font, FK_MAME_FIRST)) + 1U;
}

static inline size_t fk_mame_byte_table(const fk_font *font) {
  return (fk_mame_entry(font, fk_mame_count(font)) + 1) & ~(size_t)1;
}

static inline int fk_mame_glyph(const fk_font *font, uint32_t code, fk_glyph *glyph) {
  code -= fk_byte(font, FK_MAME_FIRST);
  if (code >= fk_mame_count(font)) return 0;
  size_t at = fk_mame_entry(font, (size_t)code);
  size_t start = fk_byte(font, at++);
#if FK_MAME_DRAFT
  start |= (size_t)fk_byte(font, at++) << 8;
  if (start == 0xFFFFU) return 0;
  glyph->width = fk_byte(font, at++) & 63;
  glyph->top = glyph->height = fk_byte(font, 4) & 63;
  glyph->left = 0;
  glyph->advance = glyph->width + (fk_byte(font, at) & 63);
  glyph->mode = ~fk_byte(font, at) & FK_MAME_COLUMNS;
  start += fk_byte(font, 6);
#else
  const uint_fast8_t flags = glyph->mode = fk_byte(font, FK_MAME_FLAGS);
  const uint_fast8_t height = (fk_byte(font, FK_MAME_CURRENT ? 5 : 6) & 63) + 1;
  uint_fast8_t width = fk_byte(font, FK_MAME_CURRENT ? 4 : 5) & 63;
  int gap = FK_MAME_CURRENT ? (fk_byte(font, 6) & 63) - 32 : fk_byte(font, 7) & 15;
  uint_fast8_t top = 0, bottom = height, back = 0;
  if (flags & FK_MAME_LARGE) {
    const uint_fast8_t high = fk_byte(font, at++);
    if ((start & high) == 0xFF) return 0;
    start |= (size_t)(high & 0x3F) << 8;
    if (FK_MAME_CURRENT && (high & 0x40)) top = fk_byte(font, 9) & 63;
    if (FK_MAME_CURRENT && (high & 0x80)) bottom = (fk_byte(font, 10) & 63) + 1;
  } else {
    if (start == 0xFF) return 0;
    start *= 2;
  }
  if (flags & FK_MAME_PROPORTIONAL) {
    uint_fast8_t bits = fk_byte(font, at++);
    if (!FK_MAME_CURRENT) gap = 0;
    if (flags & FK_MAME_LARGE) {
      width = bits & 63;
      bits = fk_byte(font, at);
      gap += FK_MAME_CURRENT ? bits & 15 : (bits & 31) - 16;
      back = bits >> (FK_MAME_CURRENT ? 4 : 5);
    } else {
      width = bits & 15;
      gap += bits >> 4 & 3;
      back = bits >> 6;
    }
  }
  glyph->width = width + 1;
  glyph->height = bottom > top ? bottom - top : 0;
  glyph->top = height - top;
  glyph->left = -back;
  glyph->advance = width + 1 + gap - back;
  start += 2 * (fk_byte(font, FK_MAME_CURRENT ? 11 : 4) & 31) + 2;
#endif
  glyph->data = fk_mame_byte_table(font) + start;
  return 1;
}

static inline unsigned fk_mame_bytes(const fk_glyph *glyph) {
  const uint_fast8_t columns = glyph->mode & FK_MAME_COLUMNS;
  unsigned bits = columns ? glyph->height : glyph->width;
  if (glyph->mode & FK_MAME_TWO_BITS) bits *= 2;
  return (bits + 7) / 8 * (columns ? glyph->width : glyph->height);
}

static inline int fk_mame_open(fk_font *font, const uint8_t *blob, size_t size, uint8_t *scratch,
                               size_t scratch_size) {
  fk_glyph glyph;
  font->blob = blob;
  font->size = size;
  font->scratch = scratch;
  for (uint16_t code = 0; code < 256; ++code) {
    if (fk_mame_glyph(font, code, &glyph) &&
        (fk_mame_bytes(&glyph) > scratch_size || glyph.data > size))
      return 0;
  }
  if (!FK_MAME_DRAFT && FK_MAME_1BPP && (fk_byte(font, FK_MAME_FLAGS) & FK_MAME_2BPP)) return 0;
  return size > 8 && fk_byte(font, 0) == !FK_MAME_CURRENT;
}

/* The byte with its pixels in the opposite order. */
static inline uint8_t fk_mame_mirror(uint_fast8_t byte, uint_fast8_t two_bits) {
  byte = (uint8_t)(byte >> 4 | byte << 4);
  byte = (uint8_t)((byte >> 2 & 0x33) | (byte & 0x33) << 2);
  return two_bits ? byte : (uint8_t)((byte >> 1 & 0x55) | (byte & 0x55) << 1);
}

enum { FK_MAME_FILL = 0x10, FK_MAME_RIGHT = 0x20 };

/* At 2 bits a shift works on three bits a pixel, which lean towards the brighter neighbour. */
static inline unsigned fk_mame_spread(uint_fast8_t byte, uint_fast8_t op) {
  const unsigned entering = op & FK_MAME_FILL ? 3 : 0;
  unsigned levels = (unsigned)byte << 2;
  unsigned bits = 0;
  levels |= op & FK_MAME_RIGHT ? entering << 10 | (byte & 3) : (byte & 0xC0U) << 4 | entering;
  for (uint_fast8_t shift = 0; shift < 12; shift += 3, levels >>= 2) {
    const uint_fast8_t low = levels & 3, level = levels >> 2 & 3, high = levels >> 4 & 3;
    const uint_fast8_t lean = (high >= low) + (high > low);
    bits |= (level == 1   ? 1U << lean
             : level == 2 ? 7U ^ 4U >> lean
             : level == 3 ? 7U
                          : 0U)
            << shift;
  }
  return bits;
}

/* Runs the glyph's program into the scratch memory. Returns 0 at an invalid instruction. */
static inline int fk_mame_run(const fk_font *font, const fk_glyph *glyph) {
  enum { LOAD, SHIFT, COPY };
  enum { INVERT = 0x02, REVERSE = 0x40, MIRROR = 0x80 };
  const uint_fast8_t two_bits = glyph->mode & FK_MAME_TWO_BITS;
  const unsigned total = fk_mame_bytes(glyph);
  const size_t table = fk_mame_byte_table(font);
  size_t at = glyph->data;
  uint_fast8_t byte = 0;
  for (unsigned made = 0; made < total;) {
    uint_fast8_t op = fk_byte(font, at++);
    uint_fast8_t kind = COPY, count = 1, step = 1, period = 1, wait = 1, how = 0, mask = 0;
    size_t from = 1; /* for a copy, how far back; for a load, where in the blob */
    if (op == 0xFF) return 0;
    if (op >= 0xF0) {
      mask = (uint8_t)((op & 8 ? 3 : 1) << (op & 7));
    } else if (op >= 0xE0) {
      count += op & 15;
#if FK_MAME_DRAFT
    } else if (op >= 0x80) {
      count += op & 15;
      from = count + (op >> 4 & 3U);
      how = op & REVERSE;
    } else if (op >= 0x40) {
      kind = SHIFT;
      count += op & 7;
      step += op >> 3 & 1;
    } else {
      kind = LOAD;
      from = table + op;
#else
    } else if (op >= 0x80) {
      kind = LOAD;
      count += op >= 0xC0;
      step = op >> 4 & 1;
      from = table + (op & (op >= 0xC0 ? 15 : 63));
    } else if (op < 0x40) {
      kind = SHIFT;
      count += op & 3;
      step += op >> 2 & 3;
    } else if (op == 0x40) {
      from = fk_byte(font, at++);
      how = fk_byte(font, at++);
      from |= (how & 1U) << 8;
      count = (how & 0x3C) + 4;
      if (how & INVERT) mask = 0xFF;
    } else if (op == 0x60) {
      kind = LOAD;
      from = at++;
    } else if (op == 0x68) {
      kind = SHIFT;
      op = fk_byte(font, at++);
      period = (op >> 6) + 2;
      count = (uint8_t)(((op & 7) + 1) * period + (op >> 3 & 1));
      if (!(op & 8)) wait = period;
    } else {
      count += op & 7;
      from = count + (op >> 3 & 3U);
      how = (uint8_t)(op << 1) & REVERSE;
#endif
    }
    unsigned bits = kind == SHIFT && two_bits ? fk_mame_spread(byte, op) : byte;
    if (kind == COPY) from = made - from + (how & REVERSE ? count - 1U : 0);
    for (; count > 0 && made < total; --count) {
      if (kind == LOAD) {
        byte = fk_byte(font, from);
        from += step;
      } else if (kind == COPY) {
        /* A place before the glyph has wrapped round to a large number, and reads as 0. */
        byte = from < made ? font->scratch[from] : 0;
        from += how & REVERSE ? (size_t)-1 : 1;
        if (how & MIRROR) byte = fk_mame_mirror(byte, two_bits);
        byte ^= mask;
      } else if (--wait == 0) {
        const unsigned highest = two_bits ? 0x800 : 0x80;
        wait = period;
        for (uint_fast8_t left = step; left > 0; --left) {
          const uint_fast8_t fill = (op & FK_MAME_FILL) && (!FK_MAME_DRAFT || left == 1);
          bits =
              op & FK_MAME_RIGHT ? bits >> 1 | (fill ? highest : 0) : (bits & ~highest) << 1 | fill;
        }
        byte = (uint8_t)bits;
        if (two_bits) {
          const unsigned sums = (bits & 01111) + (bits >> 1 & 01111) + (bits >> 2 & 01111);
          byte =
              (uint8_t)((sums & 3) | (sums >> 1 & 0x0C) | (sums >> 2 & 0x30) | (sums >> 3 & 0xC0));
        }
      }
      font->scratch[made++] = byte;
    }
  }
  return 1;
}

static inline void fk_mame_paint(const uint8_t *bytes, const fk_glyph *glyph, int x, int y,
                                 fk_pixel pixel, void *user) {
  const uint_fast8_t columns = glyph->mode & FK_MAME_COLUMNS;
  const uint_fast8_t two_bits = glyph->mode & FK_MAME_TWO_BITS;
  const uint_fast8_t length = columns ? glyph->width : glyph->height;
  const uint_fast8_t breadth = columns ? glyph->height : glyph->width;
  for (uint_fast8_t strip = 0; strip < breadth; strip += two_bits ? 4 : 8) {
    for (uint_fast8_t along = 0; along < length; ++along) {
      uint_fast8_t bits = *bytes++;
      if (glyph->mode & FK_MAME_FAR) bits = fk_mame_mirror(bits, two_bits);
      for (uint_fast8_t across = strip; bits && across < breadth;
           ++across, bits >>= two_bits ? 2 : 1) {
        const uint_fast8_t alpha = (uint8_t)(two_bits ? (bits & 3) * 85 : -(bits & 1));
        if (alpha)
          pixel(user, x + (columns ? along : across), y + (columns ? across : along), alpha, 255);
      }
    }
  }
}

static inline int fk_mame_line(const fk_font *font, int utf8, const uint16_t *codes,
                               const char *text, int x, int y, fk_pixel pixel, void *user) {
  int pen = x;
  while (*text) {
    fk_glyph glyph;
    if (!fk_mame_glyph(font, utf8 ? fk_take_code(&text, codes) : (uint8_t)*text++, &glyph))
      continue;
    if (pixel && fk_mame_run(font, &glyph))
      fk_mame_paint(font->scratch, &glyph, pen + glyph.left, y - glyph.top, pixel, user);
    pen += glyph.advance;
  }
  return pen - x;
}

static inline int fk_mame_draw(const fk_font *font, const char *text, int x, int y, fk_pixel pixel,
                               void *user) {
  return fk_mame_line(font, 0, NULL, text, x, y, pixel, user);
}

static inline int fk_mame_measure(const fk_font *font, const char *text) {
  return fk_mame_draw(font, text, 0, 0, NULL, NULL);
}

static inline int fk_mame_draw_utf8(const fk_font *font, const uint16_t *codes, const char *text,
                                    int x, int y, fk_pixel pixel, void *user) {
  return fk_mame_line(font, 1, codes, text, x, y, pixel, user);
}

static inline int fk_mame_measure_utf8(const fk_font *font, const uint16_t *codes,
                                       const char *text) {
  return fk_mame_draw_utf8(font, codes, text, 0, 0, NULL, NULL);
}

#endif
