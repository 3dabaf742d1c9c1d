#pragma once
// HB_TINY switches these off, but kerning needs variable fonts and the old `kern` table.
#undef HB_NO_VAR
#undef HB_NO_LEGACY
#undef HB_NO_METRICS
// Chinese names its OpenType language in a private subtag.
#undef HB_NO_LANGUAGE_PRIVATE_SUBTAG
// HarfBuzz 10 does not link without this, though nothing calls it.
#undef HB_NO_OPEN

#define HB_NO_CMAP_LEGACY_SUBTABLES
#define HB_NO_FALLBACK_SHAPE
#define HB_NO_OT_SHAPER_VOWEL_CONSTRAINTS
#define HB_NO_OT_SHAPER_MYANMAR_ZAWGYI
