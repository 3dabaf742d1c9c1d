#pragma once

#include <map>

#include "core/capacity.hpp"

namespace fontkiln {

/// The codes of an output, each known by the character that has it in the encoding.
class CodeSpace {
 public:
  explicit CodeSpace(const Encoding& encoding) : encoding_(encoding) {}

  bool exists(char32_t code) const { return encoding_.code_of(code).has_value(); }
  bool is_free(char32_t code) const { return exists(code) && glyph_at(code) == kNobody; }
  /// The id of the glyph that has the code, or `kNobody`.
  char32_t glyph_at(char32_t code) const {
    if (const auto found = others_.find(code); found != others_.end()) return found->second;
    return code < own_.size() && own_[code] ? code : kNobody;
  }

  /// A glyph that had the code loses it.
  void give(char32_t code, char32_t id) {
    own_[code] = id == code;
    if (id != code) others_[code] = id;
  }
  /// Keeps a free code from being given out.
  void reserve(char32_t code) {
    if (is_free(code)) others_[code] = kReserved;
  }

  /// Takes a code from its glyph, and gives it to no other.
  void vacate(char32_t code) { give(code, kReserved); }
  /// `ids` are those of all glyphs.
  Mappings mappings(std::span<const char32_t> ids) const;

  static constexpr char32_t kNobody = kUncoded;

 private:
  static constexpr char32_t kReserved = kUncoded - 1;

  Encoding encoding_;
  /// Nearly every glyph has its own code, and a bit for each keeps 20,000 of them quick.
  std::vector<bool> own_ = std::vector<bool>(kLastCharacter + 1);
  std::map<char32_t, char32_t> others_;
};

}  // namespace fontkiln
