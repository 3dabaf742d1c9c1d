#pragma once

#include "source/outline.hpp"

namespace fontkiln {

/// Where contours overlap at an edge, FreeType adds their coverage up. This gives such pixels their
/// true grey, and leaves all others as they are.
void mend_overlaps(Glyph& glyph, const Outline& outline);

}  // namespace fontkiln
