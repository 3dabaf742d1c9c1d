#include "core/encoding.hpp"

#include <algorithm>
#include <array>

#include "core/charset.hpp"
#include "core/text.hpp"

namespace fontkiln {

/// The characters of codes 128 to 255, with 0 for none.
struct UpperHalf {
  std::string_view name;
  std::array<char16_t, 128> characters;
};

namespace {

#include "code_pages.inc"

constexpr char32_t kUnassigned = 0x100000;
constexpr std::u16string_view kDosSymbols = u"☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

char32_t shift_jis_pair(uint32_t code) {
  const uint32_t lead = code >> 8;
  const uint32_t trail = code & 0xFF;
  const bool has_lead = (lead >= 0x81 && lead <= 0x9F) || (lead >= 0xE0 && lead <= 0xFC);
  if (!has_lead || trail < 0x40 || trail > 0xFC) return 0;
  static const std::u16string kPairs = walk_steps(shift_jis_steps());
  return kPairs[(lead - (lead <= 0x9F ? 0x81 : 0xC1)) * 189 + trail - 0x40];
}

const std::vector<uint16_t>& shift_jis_codes() {
  static const std::vector<uint16_t> kCodes = [] {
    std::vector<uint16_t> codes(0x10000);
    for (uint32_t code = 1; code <= 0xFFFF; ++code) {
      if (const auto character = Encoding::shift_jis().assigned(code)) codes[*character] = code;
    }
    return codes;
  }();
  return kCodes;
}

}  // namespace

std::u16string walk_steps(std::span<const uint16_t> steps) {
  std::u16string characters(steps.size(), 0);
  char16_t last = 0;
  for (size_t i = 0; i < steps.size(); ++i) {
    if (steps[i] != 0) characters[i] = last += steps[i];
  }
  return characters;
}

std::string canonical_encoding(std::string_view name) {
  std::string key;
  for (const char letter : lower_case(name)) {
    if (letter != '-' && letter != '_' && letter != ' ') key += letter;
  }
  // Latin-1 to Latin-10 are these parts of ISO 8859.
  static constexpr std::array kLatinParts = {1, 2, 3, 4, 9, 10, 13, 14, 15, 16};
  for (size_t i = 0; i < kLatinParts.size(); ++i) {
    if (key == cat("latin", i + 1)) return cat("iso8859", kLatinParts[i]);
  }
  static constexpr std::array<std::array<std::string_view, 2>, 14> kAliases = {{
      {"microsoftcp", "windows"},
      {"cp125", "windows125"},
      {"win125", "windows125"},
      {"ibmcp", "cp"},
      {"ibm", "cp"},
      {"macroman", "macintosh"},
      {"sjis", "shiftjis"},
      {"cp932", "shiftjis"},
      {"windows932", "shiftjis"},
      {"windows31j", "shiftjis"},
      {"ms932", "shiftjis"},
      {"windows874", "cp874"},
      {"tis620", "iso885911"},
      {"mskanji", "shiftjis"},
  }};
  for (const auto& [alias, meaning] : kAliases) {
    if (key.starts_with(alias)) return cat(meaning, key.substr(alias.size()));
  }
  return key;
}

Encoding Encoding::shift_jis() { return {kShiftJisSingles, 0xFFFF}; }

std::optional<Encoding> Encoding::named(std::string_view name) {
  const std::string key = canonical_encoding(name);
  if (key == "shiftjis") return shift_jis();
  for (const UpperHalf& page : kCodePages) {
    if (canonical_encoding(page.name) == key) return Encoding(page, 0xFF);
  }
  return std::nullopt;
}

Encoding Encoding::code_page(std::string_view name) {
  if (name.empty()) return Encoding();
  if (const auto found = named(name); found && !found->is_shift_jis()) return *found;
  std::string names;
  for (const UpperHalf& page : kCodePages) names += cat(" ", page.name);
  fail(Failure::usage, "there is no code page \"", name, "\". Choose from:", names);
}

std::vector<std::string_view> Encoding::code_page_names() {
  std::vector<std::string_view> names;
  names.reserve(kCodePages.size());
  for (const UpperHalf& page : kCodePages) names.push_back(page.name);
  return names;
}

std::string_view Encoding::name() const {
  if (table_ != nullptr) return table_->name;
  if (last_ == 0x7F) return "ASCII";
  if (last_ == 0xFF) return "iso-8859-1";
  return last_ == 0xFFFF ? "Unicode up to U+FFFF" : "Unicode";
}

char32_t Encoding::dos_symbol(uint32_t code) const {
  if (code == 0 || (code > kDosSymbols.size() && code != 0x7F)) return 0;
  if (!name().starts_with("cp") || name() == "cp874") return 0;
  return code == 0x7F ? U'⌂' : char32_t{kDosSymbols[code - 1]};
}

char32_t Encoding::shown_for(char32_t character) const {
  if (table_ == nullptr) return character;
  return dos_symbol(character) != 0 ? character_of(character) : character;
}

std::optional<char32_t> Encoding::assigned(uint32_t code) const {
  if (code > last_) return std::nullopt;
  if (table_ == nullptr) return is_scalar(code) ? std::optional<char32_t>(code) : std::nullopt;
  // Japanese fonts draw the yen sign where ASCII has the backslash.
  if (code == '\\' && is_shift_jis()) return kYenSign;
  if (const char32_t symbol = dos_symbol(code); symbol != 0) {
    // The letters of some pages have ¶ and § too, and a character has only one code.
    const auto& upper = table_->characters;
    if (std::find(upper.begin(), upper.end(), symbol) != upper.end()) return std::nullopt;
    return symbol;
  }
  if (code < 0x80) return code;
  const char32_t character =
      code > 0xFF ? shift_jis_pair(code) : char32_t{table_->characters[code - 0x80]};
  return character != 0 ? std::optional(character) : std::nullopt;
}

char32_t Encoding::character_of(uint32_t code) const {
  return assigned(code).value_or(kUnassigned + (code & 0xFFFF));
}

std::optional<uint32_t> Encoding::code_of(char32_t character) const {
  const std::optional<uint32_t> code = look_up(character);
  return code && *code >= first_ ? code : std::nullopt;
}

std::optional<uint32_t> Encoding::look_up(char32_t character) const {
  if (assigned(character) == character) return character;
  if (character >= kUnassigned) {
    const uint32_t code = character - kUnassigned;
    return code <= last_ && code <= 0xFFFF && !assigned(code) ? std::optional(code) : std::nullopt;
  }
  if (table_ == nullptr || character > 0xFFFF) return std::nullopt;
  if (is_shift_jis()) {
    const uint32_t code = shift_jis_codes()[character];
    return code != 0 ? std::optional(code) : std::nullopt;
  }
  const auto& characters = table_->characters;
  const auto found = std::find(characters.begin(), characters.end(), character);
  if (found != characters.end()) return 0x80 + (found - characters.begin());
  const size_t at = kDosSymbols.find(static_cast<char16_t>(character));
  const uint32_t code = at != std::u16string_view::npos ? at + 1 : 0x7F;
  return dos_symbol(code) == character ? std::optional(code) : std::nullopt;
}

std::vector<CodedGlyph> by_code(const Font& font, const Encoding& encoding) {
  std::vector<CodedGlyph> coded;
  for (const Glyph& glyph : font.glyphs) {
    if (const auto code = encoding.code_of(glyph.code)) coded.push_back({*code, &glyph});
  }
  std::sort(coded.begin(), coded.end(), [](auto a, auto b) { return a.code < b.code; });
  return coded;
}

}  // namespace fontkiln
