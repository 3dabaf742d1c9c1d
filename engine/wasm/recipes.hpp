#pragma once

#include <list>

#include "wasm/sources.hpp"

namespace fontkiln::wasm {

/// A copy of a recipe, with the bytes that it points into.
struct HeldRecipe {
  explicit HeldRecipe(const val& from);

  std::list<HeldSource> sources;
  Recipe recipe;
};

inline std::vector<val> items_in(const val& list) { return emscripten::vecFromJSArray<val>(list); }

}  // namespace fontkiln::wasm
