#pragma once

#include "core/format.hpp"

namespace fontkiln {

/// Every format, in the order of probing: those without a signature come last.
std::span<const Format* const> formats();

/// The sets of icons that the formats' libraries ask for.
std::vector<IconSet> icon_sets();

/// The format with this id, or an error that lists them.
const Format& format_named(std::string_view id);

/// A bitmap font file, decoded.
struct Opened {
  const Format* format = nullptr;
  Decoded decoded;
  /// The names of the file's fonts, if it is C.
  std::vector<std::string> faces;

  /// Those that came in one archive with it.
  std::vector<File> companions;

  /// What the offsets refer to.
  ByteSpan own_bytes(ByteSpan file) const { return decoded.image.empty() ? file : decoded.image; }
  /// The program of a character's glyph; nothing for a format without programs.
  std::vector<Step> explain(ByteSpan file, char32_t character) const;
};

/// Decodes the bytes if some format is at least as sure as `least` that they are its own.
std::optional<Opened> try_open(ByteSpan bytes, const Reading& reading, Match least);

/// Decodes a bitmap font, or says why it cannot.
Opened open_bitmap_font(ByteSpan bytes, const Reading& reading = {});

/// The layouts in which a file that is no known font looks like one, the likeliest first.
std::vector<std::string> guess_layouts(ByteSpan bytes);

/// The files that a font's main file needs, as paths that do not leave its folder.
std::vector<std::string> companions_of(ByteSpan bytes);

/// Decodes what is known to be of this format.
Opened open_as(const Format& format, ByteSpan bytes, const Reading& reading);

}  // namespace fontkiln
