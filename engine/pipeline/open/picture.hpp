#pragma once

#include "core/encoding.hpp"
#include "core/options.hpp"

namespace fontkiln {

/// The font in a picture that is no sheet of ours: a plain grid, or a design for a format's own
/// tools. `options` are a source's.
Font read_picture(const Bitmap& picture, const Options& options, const Encoding& code_page);

/// The name of the kind of design that a text describes. Empty if it describes none.
std::string_view design_described_by(std::string_view text);

}  // namespace fontkiln
