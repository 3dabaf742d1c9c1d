#pragma once

#include "core/font.hpp"

namespace fontkiln {

/// The bitmap in this many columns, at least 1. Neighbouring columns that differ the least are
/// merged, and the stronger pixel wins, so no stroke breaks.
Bitmap squeezed(const Bitmap& bitmap, int width);

}  // namespace fontkiln
