#pragma once

#include <string>

#include "core/bytes.hpp"

namespace fontkiln {

/// A text file as UTF-8. A byte-order mark decides the encoding; then `encoding`, if it
/// is given; then the content, between UTF-8 and UTF-16; then what the file declares. Anything
/// else is an error, not a guess.
/// The result points into `bytes` or into `storage`.
std::string_view decode_text(ByteSpan bytes, std::string_view encoding, std::string& storage);

/// Whether the file's backslashes show as yen signs, as they do in Japanese fonts.
bool has_yen_for_backslash(ByteSpan bytes, std::string_view encoding);

/// The characters of `decode_text`, as they show.
std::u32string decode_text_file(ByteSpan bytes, std::string_view encoding = {});

/// The text of a file whose syntax is ASCII, as 8-bit characters: without a byte-order mark, and
/// converted if it was saved as UTF-16. The result points into `bytes` or into `storage`.
std::string_view ascii_compatible(ByteSpan bytes, std::string& storage);

}  // namespace fontkiln
