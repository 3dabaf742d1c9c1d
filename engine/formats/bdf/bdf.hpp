#pragma once

#include "core/format.hpp"

namespace fontkiln::bdf {

constexpr std::string_view kName = "BDF";
/// BDF has no line gap, so a line height other than ascent plus descent needs a private property.
constexpr std::string_view kLineHeightProperty = "_FONTKILN_LINE_HEIGHT";
/// The name of a fallback glyph that has no code.
constexpr std::string_view kUncodedName = ".notdef";

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::bdf
