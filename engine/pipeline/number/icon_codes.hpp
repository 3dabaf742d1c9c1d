#pragma once

#include "pipeline/number/code_space.hpp"
#include "pipeline/number/codes.hpp"

namespace fontkiln {

/// Gives icons their codes, in two steps with the slots between them.
class IconNumbering {
 public:
  IconNumbering(std::span<const ChosenIcon> icons, const Capacity& capacity, CodeSpace& space)
      : icons_(icons), capacity_(capacity), space_(space), codes_(icons.size()) {}

  /// Puts icons back where the table has them. Returns the characters that lose their codes by it.
  std::vector<char32_t> restore(const CodeTable& table);
  /// Each other icon keeps its own code if it can, or takes a free one. The table gets them all.
  void place_the_rest(Numbering& numbering, Warnings& warnings);

 private:
  bool has_bytes() const { return has_byte_codes(capacity_); }
  /// The code that the user or a display library fixes, or 0.
  char32_t fixed_code(const WantedIcon& icon) const;
  /// 0 if this format has no such code.
  char32_t character_of(const IconCode& entry) const;
  IconCode entry_of(const Identity& icon, char32_t code) const;
  bool take(size_t icon, char32_t code);
  char32_t next_free(std::span<const IconCode> avoided) const;
  void record(size_t icon, CodeTable& table) const;

  std::span<const ChosenIcon> icons_;
  const Capacity& capacity_;
  CodeSpace& space_;
  /// For each icon, 0 until it has one.
  std::vector<char32_t> codes_;
};

}  // namespace fontkiln
