#include "c/writing.hpp"

#include <algorithm>

#include "c/tokens.hpp"
#include "core/credits.hpp"

namespace fontkiln::c {
namespace {

/// Keywords, and what the headers and libraries of a usual firmware declare.
constexpr std::string_view kTaken =
    " alignas alignof and asm auto bitand bitor bool break case catch char class compl concept"
    " const consteval constexpr constinit continue decltype default delete do double else enum"
    " explicit export extern false float for friend goto if inline int long mutable namespace new"
    " noexcept not nullptr operator or private protected public register requires restrict return"
    " short signed sizeof static struct switch template this throw true try typedef typeid"
    " typename typeof union unsigned using virtual void volatile while xor"
    " abs bit boolean byte clock close cos delay div exit exp free gamma index init j0 j1 link"
    " linux log loop main map max min open pow rand random read remove round setup signal sin"
    " sleep sq sqrt std system tan time tone unix word write y0 y1"
    " and_eq char8_t char16_t char32_t co_await co_return co_yield const_cast dynamic_cast not_eq"
    " or_eq reinterpret_cast static_assert static_cast thread_local typeof_unqual wchar_t xor_eq"
    " _Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary _Noreturn _Pragma"
    " _Static_assert _Thread_local NULL PROGMEM max_align_t nullptr_t offsetof ptrdiff_t size_t"
    " va_list memchr memcmp memcpy memmove memset strcat strchr strcmp strcpy strlen strncmp"
    " strncpy strstr calloc malloc realloc printf puts snprintf sprintf ";

/// FNV-1a.
uint32_t hash_of(std::string_view text) {
  uint32_t hash = 2166136261U;
  for (const uint8_t byte : as_bytes(text)) hash = (hash ^ byte) * 16777619U;
  return hash;
}

/// Names often differ only at their end, so that stays. The hash stands for the middle.
std::string shortened(std::string_view name) {
  constexpr size_t kHead = 30;
  constexpr size_t kTail = 8;
  return cat(name.substr(0, kHead), hex(hash_of(name), 8), name.substr(name.size() - kTail));
}

constexpr size_t kLongestName = 48;

}  // namespace

std::string plain_name(std::string_view given, std::string_view otherwise) {
  std::string name;
  for (const char32_t code : from_utf8(given)) {
    if (is_letter(code) || is_digit(code)) {
      name += static_cast<char>(code);
    } else if (code > 0x7F) {
      name += "u" + hex(code, 4);
    } else if (!name.empty() && name.back() != '_') {
      name += '_';
    }
  }
  if (name.ends_with('_')) name.pop_back();
  if (name.size() > kLongestName) name = shortened(name);
  return name.empty() ? std::string(otherwise) : name;
}

std::string plain_identifier(std::string_view given, std::string_view otherwise) {
  const std::string name = plain_name(given, otherwise);
  return is_digit(name[0]) ? "font_" + name : name;
}

bool is_taken(std::string_view name) {
  const bool is_library_type =
      name.ends_with("_t") &&
      (name.starts_with("lv_") ||
       ((name.starts_with("int") || name.starts_with("uint")) &&
        (is_digit(name[name.size() - 3]) || name.ends_with("ptr_t") || name.ends_with("max_t"))));
  return is_library_type || kTaken.find(cat(" ", name, " ")) != std::string_view::npos;
}

std::string symbol(std::string_view given) {
  const std::string name =
      is_identifier(given) ? std::string(given) : plain_identifier(given, "font");
  return is_taken(name) ? "font_" + name : name;
}

std::string symbol(const FinishedFont& font) {
  return symbol(font.stated("name", font.decoded.symbol));
}

std::string identifier(std::string_view given, std::string_view otherwise) {
  // An identifier that is given back as a name stays as it is.
  if (given.size() > kLongestName && given.starts_with("font_")) given.remove_prefix(5);
  const std::string name = lower_case(plain_name(given, otherwise));
  return name.starts_with("font_") ? name : "font_" + name;
}

std::string identifier(const FinishedFont& font) {
  return identifier(font.stated("name", font.decoded.font.name), font.format.id);
}

std::string file_stem(const FinishedFont& font) {
  std::string stem = printable(font.stated("name", font.decoded.symbol));
  std::erase_if(stem, [](char it) { return it == '"' || it == '\\' || it == '?'; });
  return stem.empty() ? "font" : stem;
}

std::string upper_case(std::string_view name) {
  std::string out(name);
  for (char& letter : out) letter = is_letter(letter) ? static_cast<char>(letter & ~0x20) : letter;
  return out;
}

/// Only a line's end can end such a comment, and only a backslash, in either spelling, extends it.
std::string comment(std::string_view label, std::string_view text) {
  const std::string line = printable(text);
  if (trim(line).empty()) return {};
  const bool continues = trim(line).ends_with('\\') || trim(line).ends_with("?\?/");
  return cat("// ", label, line, continues ? "." : "", "\n");
}

std::string code_page_comment(const Encoding& encoding) {
  const bool has_page = encoding.last_code() == 0xFF && encoding.name() != Encoding().name();
  return comment(kCodePageLabel, has_page ? encoding.name() : "");
}

Font credited(const FinishedFont& font) {
  const Font& own = font.decoded.font;
  return {.name = font.stated("source", own.name),
          .copyright = font.stated("copyright", own.copyright),
          .credits = font.stated("credits", own.credits)};
}

std::string provenance(std::string_view format, size_t size, const Font& font) {
  return cat("// ", format, " font, ", size, kSignature, "\n", comment(kSourceLabel, font.name),
             comment(kNoticeLabel, font.copyright), credits_as_comments(font.credits, "// "));
}

std::string provenance(const FinishedFont& font) {
  return provenance(font.format.name, font.bytes.size(), credited(font)) +
         comment("Command: ", font.options.text("command"));
}

/// Octal escapes end after three digits, unlike hexadecimal ones, and escaped question marks make
/// no trigraphs.
std::string sample_literal(const FinishedFont& font, const Encoding* encoding) {
  constexpr size_t kLongest = 60;
  std::string_view text = font.options.text("text");
  std::u32string line = from_utf8(take_line(text)).substr(0, kLongest);
  std::erase_if(line, is_control);
  std::string bytes = encoding == nullptr ? to_utf8(line) : "";
  for (const char32_t character : line) {
    const auto code = encoding != nullptr ? encoding->code_of(character) : std::nullopt;
    if (code) bytes += static_cast<char>(*code);
  }
  std::string literal;
  for (const uint8_t byte : as_bytes(bytes)) {
    if (byte < ' ' || byte > '~') {
      literal += cat("\\", byte >> 6, byte >> 3 & 7, byte & 7);
      continue;
    }
    if (byte == '"' || byte == '\\' || (byte == '?' && literal.ends_with('?'))) literal += '\\';
    literal += static_cast<char>(byte);
  }
  return cat("\"", literal, "\"");
}

std::vector<std::string> icon_constants(std::string_view prefix, std::span<const Icon> icons) {
  std::vector<std::string> names;
  for (const Icon& icon : icons) {
    std::string name = upper_case(cat(prefix, plain_name(icon.name, "X")));
    // Two fonts' icons may have one name.
    while (std::find(names.begin(), names.end(), name) != names.end()) name += "_2";
    names.push_back(name);
  }
  return names;
}

std::string icon_macros(std::string_view identifier, std::span<const Icon> icons,
                        const std::optional<Encoding>& encoding) {
  std::string lines;
  const auto define = [&](std::string macro, std::string_view bytes) {
    // Two fonts' icons may have one name.
    while (lines.find(cat(" ", macro, " ")) != std::string::npos) macro += "_2";
    lines += cat("#define ", macro, " \"");
    for (const uint8_t byte : as_bytes(bytes)) lines += "\\x" + hex(byte, 2);
    lines += "\"\n";
  };
  for (const auto& [name, character] : icons) {
    const std::string macro = upper_case(cat(identifier, "_ICON_", plain_name(name, "X")));
    const std::string utf8 = to_utf8({&character, 1});
    const uint32_t code = encoding ? encoding->code_of(character).value_or(0) : 0;
    const std::string pair = {static_cast<char>(code >> 8), static_cast<char>(code)};
    define(macro, encoding ? pair.substr(code <= 0xFF) : utf8);
    // The readers' UTF-8 calls take a lone byte below this as a code.
    if (code >= 0xC0) define(macro + "_UTF8", utf8);
  }
  return lines.empty() ? lines : "\n" + lines;
}

std::string icon_macros(const FinishedFont& font) {
  return icon_macros(identifier(font), read_icon_list(font.options.text("icons")),
                     font.decoded.reader.encoding);
}

std::string size_check(std::string_view name, size_t size) {
  if (size <= INT16_MAX) return {};
  return cat("#ifdef __AVR__\n#error \"", name, " has ", size,
             " bytes, and an array on AVR at most ", INT16_MAX,
             ". Choose fewer characters, a smaller size or a format that compresses more\"\n",
             "#endif\n\n");
}

}  // namespace fontkiln::c
