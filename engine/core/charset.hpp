#pragma once

#include "core/encoding.hpp"
#include "core/error.hpp"

namespace fontkiln {

/// Tables of two-byte codes.
enum class Pairs { gb18030, big5, korean, jis_x_0212, shift_jis_duplicates };

constexpr uint32_t kPairLeads = 0xFF - 0x81;
constexpr uint32_t kPairTrails = 0xFF - 0x40;

/// For `walk_steps`.
std::vector<uint16_t> pair_steps(Pairs table);
/// Likewise, for the 60 leads and 189 trails of Shift-JIS.
std::vector<uint16_t> shift_jis_steps();
constexpr size_t kShiftJisCodes = 60 * 189;

/// 0 if the code has no character. The viewer asks the browser instead of holding the tables.
char32_t pair_character(Pairs table, uint32_t code);

/// The character at a row and a cell of JIS X 0208, each from 0x21. 0 if there is none.
char32_t jis_character(uint32_t code);

/// What the codes of an X11 font mean.
class Charset {
 public:
  explicit Charset(const Encoding& encoding) : encoding_(encoding) {}

  /// By the last two fields of a font's name, such as "JISX0208.1983" and "0".
  static std::optional<Charset> named(std::string_view registry, std::string_view encoding);

  /// Nothing for a code outside the set.
  std::optional<char32_t> character_of(uint32_t code) const;

 private:
  Encoding encoding_;
  char32_t (*pair_)(uint32_t code) = nullptr;
};

/// The set that a file states, unless the user's `code_page` overrules it. That cannot be right for
/// a file with codes past 255.
Charset overrule(const Charset& stated, const Encoding& code_page, bool has_wide_codes,
                 Warnings& warnings);

/// The fourteen fields of an X logical font description. Empty for another name.
std::vector<std::string_view> xlfd_fields(std::string_view name);
constexpr size_t kXlfdWeight = 2;
constexpr size_t kXlfdSlant = 3;
constexpr size_t kXlfdRegistry = 12;

/// Whether a weight's name, such as "DemiBold", is a bold one.
bool is_bold_weight(std::string_view weight);

}  // namespace fontkiln
