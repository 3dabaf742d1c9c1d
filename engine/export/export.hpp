#pragma once

#include "formats/formats.hpp"

namespace fontkiln {

struct Exported {
  std::string name;
  Bytes bytes;
};

Exported text_file(std::string name, std::string_view text);

/// A finished font, and what the caller says about it.
struct Shipment {
  ByteSpan bytes;
  const Format& format;
  const Decoded& decoded;
  /// name, source, copyright, command, text, address, codepage and baseline.
  const Options& options;
};

/// Another form of a finished font, or a file that goes with it.
struct Export {
  std::string_view id;
  std::string_view name;
  /// Separated by "|". Empty for a file that only accompanies the font.
  std::string_view extensions;
  bool (*suits)(const Format&);
  Exported (*write)(const Shipment&);
};

std::vector<const Export*> exports_of(const Format& format);

/// The bitmap font in `bytes` as the export with the id `kind`.
Exported export_file(ByteSpan bytes, std::string_view kind, const Settings& settings);

}  // namespace fontkiln
