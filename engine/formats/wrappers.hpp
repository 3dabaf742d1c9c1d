#pragma once

#include "formats/formats.hpp"

// Fonts that come inside something: C, JSON, Intel HEX, S-records or an archive.
namespace fontkiln {

/// `try_open` for bytes that are the font's own.
std::optional<Opened> open_plain(ByteSpan bytes, const Reading& reading, Match least);
/// `try_open` for a text that spells them.
std::optional<Opened> open_wrapped(ByteSpan file, const Reading& reading, Match least);

/// For a font that is gzipped, or in a ZIP archive with its companions.
std::optional<Opened> open_archive(ByteSpan file, const Reading& reading);

/// The data of hexadecimal records, from the lowest address on.
Bytes unwrap_records(std::string_view text, bool intel);

}  // namespace fontkiln
