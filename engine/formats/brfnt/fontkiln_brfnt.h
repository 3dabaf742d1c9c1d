/* Draws BRFNT fonts. Part of Fontkiln, under the MIT licence.
 *
 *   fk_brfnt_open     1 if the blob is such a font and the scratch memory is enough
 *   fk_brfnt_glyph    1 if the font has the code; then it fills in the metrics
 *   fk_brfnt_measure  how far a line of text moves the pen
 *   fk_brfnt_draw     the same, and draws it from x on the baseline y
 *   fk_brfnt_measure_utf8, fk_brfnt_draw_utf8  those two for UTF-8 text, with the font's _CODES
 *   fk_brfnt_draw_pages  ORs text into bytes of 8 rows, bit 0 on top, as an SSD1306 has them
 *   fk_brfnt_draw_rows   likewise into rows of whole bytes, bit 7 leftmost
 *   fk_brfnt_draw_spans  calls back for each horizontal run. These three have _utf8 forms too
 *
 * It takes the textures I4, I8, IA4 and IA8, in either byte order. Text is UTF-8 for a Unicode
 * font, and otherwise in the font's encoding. No scratch memory.
 */
#ifndef FONTKILN_BRFNT_H
#define FONTKILN_BRFNT_H

#include "../../device/common.h"

/* Places in the body of the FINF block, which comes first, and in that of TGLP. */
enum {
  FK_BRFNT_FALLBACK = 0x18 + 2,
  FK_BRFNT_DEFAULT_WIDTHS = 0x18 + 4,
  FK_BRFNT_ENCODING = 0x18 + 7,
  FK_BRFNT_TGLP = 0x18 + 8,
  FK_BRFNT_CWDH = 0x18 + 12,
  FK_BRFNT_CMAP = 0x18 + 16
};
enum {
  FK_BRFNT_CELL_WIDTH = 0,
  FK_BRFNT_CELL_HEIGHT = 1,
  FK_BRFNT_BASELINE = 2,
  FK_BRFNT_SHEET_BYTES = 4,
  FK_BRFNT_TEXTURE = 10,
  FK_BRFNT_COLUMNS = 12,
  FK_BRFNT_ROWS = 14,
  FK_BRFNT_SHEET_WIDTH = 16,
  FK_BRFNT_SHEETS = 20
};
enum { FK_BRFNT_I4, FK_BRFNT_I8, FK_BRFNT_IA4, FK_BRFNT_IA8 };
enum { FK_BRFNT_SHIFT_JIS = 2 };
#define FK_BRFNT_NONE 0xFFFFU

static inline size_t fk_brfnt_u16(const fk_font *font, size_t at) {
  return (size_t)fk_number(font, at, 2, fk_byte(font, 0) == 'R');
}

static inline size_t fk_brfnt_u32(const fk_font *font, size_t at) {
  return (size_t)fk_number(font, at, 4, fk_byte(font, 0) == 'R');
}

/* The first block of a chain whose range holds `key`, or 0. Counting ends a chain that loops. */
static inline size_t fk_brfnt_block(const fk_font *font, size_t link, size_t link_place,
                                    size_t key) {
  for (size_t left = font->size / 16; left > 0; --left) {
    const size_t block = fk_brfnt_u32(font, link);
    if (block == 0 || (key >= fk_brfnt_u16(font, block) && key <= fk_brfnt_u16(font, block + 2)))
      return block;
    link = block + link_place;
  }
  return 0;
}

