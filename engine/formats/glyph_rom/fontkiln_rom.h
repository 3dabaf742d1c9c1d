/* Draws Glyph ROM fonts. Part of Fontkiln, under the MIT licence.
 *
 *   fk_rom_open     1 if the blob is such a font and the scratch memory is enough
 *   fk_rom_glyph    1 if the font has the code; then it fills in the metrics
 *   fk_rom_measure  how far a line of text moves the pen
 *   fk_rom_draw     the same, and draws it from x on the baseline y
 *   fk_rom_measure_utf8, fk_rom_draw_utf8  those two for UTF-8 text, with the font's _CODES
 *   fk_rom_draw_pages  ORs text into bytes of 8 rows, bit 0 on top, as an SSD1306 has them
 *   fk_rom_draw_rows   likewise into rows of whole bytes, bit 7 leftmost
 *   fk_rom_draw_spans  calls back for each horizontal run. These three have _utf8 forms too
 *
 * Text is in the font's 8-bit code page. The baseline is the cell's bottom edge. No scratch memory.
 */
#ifndef FONTKILN_ROM_H
#define FONTKILN_ROM_H

#include "../../device/common.h"

enum {
  FK_ROM_WIDTH = 18,
  FK_ROM_HEIGHT = 19,
  FK_ROM_HEADER_OFFSET = 20,
  FK_ROM_SPACING = 24,
  FK_ROM_TABLE = 512,
  FK_ROM_TABLE_END = 1536,
  FK_ROM_RECORD_HEADER = 16
};

static inline int fk_rom_is_record(const fk_font *font, uint32_t at) {
  return at >= FK_ROM_TABLE_END && at < font->size &&
         fk_number(font, (size_t)at, 3, 1) == 0xAABBCCUL;
}

static inline int fk_rom_glyph(const fk_font *font, uint32_t code, fk_glyph *glyph) {
  uint32_t at = code < 256 ? fk_number(font, FK_ROM_TABLE + 4 * (size_t)code, 4, 1) : 0;
  glyph->width = fk_byte(font, FK_ROM_WIDTH);
  glyph->top = glyph->height = fk_byte(font, FK_ROM_HEIGHT);
  glyph->left = 0;
  glyph->advance = glyph->width + fk_byte(font, FK_ROM_SPACING);
  /* Some tables hold addresses in the machine, not in the file. */
  if (!fk_rom_is_record(font, at)) at -= fk_number(font, FK_ROM_HEADER_OFFSET, 4, 1);
  glyph->data = (size_t)at + FK_ROM_RECORD_HEADER;
  return fk_rom_is_record(font, at);
}

static inline int fk_rom_open(fk_font *font, const uint8_t *blob, size_t size, uint8_t *scratch,
                              size_t scratch_size) {
  fk_glyph glyph;
  (void)scratch_size;
  font->blob = blob;
  font->size = size;
  font->scratch = scratch;
  for (uint16_t code = 0; code < 256; ++code) {
    if (fk_rom_glyph(font, code, &glyph)) return 1;
  }
  return 0;
}

static inline int fk_rom_line(const fk_font *font, int utf8, const uint16_t *codes,
                              const char *text, int x, int y, fk_pixel pixel, void *user) {
  int pen = x;
  for (fk_glyph glyph; *text; pen += glyph.advance) {
    if (!fk_rom_glyph(font, utf8 ? fk_take_code(&text, codes) : (uint8_t)*text++, &glyph) || !pixel)
      continue;
    for (int row = 0; row < glyph.height; ++row) {
      uint8_t bits = 0;
      for (int column = 0; column < glyph.width; ++column, bits = (uint8_t)(bits << 1)) {
        if ((column & 7) == 0) bits = fk_byte(font, glyph.data++);
        if (bits & 0x80) pixel(user, pen + column, y - glyph.top + row, 255, 255);
      }
    }
  }
  return pen - x;
}

static inline int fk_rom_draw(const fk_font *font, const char *text, int x, int y, fk_pixel pixel,
                              void *user) {
  return fk_rom_line(font, 0, NULL, text, x, y, pixel, user);
}

static inline int fk_rom_measure(const fk_font *font, const char *text) {
  return fk_rom_draw(font, text, 0, 0, NULL, NULL);
}

static inline int fk_rom_draw_utf8(const fk_font *font, const uint16_t *codes, const char *text,
                                   int x, int y, fk_pixel pixel, void *user) {
  return fk_rom_line(font, 1, codes, text, x, y, pixel, user);
}

static inline int fk_rom_measure_utf8(const fk_font *font, const uint16_t *codes,
                                      const char *text) {
  return fk_rom_draw_utf8(font, codes, text, 0, 0, NULL, NULL);
}

FK_BUFFER_CALLS(fk_rom_draw_pages, fk_rom_line, fk_pixel_to_pages)
FK_BUFFER_CALLS(fk_rom_draw_rows, fk_rom_line, fk_pixel_to_rows)
FK_SPAN_CALLS(fk_rom_draw_spans, fk_rom_line, fk_pixel_to_spans)

#endif
