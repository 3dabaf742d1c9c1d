#include "core/text_file.hpp"

#include <algorithm>
#include <array>

#include "core/encoding.hpp"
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

std::optional<char32_t> take_legacy(ByteSpan& bytes, const Encoding& encoding) {
  const bool is_pair = encoding.is_shift_jis() && !encoding.assigned(bytes[0]) && bytes.size() > 1;
  const uint32_t code = is_pair ? bytes[0] << 8 | bytes[1] : bytes[0];
  bytes = bytes.subspan(is_pair ? 2 : 1);
  return encoding.assigned(code);
}

constexpr std::string_view kAdvice =
    "If it is in a legacy code page, name that with --text-encoding (such as windows-1252, "
    "windows-1251, shift-jis or utf-16le), or save it as UTF-8";

template <class Take>
std::u32string decode_all(ByteSpan bytes, std::string_view name, Take take) {
  std::u32string text;
  for (ByteSpan rest = bytes; !rest.empty();) {
    const size_t offset = bytes.size() - rest.size();
    const auto code = take(rest);
    if (!code) {
      fail(Failure::text_encoding, "the text is not valid ", name, ": line ",
           1 + std::count(text.begin(), text.end(), '\n'), " has the byte 0x",
           hex(bytes[offset], 2), " at offset ", offset, ". ", kAdvice);
    }
    text += *code;
  }
  return text;
}

std::u32string decode_unicode(ByteSpan bytes, const UnicodeForm& form) {
  return decode_all(bytes, form.name, [&](ByteSpan& rest) { return take_unicode(rest, form); });
}

std::u32string decode_named(ByteSpan bytes, std::string_view name) {
  std::string key = lower_case(name);
  if (key.starts_with("utf") && !key.starts_with("utf-")) key.insert(3, "-");
  if (key == "utf-16" || key == "utf-32") key += "le";
  for (const UnicodeForm& form : kForms) {
    if (form.name == key) return decode_unicode(bytes, form);
  }
  const Encoding encoding =
      Encoding::named(name) ? *Encoding::named(name) : Encoding::code_page(name);
  return decode_all(bytes, name, [&](ByteSpan& rest) { return take_legacy(rest, encoding); });
}

}  // namespace

std::u32string decode_text_file(ByteSpan bytes, std::string_view encoding) {
  // The mark goes after decoding, so that an error's offset counts from the start of the file.
  if (const UnicodeForm* form = marked_form(bytes)) return decode_unicode(bytes, *form).substr(1);
  if (!encoding.empty()) return decode_named(bytes, encoding);
  const UnicodeForm* utf16 = unmarked_utf16(bytes);
  std::u32string text = decode_unicode(bytes, utf16 != nullptr ? *utf16 : kUtf8);
  // Cyrillic or Greek in unmarked UTF-16 can pass for UTF-8, with every second byte a control.
  const size_t odd =
      std::count_if(text.begin(), text.end(), [](char32_t code) { return code < 9; });
  if (odd > 1 && odd * 3 > text.size()) {
    fail(Failure::text_encoding, "the text is not UTF-8: it is full of control codes. ", kAdvice);
  }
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
