#include "core/decoded.hpp"

#include "core/text.hpp"

namespace fontkiln {

const File* Reading::find_companion(std::string_view name) const {
  const auto plain = [](std::string_view path) {
    return lower_case(path.substr(path.find_last_of("/\\:") + 1));
  };
  const File* found = nullptr;
  for (const File& file : companions) {
    if (file.name == name || (found == nullptr && plain(file.name) == plain(name))) found = &file;
  }
  return found;
}

ByteSpan Reading::companion(std::string_view name) const {
  const File* found = find_companion(name);
  if (found == nullptr)
    fail(Failure::missing_file, "the font needs its file ", printable(name), ", which is missing");
  return found->bytes;
}

}  // namespace fontkiln
