#include "formats/wrappers.hpp"

#include <algorithm>

#include "c/source.hpp"
#include "c/writing.hpp"
#include "core/text_file.hpp"

namespace fontkiln {
namespace {

std::optional<Opened> open_unwrapped(Unwrapped font, const Reading& reading, Match least) {
  auto opened = open_plain(font.bytes, reading, least);
  if (!opened) return std::nullopt;
  if (opened->decoded.font.name.empty()) opened->decoded.font.name = font.name;
  opened->decoded.image = std::move(font.bytes);
  return opened;
}

std::optional<Opened> open_array(const c::Declaration& array, const Reading& reading, Match least) {
  std::string_view name = array.array_name;
  if (name.ends_with("_blob")) name.remove_suffix(5);
  return open_unwrapped({array.bytes(), printable(name)}, reading, least);
}

/// An array of strings or of names is some other program's.
bool is_data(const c::Declaration& array) { return array.is_of_bytes() && !array.numbers.empty(); }

struct Declared {
  const c::Declaration* declaration;
  std::string_view name;
  /// Null for an array that holds a file.
  const Format* format;
};

bool holds_a_font(const c::Declaration& array) {
  if (!is_data(array) || array.fault) return false;
  const Bytes bytes(array.numbers.begin(), array.numbers.end());
  return std::any_of(formats().begin(), formats().end(), [&](const Format* format) {
    return format->probe != nullptr && format->probe(bytes) == Match::yes;
  });
}

std::vector<Declared> fonts_in(const c::Source& source) {
  std::vector<Declared> fonts;
  for (const c::Declaration& it : source.declarations) {
    for (const Format* format : formats()) {
      const std::string_view name = format->in_c != nullptr ? format->in_c->font_in(it) : "";
      if (!name.empty()) fonts.push_back({&it, name, format});
    }
  }
  // The arrays beside such fonts are their parts.
  if (!fonts.empty()) return fonts;
  for (const c::Declaration& it : source.declarations) {
    if (holds_a_font(it)) fonts.push_back({&it, it.array_name, nullptr});
  }
  return fonts;
}

/// An array in a header of ours is read in the code page that the header states.
std::optional<Opened> open_header(const c::Source& source, const c::Declaration& array,
                                  Reading reading) {
  const auto stated = Encoding::named(source.stated(c::kSpellingLabel, array));
  const bool is_page = stated && stated->last_code() == 0xFF && !reading.code_page.overrules;
  if (is_page) reading.code_page = *stated;
  auto opened = open_array(array, reading, Match::yes);
  if (!opened) return std::nullopt;
  Font& font = opened->decoded.font;
  Font credited;
  source.credit(array, credited);
  if (font.copyright.empty()) font.copyright = credited.copyright;
  font.credits = credited.credits;
  if (is_page) opened->decoded.code_page = stated->name();
  return opened;
}

/// For a text that declares no font. What was written last is what a cut takes first.
void refuse_parts(const c::Source& source) {
  std::string_view rest = source.text;
  const bool has_data =
      std::any_of(source.declarations.begin(), source.declarations.end(), is_data);
  if (!has_data && take_line(rest).ends_with(c::kSignature))
    fail_damaged(c::kName, source.text.size(), "the file is cut short before its font");
  for (const c::Declaration& it : source.declarations) {
    for (const Format* format : formats()) {
      const auto is_part = format->in_c != nullptr ? format->in_c->is_part : nullptr;
      if (is_part == nullptr || !is_part(it)) continue;
      fail_damaged(c::kName, source.text.size(),
                   cat("the file is cut short: it has ", printable(it.array_name), ", but not the ",
                       format->name, " font of which that is a part"));
    }
  }
}

std::optional<Opened> open_face(const c::Source& source, std::span<const Declared> fonts,
                                const Reading& reading) {
  if (reading.face >= std::ssize(fonts)) {
    refuse_option("face", cat("there is no face ", reading.face, ": the last of this file is ",
                              fonts.size() - 1));
  }
  const auto& [declaration, name, format] = fonts[reading.face];
  auto opened = format == nullptr
                    ? open_header(source, *declaration, reading)
                    : Opened{format, format->in_c->decode(source, *declaration, reading)};
  if (!opened) return std::nullopt;
  opened->decoded.symbol = name;
  opened->decoded.is_static = declaration->has_word("static");
  if (opened->decoded.font.name.empty()) opened->decoded.font.name = name;
  for (const Declared& it : fonts) opened->faces.emplace_back(it.name);
  return opened;
}

std::optional<Opened> open_c(std::string_view text, const Reading& reading, Match least) {
  std::string macros;
  for (const Format* format : formats()) {
    if (format->in_c != nullptr) macros += format->in_c->macros;
  }
  c::Source source = c::read_source(text, macros, c::Unknown::off);
  std::vector<Declared> fonts = fonts_in(source);
  // A font is often switched on from elsewhere.
  if (fonts.empty() && source.met_unknown) {
    source.declarations = {};
    source = c::read_source(text, macros, c::Unknown::on);
    fonts = fonts_in(source);
  }
  if (!fonts.empty()) return open_face(source, fonts, reading);
  refuse_parts(source);
  // With strings it is a program's source, which may be wanted for their characters.
  const auto first = std::find_if(source.declarations.begin(), source.declarations.end(), is_data);
  if (source.has_strings || first == source.declarations.end()) return std::nullopt;
  return open_array(*first, reading, least);
}

}  // namespace

std::optional<Opened> open_wrapped(ByteSpan file, const Reading& reading, Match least) {
  std::string storage;
  const std::string_view text = ascii_compatible(file, storage);
  const std::string_view start = trim(text.substr(0, 4096));
  if (start.size() < 10 || start.find('\0') != std::string_view::npos) return std::nullopt;
  if ((start[0] == ':' || start[0] == 'S') && parse_hex(start.substr(2, 8))) {
    return open_unwrapped({unwrap_records(text, start[0] == ':'), {}}, reading, least);
  }
  if (start[0] == '{') {
    for (const Format* format : formats()) {
      auto font = format->unwrap_json != nullptr ? format->unwrap_json(text) : std::nullopt;
      if (font) return open_unwrapped(std::move(*font), reading, least);
    }
    return std::nullopt;
  }
  try {
    return open_c(text, reading, least);
  } catch (const Error& error) {
    // Any text is tried as C, and one that is past the limits of that is no font's fault.
    const bool has_data = text.find("uint8_t") != std::string_view::npos;
    if (error.failure() == Failure::limit && !has_data) return std::nullopt;
    throw;
  }
}

}  // namespace fontkiln