static inline size_t fk_brfnt_index(const fk_font *font, size_t code) {
  const size_t block = fk_brfnt_block(font, FK_BRFNT_CMAP, 8, code);
  const size_t type = fk_brfnt_u16(font, block + 4);
  const size_t place = code - fk_brfnt_u16(font, block);
  const size_t data = block + 12;
  size_t high = fk_brfnt_u16(font, data);
  if (block == 0) return FK_BRFNT_NONE;
  if (type == 0) return high + place;
  if (type == 1) return fk_brfnt_u16(font, data + 2 * place);
  for (size_t low = 0; low < high;) {
    const size_t middle = low + (high - low) / 2;
    const size_t found = fk_brfnt_u16(font, data + 2 + 4 * middle);
    if (found == code) return fk_brfnt_u16(font, data + 4 + 4 * middle);
    if (found < code) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return FK_BRFNT_NONE;
}

/* Without the code it gives 0, and the metrics of the fallback glyph. */
static inline int fk_brfnt_glyph(const fk_font *font, uint32_t code, fk_glyph *glyph) {
  const size_t sheets = fk_brfnt_u32(font, FK_BRFNT_TGLP);
  const size_t own = code > 0xFFFFU ? FK_BRFNT_NONE : fk_brfnt_index(font, (size_t)code);
  const size_t index = glyph->data =
      own < FK_BRFNT_NONE ? own : fk_brfnt_u16(font, FK_BRFNT_FALLBACK);
  const size_t block = fk_brfnt_block(font, FK_BRFNT_CWDH, 4, index);
  const size_t at =
      block ? block + 8 + 3 * (index - fk_brfnt_u16(font, block)) : (size_t)FK_BRFNT_DEFAULT_WIDTHS;
  const uint8_t cell_width = fk_byte(font, sheets + FK_BRFNT_CELL_WIDTH);
  glyph->left = (int8_t)fk_byte(font, at);
  glyph->width = fk_byte(font, at + 1);
  if (glyph->width > cell_width) glyph->width = cell_width;
  glyph->advance = (int8_t)fk_byte(font, at + 2);
  glyph->height = fk_byte(font, sheets + FK_BRFNT_CELL_HEIGHT);
  glyph->top = (int8_t)fk_byte(font, sheets + FK_BRFNT_BASELINE);
  return own < FK_BRFNT_NONE;
}

static inline int fk_brfnt_open(fk_font *font, const uint8_t *blob, size_t size, uint8_t *scratch,
                                size_t scratch_size) {
  (void)scratch_size;
  font->blob = blob;
  font->size = size;
  font->scratch = scratch;
  const uint8_t big = fk_byte(font, 0) == 'R';
  const size_t sheets = fk_brfnt_u32(font, FK_BRFNT_TGLP);
  /* The tags RFNT, FINF and TGLP, and the file's length. */
  return fk_number(font, 0, 4, big) == 0x52464E54UL &&
         fk_number(font, 0x10, 4, big) == 0x46494E46UL &&
         fk_number(font, sheets - 8, 4, big) == 0x54474C50UL &&
         fk_number(font, 8, 4, big) <= size &&
         fk_brfnt_u16(font, sheets + FK_BRFNT_TEXTURE) <= FK_BRFNT_IA8 &&
         fk_brfnt_u16(font, sheets + FK_BRFNT_COLUMNS) > 0;
}

static inline void fk_brfnt_paint(const fk_font *font, const fk_glyph *glyph, int x, int y,
                                  fk_pixel pixel, void *user) {
  const size_t sheets = fk_brfnt_u32(font, FK_BRFNT_TGLP);
  const size_t columns = fk_brfnt_u16(font, sheets + FK_BRFNT_COLUMNS);
  const uint8_t texture = (uint8_t)fk_brfnt_u16(font, sheets + FK_BRFNT_TEXTURE);
  /* A tile has 32 bytes, and its sides are powers of two. */
  const uint8_t x_bits = texture == FK_BRFNT_IA8 ? 2 : 3;
  const uint8_t y_bits = texture == FK_BRFNT_I4 ? 3 : 2;
  const size_t tiles_across =
      (fk_brfnt_u16(font, sheets + FK_BRFNT_SHEET_WIDTH) + (1U << x_bits) - 1) >> x_bits;
  size_t sheet = fk_brfnt_u32(font, sheets + FK_BRFNT_SHEETS);
  size_t left = glyph->data;
  size_t top = 0;
  /* Subtracting spares the division routine on processors that lack the instruction. */
  for (const size_t rows = fk_brfnt_u16(font, sheets + FK_BRFNT_ROWS); left >= columns;
       left -= columns) {
    if (++top < rows) continue;
    top = 0;
    sheet += fk_brfnt_u32(font, sheets + FK_BRFNT_SHEET_BYTES);
  }
  left = left * (fk_byte(font, sheets + FK_BRFNT_CELL_WIDTH) + 1U) + 1;
  top = top * (glyph->height + 1U) + 1;
  for (int row = 0; row < glyph->height; ++row) {
    for (int column = 0; column < glyph->width; ++column) {
      const size_t u = left + column, v = top + row;
      const size_t tile = sheet + 32 * ((v >> y_bits) * tiles_across + (u >> x_bits));
      const size_t texel = (v & ((1U << y_bits) - 1)) << x_bits | (u & ((1U << x_bits) - 1));
      const size_t at = tile + (texel << (6 - x_bits - y_bits) >> 1);
      uint8_t alpha = fk_byte(font, at);
      uint8_t grey = texture == FK_BRFNT_IA8 ? fk_byte(font, at + 1) : 255;
      if (texture == FK_BRFNT_IA4) grey = (uint8_t)((alpha & 15) * 17);
      if (texture == FK_BRFNT_I4 && (texel & 1)) alpha = (uint8_t)(alpha << 4);
      if (texture == FK_BRFNT_I4 || texture == FK_BRFNT_IA4) alpha = (uint8_t)((alpha >> 4) * 17);
      if (alpha) pixel(user, x + column, y + row, alpha, grey);
    }
  }
}

static inline int fk_brfnt_line(const fk_font *font, int utf8, const uint16_t *codes,
                                const char *text, int x, int y, fk_pixel pixel, void *user) {
  const uint8_t encoding = fk_byte(font, FK_BRFNT_ENCODING);
  int pen = x;
  while (*text) {
    fk_glyph glyph;
    uint32_t code = utf8                            ? fk_take_code(&text, codes)
                    : encoding < FK_BRFNT_SHIFT_JIS ? fk_take_utf8(&text)
                                                    : (uint8_t)*text++;
    const int leads = !utf8 && code > 0x80 && (code < 0xA0 || code >= 0xE0);
    if (encoding == FK_BRFNT_SHIFT_JIS && leads && *text) code = code << 8 | (uint8_t)*text++;
    if (code < 0x20) continue;
    fk_brfnt_glyph(font, code, &glyph);
    if (pixel) fk_brfnt_paint(font, &glyph, pen + glyph.left, y - glyph.top, pixel, user);
    pen += glyph.advance;
  }
  return pen - x;
}

static inline int fk_brfnt_draw(const fk_font *font, const char *text, int x, int y, fk_pixel pixel,
                                void *user) {
  return fk_brfnt_line(font, 0, NULL, text, x, y, pixel, user);
}

static inline int fk_brfnt_measure(const fk_font *font, const char *text) {
  return fk_brfnt_draw(font, text, 0, 0, NULL, NULL);
}

static inline int fk_brfnt_draw_utf8(const fk_font *font, const uint16_t *codes, const char *text,
                                     int x, int y, fk_pixel pixel, void *user) {
  return fk_brfnt_line(font, 1, codes, text, x, y, pixel, user);
}

static inline int fk_brfnt_measure_utf8(const fk_font *font, const uint16_t *codes,
                                        const char *text) {
  return fk_brfnt_draw_utf8(font, codes, text, 0, 0, NULL, NULL);
}

FK_BUFFER_CALLS(fk_brfnt_draw_pages, fk_brfnt_line, fk_pixel_to_pages)
FK_BUFFER_CALLS(fk_brfnt_draw_rows, fk_brfnt_line, fk_pixel_to_rows)
FK_SPAN_CALLS(fk_brfnt_draw_spans, fk_brfnt_line, fk_pixel_to_spans)

#endif
