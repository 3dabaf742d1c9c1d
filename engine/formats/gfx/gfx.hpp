#pragma once

#include "core/format.hpp"

namespace fontkiln::gfx {

constexpr std::string_view kName = "Adafruit GFX";
/// As fontconvert counts them.
constexpr size_t kEntrySize = 7;
constexpr size_t kStructSize = 7;

/// Letters end on the cursor's row. This turns a top into a `yOffset`, and back.
constexpr int flipped(int top) { return 1 - top; }

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::gfx
