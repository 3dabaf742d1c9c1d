#pragma once

#include <hb.h>

#include "source/freetype.hpp"

/// See fontkiln_harfbuzz.cc.
extern thread_local bool fontkiln_is_kerning;

// What kerning and shaping share.
namespace fontkiln {

template <auto destroy, class Object>
auto own(Object* object) {
  return std::unique_ptr<Object, decltype(destroy)>(object, destroy);
}

/// A variable font's place on its axes, as HarfBuzz takes it.
std::vector<int> normalised_coordinates(FT_Face face);

}  // namespace fontkiln
