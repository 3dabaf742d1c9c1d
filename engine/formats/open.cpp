#include <algorithm>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/wrappers.hpp"

namespace fontkiln {
namespace {

std::optional<Opened> try_formats(ByteSpan bytes, const Reading& reading, Match match) {
  // A format without a signature may begin by spelling another's.
  std::optional<Error> first_error;
  for (const Format* format : formats()) {
    if (format->probe == nullptr || format->probe(bytes) != match) continue;
    try {
      return Opened{format, format->decode(bytes, reading)};
    } catch (const Error& error) {
      // Among doubtful matches the surest counts, or a damaged font would pass for a later format.
      if (match == Match::perhaps) throw;
      if (!first_error) first_error = error;
    }
  }
  if (first_error) throw Error(*first_error);
  return std::nullopt;
}

[[maybe_unused]] std::optional<Opened> open_bare(ByteSpan bytes, const Reading& reading) {
  for (const Format* format : formats()) {
    if (format->bare != nullptr && !reading.layout.empty())
      return Opened{format, format->bare->decode(bytes, reading)};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Step> Opened::explain(ByteSpan file, char32_t character) const {
  character = decoded.rules.encoding.shown_for(character);
  if (decoded.font.find(character) == nullptr)
    fail(Failure::no_glyphs, "the font has no ", describe(character));
  if (format->explain == nullptr) return {};
  const auto& encoding = decoded.reader.encoding;
  return format->explain(own_bytes(file),
                         encoding ? encoding->code_of(character).value() : character);
}

std::optional<Opened> open_plain(ByteSpan bytes, const Reading& reading, Match least) {
  auto opened = try_formats(bytes, reading, Match::yes);
  return opened || least == Match::yes ? std::move(opened) : try_formats(bytes, reading, least);
}

std::optional<Opened> try_open(ByteSpan bytes, const Reading& reading, Match least) {
  check_file_size(std::ssize(bytes), "the file");
  if (bytes.empty()) fail(Failure::unknown_format, "the file is empty");
#ifdef FONTKILN_SMALL_VIEWER
  auto opened = open_plain(bytes, reading, least);
  // A file in an absent format can pass for the least sure one, as a font with an unused tail.
  const auto is_last = [&](const Extent& it) { return it.offset + it.length + 8 > bytes.size(); };
  if (opened && opened->format == formats().back() &&
      std::none_of(opened->decoded.extents.begin(), opened->decoded.extents.end(), is_last))
    return std::nullopt;
#else
  auto opened = open_bare(bytes, reading);
  if (!opened) opened = open_plain(bytes, reading, least);
  if (!opened) opened = open_archive(bytes, reading);
  if (!opened) opened = open_wrapped(bytes, reading, least);
#endif
  if (!opened) return std::nullopt;
  if (opened->faces.empty() && reading.face != 0) {
    refuse_option("face", "a bitmap font in a file of its own has no faces");
  }
  opened->decoded.rules.encoding = opened->decoded.reader.encoding.value_or(Encoding());
  return opened;
}

Opened open_bitmap_font(ByteSpan bytes, const Reading& reading) {
  if (auto opened = try_open(bytes, reading, Match::perhaps)) return std::move(*opened);
  std::string names;
  for (const Format* format : formats()) names += cat(names.empty() ? "" : ", ", format->name);
  fail(Failure::unknown_format, "this is not a bitmap font in a known format (", names,
       "). An outline font has to be converted first");
}

std::vector<std::string> guess_layouts(ByteSpan bytes) {
  for (const Format* format : formats()) {
    if (format->bare != nullptr) return format->bare->guess(bytes);
  }
  return {};
}

std::vector<std::string> companions_of(ByteSpan bytes) {
  for (const Format* format : formats()) {
    if (format->companions == nullptr || format->probe(bytes) != Match::yes) continue;
    std::vector<std::string> names = format->companions(bytes);
    for (std::string& name : names) {
      std::replace(name.begin(), name.end(), '\\', '/');
      // A path on its author's machine is never followed. The file is sought beside the font.
      const std::string path = cat("/", name, "/");
      if (path.starts_with("//") || name.find(':') != std::string::npos)
        name.erase(0, name.find_last_of("/:") + 1);
      if (cat("/", name, "/").find("/../") != std::string::npos || name.empty() ||
          name != printable(name)) {
        fail(Failure::damaged, "the font names \"", printable(name),
             "\", which is not a file in the font's folder");
      }
    }
    return names;
  }
  return {};
}

Opened open_as(const Format& format, ByteSpan bytes, const Reading& reading) {
  const bool is_plain = format.probe != nullptr && format.probe(bytes) != Match::no;
  if (format.in_c != nullptr && !is_plain) return open_bitmap_font(bytes, reading);
  return {&format, format.decode(bytes, reading)};
}

}  // namespace fontkiln
