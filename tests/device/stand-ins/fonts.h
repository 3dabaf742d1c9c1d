/* The type of ST's and Waveshare's fonts. */
#pragma once
#include <stdint.h>

typedef struct {
  const uint8_t *table;
  uint16_t Width, Height;
} sFONT;
