#include "core/error.hpp"

#include <algorithm>
#include <array>

#include "core/font.hpp"
#include "core/text.hpp"

namespace fontkiln {

void Piece::append_to(std::string& out) const {
  if (!is_number_) {
    out += text_;
    return;
  }
  if (number_ < 0) out += '-';
  const auto at = static_cast<std::ptrdiff_t>(out.size());
  uint64_t rest = number_ < 0 ? 0 - static_cast<uint64_t>(number_) : number_;
  do {
    out.insert(out.begin() + at, static_cast<char>('0' + rest % 10));
    rest /= 10;
  } while (rest != 0);
}

std::string join(std::initializer_list<Piece> pieces) {
  std::string out;
  for (const Piece& piece : pieces) piece.append_to(out);
  return out;
}

std::string hex(uint64_t value, int digits) {
  std::string out;
  for (; value != 0 || digits > 0; value >>= 4, --digits) {
    out.insert(out.begin(), "0123456789ABCDEF"[value & 15]);
  }
  return out;
}

std::string describe(char32_t code) {
  if (code == kUncoded) return "the fallback glyph";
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

std::string_view Error::code() const {
  static constexpr std::array<std::string_view, 9> kCodes = {
      "usage",        "unknown-format", "damaged",       "unsupported", "limit",
      "does-not-fit", "no-glyphs",      "text-encoding", "strict"};
  return kCodes[static_cast<size_t>(failure_)];
}

void warn(Warnings& warnings, std::string_view code, std::string message) {
  warnings.push_back({std::string(code), std::move(message), {}});
}

void warn_about(Warnings& warnings, std::string_view code, std::string_view what,
                std::vector<char32_t> characters) {
  if (characters.empty()) return;
  std::sort(characters.begin(), characters.end());
  characters.erase(std::unique(characters.begin(), characters.end()), characters.end());
  std::string message = cat(what, ": ", describe(characters));
  if (characters.back() == kUncoded) characters.pop_back();
  warnings.push_back({std::string(code), std::move(message), std::move(characters)});
}

void refuse_warnings(const Warnings& warnings) {
  if (warnings.empty()) return;
  std::string message = "strict mode refuses these warnings:";
  for (const Warning& warning : warnings) message += cat("\n  ", warning.message);
  throw Error(Failure::strict, message);
}

}  // namespace fontkiln
