/* Draws MameFont fonts. Part of Fontkiln, under the MIT licence.
 *
 *   fk_mame_open     1 if the blob is such a font and the scratch memory is enough
 *   fk_mame_glyph    1 if the font has the code; then it fills in the metrics
 *   fk_mame_measure  how far a line of text moves the pen
 *   fk_mame_draw     the same, and draws it from x on the baseline y
 *   fk_mame_measure_utf8, fk_mame_draw_utf8  those two for UTF-8 text, with the font's _CODES
 *   fk_mame_draw_pages  ORs text into bytes of 8 rows, bit 0 on top, as an SSD1306 has them
 *   fk_mame_draw_rows   likewise into rows of whole bytes, bit 7 leftmost
 *   fk_mame_draw_spans  calls back for each horizontal run. These three have _utf8 forms too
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

/* These read the header, which the caller has found to lie within the blob. */
FK_HOT size_t fk_mame_entry(const uint8_t *blob, size_t index) {
  const uint_fast8_t flags = FK_MAME_DRAFT ? 0xFF : FK_READ(blob + FK_MAME_FLAGS);
  if (flags & FK_MAME_LARGE) index *= 2;
  if (flags & FK_MAME_PROPORTIONAL) index *= 2;
  return index + (FK_MAME_CURRENT ? 12 : 8);
}

FK_HOT size_t fk_mame_count(const uint8_t *blob) {
  const uint_fast8_t last = FK_READ(blob + FK_MAME_LAST);
  return FK_MAME_DRAFT ? last : (uint8_t)(last - FK_READ(blob + FK_MAME_FIRST)) + 1U;
}

FK_HOT size_t fk_mame_byte_table(const uint8_t *blob) {
  return (fk_mame_entry(blob, fk_mame_count(blob)) + 1) & ~(size_t)1;
}

FK_HOT uint8_t fk_mame_take(const uint8_t **bytes) {
  const uint8_t *const at = (*bytes)++;
  return FK_READ(at);
}

