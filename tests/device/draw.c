/* draw FONT SCRATCH TEXT_FILE [ROUNDS] prints a text's pixels, or draws that many damaged copies.
 * The compiler is given the reader's header, and FK as the prefix of its functions. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define JOIN(a, b) a##b
#define NAMED(prefix, name) JOIN(prefix, name)

static uint8_t file[1 << 22];
static char text[1 << 16];

static size_t read_file(const char* path, void* into, size_t room) {
  FILE* stream = fopen(path, "rb");
  size_t size = fread(into, 1, room, stream);
  fclose(stream);
  return size;
}

static void print_pixel(void* stream, int x, int y, uint8_t alpha, uint8_t grey) {
  if (stream) fprintf(stream, "%d %d %d %d\n", x, y, alpha, grey);
}

/* Blob and scratch get blocks of their exact sizes, so that the sanitizer sees any step outside. */
static int draw(size_t size, size_t scratch_size, int changes, FILE* stream) {
  uint8_t* blob = memcpy(malloc(size), file, size);
  uint8_t* scratch = malloc(scratch_size);
  fk_font font;
  while (changes-- > 0)
    blob[rand() % (rand() % 2 && size > 128 ? 128 : size)] = rand() % 3 ? rand() : 255;
  int opened = NAMED(FK, _open)(&font, blob, size, scratch, scratch_size);
  if (opened) {
    int advance = NAMED(FK, _draw)(&font, text, 0, 0, print_pixel, stream);
    int measured = NAMED(FK, _measure)(&font, text);
    if (stream) fprintf(stream, "%d %d\n", advance, measured);
  }
  free(blob);
  free(scratch);
  return opened;
}

int main(int count, char** arguments) {
  size_t size = read_file(arguments[1], file, sizeof file);
  size_t scratch_size = (size_t)atoi(arguments[2]);
  int opened = 0;
  read_file(arguments[3], text, sizeof text - 1);
  if (count == 4) return !draw(size, scratch_size, 0, stdout);
  for (int round = atoi(arguments[4]); round > 0; --round) {
    opened += draw(round % 4 ? size : 1 + rand() % size, scratch_size, 1 + rand() % 6, NULL);
  }
  printf("%d\n", opened);
  return 0;
}
