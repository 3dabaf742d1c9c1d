#pragma once

#include <map>

#include "core/bytes.hpp"

namespace fontkiln {

/// Glyphs by their names. Several names may lead to one.
using NamedGlyphs = std::vector<std::pair<std::string, unsigned>>;
/// Each glyph's character.
using GlyphCodes = std::map<unsigned, char32_t>;

/// The words in ASCII that a GSUB table turns into one glyph each. What is damaged gives none.
NamedGlyphs read_ligatures(ByteSpan table, const GlyphCodes& codes);

}  // namespace fontkiln
