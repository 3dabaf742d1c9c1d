/* Prints the cycles and the stack that one call takes on an ATmega328P, and a sum of its pixels.
 * The compiler is given a font, its reader, OPEN and CALL. */
#include <avr/interrupt.h>
#include <stdio.h>

static uint8_t buffer[128 * 32 / 8];
static volatile uint16_t overflows;
/* Volatile, so that the compiler cannot suit the reader to this one call. */
static const char* volatile text = TEXT;
static volatile int x = 1, y = 21, width = 128, height = 32;

ISR(TIMER1_OVF_vect) { ++overflows; }

static inline void pixel(void* user, int x, int y, uint8_t alpha, uint8_t grey) {
  (void)alpha, (void)grey;
  if ((unsigned)x < 128 && (unsigned)y < 32) ((uint8_t*)user)[(y >> 3) * 128 + x] |= 1 << (y & 7);
}

static inline void span(void* user, int x, int y, int length, uint8_t alpha, uint8_t grey) {
  (void)x, (void)y, (void)alpha, (void)grey;
  *(uint8_t*)user += length;
}

static __attribute__((noinline)) void call(const fk_font* font) {
  (void)font;
  CALL;
}

int show_text(void* display) {
  enum { DEPTH = 400, UNTOUCHED = 0xA5 };
  static uint8_t scratch[FONT_F_SCRATCH + 1];
  fk_font font;
  (void)display;
  if (!OPEN(&font, font_f, sizeof font_f, scratch, sizeof scratch)) return -1;
  volatile uint8_t* const top = (uint8_t*)SP;
  for (int i = 1; i < DEPTH; ++i) top[-i] = UNTOUCHED;
  call(&font);
  int stack = DEPTH - 1;
  while (top[-stack] == UNTOUCHED) --stack;
  TIMSK1 = _BV(TOIE1);
  sei();
  TCCR1B = _BV(CS10);
  call(&font);
  cli();
  const uint32_t cycles = TCNT1 + 65536UL * overflows;
  unsigned sum = 0;
  for (size_t i = 0; i < sizeof buffer; ++i) sum = sum * 31 + buffer[i];
  printf("cycles %lu stack %d sum %u\n", cycles, stack, sum);
  return 0;
}