static inline int fk_mame_glyph(const fk_font *font, uint32_t code, fk_glyph *glyph) {
  const uint8_t *const blob = font->blob;
  if (font->size < 12 || code > 255) return 0;
  const size_t index = (size_t)code - FK_READ(blob + FK_MAME_FIRST);
  if (index >= fk_mame_count(blob) || fk_mame_entry(blob, index) > font->size - 4) return 0;
  const uint8_t *entry = blob + fk_mame_entry(blob, index);
  size_t start = fk_mame_take(&entry);
#if FK_MAME_DRAFT
  start |= (size_t)fk_mame_take(&entry) << 8;
  if (start == 0xFFFFU) return 0;
  glyph->width = fk_mame_take(&entry) & 63;
  glyph->top = glyph->height = FK_READ(blob + 4) & 63;
  glyph->left = 0;
  glyph->advance = glyph->width + (FK_READ(entry) & 63);
  glyph->mode = ~FK_READ(entry) & FK_MAME_COLUMNS;
  start += FK_READ(blob + 6);
#else
  const uint_fast8_t flags = glyph->mode = FK_READ(blob + FK_MAME_FLAGS);
  const uint_fast8_t height = (FK_READ(blob + (FK_MAME_CURRENT ? 5 : 6)) & 63) + 1;
  uint_fast8_t width = FK_READ(blob + (FK_MAME_CURRENT ? 4 : 5)) & 63;
  int gap = FK_MAME_CURRENT ? (FK_READ(blob + 6) & 63) - 32 : FK_READ(blob + 7) & 15;
  uint_fast8_t top = 0, bottom = height, back = 0;
  if (flags & FK_MAME_LARGE) {
    const uint_fast8_t high = fk_mame_take(&entry);
    if ((start & high) == 0xFF) return 0;
    start |= (size_t)(high & 0x3F) << 8;
    if (FK_MAME_CURRENT && (high & 0x40)) top = FK_READ(blob + 9) & 63;
    if (FK_MAME_CURRENT && (high & 0x80)) bottom = (FK_READ(blob + 10) & 63) + 1;
  } else {
    if (start == 0xFF) return 0;
    start *= 2;
  }
  if (flags & FK_MAME_PROPORTIONAL) {
    uint_fast8_t bits = fk_mame_take(&entry);
    if (!FK_MAME_CURRENT) gap = 0;
    if (flags & FK_MAME_LARGE) {
      width = bits & 63;
      bits = FK_READ(entry);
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
  start += 2 * (FK_READ(blob + (FK_MAME_CURRENT ? 11 : 4)) & 31) + 2;
#endif
  glyph->data = fk_mame_byte_table(blob) + start;
  return 1;
}

FK_HOT unsigned fk_mame_bytes(const fk_glyph *glyph) {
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
  return size >= 12 && fk_byte(font, 0) == !FK_MAME_CURRENT && fk_mame_byte_table(blob) <= size;
}

/* The byte with its pixels in the opposite order. */
static inline uint8_t fk_mame_mirror(uint_fast8_t byte, uint_fast8_t two_bits) {
  return two_bits ? fk_mirror_pairs(byte) : fk_mirror(byte);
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

/* One step of a shift. `bits` is the last byte, spread out if it has 2 bits a pixel. */
FK_HOT unsigned fk_mame_shift(unsigned bits, uint_fast8_t op, uint_fast8_t distance,
                              uint_fast8_t two_bits) {
  const unsigned highest = two_bits ? 0x800 : 0x80;
  do {
    const uint_fast8_t fill = (op & FK_MAME_FILL) && (!FK_MAME_DRAFT || distance == 1);
    bits =
        op & FK_MAME_RIGHT ? bits >> 1 | (fill ? highest : 0) : (bits & (highest - 1)) << 1 | fill;
  } while (--distance);
  return bits;
}

static inline uint8_t fk_mame_gather(unsigned bits) {
  const unsigned sums = (bits & 01111) + (bits >> 1 & 01111) + (bits >> 2 & 01111);
  return (uint8_t)((sums & 3) | (sums >> 1 & 0x0C) | (sums >> 2 & 0x30) | (sums >> 3 & 0xC0));
}

/* Runs the glyph's program into the scratch memory. Returns 0 at an invalid instruction. */
FK_APART int fk_mame_run(const fk_font *font, const fk_glyph *glyph) {
  enum { INVERT = 0x02, REVERSE = 0x40, MIRROR = 0x80 };
  const uint8_t *const blob = font->blob;
  const size_t size = font->size, table = fk_mame_byte_table(blob);
  const uint_fast8_t two_bits = glyph->mode & FK_MAME_TWO_BITS;
  uint8_t *out = font->scratch, *const end = out + fk_mame_bytes(glyph);
  size_t at = glyph->data;
  uint_fast8_t byte = 0;
  while (out != end) {
    uint_fast8_t op = fk_byte_of(blob, size, at++);
    uint_fast8_t count = (op & 15) + 1;
    if (op >= 0xF0) { /* flip one bit or two */
      if (op == 0xFF) return 0;
      const uint8_t bit = fk_bit(op);
      *out++ = byte ^= op & 8 ? (uint8_t)(bit | bit << 1) : bit;
    } else if (op >= 0xE0) { /* repeat */
      do *out++ = byte;
      while (--count && out != end);
    } else if (FK_MAME_DRAFT ? op < 0x40 : op >= 0x80 || op == 0x60) { /* load one or two */
      const size_t from = op == 0x60 ? at++ : table + (op & (op >= 0xC0 ? 15 : 63));
      *out++ = byte = fk_byte_of(blob, size, from);
      if (op >= 0xC0 && out != end) *out++ = byte = fk_byte_of(blob, size, from + (op >> 4 & 1));
    } else if (FK_MAME_DRAFT ? op < 0x80 : op < 0x40 || op == 0x68) { /* shift, perhaps slowly */
      uint_fast8_t distance = (FK_MAME_DRAFT ? op >> 3 & 1 : op >> 2 & 3) + 1, period = 1, wait = 1;
      count = (op & (FK_MAME_DRAFT ? 7 : 3)) + 1;
      if (!FK_MAME_DRAFT && op == 0x68) {
        op = fk_byte_of(blob, size, at++);
        distance = 1;
        period = (op >> 6) + 2;
        count = (uint8_t)(((op & 7) + 1) * period + (op >> 3 & 1));
        if (!(op & 8)) wait = period;
      }
      unsigned bits = two_bits ? fk_mame_spread(byte, op) : byte;
      do {
        if (--wait == 0) {
          wait = period;
          bits = fk_mame_shift(bits, op, distance, two_bits);
          byte = two_bits ? fk_mame_gather(bits) : (uint8_t)bits;
        }
        *out++ = byte;
      } while (--count && out != end);
    } else { /* copy */
      if (!FK_MAME_DRAFT) count = (op & 7) + 1;
      size_t back = count + (op >> (FK_MAME_DRAFT ? 4 : 3) & 3U);
      uint_fast8_t how = (uint8_t)(FK_MAME_DRAFT ? op : op << 1) & REVERSE;
      if (!FK_MAME_DRAFT && op == 0x40) {
        back = fk_byte_of(blob, size, at++);
        how = fk_byte_of(blob, size, at++);
        back |= (how & 1U) << 8;
        count = (how & 0x3C) + 4;
      }
      if (how & REVERSE) back -= count - 1U;
      do {
        /* What lies before the glyph, or is not made yet, reads as 0. */
        byte = back - 1 < (size_t)(out - font->scratch) ? *(out - back) : 0;
        if (how & MIRROR) byte = fk_mame_mirror(byte, two_bits);
        if (how & INVERT) byte ^= 0xFF;
        if (how & REVERSE) back += 2;
        *out++ = byte;
      } while (--count && out != end);
    }
  }
  return 1;
}

/* Each of these takes a glyph's bytes to a target of its kind. */
typedef void (*fk_mame_painter)(const uint8_t *bytes, const fk_glyph *glyph, int x, int y,
                                void *target);

FK_APART void fk_mame_to_pixels(const uint8_t *bytes, const fk_glyph *glyph, int x, int y,
                                void *target) {
  const fk_callback *callback = (const fk_callback *)target;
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
          callback->pixel(callback->user, x + (columns ? along : across),
                          y + (columns ? across : along), alpha, 255);
      }
    }
  }
}

