#include "c/source.hpp"

#include <algorithm>

#include "c/writing.hpp"
#include "core/credits.hpp"

namespace fontkiln::c {
namespace {

std::string quoted(const Constant& constant) {
  if (constant.number) return cat("\"", *constant.number, "\"");
  return cat("\"", constant.name.empty() ? "{" : printable(constant.name.substr(0, 40)), "\"");
}

/// `rfind` for a label that has a colon. Colons are rare, so this is far quicker in a large array.
size_t find_last(std::string_view text, std::string_view label, size_t before) {
  const size_t colon = label.find(':');
  size_t found = std::string_view::npos;
  for (size_t at = colon;
       (at = text.find(':', at)) != std::string_view::npos && at - colon <= before; ++at) {
    if (text.substr(at - colon).starts_with(label)) found = at - colon;
  }
  return found;
}

const Value& whole_value(const Declaration& declaration) {
  if (declaration.fault) throw Error(*declaration.fault);
  return declaration.value;
}

}  // namespace

bool Declaration::has_word(std::string_view word) const {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool Declaration::is_of_bytes() const {
  const auto is_byte = [](std::string_view word) {
    return word.ends_with("uint8_t") || word == "char" || word == "byte";
  };
  return !array_name.empty() && std::any_of(words.begin(), words.end(), is_byte);
}

std::string_view Declaration::name(std::string_view type) const {
  if (!array_name.empty()) return array_name;
  auto word = std::find(words.begin(), words.end(), type);
  while (word != words.end() && (*word == type || *word == "const" || *word == "PROGMEM")) ++word;
  return word != words.end() ? *word : "";
}

std::span<const int32_t> Declaration::integers(int least, int most, std::string_view what) const {
  const std::vector<Value>& others = whole_value(*this).items;
  if (!others.empty()) {
    fail_damaged(kName, others[0].offset, cat(quoted(others[0].constant), " is not ", what));
  }
  for (const int number : numbers) {
    if (number >= least && number <= most) continue;
    fail_damaged(kName, offset, cat("in ", array_name, ", ", quoted({number}), " is not ", what));
  }
  return numbers;
}

Bytes Declaration::bytes() const {
  const auto checked = integers(0, UINT8_MAX, "a byte");
  return {checked.begin(), checked.end()};
}

std::span<const Value> Declaration::structs() const {
  const std::vector<Value>& items = whole_value(*this).items;
  const auto is_constant = [](const Value& it) { return !it.constant.name.empty(); };
  if (!numbers.empty() || std::any_of(items.begin(), items.end(), is_constant)) {
    fail_damaged(kName, offset, cat("the items of ", array_name, " need braces"));
  }
  return items;
}

std::string Source::stated(std::string_view label, const Declaration& declaration) const {
  const size_t at = find_last(text, label, declaration.offset);
  if (at == std::string_view::npos) return {};
  // What stands before another font's bytes is said of that font.
  const auto is_between = [&](const Declaration& it) {
    return it.offset > at && it.offset < declaration.offset && it.is_of_bytes();
  };
  const bool is_whole = declaration.is_of_bytes();
  if (is_whole && std::any_of(declarations.begin(), declarations.end(), is_between)) return {};
  std::string_view rest = text.substr(at + label.size());
  return printable(trim(take_line(rest)));
}

void Source::credit(const Declaration& declaration, Font& font) const {
  font.name = stated(cat("// ", kSourceLabel), declaration);
  font.copyright = stated(cat("// ", kNoticeLabel), declaration);
  if (font.name.empty()) return;
  const size_t start = find_last(text, cat("// ", kSourceLabel), declaration.offset);
  font.credits = credits_in_comments(text.substr(start, declaration.offset - start), "// ");
}

Encoding Source::code_page(const Declaration& declaration, const Encoding& given,
                           Decoded& out) const {
  const auto own = Encoding::named(stated(kCodePageLabel, declaration));
  if (!own || own->is_shift_jis() || given.overrules) return given;
  out.code_page = own->name();
  return *own;
}

Struct::Struct(const Source& source, const Value& value, std::string_view members)
    : source_(source), value_(value), members_(split(members, ' ')) {}

Struct::Struct(const Source& source, const Declaration& declaration, std::string_view members)
    : Struct(source, whole_value(declaration), members) {}

Constant Struct::find(std::string_view member) const {
  Constant found = {0};
  auto next = members_.begin();
  for (const Value& item : value_.items) {
    if (!item.member.empty()) next = std::find(members_.begin(), members_.end(), item.member);
    if (next != members_.end() && *next++ == member) found = item.constant;
  }
  return found;
}

int Struct::number(std::string_view member, int least, int most) const {
  const Constant found = find(member);
  if (!found.number || *found.number < least || *found.number > most) {
    damaged(member, " is ", quoted(found), ", and not a number from ", least, " to ", most);
  }
  return static_cast<int>(*found.number);
}

std::string_view Struct::name(std::string_view member) const {
  const Constant found = find(member);
  if (found.number == 0) return {};
  if (!is_name(found.name)) damaged(member, " is ", quoted(found), ", and not a name");
  return found.name;
}

const Declaration& Struct::target(std::string_view member) const {
  const std::string_view wanted = name(member);
  if (wanted.empty()) damaged(member, " points to nothing");
  // Files that were joined may use a name twice. The nearest before the struct is meant.
  const Declaration* found = nullptr;
  for (const Declaration& it : source_.declarations) {
    const bool is_named = it.array_name.empty() ? it.has_word(wanted) : it.array_name == wanted;
    if (is_named && (found == nullptr || it.offset < value_.offset)) found = &it;
  }
  if (found == nullptr) damaged(member, " points to ", wanted, ", which is not in this file");
  return *found;
}

}  // namespace fontkiln::c
