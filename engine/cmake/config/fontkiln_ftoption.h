#pragma once
#include <freetype/config/ftoption.h>

// Output must not depend on the environment.
#undef FT_CONFIG_OPTION_ENVIRONMENT_PROPERTIES

#undef FT_CONFIG_OPTION_GUESSING_EMBEDDED_RFORK
#undef FT_CONFIG_OPTION_INCREMENTAL
#undef FT_CONFIG_OPTION_MAC_FONTS
#undef FT_CONFIG_OPTION_SUBPIXEL_RENDERING
#undef FT_CONFIG_OPTION_SVG
#undef FT_CONFIG_OPTION_USE_LZW

#define FT_CONFIG_OPTION_DISABLE_STREAM_SUPPORT
#define FT_CONFIG_OPTION_USE_BROTLI
// Keeps the processor-specific arithmetic out, so that every build rounds alike.
#define FT_CONFIG_OPTION_NO_ASSEMBLER

// FreeType's own rounding, without a call for each point of an outline.
#ifdef FT2_BUILD_LIBRARY
__attribute__((always_inline)) static inline long fontkiln_mul_fix(long long a, long long b) {
  return (long)((a * b + 0x8000 - (a * b < 0)) >> 16);
}
#define FT_MULFIX_ASSEMBLER fontkiln_mul_fix
#endif
