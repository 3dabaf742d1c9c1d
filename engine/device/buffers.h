/* Drawing into buffers and in runs. Calls that are not used take no flash. */
#ifndef FONTKILN_BUFFERS
#define FONTKILN_BUFFERS

#ifndef FK_THRESHOLD /* The least alpha that sets a pixel of a one-bit buffer. */
#define FK_THRESHOLD 1
#endif

/* What ink does to a one-bit buffer. FK_MODE may also name a variable that holds one of these. */
#define FK_SET 0
#define FK_CLEAR 1
#define FK_INVERT 2
#ifndef FK_MODE
#define FK_MODE FK_SET
#endif
#define FK_PUT(byte, bits)                                 \
  ((FK_MODE) == FK_SET     ? ((byte) |= (bits))            \
   : (FK_MODE) == FK_CLEAR ? ((byte) &= (uint8_t) ~(bits)) \
                           : ((byte) ^= (bits)))

/* On AVR a call costs more than a few instructions do, and a tight loop needs all the registers. */
#ifdef __AVR__
#define FK_HOT static inline __attribute__((always_inline))
#define FK_APART static __attribute__((noinline, unused))
#else
#define FK_HOT static inline
#define FK_APART static inline
#endif

/* Called for each horizontal run of pixels that are alike. */
typedef void (*fk_span)(void *user, int x, int y, int length, uint8_t alpha, uint8_t grey);

typedef struct {
  uint8_t *bytes;
  unsigned width, height;
} fk_screen;

typedef struct {
  fk_pixel pixel;
  void *user;
} fk_callback;

typedef struct {
  fk_span span;
  void *user;
  int x, y, length;
  uint8_t alpha, grey;
} fk_run;

/* Like fk_byte, for a loop that keeps the blob's address and size at hand. */
FK_HOT uint8_t fk_byte_of(const uint8_t *blob, size_t size, size_t at) {
  return at < size ? FK_READ(blob + at) : 0;
}

/* 1 << (index & 7), without the loop that a processor with no barrel shifter would run. */
FK_HOT uint8_t fk_bit(uint8_t index) {
  uint8_t bit = index & 2 ? 4 : 1;
  if (index & 1) bit = (uint8_t)(bit << 1);
  return index & 4 ? (uint8_t)(bit << 4) : bit;
}

/* The byte with its pairs of bits, or its bits, in the opposite order. */
static inline uint8_t fk_mirror_pairs(uint8_t byte) {
  byte = (uint8_t)(byte >> 4 | byte << 4);
  return (uint8_t)((byte >> 2 & 0x33) | (byte & 0x33) << 2);
}

static inline uint8_t fk_mirror(uint8_t byte) {
  byte = fk_mirror_pairs(byte);
  return (uint8_t)((byte >> 1 & 0x55) | (byte & 0x55) << 1);
}

/* A place so far outside any buffer is as good as one further, where sums would overflow. */
static inline int fk_within_reach(int place) {
  const int most = (int)(~0U >> 1);
  return place > most / 2 ? most / 2 : place < 1024 - most ? 1024 - most : place;
}

static inline void fk_pixel_to_pages(void *target, int x, int y, uint8_t alpha, uint8_t grey) {
  const fk_screen *screen = (const fk_screen *)target;
  (void)grey;
  if (alpha >= FK_THRESHOLD && (unsigned)x < screen->width && (unsigned)y < screen->height)
    FK_PUT(screen->bytes[(size_t)((unsigned)y >> 3) * screen->width + (unsigned)x],
           fk_bit((uint8_t)y));
}

static inline void fk_pixel_to_rows(void *target, int x, int y, uint8_t alpha, uint8_t grey) {
  const fk_screen *screen = (const fk_screen *)target;
  (void)grey;
  if (alpha >= FK_THRESHOLD && (unsigned)x < screen->width && (unsigned)y < screen->height) {
    FK_PUT(screen->bytes[(size_t)y * ((screen->width + 7) >> 3) + ((unsigned)x >> 3)],
           fk_bit((uint8_t)~x));
  }
}

static inline void fk_end_run(fk_run *run) {
  if (run->length > 0) run->span(run->user, run->x, run->y, run->length, run->alpha, run->grey);
}

static inline void fk_pixel_to_spans(void *target, int x, int y, uint8_t alpha, uint8_t grey) {
  fk_run *run = (fk_run *)target;
  if (y != run->y || x != run->x + run->length || alpha != run->alpha || grey != run->grey) {
    fk_end_run(run);
    run->x = x;
    run->y = y;
    run->length = 0;
    run->alpha = alpha;
    run->grey = grey;
  }
  ++run->length;
}

/* These take eight pixels of a row at once, the leftmost in bit 0. */
typedef void (*fk_bits)(void *target, int x, int y, uint8_t bits);