/* Row by row whatever the packing, so that runs come whole. */
static inline void fk_mame_to_spans(const uint8_t *bytes, const fk_glyph *glyph, int x, int y,
                                    void *target) {
  const uint_fast8_t columns = glyph->mode & FK_MAME_COLUMNS;
  const uint_fast8_t two_bits = glyph->mode & FK_MAME_TWO_BITS;
  const uint_fast8_t length = columns ? glyph->width : glyph->height;
  for (uint_fast8_t row = 0; row < glyph->height; ++row) {
    for (uint_fast8_t column = 0; column < glyph->width; ++column) {
      uint8_t place = (uint8_t)((columns ? row : column) * (two_bits ? 2 : 1));
      const uint8_t bits = bytes[(place >> 3) * length + (columns ? column : row)];
      if (bits == 0) continue;
      if (glyph->mode & FK_MAME_FAR) place ^= two_bits ? 6 : 7;
      const uint8_t alpha = two_bits               ? (uint8_t)((bits >> (place & 7) & 3) * 85)
                            : bits & fk_bit(place) ? 255
                                                   : 0;
      if (alpha) fk_pixel_to_spans(target, x + column, y + row, alpha, 255);
    }
  }
}

static inline void fk_mame_to_rows(const uint8_t *bytes, const fk_glyph *glyph, int x, int y,
                                   void *target) {
  if (glyph->mode & (FK_MAME_COLUMNS | FK_MAME_FAR | FK_MAME_TWO_BITS)) {
    fk_callback callback = {fk_pixel_to_rows, target};
    fk_mame_to_pixels(bytes, glyph, x, y, &callback);
    return;
  }
  for (int left = glyph->width; left > 0; left -= 8, x += 8) {
    const uint8_t mask = left < 8 ? fk_bit((uint8_t)left) - 1 : 0xFF;
    for (uint_fast8_t row = 0; row < glyph->height; ++row, ++bytes) {
      if (*bytes & mask) fk_bits_to_rows(target, x, y + row, *bytes & mask);
    }
  }
}

