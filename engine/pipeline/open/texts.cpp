#include "pipeline/open/texts.hpp"

#include <algorithm>

#include "characters/document.hpp"
#include "characters/escapes.hpp"
#include "codec/zip.hpp"
#include "core/encoding.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "pipeline/open/foreign.hpp"
#include "source/compose.hpp"

namespace fontkiln {
namespace {

/// Notes characters as they pass, so that a large text is never copied.
class Census {
 public:
  void add(char32_t code) {
    note(code);
    constexpr size_t kLongestRun = 1 << 16;
    if (stands_alone(code) || run_.size() == kLongestRun) end_run();
    run_ += code;
  }

  void add(std::string_view text) {
    while (!text.empty()) {
      // Only the last of a stretch of ASCII can take an accent.
      size_t plain = 0;
      while (plain + 1 < text.size() && ((text[plain] | text[plain + 1]) & 0x80) == 0)
        note(text[plain++]);
      text.remove_prefix(plain);
      add(take_utf8(text).value_or(kReplacementCharacter));
    }
    end_run();
  }

  /// Ascending.
  std::u32string take() {
    end_run();
    std::sort(found_.begin(), found_.end());
    return std::move(found_);
  }

 private:
  void note(char32_t code) {
    if (seen_[code]) return;
    seen_[code] = true;
    if (!is_control(code)) found_ += code;
  }

  void end_run() {
    if (run_.size() > 1) {
      for (const char32_t code : composed(run_)) note(code);
    }
    run_.clear();
  }

  std::vector<bool> seen_ = std::vector<bool>(kLastCharacter + 1);
  std::u32string found_;
  /// The characters that may still join.
  std::u32string run_;
};

/// A line feed keeps a mark from joining the letter that happens to come before it.
std::string spell_apart(std::u32string_view characters) {
  std::string text;
  char32_t letter = '\n';
  char32_t previous = '\n';
  for (const char32_t code : characters) {
    const bool accent = !stands_alone(code) && is_accent(code);
    if (!stands_alone(code) &&
        composed(std::u32string{accent ? letter : previous, code}).size() == 1) {
      text += '\n';
      letter = '\n';
    }
    if (!accent) letter = code;
    append_utf8(text, previous = code);
  }
  return text;
}

std::string_view text_in(ByteSpan file, std::string_view encoding, std::string& storage) {
  if (is_zip(file)) return storage = document_text(file);
  if (const auto foreign = recognise_foreign(file); foreign && foreign->nature != Foreign::text) {
    fail(Failure::unknown_format, "this is not a text but ", foreign->kind);
  }
  return decode_text(file, encoding, storage);
}

}  // namespace

std::u32string characters_in(std::string_view text) {
  if (text.empty()) return {};
  Census census;
  census.add(text);
  return census.take();
}

std::string distinct_characters(std::string_view text) { return spell_apart(characters_in(text)); }

std::string read_text(ByteSpan file, std::string_view encoding) {
  if (!is_zip(file) && has_yen_for_backslash(file, encoding))
    return to_utf8(decode_text_file(file, encoding));
  std::string storage;
  return std::string(text_in(file, encoding, storage));
}

std::string characters_of_file(ByteSpan file, std::string_view encoding) {
  std::string storage;
  const std::string_view text = text_in(file, encoding, storage);
  Census census;
  census.add(text);
  const bool has_backslash = text.find('\\') != std::string_view::npos;
  if (has_backslash || text.find('&') != std::string_view::npos) {
    unescape(text, [&](char32_t code) { census.add(code); });
  }
  if (has_backslash && !is_zip(file) && has_yen_for_backslash(file, encoding)) census.add(kYenSign);
  return spell_apart(census.take());
}

}  // namespace fontkiln
