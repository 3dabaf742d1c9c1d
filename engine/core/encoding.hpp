#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/font.hpp"

namespace fontkiln {

struct UpperHalf;

/// How a format numbers characters: as Unicode, by an 8-bit code page, or in Shift-JIS.
///
/// A code that the encoding leaves unassigned reads as U+100000 plus the code, a private use
/// character that maps back, so that its glyph survives being opened and saved.
class Encoding {
 public:
  /// Unicode up to `last`. The default is ISO 8859-1.
  explicit constexpr Encoding(char32_t last = 0xFF) : last_(last) {}

  static Encoding shift_jis();
  /// Accepts the usual spellings: "Windows-1251", "cp1251", "latin2", "ISO_8859-5", "sjis".
  static std::optional<Encoding> named(std::string_view name);
  /// The 8-bit code page of this name, or an error that lists them.
  static Encoding code_page(std::string_view name);
  static std::vector<std::string_view> code_page_names();

  std::string_view name() const;
  /// The same, without the codes below `first`.
  constexpr Encoding starting_at(uint32_t first) const {
    Encoding rest = *this;
    rest.first_ = first;
    return rest;
  }
  constexpr uint32_t first_code() const { return first_; }
  constexpr uint32_t last_code() const { return last_; }
  bool is_shift_jis() const { return table_ != nullptr && last_ > 0xFF; }

  std::optional<uint32_t> code_of(char32_t character) const;
  char32_t character_of(uint32_t code) const;
  /// Like `character_of`, but gives nothing for an unassigned code.
  std::optional<char32_t> assigned(uint32_t code) const;
  /// What a PC shows for a control code, if this is a DOS code page. Otherwise 0.
  char32_t dos_symbol(uint32_t code) const;
  /// The character itself, unless it is such a control: then the character of its code.
  char32_t shown_for(char32_t character) const;

  /// The user named it for one file, so it goes before what that file says of itself.
  bool overrules = false;

 private:
  Encoding(const UpperHalf& table, uint32_t last) : table_(&table), last_(last) {}
  std::optional<uint32_t> look_up(char32_t character) const;

  const UpperHalf* table_ = nullptr;
  uint32_t first_ = 0;
  uint32_t last_;
};

constexpr char32_t kLastCharacter = 0x10FFFF;
constexpr char32_t kYenSign = 0xA5;

/// An encoding's name in lower case without punctuation, and with the common aliases resolved.
std::string canonical_encoding(std::string_view name);

/// A table of characters from each one's distance to the one before, which is 0 for none.
std::u16string walk_steps(std::span<const uint16_t> steps);

struct CodedGlyph {
  uint32_t code;
  const Glyph* glyph;
};

/// The glyphs that `encoding` holds, ascending by their codes in it.
std::vector<CodedGlyph> by_code(const Font& font, const Encoding& encoding);

}  // namespace fontkiln