/* Puts a strip of column bytes into two pages. Multiplying moves a byte down into both at once. */
FK_APART void fk_mame_strip(const uint8_t *bytes, uint8_t count, uint8_t mask, uint8_t factor,
                            uint8_t *upper, uint8_t *lower) {
  do {
    const unsigned both = (unsigned)(uint8_t)(*bytes++ & mask) * factor;
    FK_PUT(*upper++, (uint8_t)both);
    FK_PUT(*lower++, (uint8_t)(both >> 8));
  } while (--count);
}

static inline void fk_mame_to_pages(const uint8_t *bytes, const fk_glyph *glyph, int x, int y,
                                    void *target) {
  const fk_screen *screen = (const fk_screen *)target;
  const int width = (int)screen->width;
  int count = glyph->width;
  if ((glyph->mode & (FK_MAME_COLUMNS | FK_MAME_FAR | FK_MAME_TWO_BITS)) != FK_MAME_COLUMNS) {
    fk_callback callback = {fk_pixel_to_pages, target};
    fk_mame_to_pixels(bytes, glyph, x, y, &callback);
    return;
  }
  if (width == 0 || count == 0 || x >= width || x <= -count) return;
  if (x < 0) {
    bytes -= x;
    count += x;
    x = 0;
  }
  if (count > width - x) count = width - x;
  const uint8_t factor = fk_bit((uint8_t)y);
  const int bottom =
      y + glyph->height < (int)screen->height ? y + glyph->height : (int)screen->height;
  for (size_t start = 0; y < bottom && bottom > 0; y += 8, start += glyph->width) {
    if (y <= -8) continue;
    uint8_t mask = bottom - y < 8 ? fk_bit((uint8_t)(bottom - y)) - 1 : 0xFF;
    uint8_t *upper = screen->bytes + x, *lower = upper;
    /* A page outside the buffer gets no ink, so the other one can stand in for it. */
    if (y < 0) {
      mask &= (uint8_t)-fk_bit((uint8_t)-y);
    } else {
      lower = upper += (size_t)((unsigned)y >> 3) * (unsigned)width;
      if ((y | 7) + 1 < bottom) lower += width;
    }
    fk_mame_strip(bytes + start, (uint8_t)count, mask, factor, upper, lower);
  }
}

static inline int fk_mame_line(const fk_font *font, int utf8, const uint16_t *codes,
                               const char *text, int x, int y, fk_mame_painter paint,
                               void *target) {
  int pen = x;
  while (*text) {
    fk_glyph glyph;
    if (!fk_mame_glyph(font, utf8 ? fk_take_code(&text, codes) : (uint8_t)*text++, &glyph))
      continue;
    if (paint && fk_mame_run(font, &glyph))
      paint(font->scratch, &glyph, pen + glyph.left, y - glyph.top, target);
    pen += glyph.advance;
  }
  return pen - x;
}

static inline int fk_mame_draw(const fk_font *font, const char *text, int x, int y, fk_pixel pixel,
                               void *user) {
  fk_callback callback = {pixel, user};
  return fk_mame_line(font, 0, NULL, text, x, y, pixel ? fk_mame_to_pixels : NULL, &callback);
}

static inline int fk_mame_measure(const fk_font *font, const char *text) {
  return fk_mame_draw(font, text, 0, 0, NULL, NULL);
}

static inline int fk_mame_draw_utf8(const fk_font *font, const uint16_t *codes, const char *text,
                                    int x, int y, fk_pixel pixel, void *user) {
  fk_callback callback = {pixel, user};
  return fk_mame_line(font, 1, codes, text, x, y, pixel ? fk_mame_to_pixels : NULL, &callback);
}

static inline int fk_mame_measure_utf8(const fk_font *font, const uint16_t *codes,
                                       const char *text) {
  return fk_mame_draw_utf8(font, codes, text, 0, 0, NULL, NULL);
}

FK_BUFFER_CALLS(fk_mame_draw_pages, fk_mame_line, fk_mame_to_pages)
FK_BUFFER_CALLS(fk_mame_draw_rows, fk_mame_line, fk_mame_to_rows)
FK_SPAN_CALLS(fk_mame_draw_spans, fk_mame_line, fk_mame_to_spans)

#endif
