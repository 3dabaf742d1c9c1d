#pragma once

#include <string>

#include "core/bytes.hpp"

namespace fontkiln {

/// The characters of a text file. A byte-order mark decides the encoding; then `encoding`, if it
/// is given; then the content, between UTF-8 and UTF-16. Anything else is an error, not a guess.
std::u32string decode_text_file(ByteSpan bytes, std::string_view encoding = {});

/// The text of a file whose syntax is ASCII, as 8-bit characters: without a byte-order mark, and
/// converted if it was saved as UTF-16. The result points into `bytes` or into `storage`.
std::string_view ascii_compatible(ByteSpan bytes, std::string& storage);

}  // namespace fontkiln
