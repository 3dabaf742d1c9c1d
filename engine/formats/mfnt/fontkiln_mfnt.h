/* Draws MFnt fonts. Part of Fontkiln, under the MIT licence.
 *
 *   fk_mfnt_open     1 if the blob is such a font and the scratch memory is enough
 *   fk_mfnt_glyph    1 if the font has the code; then it fills in the metrics
 *   fk_mfnt_measure  how far a line of text moves the pen
 *   fk_mfnt_draw     the same, and draws it from x on the baseline y
 *   fk_mfnt_measure_utf8, fk_mfnt_draw_utf8  those two for UTF-8 text, with the font's _CODES
 *   fk_mfnt_draw_pages  ORs text into bytes of 8 rows, bit 0 on top, as an SSD1306 has them
 *   fk_mfnt_draw_rows   likewise into rows of whole bytes, bit 7 leftmost
 *   fk_mfnt_draw_spans  calls back for each horizontal run. These three have _utf8 forms too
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
enum { FK_MFNT_PACKED = 0x01, FK_MFNT_KERNED = 0x08, FK_MFNT_SMALLEST = 12 + 512 };

FK_HOT size_t fk_mfnt_word(const uint8_t *bytes) {
  return FK_READ(bytes) | (size_t)FK_READ(bytes + 1) << 8;
}

/* Each part is checked to lie within the blob, and then read without further checks. */
static inline int fk_mfnt_glyph(const fk_font *font, uint32_t code, fk_glyph *glyph) {
  const size_t size = font->size;
  if (code > 255 || size < FK_MFNT_SMALLEST) return 0;
  size_t at = fk_mfnt_word(font->blob + FK_MFNT_INDEX) + 2 * (size_t)code;
  at = at <= size - 2 ? fk_mfnt_word(font->blob + at) : 0;
  if (at == 0 || at > size - 6) return 0;
  const uint8_t *record = font->blob + at;
  glyph->width = FK_READ(record);
  glyph->height = FK_READ(record + 1);
  glyph->mode = FK_READ(record + 2); /* the word length, or the bytes in a plain row */
  glyph->advance = (int8_t)FK_READ(record + 3);
  glyph->left = (int8_t)FK_READ(record + 4);
  glyph->top = (int8_t)FK_READ(record + 5);
  glyph->data = at + 6;
  return 1;
}

static inline int fk_mfnt_open(fk_font *font, const uint8_t *blob, size_t size, uint8_t *scratch,
                               size_t scratch_size) {
  fk_glyph glyph;
  font->blob = blob;
  font->size = size;
  font->scratch = scratch;
  if (size < FK_MFNT_SMALLEST || fk_number(font, 0, 4, 1) != 0x4D466E74UL) return 0;
  for (uint16_t code = 0; code < 256 && (fk_byte(font, FK_MFNT_FLAGS) & FK_MFNT_PACKED); ++code) {
    if (fk_mfnt_glyph(font, code, &glyph) && (glyph.width + 7U) / 8 * 2 > scratch_size) return 0;
  }
  return 1;
}

FK_APART int fk_mfnt_kerning(const fk_font *font, uint8_t left, uint8_t right) {
  const uint8_t *const blob = font->blob;
  if (font->size < FK_MFNT_SMALLEST || !(FK_READ(blob + FK_MFNT_FLAGS) & FK_MFNT_KERNED)) return 0;
  const size_t last = font->size - FK_MFNT_KERNING_BYTES;
  size_t start = fk_mfnt_word(blob + FK_MFNT_PAIRS);
  for (size_t count = fk_mfnt_word(blob + FK_MFNT_PAIR_COUNT); count > 0; count >>= 1) {
    const size_t at = start + (count >> 1) * FK_MFNT_KERNING_BYTES;
    if (at > last) return 0;
    uint8_t found = FK_READ(blob + at), wanted = left;
    if (found == wanted) {
      found = FK_READ(blob + at + 1);
      wanted = right;
      if (found == wanted) {
        return FK_MFNT_KERNING_BYTES == 3 ? (int8_t)FK_READ(blob + at + 2)
                                          : (int16_t)fk_mfnt_word(blob + at + 2);
      }
    }
    if (found < wanted) {
      start = at + FK_MFNT_KERNING_BYTES;
      --count;
    }
  }
  return 0;
}

