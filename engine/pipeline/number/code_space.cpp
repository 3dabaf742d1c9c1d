#include "pipeline/number/code_space.hpp"

#include <algorithm>

namespace fontkiln {

Mappings CodeSpace::mappings(std::span<const char32_t> ids) const {
  Mappings own;
  Mappings others;
  for (const char32_t id : ids) {
    if (glyph_at(id) == id) own.push_back({id, id});
  }
  for (const auto& [code, id] : others_) {
    if (id != kReserved) others.push_back({id, code});
  }
  Mappings all;
  std::merge(own.begin(), own.end(), others.begin(), others.end(), std::back_inserter(all),
             [](Mapping a, Mapping b) { return a.to < b.to; });
  return all;
}

}  // namespace fontkiln
