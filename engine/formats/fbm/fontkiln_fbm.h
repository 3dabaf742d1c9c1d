/* Draws FBM fonts. Part of Fontkiln, under the MIT licence.
 *
 *   fk_fbm_open     1 if the blob is such a font and the scratch memory is enough
 *   fk_fbm_glyph    1 if the font has the code; then it fills in the metrics
 *   fk_fbm_measure  how far a line of text moves the pen
 *   fk_fbm_draw     the same, and draws it from x on the baseline y
 *   fk_fbm_measure_utf8, fk_fbm_draw_utf8  those two for UTF-8 text, with the font's _CODES
 *   fk_fbm_draw_pages  ORs text into bytes of 8 rows, bit 0 on top, as an SSD1306 has them
 *   fk_fbm_draw_rows   likewise into rows of whole bytes, bit 7 leftmost
 *   fk_fbm_draw_spans  calls back for each horizontal run. These three have _utf8 forms too
 *
 * Text is UTF-8, whatever the font's keys are. The baseline is the cell's bottom edge. No scratch
 * memory.
 */
#ifndef FONTKILN_FBM_H
#define FONTKILN_FBM_H

#include "../../device/common.h"

enum {
  FK_FBM_ENCODING = 3,
  FK_FBM_COUNT = 4,
  FK_FBM_WIDTH = 8,
  FK_FBM_HEIGHT = 9,
  FK_FBM_ENTRIES = 10
};
enum { FK_FBM_ASCII = 0x01, FK_FBM_UTF8 = 0x08, FK_FBM_UTF16 = 0x10 };
#define FK_FBM_REPLACEMENT 0xFFFFFFFFUL

/* A character's key, with its first byte on top. */
static inline uint32_t fk_fbm_key(uint8_t encoding, uint32_t code) {
  if (code > 0x10FFFFUL) return FK_FBM_REPLACEMENT;
  if (encoding == FK_FBM_UTF16) {
    if (code <= 0xFFFFU) return code << 16;
    code -= 0x10000UL;
    return 0xD800DC00UL | (code >> 10) << 16 | (code & 0x3FF);
  }
  /* No ASCII key has a second byte, so nothing matches a wider code. */
  if (encoding == FK_FBM_ASCII || code < 0x80) return code << 24 | code >> 8;
  uint32_t key = 0;
  uint8_t lead = 0x80;
  for (uint8_t room = 0x40; code >= room || lead == 0x80; room >>= 1, code >>= 6) {
    key = key >> 8 | (0x80 | (code & 0x3F)) << 24;
    lead = lead >> 1 | 0x80;
  }
  return key >> 8 | (lead | code) << 24;
}

static inline uint32_t fk_fbm_entry_size(const fk_font *font) {
  return 4 + (uint32_t)fk_byte(font, FK_FBM_WIDTH) * fk_byte(font, FK_FBM_HEIGHT);
}

static inline int fk_fbm_glyph(const fk_font *font, uint32_t code, fk_glyph *glyph) {
  const uint32_t key = fk_fbm_key(fk_byte(font, FK_FBM_ENCODING), code);
  const size_t count = (size_t)fk_number(font, FK_FBM_COUNT, 4, 0);
  const size_t size = (size_t)fk_fbm_entry_size(font);
  size_t low = 0;
  glyph->advance = glyph->width = fk_byte(font, FK_FBM_WIDTH);
  glyph->top = glyph->height = fk_byte(font, FK_FBM_HEIGHT);
  glyph->left = 0;
  for (size_t high = count; low < high;) {
    const size_t middle = low + (high - low) / 2;
    if (fk_number(font, FK_FBM_ENTRIES + middle * size, 4, 1) < key) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  /* The format sets no order, so where bisecting misses, every entry is tried. */
  for (size_t tried = 0; tried < count; ++tried, ++low) {
    if (low == count) low = 0;
    glyph->data = FK_FBM_ENTRIES + low * size + 4;
    if (fk_number(font, glyph->data - 4, 4, 1) == key) return 1;
  }
  return 0;
}

static inline int fk_fbm_open(fk_font *font, const uint8_t *blob, size_t size, uint8_t *scratch,
                              size_t scratch_size) {
  (void)scratch_size;
  font->blob = blob;
  font->size = size;
  font->scratch = scratch;
  if (size < FK_FBM_ENTRIES || fk_number(font, 0, 3, 1) != 0x46424DUL) return 0;
  size -= FK_FBM_ENTRIES;
  const uint32_t entry_size = fk_fbm_entry_size(font);
  for (uint32_t count = fk_number(font, FK_FBM_COUNT, 4, 0); count > 0; --count) {
    if (size < entry_size) return 0;
    size -= (size_t)entry_size;
  }
  return 1;
}

/* Its text is UTF-8 in any case. */
static inline int fk_fbm_line(const fk_font *font, int utf8, const uint16_t *codes,
                              const char *text, int x, int y, fk_pixel pixel, void *user) {
  int pen = x;
  (void)utf8;
  (void)codes;
  for (fk_glyph glyph; *text; pen += glyph.advance) {
    const int found = fk_fbm_glyph(font, fk_take_utf8(&text), &glyph) ||
                      fk_fbm_glyph(font, FK_FBM_REPLACEMENT, &glyph);
    for (int row = 0; found && pixel && row < glyph.height; ++row) {
      for (int column = 0; column < glyph.width; ++column) {
        const uint8_t byte = fk_byte(font, glyph.data++);
        const uint8_t shade = (byte >> 4 & 8) | (byte >> 3 & 4) | (byte >> 2 & 2) | (byte >> 1 & 1);
        if (shade) pixel(user, pen + column, y - glyph.top + row, (uint8_t)(shade * 17), 255);
      }
    }
  }
  return pen - x;
}

static inline int fk_fbm_draw(const fk_font *font, const char *text, int x, int y, fk_pixel pixel,
                              void *user) {
  return fk_fbm_line(font, 0, NULL, text, x, y, pixel, user);
}

static inline int fk_fbm_measure(const fk_font *font, const char *text) {
  return fk_fbm_draw(font, text, 0, 0, NULL, NULL);
}

static inline int fk_fbm_draw_utf8(const fk_font *font, const uint16_t *codes, const char *text,
                                   int x, int y, fk_pixel pixel, void *user) {
  return fk_fbm_line(font, 1, codes, text, x, y, pixel, user);
}

static inline int fk_fbm_measure_utf8(const fk_font *font, const uint16_t *codes,
                                      const char *text) {
  return fk_fbm_draw_utf8(font, codes, text, 0, 0, NULL, NULL);
}

FK_BUFFER_CALLS(fk_fbm_draw_pages, fk_fbm_line, fk_pixel_to_pages)
FK_BUFFER_CALLS(fk_fbm_draw_rows, fk_fbm_line, fk_pixel_to_rows)
FK_SPAN_CALLS(fk_fbm_draw_spans, fk_fbm_line, fk_pixel_to_spans)

#endif
