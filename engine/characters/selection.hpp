#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/font.hpp"

namespace fontkiln {

struct NamedSet {
  std::string_view name;
  std::string_view label;
  std::string_view ranges;
};

std::span<const NamedSet> named_sets();

/// The characters that a user asks for.
struct Selection {
  /// Every character that the source has, besides those listed.
  bool everything = false;
  /// Ascending by `to`, which no two share.
  std::vector<Mapping> listed;
};

/// The characters of `ranges`, such as "ascii, U+20AC, 0xF000-0xF00F=>0x80", and those of `text`.
Selection select(std::string_view ranges, std::u32string_view text);

}  // namespace fontkiln
