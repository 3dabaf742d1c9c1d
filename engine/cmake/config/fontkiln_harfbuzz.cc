// HarfBuzz with Apple's form of the `kern` table, but without the rest of Apple's shaping, which is
// large. One macro governs both, so it is lifted for that table's header alone.
// clang-format off
#include "hb.hh"
#include "hb-ot-shape.hh"
#undef HB_NO_AAT_SHAPE
#include "hb-ot-kern-table.hh"
#define HB_NO_AAT_SHAPE
#include "harfbuzz.cc"
