#include "core/text_file.hpp"

#include <algorithm>
#include <array>

#include "core/encoding.hpp"
#include "core/legacy_text.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

struct UnicodeForm {
  std::string_view name;
  std::string_view mark;
  int unit;
  Endian endian;
};

using namespace std::string_view_literals;

// UTF-32 comes before UTF-16, whose mark is the beginning of its own.
constexpr std::array<UnicodeForm, 5> kForms = {{
    {"utf-8", "\xEF\xBB\xBF", 1, Endian::big},
    {"utf-32le", "\xFF\xFE\0\0"sv, 4, Endian::little},
    {"utf-32be", "\0\0\xFE\xFF"sv, 4, Endian::big},
    {"utf-16le", "\xFF\xFE", 2, Endian::little},
    {"utf-16be", "\xFE\xFF", 2, Endian::big},
}};
const UnicodeForm& kUtf8 = kForms[0];

const UnicodeForm* marked_form(ByteSpan bytes) {
  for (const UnicodeForm& form : kForms) {
    if (as_text(bytes).starts_with(form.mark)) return &form;
  }
  return nullptr;
}

/// UTF-16 without a mark shows in the zero bytes of its spaces, line ends and Latin letters.
const UnicodeForm* unmarked_utf16(ByteSpan bytes) {
  std::array<size_t, 2> ascii = {};
  for (size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const auto is_ascii = [](int unit) { return unit == '\n' || (unit >= ' ' && unit <= '~'); };
    ascii[0] += is_ascii(bytes[i + 1] << 8 | bytes[i]);
    ascii[1] += is_ascii(bytes[i] << 8 | bytes[i + 1]);
  }
  if (bytes.size() % 2 != 0) return nullptr;
  if (ascii[0] > 2 * ascii[1]) return &kForms[3];
  return ascii[1] > 2 * ascii[0] ? &kForms[4] : nullptr;
}

std::optional<char32_t> take_unicode(ByteSpan& bytes, const UnicodeForm& form) {
  if (form.unit == 2) return take_utf16(bytes, form.endian);
  if (form.unit == 1) {
    std::string_view text = as_text(bytes);
    const auto code = take_utf8(text);
    bytes = as_bytes(text);
    return code;
  }
  const char32_t code = bytes.size() >= 4 ? ByteReader(bytes, "", form.endian).u32() : kUncoded;
  bytes = bytes.subspan(std::min<size_t>(4, bytes.size()));
  return is_scalar(code) ? std::optional(code) : std::nullopt;
}

[[noreturn]] void fail_encoding(const std::string& reason) {
  throw Error(
      Failure::text_encoding,
      reason + ". Save it as UTF-8, or name its encoding, such as windows-1252, shift-jis or gbk",
      {{"text-encoding"}});
}

/// Without `storage` the text is UTF-8 already, and is only checked.
void decode_all(ByteSpan bytes, std::string_view name, const TakeCharacter& take,
                std::string* storage) {
  // What is reserved and never written takes no memory, unlike a string that grows by copying.
  if (storage != nullptr) storage->reserve(3 * bytes.size());
  size_t line = 1;
  for (ByteSpan rest = bytes; !rest.empty();) {
    if (storage == nullptr && rest[0] < 0x80) {
      line += rest[0] == '\n';
      rest = rest.subspan(1);
      continue;
    }
    const size_t offset = bytes.size() - rest.size();
    const auto code = take(rest);
    if (!code) {
      fail_encoding(cat("the text is not valid ", name, ": line ", line, " has the byte 0x",
                        hex(bytes[offset], 2), " at offset ", offset));
    }
    line += *code == '\n';
    if (storage != nullptr) append_utf8(*storage, *code);
  }
}

std::string_view decode_unicode(ByteSpan bytes, const UnicodeForm& form, std::string& storage) {
  const auto take = [&](ByteSpan& rest) { return take_unicode(rest, form); };
  decode_all(bytes, form.name, take, &form == &kUtf8 ? nullptr : &storage);
  return &form == &kUtf8 ? as_text(bytes) : storage;
}

