#pragma once

#include "core/bytes.hpp"

namespace fontkiln {

/// The text that a reader sees in an Office or OpenDocument file, as UTF-8, with a line for each
/// cell or paragraph. Any other ZIP archive is an error.
std::string document_text(ByteSpan archive);

}  // namespace fontkiln
