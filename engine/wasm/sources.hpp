#pragma once

#include "pipeline/recipe.hpp"
#include "wasm/values.hpp"

namespace fontkiln::wasm {

/// A copy of `{bytes, settings, files}`, for a source to point into.
struct HeldSource {
  explicit HeldSource(const val& from)
      : bytes(bytes_from(from["bytes"])),
        files(files_from(from["files"])),
        source{bytes, settings_from(from["settings"]), files} {}

  Bytes bytes;
  std::vector<File> files;
  Source source;
};

inline val named_file(const File& file) {
  return object({{"name", file.name}, {"bytes", typed_array(file.bytes)}});
}

}  // namespace fontkiln::wasm
