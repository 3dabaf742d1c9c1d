#pragma once

#include <span>
#include <string_view>

namespace fontkiln {

/// What the manual says of the warnings that have one code. Options are spelled as flags.
struct WarningKind {
  std::string_view code;
  std::string_view meaning;
  std::string_view advice;
};

std::span<const WarningKind> warning_kinds();

}  // namespace fontkiln
