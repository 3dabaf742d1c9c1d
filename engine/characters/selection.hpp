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

/// A range of four or five digits without a prefix, which is read as decimal.
struct BareRange {
  /// Its place in the list.
  size_t start = 0;
  size_t length = 0;
  /// Whether it begins with a zero.
  bool padded = false;
  std::pair<char32_t, char32_t> decimal;
  std::pair<char32_t, char32_t> hexadecimal;
};

/// The characters that a user asks for.
struct Selection {
  /// Every character that the source has, besides those listed.
  bool everything = false;
  /// Ascending by `to`, which no two share.
  std::vector<Mapping> listed;
  /// The first and last of each run of targets that were given as plain numbers, without "U+".
  std::vector<std::pair<char32_t, char32_t>> numbered = {};
  /// The first few.
  std::vector<BareRange> bare = {};
  /// It has the word "default": what the font has when no characters are named, besides.
  bool keeps_default = false;
};

/// The characters of `ranges`, such as "ascii, U+20AC, 0xF000-0xF00F=>0x80", and those of `text`.
Selection select(std::string_view ranges, std::u32string_view text);

}  // namespace fontkiln
