#pragma once

#include <string>
#include <string_view>

namespace fontkiln::c {

/// The name of something that would be lost if the C text `before` were replaced by `after`: a
/// variable, a function or a macro that is no part of the font `symbol`. Empty if there is none.
std::string lost_by_rewriting(std::string_view before, std::string_view after,
                              std::string_view symbol);

}  // namespace fontkiln::c
