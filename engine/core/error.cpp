#include "core/error.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "core/font.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

std::string advice(const Cures& cures, std::string_view before, std::string_view after) {
  std::string flags;
  for (const auto& [option, value, of_format, source] : cures) {
    flags += cat(flags.empty() ? "" : " or ", of_format ? "--set " : "--", option);
    if (!value.empty() && (of_format || value != "true"))
      flags += cat(of_format ? "=" : " ", value);
  }
  return flags.empty() ? flags : cat(before, flags, after);
}

}  // namespace

char* Piece::write(char* at) const {
  if (!is_number_) return std::copy(text_.begin(), text_.end(), at);
  if (number_ < 0) *at++ = '-';
  char* const first = at;
  uint64_t rest = number_ < 0 ? 0 - static_cast<uint64_t>(number_) : number_;
  do {
    *at++ = static_cast<char>('0' + rest % 10);
    rest /= 10;
  } while (rest != 0);
  std::reverse(first, at);
  return at;
}

void append(std::string& out, std::initializer_list<Piece> pieces) {
  size_t most = 0;
  for (const Piece& piece : pieces) most += piece.longest();
  // Most texts are short, and then cost one call of the string's slow functions.
  std::array<char, 256> small;
  std::string large(most > small.size() ? most : 0, ' ');
  char* const start = large.empty() ? small.data() : large.data();
  char* at = start;
  for (const Piece& piece : pieces) at = piece.write(at);
  out.append(start, at - start);
}

std::string join(std::initializer_list<Piece> pieces) {
  std::string out;
  append(out, pieces);
  return out;
}

std::string hex(uint64_t value, int digits) {
  std::string out(std::max(digits, static_cast<int>(std::bit_width(value) + 3) / 4), '0');
  for (char* at = out.data() + out.size(); value != 0; value >>= 4) *--at = kHexDigits[value & 15];
  return out;
}

std::string describe(char32_t code) {
  if (code == kUncoded) return "the fallback glyph";
  if (is_named_glyph(code)) return "an icon";
  std::string out = "U+" + hex(code, 4);
  const bool is_private = (code >= 0xE000 && code <= 0xF8FF) || code >= 0xF0000;
  if (code != ' ' && !is_control(code) && is_scalar(code) && !is_private) {
    out += ' ';
    append_utf8(out, code);
  }
  return out;
}

std::string describe(std::span<const char32_t> codes) {
  constexpr int kMostItems = 60;
  constexpr size_t kShortestRange = 6;
  std::string out;
  size_t at = 0;
  for (int items = 0; at < codes.size() && items < kMostItems; ++items) {
    size_t run = 1;
    while (at + run < codes.size() && codes[at + run] == codes[at] + run) ++run;
    if (items > 0) out += ", ";
    out += describe(codes[at]);
    if (run >= kShortestRange) out += cat(" to ", describe(codes[at + run - 1]));
    at += run >= kShortestRange ? run : 1;
  }
  if (at < codes.size()) out += cat(" and ", codes.size() - at, " more");
  return out;
}

Error::Error(Failure failure, std::string reason, Cures cures)
    : failure_(failure),
      reason_(std::move(reason)),
      cures_(std::move(cures)),
      message_(reason_ + advice(cures_, ". Try ", "")) {}

std::string_view Error::code() const {
  static constexpr std::array<std::string_view, 11> kCodes = {
      "usage",     "unknown-format", "damaged", "unsupported", "limit",       "does-not-fit",
      "no-glyphs", "text-encoding",  "strict",  "load",        "missing-file"};
  return kCodes[static_cast<size_t>(failure_)];
}

void refuse_option(std::string_view option, std::string reason, Cures cures) {
  Error error(Failure::usage, std::move(reason), std::move(cures));
  error.option = option;
  throw Error(error);
}

void warn(Warnings& warnings, std::string_view code, std::string reason, Cures cures) {
  std::string message = reason + advice(cures, ". Try ", "");
  warnings.push_back(
      {std::string(code), std::move(message), {}, std::move(reason), std::move(cures)});
}

void warn_about(Warnings& warnings, std::string_view code, std::string_view what,
                std::vector<char32_t> characters, Cures cures) {
  if (characters.empty()) return;
  std::sort(characters.begin(), characters.end());
  characters.erase(std::unique(characters.begin(), characters.end()), characters.end());
  const std::string list = describe(characters);
  if (characters.back() == kUncoded) characters.pop_back();
  std::string message = cat(what, advice(cures, " (try ", ")"), ": ", list);
  warnings.push_back({std::string(code), std::move(message), std::move(characters),
                      cat(what, ": ", list), std::move(cures)});
}

void set_characters(Warning& warning, std::vector<char32_t> characters) {
  const std::string before = describe(warning.characters);
  std::sort(characters.begin(), characters.end());
  for (std::string* text : {&warning.message, &warning.reason}) {
    if (text->ends_with(before))
      text->replace(text->size() - before.size(), before.size(), describe(characters));
  }
  warning.characters = std::move(characters);
}

bool warns_of(const Warnings& warnings, std::string_view code) {
  return std::any_of(warnings.begin(), warnings.end(), [&](auto& it) { return it.code == code; });
}

void fail_for(const Warnings& warnings, Failure failure, std::string reason,
              std::string_view separator) {
  Cures cures;
  for (const Warning& warning : warnings) {
    reason += cat(separator, warning.reason);
    for (Cure cure : warning.cures) {
      cure.source = warning.source;
      if (std::find(cures.begin(), cures.end(), cure) == cures.end()) cures.push_back(cure);
    }
  }
  throw Error(failure, std::move(reason), std::move(cures));
}

void refuse_warnings(const Warnings& warnings) {
  if (warnings.empty()) return;
  fail_for(warnings, Failure::strict, "strict mode refuses these warnings:", "\n  ");
}

}  // namespace fontkiln
