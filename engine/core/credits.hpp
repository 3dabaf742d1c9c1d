#pragma once

#include <string>
#include <string_view>

#include "core/font.hpp"

// `Font::credits`: lines that each begin with one of these labels.
namespace fontkiln {

constexpr std::string_view kLicenceLabel = "Licence: ";
constexpr std::string_view kLicenceAddressLabel = "Licence at: ";
/// The lines of a licence that follow are about this source.
constexpr std::string_view kFurtherSourceLabel = "Also from: ";

/// One line, or nothing for an empty text.
std::string credit_line(std::string_view label, std::string_view text);

/// Names another source in the font's credits, unless it is there already.
void add_credits(Font& font, const Font& source);

/// The credits as comments of a text file. A whole licence is cut to its beginning.
std::string credits_as_comments(std::string_view credits, std::string_view mark);

/// What `credits_as_comments` wrote into a text.
std::string credits_in_comments(std::string_view text, std::string_view mark);

}  // namespace fontkiln