static inline void fk_bits_to_pixels(void *target, int x, int y, uint8_t bits) {
  const fk_callback *callback = (const fk_callback *)target;
  for (; bits; bits >>= 1, ++x) {
    if (bits & 1) callback->pixel(callback->user, x, y, 255, 255);
  }
}

static inline void fk_bits_to_spans(void *target, int x, int y, uint8_t bits) {
  for (; bits; bits >>= 1, ++x) {
    if (bits & 1) fk_pixel_to_spans(target, x, y, 255, 255);
  }
}

static inline void fk_bits_to_pages(void *target, int x, int y, uint8_t bits) {
  const fk_screen *screen = (const fk_screen *)target;
  const unsigned width = screen->width;
  if ((unsigned)y >= screen->height) return;
  const uint8_t bit = fk_bit((uint8_t)y);
  uint8_t *const page = screen->bytes + (size_t)((unsigned)y >> 3) * width;
  if (x >= 0 && (unsigned)x + 8 <= width) {
    /* Written out, a clear pixel takes two cycles. */
    uint8_t *const at = page + x;
    if (bits & 0x01) FK_PUT(at[0], bit);
    if (bits & 0x02) FK_PUT(at[1], bit);
    if (bits & 0x04) FK_PUT(at[2], bit);
    if (bits & 0x08) FK_PUT(at[3], bit);
    if (bits & 0x10) FK_PUT(at[4], bit);
    if (bits & 0x20) FK_PUT(at[5], bit);
    if (bits & 0x40) FK_PUT(at[6], bit);
    if (bits & 0x80) FK_PUT(at[7], bit);
    return;
  }
  for (unsigned column = (unsigned)x; bits; bits >>= 1, ++column) {
    if ((bits & 1) && column < width) FK_PUT(page[column], bit);
  }
}

static inline void fk_bits_to_rows(void *target, int x, int y, uint8_t bits) {
  const fk_screen *screen = (const fk_screen *)target;
  const unsigned width = screen->width;
  if ((unsigned)y >= screen->height) return;
  uint8_t *const row = screen->bytes + (size_t)y * ((width + 7) >> 3);
  if (x >= 0 && (unsigned)x + 8 <= width) {
    const unsigned both = (unsigned)fk_mirror(bits) * fk_bit((uint8_t)~x) << 1;
    FK_PUT(row[(unsigned)x >> 3], (uint8_t)(both >> 8));
    if (x & 7) FK_PUT(row[((unsigned)x >> 3) + 1], (uint8_t)both);
    return;
  }
  for (unsigned column = (unsigned)x; bits; bits >>= 1, ++column) {
    if ((bits & 1) && column < width) FK_PUT(row[column >> 3], fk_bit((uint8_t)~column));
  }
}

/* Defines NAME and NAME_utf8, which hand a buffer to a reader's LINE function and its PAINTER. */
#define FK_BUFFER_CALLS(NAME, LINE, PAINTER)                                                   \
  static inline int NAME##_in(const fk_font *font, int utf8, const uint16_t *codes,            \
                              const char *text, int x, int y, uint8_t *buffer, int width,      \
                              int height) {                                                    \
    fk_screen screen = {buffer, width > 0 ? (unsigned)width : 0,                               \
                        height > 0 ? (unsigned)height : 0};                                    \
    return LINE(font, utf8, codes, text, fk_within_reach(x), fk_within_reach(y), PAINTER,      \
                &screen);                                                                      \
  }                                                                                            \
  static inline int NAME(const fk_font *font, const char *text, int x, int y, uint8_t *buffer, \
                         int width, int height) {                                              \
    return NAME##_in(font, 0, NULL, text, x, y, buffer, width, height);                        \
  }                                                                                            \
  static inline int NAME##_utf8(const fk_font *font, const uint16_t *codes, const char *text,  \
                                int x, int y, uint8_t *buffer, int width, int height) {        \
    return NAME##_in(font, 1, codes, text, x, y, buffer, width, height);                       \
  }

/* The same for a callback that takes runs. */
#define FK_SPAN_CALLS(NAME, LINE, PAINTER)                                                    \
  static inline int NAME##_in(const fk_font *font, int utf8, const uint16_t *codes,           \
                              const char *text, int x, int y, fk_span span, void *user) {     \
    fk_run run = {span, user, 0, 0, 0, 0, 0};                                                 \
    const int advance = LINE(font, utf8, codes, text, x, y, PAINTER, &run);                   \
    fk_end_run(&run);                                                                         \
    return advance;                                                                           \
  }                                                                                           \
  static inline int NAME(const fk_font *font, const char *text, int x, int y, fk_span span,   \
                         void *user) {                                                        \
    return NAME##_in(font, 0, NULL, text, x, y, span, user);                                  \
  }                                                                                           \
  static inline int NAME##_utf8(const fk_font *font, const uint16_t *codes, const char *text, \
                                int x, int y, fk_span span, void *user) {                     \
    return NAME##_in(font, 1, codes, text, x, y, span, user);                                 \
  }
#endif
