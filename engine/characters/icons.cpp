#include "characters/icons.hpp"

#include <algorithm>
#include <numeric>

#include "core/encoding.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

bool is_font_awesome(std::string_view family) {
  return lower_case(family).find("awesome") != std::string::npos;
}

const Icon* find(std::span<const Icon> known, std::string_view name) {
  const auto found =
      std::find_if(known.begin(), known.end(), [&](const Icon& it) { return it.name == name; });
  return found != known.end() ? &*found : nullptr;
}

/// One that the font lacks gets the code 0.
void add_set(const IconSet& set, std::span<const Icon> known, bool by_code,
             std::vector<WantedIcon>& wanted) {
  for (const auto& [name, code, in_material] : set.icons) {
    const Icon* icon = find(known, in_material);
    if (icon == nullptr) icon = find(known, name);
    wanted.push_back({{name, by_code ? code : icon != nullptr ? icon->code : 0}, {}, code});
  }
}

/// Four for each letter to be changed, and two more if only a part of `b` is like `a`.
size_t distance(std::string_view a, std::string_view b) {
  if (b.find(a) != std::string_view::npos) return 2;
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t i = 1; i < row.size(); ++i) {
      const size_t changed = diagonal + (letter != b[i - 1]);
      diagonal = row[i];
      row[i] = std::min({changed, row[i] + 1, row[i - 1] + 1});
    }
  }
  return std::min(4 * row.back(), 4 * *std::min_element(row.begin(), row.end()) + 2);
}

[[noreturn]] void refuse_name(std::string_view name, std::span<const Icon> known) {
  constexpr size_t kLongest = 60;
  name = name.substr(0, kLongest);
  std::vector<std::pair<size_t, std::string_view>> ranked;
  for (const Icon& icon : known) {
    if (icon.name.starts_with("u+")) continue;
    ranked.emplace_back(kLongest * distance(name, icon.name) + icon.name.size(), icon.name);
  }
  const bool lacks_names = 3 * ranked.size() < 2 * known.size() || ranked.empty();
  std::string nearest;
  for (int left = 4; left > 0 && !ranked.empty(); --left) {
    const auto best = *std::min_element(ranked.begin(), ranked.end());
    nearest += cat(nearest.empty() ? ". The nearest are " : ", ", best.second);
    std::erase(ranked, best);
  }
  refuse_option("icons", cat("there is no icon named \"", name, "\"", nearest,
                             lacks_names ? ". This font does not name its icons, so add its CSS "
                                           "file or its list of code points"
                                         : ""));
}

WantedIcon read_item(std::string_view item, std::span<const Icon> known) {
  const size_t sign = std::min(item.find('='), item.size());
  WantedIcon icon = {{name_in_item(item)}};
  if (sign < item.size()) {
    const int64_t place = parse_integer(trim(item.substr(sign + 1))).value_or(0);
    if (place < 1 || place > 0xFF)
      refuse_option("icons",
                    cat("the code of the icon \"", icon.name, "\" must be from 1 to 0xFF"));
    icon.place = place;
  }
  const bool is_code = icon.name.starts_with("u+") || icon.name.starts_with("0x");
  const auto code = is_code ? parse_digits(icon.name.substr(2), 16) : std::nullopt;
  const Icon* named = find(known, icon.name);
  if (named == nullptr && code.value_or(INT64_MAX) > kLastCharacter) refuse_name(icon.name, known);
  icon.code = named != nullptr ? named->code : static_cast<char32_t>(code.value_or(0));
  return icon;
}

}  // namespace

std::vector<Icon> standard_icons(std::span<const IconSet> sets, std::string_view family) {
  std::vector<Icon> icons;
  for (const IconSet& set : sets) {
    for (const StandardIcon& it : set.icons) {
      if (is_font_awesome(family)) icons.push_back({it.name, it.code});
    }
  }
  return icons;
}

std::vector<std::string_view> icon_items(std::string_view list) {
  std::vector<std::string_view> items;
  while (!list.empty()) {
    for (const std::string_view item : split(take_line(list), ',')) {
      if (!trim(item).empty()) items.push_back(trim(item));
    }
  }
  return items;
}

std::string name_in_item(std::string_view item) {
  return icon_name(item.substr(0, item.find('=')));
}

std::vector<WantedIcon> select_icons(std::string_view list, std::span<const Icon> known,
                                     std::span<const IconSet> sets, std::string_view family) {
  std::vector<WantedIcon> wanted;
  for (const std::string_view item : icon_items(list)) {
    const auto set = std::find_if(sets.begin(), sets.end(),
                                  [&](const IconSet& it) { return it.name == icon_name(item); });
    if (set != sets.end()) {
      add_set(*set, known, is_font_awesome(family), wanted);
    } else {
      wanted.push_back(read_item(item, known));
    }
  }
  return wanted;
}

}  // namespace fontkiln
