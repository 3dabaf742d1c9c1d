/* The types of stm32-ssd1306's fonts, the present one and the older. */
#pragma once
#include <stdint.h>

typedef struct {
  const uint8_t width, height;
  const uint16_t *const data;
  const uint8_t *const char_width;
} SSD1306_Font_t;

typedef struct {
  const uint8_t FontWidth;
  uint8_t FontHeight;
  const uint16_t *data;
} FontDef;
