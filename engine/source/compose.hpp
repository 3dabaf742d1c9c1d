#pragma once

#include <string>

namespace fontkiln {

/// The text with each letter and the accents after it joined, where Unicode has such a character.
std::u32string composed(std::u32string_view text);

}  // namespace fontkiln
