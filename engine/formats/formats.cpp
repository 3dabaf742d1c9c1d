#include "formats/formats.hpp"

#include <array>

#include "core/limits.hpp"
#include "formats/bdf/bdf.hpp"
#include "formats/brfnt/brfnt.hpp"
#include "formats/fbm/fbm.hpp"
#include "formats/glyph_rom/glyph_rom.hpp"
#include "formats/mamefont/mamefont.hpp"
#include "formats/mfnt/mfnt.hpp"
#include "formats/unwrap.hpp"

namespace fontkiln {
namespace {

constexpr std::array kFormats = {
    &fbm::kFormat, &mfnt::kFormat,      &brfnt::kFormat,
    &bdf::kFormat, &glyph_rom::kFormat, &mame::kFormat,
};

std::optional<Opened> try_formats(ByteSpan bytes, const Encoding& code_page, Match match) {
  // A Glyph ROM begins with its name, which may spell another format's signature.
  std::optional<Error> first_error;
  for (const Format* format : kFormats) {
    if (format->probe(bytes) != match) continue;
    try {
      Opened opened = {format, format->decode(bytes, code_page), {}};
      opened.decoded.rules.encoding = opened.decoded.reader.encoding.value_or(Encoding());
      return opened;
    } catch (const Error& error) {
      if (!first_error) first_error = error;
    }
  }
  if (first_error) throw Error(*first_error);
  return std::nullopt;
}

}  // namespace

std::vector<Step> Opened::explain(ByteSpan file, char32_t character) const {
  character = decoded.rules.encoding.shown_for(character);
  if (decoded.font.find(character) == nullptr)
    fail(Failure::no_glyphs, "the font has no ", describe(character));
  if (format->explain == nullptr) return {};
  return format->explain(own_bytes(file),
                         decoded.reader.encoding.value().code_of(character).value());
}

std::span<const Format* const> formats() { return kFormats; }

const Format& format_named(std::string_view id) {
  std::string ids;
  for (const Format* format : kFormats) {
    if (format->id == id) return *format;
    ids += cat(" ", format->id);
  }
  fail(Failure::usage, id.empty() ? "a format is needed" : cat("there is no format \"", id, "\""),
       ". Choose from:", ids);
}

std::optional<Opened> try_open(ByteSpan bytes, const Encoding& code_page, Match least) {
  check_file_size(std::ssize(bytes), "the file");
  if (bytes.empty()) fail(Failure::unknown_format, "the file is empty");
  const auto attempt = [&](ByteSpan font) {
    auto opened = try_formats(font, code_page, Match::yes);
    return opened || least == Match::yes ? std::move(opened) : try_formats(font, code_page, least);
  };
  if (auto opened = attempt(bytes)) return opened;
  auto unwrapped = unwrap(bytes);
  if (!unwrapped) return std::nullopt;
  if (unwrapped->among_strings) least = Match::yes;
  auto opened = attempt(unwrapped->bytes);
  if (!opened) return std::nullopt;
  if (opened->decoded.font.name.empty()) opened->decoded.font.name = unwrapped->name;
  opened->unwrapped = std::move(unwrapped->bytes);
  return opened;
}

Opened open_bitmap_font(ByteSpan bytes, const Encoding& code_page) {
  if (auto opened = try_open(bytes, code_page, Match::perhaps)) return std::move(*opened);
  std::string names;
  for (const Format* format : kFormats) names += cat(names.empty() ? "" : ", ", format->name);
  fail(Failure::unknown_format, "this is not a bitmap font in a known format (", names,
       "). An outline font has to be converted first");
}

}  // namespace fontkiln
