/* Draws seeded texts at seeded places with every call, and compares each with the callback's
 * pixels. The compiler is given a font, its reader, FK as the prefix of its functions, and ROUNDS.
 * On a host it goes on to damaged copies of the font, in blocks of their exact sizes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define JOIN(a, b) a##b
#define NAMED(prefix, name) JOIN(prefix, name)
#define CALL(name) NAMED(FK, name)

enum { GUARD = 0x5A, MOST_WIDE = 40, MOST_HIGH = 30 };
#ifdef __AVR__ /* It has no sanitizer, so bytes around the buffer must stay as they were. */
enum { MARGIN = 16 };
#else
enum { MARGIN = 0 };
#endif

static uint32_t seed = 1;
static int width, height, in_pages;
/* Sums that do not depend on the order of the pixels. */
static uint32_t of_pixels, of_spans;
static int end_x, end_y, end_look, broken_runs;

static int below(int bound) {
  seed = seed * 1664525UL + 1013904223UL;
  return (int)((seed >> 8) % (uint32_t)bound);
}

static uint32_t mixed(int x, int y, uint8_t alpha, uint8_t grey) {
  const uint32_t sum = (uint32_t)x * 40503UL + (uint32_t)y * 2654435761UL + alpha * 977UL + grey;
  return (sum ^ sum >> 13) * 2246822519UL;
}

static void pixel(void* user, int x, int y, uint8_t alpha, uint8_t grey) {
  uint8_t* buffer = user;
  of_pixels += mixed(x, y, alpha, grey);
  if (x < 0 || y < 0 || x >= width || y >= height) return;
  if (in_pages) buffer[y / 8 * width + x] |= 1 << y % 8;
  if (!in_pages) buffer[y * ((width + 7) / 8) + x / 8] |= 0x80 >> x % 8;
}

static void span(void* user, int x, int y, int length, uint8_t alpha, uint8_t grey) {
  (void)user;
  broken_runs += length < 1 || (x == end_x && y == end_y && (alpha ^ grey << 7) == end_look);
  end_x = x + length, end_y = y, end_look = alpha ^ grey << 7;
  while (length-- > 0) of_spans += mixed(x + length, y, alpha, grey);
}

static int agrees(const fk_font* font) {
  static const char* const letters[] = {"A", "V", "g",        "@",        " ",   "i",
                                        "W", "_", "\xC3\xA9", "\xD0\x96", "\xFF"};
  char text[16] = "";
  for (int count = below(5); count >= 0; --count) strcat(text, letters[below(11)]);
  const int utf8 = below(2), x = below(90) - 45, y = below(70) - 15;
  width = below(MOST_WIDE + 1), height = below(MOST_HIGH + 1), in_pages = below(2);
  const size_t size = in_pages ? (height + 7) / 8 * width : (width + 7) / 8 * height;
  const size_t whole = size + 2 * MARGIN;
  uint8_t *ours = malloc(whole), *theirs = malloc(whole), *buffer = ours + MARGIN;
  memset(ours, GUARD, whole);
  for (size_t i = 0; i < size; ++i) buffer[i] = below(4) ? 0 : below(256);
  memcpy(theirs, ours, whole);
  of_pixels = of_spans = end_look = broken_runs = 0;
  int advances[3];
  if (utf8) {
    advances[0] = CALL(_draw_utf8)(font, FONT_F_CODES, text, x, y, pixel, theirs + MARGIN);
    advances[1] = (in_pages ? CALL(_draw_pages_utf8) : CALL(_draw_rows_utf8))(
        font, FONT_F_CODES, text, x, y, buffer, width, height);
    advances[2] = CALL(_draw_spans_utf8)(font, FONT_F_CODES, text, x, y, span, NULL);
  } else {
    advances[0] = CALL(_draw)(font, text, x, y, pixel, theirs + MARGIN);
    advances[1] =
        (in_pages ? CALL(_draw_pages) : CALL(_draw_rows))(font, text, x, y, buffer, width, height);
    advances[2] = CALL(_draw_spans)(font, text, x, y, span, NULL);
  }
  const int most = (int)(~0U >> 1);
  CALL(_draw_pages)
  (font, text, below(2) ? most : -most - 1, below(2) ? most : y, buffer, in_pages ? width : 0,
   height);
  CALL(_draw_rows)
  (font, text, x, below(2) ? most : -most - 1, buffer, in_pages ? -1 : width, height);
  const int same = !memcmp(ours, theirs, whole) && of_pixels == of_spans && !broken_runs &&
                   advances[0] == advances[1] && advances[0] == advances[2];
  free(ours);
  free(theirs);
  return same;
}

int show_text(void* display) {
  int faults = 0, inked = 0, opened = 0;
  size_t room = FONT_F_SCRATCH;
  uint8_t* scratch = room ? malloc(room) : NULL;
  fk_font font;
  (void)display;
  if (!CALL(_open)(&font, font_f, sizeof font_f, scratch, FONT_F_SCRATCH)) return -1;
  for (int round = 0; round < ROUNDS; ++round) {
    faults += !agrees(&font);
    inked += of_pixels != 0;
  }
#ifndef __AVR__
  for (int round = 0; round < ROUNDS; ++round) {
    const int size = below(4) ? FONT_F_SIZE : 1 + below(FONT_F_SIZE);
    uint8_t* blob = memcpy(malloc(size), font_f, size);
    for (int changes = below(size > 1000 ? 24 : 4); changes >= 0; --changes)
      blob[below(below(8) || size < 64 ? size : 64)] = below(256);
    if (CALL(_open)(&font, blob, size, scratch, FONT_F_SCRATCH)) {
      faults += !agrees(&font);
      ++opened;
    }
    free(blob);
  }
#endif
  free(scratch);
  printf("faults %d inked %d opened %d\n", faults, inked, opened);
  return 0;
}
