// HarfBuzz with two changes that have no switch of their own.
// clang-format off
#include "hb.hh"
#include "hb-ot-shape.hh"

// One macro governs Apple's form of the `kern` table and the rest of Apple's shaping, so it is
// lifted for that table's header alone.
#undef HB_NO_AAT_SHAPE
#include "hb-ot-kern-table.hh"
#define HB_NO_AAT_SHAPE

// Korean is written in whole syllables. Unless its shaper can be chosen, the linker leaves it out.
#define _hb_ot_shaper_hangul _hb_ot_shaper_default
#define hb_ot_shaper_categorize shaper_of_script
#include "hb-ot-shaper.hh"
#undef hb_ot_shaper_categorize
#undef _hb_ot_shaper_hangul

// Kerning puts stand-ins for glyphs in a row, which no shaper may take for syllables.
thread_local bool fontkiln_is_kerning = false;

template <class... Arguments>
static const hb_ot_shaper_t* hb_ot_shaper_categorize(Arguments... arguments) {
  const hb_ot_shaper_t* own = shaper_of_script(arguments...);
  const bool is_simple = own == &_hb_ot_shaper_hebrew || own == &_hb_ot_shaper_thai;
  return fontkiln_is_kerning && !is_simple ? &_hb_ot_shaper_default : own;
}

#include "harfbuzz.cc"