enum { FK_MFNT_BLANK, FK_MFNT_LITERAL, FK_MFNT_ABOVE, FK_MFNT_VERBATIM };

/* A packed glyph that is being read. */
typedef struct {
  const uint8_t *next, *end;
  uint8_t *row, *above; /* in the scratch memory; `above` is null at first */
  uint8_t unread;       /* the bits that are left of a byte, then a 1 that marks their end */
  uint8_t width, word;
  uint8_t source, from, count; /* of a command, which may go on in the next row */
} fk_mfnt_stream;

FK_HOT uint8_t fk_mfnt_bit(fk_mfnt_stream *in, uint8_t *unread) {
  uint8_t bits = *unread;
  if (bits != 0x80) {
    *unread = (uint8_t)(bits << 1);
  } else {
    const uint8_t *const at = in->next;
    bits = 0;
    if (at != in->end) {
      bits = FK_READ(at);
      in->next = at + 1;
    }
    *unread = (uint8_t)(bits << 1 | 1);
  }
  return bits & 0x80;
}

/* Moves a mask on to the next pixel, and tells whether that is in the next byte. */
FK_HOT uint8_t fk_mfnt_step(uint8_t *bit) {
  *bit = (uint8_t)(*bit << 1);
  if (*bit != 0) return 0;
  *bit = 1;
  return 1;
}

/* Reads the next row. Returns that, which may be the one above again, or null if it is damaged. */
FK_APART uint8_t *fk_mfnt_row(fk_mfnt_stream *in) {
  uint8_t unread = in->unread, count = in->count, column = 0, bit = 1, bits = 0;
  uint8_t *out = in->row;
  do {
    if (count > 0) {
      /* The last command goes on. */
    } else if (in->source == FK_MFNT_VERBATIM) {
      count = in->width;
    } else if (fk_mfnt_bit(in, &unread)) {
      const uint8_t is_blank = fk_mfnt_bit(in, &unread);
      in->source = is_blank ? FK_MFNT_BLANK : FK_MFNT_LITERAL;
      count = is_blank ? in->word : in->width;
    } else if (fk_mfnt_bit(in, &unread)) {
      in->source = FK_MFNT_LITERAL;
      count = in->word;
    } else if (!in->above) {
      if (column > 0) return NULL;
      in->source = FK_MFNT_VERBATIM;
      continue;
    } else {
      const uint8_t is_row = fk_mfnt_bit(in, &unread);
      uint8_t from = 0;
      if (is_row && column == 0) {
        in->unread = unread;
        return in->above;
      }
      count = is_row ? in->width : in->word;
      if (count == 0) return NULL;
      while (!is_row && (uint8_t)(column - from) >= count) from += count;
      if (count > (uint8_t)(in->width - from)) return NULL;
      in->source = FK_MFNT_ABOVE;
      in->from = from;
    }
    const uint8_t source = in->source;
    uint8_t run = in->width - column;
    if (run > count) run = count;
    count -= run;
    if (source == FK_MFNT_BLANK) {
      for (uint8_t byte = column >> 3; byte < (uint8_t)(column + run) >> 3; ++byte, bits = 0)
        *out++ = bits;
      bit = fk_bit(column + run);
    } else if (source == FK_MFNT_ABOVE) {
      const uint8_t *above = in->above + (in->from >> 3);
      uint8_t above_bit = fk_bit(in->from);
      in->from += run;
      for (uint8_t left = run; left > 0; --left) {
        if (*above & above_bit) bits |= bit;
        if (fk_mfnt_step(&above_bit)) ++above;
        if (fk_mfnt_step(&bit)) *out++ = bits, bits = 0;
      }
    } else {
      for (uint8_t left = run; left > 0; --left) {
        if (fk_mfnt_bit(in, &unread)) bits |= bit;
        if (fk_mfnt_step(&bit)) *out++ = bits, bits = 0;
      }
    }
    column += run;
  } while (column < in->width);
  if (bit != 1) *out = bits;
  in->unread = unread;
  in->count = count;
  return in->row;
}

