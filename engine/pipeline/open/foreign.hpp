#pragma once

#include "core/bytes.hpp"

namespace fontkiln {

/// What a file is that users bring and we do not read, and what to do instead.
struct Foreign {
  std::string_view kind;
  enum Nature { other, text, font } nature = other;
};

std::optional<Foreign> recognise_foreign(ByteSpan bytes);

}  // namespace fontkiln
