#pragma once

#include "core/bytes.hpp"

namespace fontkiln {

/// The characters that UTF-8 text needs, each once: its own, and the letters that its accents make.
std::u32string characters_in(std::string_view text);

/// A text that asks for the same characters as this one, and has each of them once.
std::string distinct_characters(std::string_view text);

/// A text file or a document, as UTF-8.
std::string read_text(ByteSpan file, std::string_view encoding);

/// Like `distinct_characters`, for a text file or a document, and with what its escapes stand for.
std::string characters_of_file(ByteSpan file, std::string_view encoding);

}  // namespace fontkiln
