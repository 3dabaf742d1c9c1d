/* Draws PSF fonts of both versions. Part of Fontkiln, under the MIT licence.
 *
 *   fk_psf_open     1 if the blob is such a font and the scratch memory is enough
 *   fk_psf_glyph    1 if the font has the code; then it fills in the metrics
 *   fk_psf_measure  how far a line of text moves the pen
 *   fk_psf_draw     the same, and draws it from x on the baseline y
 *   fk_psf_measure_utf8, fk_psf_draw_utf8  those two for UTF-8 text, with the font's _CODES
 *   fk_psf_draw_pages  ORs text into bytes of 8 rows, bit 0 on top, as an SSD1306 has them
 *   fk_psf_draw_rows   likewise into rows of whole bytes, bit 7 leftmost
 *   fk_psf_draw_spans  calls back for each horizontal run. These three have _utf8 forms too
 *
 * Text is UTF-8 if the font has a table, and otherwise in its 8-bit code page. The baseline is the
 * cell's bottom edge. No scratch memory.
 */
#ifndef FONTKILN_PSF_H
#define FONTKILN_PSF_H

#include "../../device/common.h"

typedef struct {
  uint8_t is_first, has_table, width, height;
  size_t start, count, glyph_size;
} fk_psf_header;

static inline void fk_psf_read_header(const fk_font *font, fk_psf_header *header) {
  const uint8_t is_first = header->is_first = fk_byte(font, 0) == 0x36;
  header->has_table = is_first ? fk_byte(font, 2) > 1 : fk_byte(font, 12) & 1;
  header->width = is_first ? 8 : fk_byte(font, 28);
  header->height = fk_byte(font, is_first ? 3 : 24);
  header->start = is_first ? 4 : (size_t)fk_number(font, 8, 2, 0);
  header->count = is_first ? 256U << (fk_byte(font, 2) & 1) : (size_t)fk_number(font, 16, 2, 0);
  header->glyph_size = (size_t)((header->width + 7U) >> 3) * header->height;
}

/* The last position whose entry has the character on its own, or the count if none has. */
static inline size_t fk_psf_position(const fk_font *font, const fk_psf_header *header,
                                     uint32_t code) {
  const uint32_t end = header->is_first ? 0xFFFFU : 0xFF;
  size_t at = header->start + header->count * header->glyph_size;
  size_t found = header->count;
  uint8_t is_single = 1;
  for (size_t position = 0; position < header->count && at < font->size;) {
    uint32_t next = fk_number(font, at, (uint8_t)(1 + header->is_first), 0);
    at += 1U + header->is_first;
    if (next >= end - 1) {
      is_single = next == end;
      position += is_single;
      continue;
    }
    if (!header->is_first && next >= 0xC0) {
      uint8_t more = next >= 0xF0 ? 3 : next >= 0xE0 ? 2 : 1;
      for (next &= 0x3FU >> more; more > 0; --more) next = next << 6 | (fk_byte(font, at++) & 0x3F);
    }
    if (is_single && next == code) found = position;
  }
  return found;
}

static inline int fk_psf_glyph(const fk_font *font, uint32_t code, fk_glyph *glyph) {
  fk_psf_header header;
  fk_psf_read_header(font, &header);
  size_t position = code < 256 ? (size_t)code : header.count;
  if (header.has_table) position = fk_psf_position(font, &header, code);
  glyph->advance = glyph->width = header.width;
  glyph->top = glyph->height = header.height;
  glyph->left = 0;
  glyph->data = header.start + position * header.glyph_size;
  return position < header.count;
}

static inline int fk_psf_open(fk_font *font, const uint8_t *blob, size_t size, uint8_t *scratch,
                              size_t scratch_size) {
  fk_psf_header header;
  (void)scratch_size;
  font->blob = blob;
  font->size = size;
  font->scratch = scratch;
  if (fk_number(font, 0, 2, 1) != 0x3604 && fk_number(font, 0, 4, 1) != 0x72B54A86UL) return 0;
  fk_psf_read_header(font, &header);
  return header.start + (uint32_t)header.count * header.glyph_size <= size;
}

static inline int fk_psf_line(const fk_font *font, int utf8, const uint16_t *codes,
                              const char *text, int x, int y, fk_pixel pixel, void *user) {
  int pen = x;
  fk_psf_header header;
  fk_psf_read_header(font, &header);
  utf8 |= header.has_table;
  for (fk_glyph glyph; *text; pen += glyph.advance) {
    const int found =
        fk_psf_glyph(font, utf8 ? fk_take_code(&text, codes) : (uint8_t)*text++, &glyph) ||
        fk_psf_glyph(font, 0xFFFD, &glyph);
    for (int row = 0; found && pixel && row < glyph.height; ++row) {
      uint8_t bits = 0;
      for (int column = 0; column < glyph.width; ++column, bits = (uint8_t)(bits << 1)) {
        if ((column & 7) == 0) bits = fk_byte(font, glyph.data++);
        if (bits & 0x80) pixel(user, pen + column, y - glyph.top + row, 255, 255);
      }
    }
  }
  return pen - x;
}

static inline int fk_psf_draw(const fk_font *font, const char *text, int x, int y, fk_pixel pixel,
                              void *user) {
  return fk_psf_line(font, 0, NULL, text, x, y, pixel, user);
}

static inline int fk_psf_measure(const fk_font *font, const char *text) {
  return fk_psf_draw(font, text, 0, 0, NULL, NULL);
}

static inline int fk_psf_draw_utf8(const fk_font *font, const uint16_t *codes, const char *text,
                                   int x, int y, fk_pixel pixel, void *user) {
  return fk_psf_line(font, 1, codes, text, x, y, pixel, user);
}

static inline int fk_psf_measure_utf8(const fk_font *font, const uint16_t *codes,
                                      const char *text) {
  return fk_psf_draw_utf8(font, codes, text, 0, 0, NULL, NULL);
}

FK_BUFFER_CALLS(fk_psf_draw_pages, fk_psf_line, fk_pixel_to_pages)
FK_BUFFER_CALLS(fk_psf_draw_rows, fk_psf_line, fk_pixel_to_rows)
FK_SPAN_CALLS(fk_psf_draw_spans, fk_psf_line, fk_pixel_to_spans)

#endif
