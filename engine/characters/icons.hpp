#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/format.hpp"

namespace fontkiln {

struct Icon {
  /// In lower case, with hyphens between its words.
  std::string name;
  char32_t code = 0;
};

constexpr bool is_private(char32_t code) {
  return (code >= 0xE000 && code <= 0xF8FF) || code >= 0xF0000;
}

/// The spelling that `Icon` has.
std::string icon_name(std::string_view name);

/// The names in a style sheet, or in a list that has a name and a code on each line.
std::vector<Icon> read_icon_list(std::string_view text);

/// The names that a font of this family has in any case: for Font Awesome, those of the sets.
std::vector<Icon> standard_icons(std::span<const IconSet> sets, std::string_view family);

/// An icon that the user asks for, with its code in the source.
struct WantedIcon : Icon {
  /// Its code in a format of 256, if the user fixed that.
  std::optional<uint32_t> place = {};
  /// The character that it must be, since a library's macro spells that; or 0.
  char32_t standard = 0;
};

/// The items of a list such as "wifi, battery-full=0x81, U+F00C".
std::vector<std::string_view> icon_items(std::string_view list);
std::string name_in_item(std::string_view item);

/// The icons of such a list, in which a set's name stands for its icons. An unknown name fails with
/// the nearest of those `known`. `family` is the font's.
std::vector<WantedIcon> select_icons(std::string_view list, std::span<const Icon> known,
                                     std::span<const IconSet> sets, std::string_view family);

}  // namespace fontkiln
