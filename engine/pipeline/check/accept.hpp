#pragma once

#include "core/error.hpp"

namespace fontkiln {

/// Takes out the warnings that a list such as "colour-lost,missing:0x41-0x5A" names. An item with a
/// range takes only those characters out of its warnings.
void drop_accepted(Warnings& warnings, std::string_view list);

/// See `Recipe::excused`.
void drop_excused(Warnings& warnings, std::u32string_view characters);

}  // namespace fontkiln
