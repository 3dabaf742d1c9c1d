/* Runs an exported example and prints its pixels, on a host or on an ATmega328P. */
#include <stdint.h>
#include <stdio.h>

int show_text(void* display);

void set_pixel(void* display, int x, int y, uint8_t alpha, uint8_t grey) {
  (void)grey;
  if (display) printf("<%d %d %d>\n", x, y, alpha);
}

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/sleep.h>

static int send(char character, FILE* stream) {
  (void)stream;
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = character;
  return 0;
}

static FILE serial = FDEV_SETUP_STREAM(send, NULL, _FDEV_SETUP_WRITE);

int main(void) {
  UCSR0B = _BV(TXEN0);
  stdout = &serial;
  show_text(stdout);
  /* Sleeping with interrupts off ends the simulator. */
  cli();
  sleep_mode();
}
#else
int main(void) { return show_text(stdout) < 0; }
#endif
