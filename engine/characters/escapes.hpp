#pragma once

#include <functional>
#include <string_view>

namespace fontkiln {

/// Visits the characters of UTF-8 text, with the escapes of C, JSON and the like, and the entities
/// of HTML, read as what they mean. One that means nothing gives nothing.
void unescape(std::string_view text, const std::function<void(char32_t)>& visit);

}  // namespace fontkiln
