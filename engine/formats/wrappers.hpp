#pragma once

#include "formats/formats.hpp"

// Fonts that come as text: C, JSON, Intel HEX and S-records.
namespace fontkiln {

/// `try_open` for bytes that are the font's own.
std::optional<Opened> open_plain(ByteSpan bytes, const Reading& reading, Match least);
/// `try_open` for a text that spells them.
std::optional<Opened> open_wrapped(ByteSpan file, const Reading& reading, Match least);

/// The data of hexadecimal records, from the lowest address on.
Bytes unwrap_records(std::string_view text, bool intel);

}  // namespace fontkiln