std::string_view decode_named(ByteSpan bytes, std::string_view name, std::string& storage) {
  std::string key = canonical_encoding(name);
  if (key == "utf16" || key == "utf32") key += "le";
  for (const UnicodeForm& form : kForms) {
    if (canonical_encoding(form.name) == key) return decode_unicode(bytes, form, storage);
  }
  decode_all(bytes, name, legacy_decoder(name), &storage);
  return storage;
}

/// The encoding that the header of a .po, XML or HTML file declares. Empty if there is none.
std::string_view declared_encoding(std::string_view text) {
  const std::string head = lower_case(text.substr(0, 8192));
  for (const std::string_view key : {"encoding", "charset"}) {
    if (key == "encoding" && !trim(head).starts_with("<?xml")) continue;
    for (size_t at = 0; (at = head.find(key, at)) != std::string::npos;) {
      at += key.size();
      const size_t start = head.find_first_not_of(" =\"'", at);
      if (start == std::string::npos || head.find('=', at) > start) continue;
      return text.substr(start,
                         std::min(head.find_first_of(" \"'\\;>?\r\n", start), head.size()) - start);
    }
  }
  return {};
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    if (!take_utf8(text)) return false;
  }
  return true;
}

/// A declaration is often left behind when a file is saved as UTF-8, so the bytes count first.
std::string_view heeded_declaration(std::string_view text) {
  const std::string_view declared = declared_encoding(text);
  // gettext's templates have the word CHARSET there.
  const bool is_legacy =
      !declared.empty() && !lower_case(declared).starts_with("utf") && declared != "CHARSET";
  return is_legacy && !is_utf8(text) ? declared : "";
}

}  // namespace

std::string_view decode_text(ByteSpan bytes, std::string_view encoding, std::string& storage) {
  // The mark goes after decoding, so that an error's offset counts from the start of the file.
  if (const UnicodeForm* form = marked_form(bytes)) {
    return decode_unicode(bytes, *form, storage).substr(kUtf8.mark.size());
  }
  if (encoding.empty()) encoding = heeded_declaration(as_text(bytes));
  if (!encoding.empty()) return decode_named(bytes, encoding, storage);
  const UnicodeForm* utf16 = unmarked_utf16(bytes);
  const std::string_view text = decode_unicode(bytes, utf16 != nullptr ? *utf16 : kUtf8, storage);
  // Cyrillic or Greek in unmarked UTF-16 can pass for UTF-8, with every second byte a control.
  const size_t odd = std::count_if(text.begin(), text.end(), [](uint8_t byte) { return byte < 9; });
  if (odd > 1 && odd * 3 > text.size())
    fail_encoding("the text is not UTF-8: it is full of control codes");
  return text;
}

bool has_yen_for_backslash(ByteSpan bytes, std::string_view encoding) {
  return marked_form(bytes) == nullptr && canonical_encoding(encoding) == "shiftjis";
}

std::u32string decode_text_file(ByteSpan bytes, std::string_view encoding) {
  std::string storage;
  std::u32string text = from_utf8(decode_text(bytes, encoding, storage));
  if (has_yen_for_backslash(bytes, encoding))
    std::replace(text.begin(), text.end(), U'\\', kYenSign);
  return text;
}

std::string_view ascii_compatible(ByteSpan bytes, std::string& storage) {
  const UnicodeForm* form = marked_form(bytes);
  if (form != nullptr) bytes = bytes.subspan(form->mark.size());
  constexpr size_t kSample = 16;
  if (form == nullptr && bytes.size() >= kSample &&
      std::count(bytes.begin(), bytes.begin() + kSample, 0) == kSample / 2) {
    form = unmarked_utf16(bytes.first(kSample));
  }
  if (form == nullptr || form == &kUtf8) return as_text(bytes);
  while (!bytes.empty()) {
    append_utf8(storage, take_unicode(bytes, *form).value_or(kReplacementCharacter));
  }
  return storage;
}

}  // namespace fontkiln
