#pragma once

#include "core/format.hpp"
#include "core/packing.hpp"

// `_font` holds a record for each glyph: its width in two bytes, and then its pixels. The first
// record is drawn for missing characters. An index gives the offsets of the others.
namespace fontkiln::micropython {

constexpr std::string_view kName = "MicroPython";
/// The bytes of a code, and of an offset, in the index `_codes`.
constexpr int kWideField = 3;

/// As the module's functions `hmap` and `reverse` state it.
constexpr Packing packing_of(bool is_rows, bool is_reversed) {
  return {.is_columns = !is_rows, .is_low_bit_first = is_rows == is_reversed};
}

/// What follows "return" in the module's function of this name. Empty if it has none.
std::string_view returned_by(std::string_view module, std::string_view function);
/// The bytes that the module gives to this variable, if it does.
std::optional<Bytes> bytes_named(std::string_view module, std::string_view variable);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::micropython
