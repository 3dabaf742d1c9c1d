/* Draws FBM fonts. Part of Fontkiln, under the MIT licence.
 *
 *   fk_fbm_open     1 if the blob is such a font and the scratch memory is enough
 *   fk_fbm_glyph    1 if the font has the code; then it fills in the metrics
 *   fk_fbm_measure  how far a line of text moves the pen
 *   fk_fbm_draw     the same, and draws it from x on the baseline y
 *
 * Text is UTF-8, whatever the font's keys are. The baseline is the cell's bottom edge. No scratch
 * memory.
 */
#ifndef FONTKILN_FBM_H
#define FONTKILN_FBM_H

#ifndef FONTKILN_COMMON /* The same in every reader, so that a program can use several. */
#define FONTKILN_COMMON
#include <stddef.h>
#include <stdint.h>

#ifndef FK_READ /* Define it to read a font from elsewhere, such as a serial flash. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define FK_READ(address) pgm_read_byte(address)
#else
#define FK_READ(address) (*(address))
#endif
#endif

typedef struct {
  const uint8_t *blob;
  size_t size;
  uint8_t *scratch;
} fk_font;

typedef struct {
  int advance, left, top; /* left: from the pen; top: up from the baseline */
  uint8_t width, height;
  uint8_t mode; /* private */
  size_t data;  /* private */
} fk_glyph;

/* Called for each pixel with ink. `grey` is 255 except in outlined BRFNT fonts. */
typedef void (*fk_pixel)(void *user, int x, int y, uint8_t alpha, uint8_t grey);

/* Every read comes through here. Beyond the blob there are only zeros. */
static inline uint8_t fk_byte(const fk_font *font, size_t at) {
  return at < font->size ? FK_READ(font->blob + at) : 0;
}

static inline uint32_t fk_number(const fk_font *font, size_t at, uint8_t size, uint8_t big) {
  uint32_t value = 0;
  while (size-- > 0) value = value << 8 | fk_byte(font, big ? at++ : at + size);
  return value;
}

/* Takes one character off UTF-8 text. A malformed one gives U+FFFD. */
static inline uint32_t fk_take_utf8(const char **text) {
  uint32_t code = (uint8_t) * (*text)++;
  uint8_t more = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : 1;
  if (code < 0xC0) return code < 0x80 ? code : 0xFFFD;
  for (code &= 0x3FU >> more; more > 0; --more) {
    if ((**text & 0xC0) != 0x80) return 0xFFFD;
    code = code << 6 | (*(*text)++ & 0x3F);
  }
  return code;
}
#endif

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

static inline int fk_fbm_draw(const fk_font *font, const char *text, int x, int y, fk_pixel pixel,
                              void *user) {
  int pen = x;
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

static inline int fk_fbm_measure(const fk_font *font, const char *text) {
  return fk_fbm_draw(font, text, 0, 0, NULL, NULL);
}

#endif
