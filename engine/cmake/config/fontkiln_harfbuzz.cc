// HarfBuzz without the large parts that kerning does not need, and that have no switch of their own.
// clang-format off
#include "hb.hh"
#include "hb-ot-shape.hh"

// One macro governs Apple's form of the `kern` table and the rest of Apple's shaping, so it is
// lifted for that table's header alone.
#undef HB_NO_AAT_SHAPE
#include "hb-ot-kern-table.hh"
#define HB_NO_AAT_SHAPE

// These shapers only reorder and substitute. Unless they can be chosen, the linker leaves them out.
#define _hb_ot_shaper_arabic _hb_ot_shaper_default
#define _hb_ot_shaper_hangul _hb_ot_shaper_default
#define _hb_ot_shaper_indic _hb_ot_shaper_default
#define _hb_ot_shaper_khmer _hb_ot_shaper_default
#define _hb_ot_shaper_myanmar _hb_ot_shaper_default
#define _hb_ot_shaper_use _hb_ot_shaper_default
#include "hb-ot-shaper.hh"
#undef _hb_ot_shaper_arabic
#undef _hb_ot_shaper_hangul
#undef _hb_ot_shaper_indic
#undef _hb_ot_shaper_khmer
#undef _hb_ot_shaper_myanmar
#undef _hb_ot_shaper_use

#include "harfbuzz.cc"
