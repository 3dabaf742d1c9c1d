#pragma once

#include "core/encoding.hpp"

namespace fontkiln {

/// Whether the picture has the red lines that stand under the glyphs of a ShapoFont design.
bool has_design_marks(const Bitmap& picture);

/// A ShapoFont design. `json` lists its codes, and `name`, which may be empty, ends in its sizes.
Font read_design(const Bitmap& picture, std::string_view json, std::string_view name,
                 const Encoding& code_page);

}  // namespace fontkiln