static inline void fk_mfnt_unpack(const fk_font *font, fk_glyph *glyph, int x, int y, fk_bits paint,
                                  void *target) {
  const uint8_t row_bytes = (uint8_t)((glyph->width + 7U) >> 3);
  fk_mfnt_stream in;
  in.next = font->blob + glyph->data;
  in.end = font->blob + font->size;
  in.row = font->scratch;
  in.above = NULL;
  in.unread = 0x80;
  in.width = glyph->width;
  in.word = glyph->mode;
  in.source = in.from = in.count = 0;
  for (uint8_t rows = glyph->height; rows > 0; --rows, ++y) {
    uint8_t *row = fk_mfnt_row(&in);
    if (!row) return;
    if (row == in.row) {
      in.row = in.above ? in.above : row + row_bytes;
      in.above = row;
    }
    for (uint8_t left = row_bytes, column = 0; left > 0; --left, column += 8, ++row) {
      if (*row) paint(target, x + column, y, *row);
    }
  }
}

static inline void fk_mfnt_copy(const fk_font *font, fk_glyph *glyph, int x, int y, fk_bits paint,
                                void *target) {
  for (uint8_t row = 0; row < glyph->height; ++row, glyph->data += glyph->mode) {
    for (unsigned column = 0; column < glyph->width; column += 8) {
      uint8_t bits = fk_byte(font, glyph->data + (column >> 3));
      if (glyph->width - column < 8) bits &= fk_bit(glyph->width) - 1;
      if (bits) paint(target, x + (int)column, y + row, bits);
    }
  }
}

static inline int fk_mfnt_line(const fk_font *font, int utf8, const uint16_t *codes,
                               const char *text, int x, int y, fk_bits paint, void *target) {
  const uint8_t is_packed = fk_byte(font, FK_MFNT_FLAGS) & FK_MFNT_PACKED;
  int pen = x;
  for (uint8_t previous = 0, code; *text; previous = code) {
    fk_glyph glyph;
    const uint32_t wide = utf8 ? fk_take_code(&text, codes) : (uint8_t)*text++;
    code = wide < 256 ? (uint8_t)wide : 0;
    if (previous && code) pen += fk_mfnt_kerning(font, previous, code);
    if (!fk_mfnt_glyph(font, wide, &glyph)) continue;
    if (paint && code != ' ' && glyph.width > 0)
      (is_packed ? fk_mfnt_unpack : fk_mfnt_copy)(font, &glyph, pen + glyph.left, y - glyph.top,
                                                  paint, target);
    pen += glyph.advance;
  }
  return pen - x;
}

static inline int fk_mfnt_draw(const fk_font *font, const char *text, int x, int y, fk_pixel pixel,
                               void *user) {
  fk_callback callback = {pixel, user};
  return fk_mfnt_line(font, 0, NULL, text, x, y, pixel ? fk_bits_to_pixels : NULL, &callback);
}

static inline int fk_mfnt_measure(const fk_font *font, const char *text) {
  return fk_mfnt_draw(font, text, 0, 0, NULL, NULL);
}

static inline int fk_mfnt_draw_utf8(const fk_font *font, const uint16_t *codes, const char *text,
                                    int x, int y, fk_pixel pixel, void *user) {
  fk_callback callback = {pixel, user};
  return fk_mfnt_line(font, 1, codes, text, x, y, pixel ? fk_bits_to_pixels : NULL, &callback);
}

static inline int fk_mfnt_measure_utf8(const fk_font *font, const uint16_t *codes,
                                       const char *text) {
  return fk_mfnt_draw_utf8(font, codes, text, 0, 0, NULL, NULL);
}

FK_BUFFER_CALLS(fk_mfnt_draw_pages, fk_mfnt_line, fk_bits_to_pages)
FK_BUFFER_CALLS(fk_mfnt_draw_rows, fk_mfnt_line, fk_bits_to_rows)
FK_SPAN_CALLS(fk_mfnt_draw_spans, fk_mfnt_line, fk_bits_to_spans)

#endif
