#include "characters/icons.hpp"

#include <algorithm>
#include <numeric>

#include "core/encoding.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

struct Symbol {
  const char* name;
  /// Font Awesome has it there.
  char32_t code;
  const char* in_material;
};

/// Those that LV_SYMBOL_OK and its kin spell.
constexpr Symbol kSymbols[] = {{"bullet", 0x2022, "fiber-manual-record"},
                               {"audio", 0xF001, "music-note"},
                               {"video", 0xF008, "movie"},
                               {"list", 0xF00B, "view-list"},
                               {"ok", 0xF00C, "check"},
                               {"close", 0xF00D, "close"},
                               {"power", 0xF011, "power-settings-new"},
                               {"settings", 0xF013, "settings"},
                               {"home", 0xF015, "home"},
                               {"download", 0xF019, "file-download"},
                               {"drive", 0xF01C, "inbox"},
                               {"refresh", 0xF021, "refresh"},
                               {"mute", 0xF026, "volume-mute"},
                               {"volume-mid", 0xF027, "volume-down"},
                               {"volume-max", 0xF028, "volume-up"},
                               {"image", 0xF03E, "image"},
                               {"tint", 0xF043, "water-drop"},
                               {"prev", 0xF048, "skip-previous"},
                               {"play", 0xF04B, "play-arrow"},
                               {"pause", 0xF04C, "pause"},
                               {"stop", 0xF04D, "stop"},
                               {"next", 0xF051, "skip-next"},
                               {"eject", 0xF052, "eject"},
                               {"left", 0xF053, "chevron-left"},
                               {"right", 0xF054, "chevron-right"},
                               {"plus", 0xF067, "add"},
                               {"minus", 0xF068, "remove"},
                               {"eye-open", 0xF06E, "visibility"},
                               {"eye-close", 0xF070, "visibility-off"},
                               {"warning", 0xF071, "warning"},
                               {"shuffle", 0xF074, "shuffle"},
                               {"up", 0xF077, "expand-less"},
                               {"down", 0xF078, "expand-more"},
                               {"loop", 0xF079, "repeat"},
                               {"directory", 0xF07B, "folder"},
                               {"upload", 0xF093, "file-upload"},
                               {"call", 0xF095, "call"},
                               {"cut", 0xF0C4, "content-cut"},
                               {"copy", 0xF0C5, "content-copy"},
                               {"save", 0xF0C7, "save"},
                               {"bars", 0xF0C9, "menu"},
                               {"envelope", 0xF0E0, "email"},
                               {"charge", 0xF0E7, "bolt"},
                               {"paste", 0xF0EA, "content-paste"},
                               {"bell", 0xF0F3, "notifications"},
                               {"keyboard", 0xF11C, "keyboard"},
                               {"gps", 0xF124, "near-me"},
                               {"file", 0xF15B, "description"},
                               {"wifi", 0xF1EB, "wifi"},
                               {"battery-full", 0xF240, "battery-full"},
                               {"battery-3", 0xF241, "battery-5-bar"},
                               {"battery-2", 0xF242, "battery-3-bar"},
                               {"battery-1", 0xF243, "battery-1-bar"},
                               {"battery-empty", 0xF244, "battery-0-bar"},
                               {"usb", 0xF287, "usb"},
                               {"bluetooth", 0xF293, "bluetooth"},
                               {"trash", 0xF2ED, "delete"},
                               {"edit", 0xF304, "edit"},
                               {"backspace", 0xF55A, "backspace"},
                               {"sd-card", 0xF7C2, "sd-card"},
                               {"new-line", 0xF8A2, "keyboard-return"}};

bool is_font_awesome(std::string_view family) {
  return lower_case(family).find("awesome") != std::string::npos;
}

const Icon* find(std::span<const Icon> known, std::string_view name) {
  const auto found =
      std::find_if(known.begin(), known.end(), [&](const Icon& it) { return it.name == name; });
  return found != known.end() ? &*found : nullptr;
}

/// One that the font lacks gets the code 0.
void add_symbols(std::span<const Icon> known, bool by_code, std::vector<WantedIcon>& wanted) {
  for (const auto& [name, code, in_material] : kSymbols) {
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
  refuse_option(
      "icons",
      cat("there is no icon \"", name, "\"", nearest,
          lacks_names ? ". The font lacks names, so add its CSS file or list of code points" : ""));
}

WantedIcon read_item(std::string_view item, std::span<const Icon> known) {
  const size_t sign = std::min(item.find('='), item.size());
  WantedIcon icon = {{icon_name(item.substr(0, sign))}};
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

std::vector<Icon> standard_icons(std::string_view family) {
  std::vector<Icon> icons;
  for (const Symbol& it : kSymbols) {
    if (is_font_awesome(family)) icons.push_back({it.name, it.code});
  }
  return icons;
}

std::vector<WantedIcon> select_icons(std::string_view list, std::span<const Icon> known,
                                     std::string_view family) {
  std::vector<WantedIcon> wanted;
  while (!list.empty()) {
    for (const std::string_view item : split(take_line(list), ',')) {
      if (icon_name(item) == "lvgl-symbols") {
        add_symbols(known, is_font_awesome(family), wanted);
      } else if (!trim(item).empty()) {
        wanted.push_back(read_item(item, known));
      }
    }
  }
  return wanted;
}

}  // namespace fontkiln
