#pragma once

#include "core/format.hpp"
#include "core/packing.hpp"

namespace fontkiln::thingpulse {

constexpr std::string_view kName = "ThingPulse";
constexpr int kHeaderSize = 4;
constexpr int kEntrySize = 4;
/// The offset of a glyph without ink.
constexpr int kNoData = 0xFFFF;
constexpr Packing kPacking = {.is_columns = true, .is_low_bit_first = true};

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::thingpulse
