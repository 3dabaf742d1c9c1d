#include "pipeline/number/icon_codes.hpp"

#include <algorithm>

namespace fontkiln {
namespace {

void list_name(std::string& names, std::string_view name) {
  names += cat(names.empty() ? "" : ", ", name);
}

}  // namespace

char32_t IconNumbering::fixed_code(const WantedIcon& icon) const {
  if (!has_bytes()) return icon.standard;
  return icon.place && *icon.place <= capacity_.encoding.last_code()
             ? capacity_.encoding.character_of(*icon.place)
             : 0;
}

char32_t IconNumbering::character_of(const IconCode& entry) const {
  if (entry.is_byte != has_bytes()) return 0;
  if (entry.is_byte && entry.code > capacity_.encoding.last_code()) return 0;
  const char32_t code = entry.is_byte ? capacity_.encoding.character_of(entry.code) : entry.code;
  return space_.exists(code) ? code : 0;
}

IconCode IconNumbering::entry_of(const Identity& icon, char32_t code) const {
  return {icon, has_bytes(), has_bytes() ? capacity_.encoding.code_of(code).value_or(0) : code};
}

bool IconNumbering::take(size_t icon, char32_t code) {
  if (codes_[icon] != 0 || code == 0 || !space_.is_free(code)) return false;
  space_.give(codes_[icon] = code, kFirstNamedGlyph + icon);
  return true;
}

std::vector<char32_t> IconNumbering::restore(const CodeTable& table) {
  std::vector<char32_t> displaced;
  for (const IconCode& entry : table.icons) {
    const char32_t code = character_of(entry);
    const auto is_fixed_there = [&](const ChosenIcon& it) { return fixed_code(it.wanted) == code; };
    if (code == 0 || table.letter_in(code) != code ||
        std::any_of(icons_.begin(), icons_.end(), is_fixed_there))
      continue;
    for (size_t i = 0; i < icons_.size(); ++i) {
      if (codes_[i] != 0 || !is_same_icon(entry.icon, icons_[i].identity) ||
          space_.exists(fixed_code(icons_[i].wanted) != 0 ? fixed_code(icons_[i].wanted)
                                                          : kUncoded))
        continue;
      if (space_.glyph_at(code) == code) displaced.push_back(code);
      space_.give(codes_[i] = code, kFirstNamedGlyph + i);
      break;
    }
  }
  return displaced;
}

char32_t IconNumbering::next_free(std::span<const IconCode> avoided) const {
  const Encoding& encoding = capacity_.encoding;
  const auto free_at = [&](uint32_t number) -> char32_t {
    if (number > encoding.last_code()) return 0;
    const char32_t code = encoding.character_of(number);
    const auto has_it = [&](const IconCode& it) { return character_of(it) == code; };
    return space_.is_free(code) && std::none_of(avoided.begin(), avoided.end(), has_it) ? code : 0;
  };
  // Shift-JIS leaves the codes from F040 to the user.
  const uint32_t first = has_bytes() ? 0x80 : encoding.is_shift_jis() ? 0xF040 : 0xE000;
  for (uint32_t number = first; number <= (has_bytes() ? 0xFF : 0xF8FF); ++number) {
    const uint32_t trail = number & 0xFF;
    if (encoding.is_shift_jis() && (trail < 0x40 || trail == 0x7F || trail > 0xFC)) continue;
    if (const char32_t code = free_at(number)) return code;
  }
  // Those below the tab and the line ends are left alone.
  for (uint32_t it = 0x7F; has_bytes() && it > '\r'; it = it == 0x7F ? 0x1F : it - 1) {
    if (const char32_t code = free_at(it)) return code;
  }
  // Where there are only the printable codes of ASCII, icons take those that the text does not use.
  for (uint32_t it = '~'; encoding.last_code() == '~' && it > ' '; --it) {
    if (const char32_t code = free_at(it)) return code;
  }
  return 0;
}

void IconNumbering::record(size_t icon, CodeTable& table) const {
  const char32_t code = codes_[icon];
  const Identity& identity = icons_[icon].identity;
  const auto is_there = [&](const IconCode& it) { return character_of(it) == code; };
  const auto known = std::find_if(table.icons.begin(), table.icons.end(), is_there);
  if (known != table.icons.end() && is_same_icon(known->icon, identity)) return;
  std::erase_if(table.icons, [&](const IconCode& it) {
    const bool is_outdated = is_same_icon(it.icon, identity) && character_of(it) != 0 &&
                             !is_named_glyph(space_.glyph_at(character_of(it)));
    return is_there(it) || is_outdated;
  });
  table.icons.push_back(entry_of(identity, code));
}

void IconNumbering::place_the_rest(Numbering& numbering, Warnings& warnings) {
  std::vector<IconCode> earlier = numbering.table.icons;
  for (const ShapedCode& it : numbering.table.shaped) earlier.push_back(entry_of({}, it.code));
  std::string moved;
  std::vector<bool> is_left_to_text(icons_.size());
  for (size_t i = 0; i < icons_.size(); ++i) {
    const WantedIcon& icon = icons_[i].wanted;
    if (take(i, fixed_code(icon)) || codes_[i] != 0) continue;
    if (has_bytes() && icon.place) list_name(moved, icon.name);
    // The text may have a bullet already, which then stands for that symbol.
    is_left_to_text[i] = !has_bytes() && icon.standard != 0 && space_.exists(icon.standard);
  }
  for (size_t i = 0; i < icons_.size() && !has_bytes(); ++i) {
    const char32_t own = icons_[i].wanted.code;
    const auto has_it = [&](const IconCode& it) { return character_of(it) == own; };
    // Some icon fonts put "plus" on the plus sign, which is the text's.
    if (is_left_to_text[i] || own <= 0xFF || std::any_of(earlier.begin(), earlier.end(), has_it))
      continue;
    // Another icon font may come to want the same code.
    if (take(i, own)) numbering.gave_codes |= icons_.front().source != icons_.back().source;
  }
  std::string left_out;
  for (size_t i = 0; i < icons_.size(); ++i) {
    if (is_left_to_text[i]) continue;
    // The code of an icon that has been taken out waits for it, until no other is free.
    if (codes_[i] == 0)
      numbering.gave_codes |= take(i, next_free(earlier)) || take(i, next_free({}));
    if (codes_[i] == 0) list_name(left_out, icons_[i].wanted.name);
    if (codes_[i] != 0) record(i, numbering.table);
  }
  if (!moved.empty())
    warn(warnings, "icon-moved",
         "these icons get another code, because their code is already in use: " + moved);
  if (!left_out.empty())
    warn(warnings, "missing-icon",
         "these icons are left out, because no code is free: " + left_out);
}

}  // namespace fontkiln
