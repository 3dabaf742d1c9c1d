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

#ifndef FONTKILN_COMMON_CODES
#define FONTKILN_COMMON_CODES
#ifdef __AVR__
#include <avr/pgmspace.h>
#define FK_READ_CODE(address) pgm_read_word(address)
#else
#define FK_READ_CODE(address) (*(address))
#endif

/* Takes one character off UTF-8 text, and gives its code in a font with this table of codes, or
 * 0xFFFF if it has none. Without a table, the code is the character. A byte that can begin no
 * character is a code as it stands, which is how icons are spelled. */
static inline uint32_t fk_take_code(const char **text, const uint16_t *codes) {
  uint32_t character;
  if ((**text & 0xC0) == 0x80) return (uint8_t) * (*text)++;
  character = fk_take_utf8(text);
  if (!codes || character < 0x80) return character;
  for (size_t low = 0, high = FK_READ_CODE(codes); low < high;) {
    const size_t middle = low + (high - low) / 2;
    const uint16_t found = FK_READ_CODE(codes + 2 * middle + 1);
    if (found == character) return FK_READ_CODE(codes + 2 * middle + 2);
    if (found < character) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return 0xFFFFU;
}
#endif

#include "buffers.h"
