#include "core/credits.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

namespace fontkiln {

std::string credit_line(std::string_view label, std::string_view text) {
  std::string line;
  const std::string plain = printable(text);
  for (const std::string_view word : split(plain, ' ')) {
    if (!word.empty()) line += cat(line.empty() ? label : " ", word);
  }
  return line.empty() ? line : line + "\n";
}

void add_credits(Font& font, const Font& source) {
  const std::string line =
      credit_line(kFurtherSourceLabel,
                  cat(source.name, source.copyright.empty() ? "" : ". ", source.copyright));
  const bool is_first = source.name == font.name && font.copyright.starts_with(source.copyright);
  if (!is_first && font.credits.find(line) == std::string::npos)
    font.credits += line + source.credits;
}

std::string credits_as_comments(std::string_view credits, std::string_view mark) {
  constexpr size_t kLongest = 400;
  std::string comments;
  while (!credits.empty()) {
    const std::string line = printable(take_line(credits));
    // In C a backslash, in either spelling, would take the next line into the comment.
    const bool continues = trim(line).ends_with('\\') || trim(line).ends_with("?\?/");
    const std::u32string letters = from_utf8(line);
    const bool is_long = letters.size() > kLongest + 3 && line.starts_with(kLicenceLabel);
    comments += cat(mark, is_long ? to_utf8(letters.substr(0, kLongest)) + "..." : line,
                    continues && !is_long ? "." : "", "\n");
  }
  return comments;
}

std::string credits_in_comments(std::string_view text, std::string_view mark) {
  std::string credits;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (!line.starts_with(mark)) continue;
    for (const std::string_view label :
         {kLicenceLabel, kLicenceAddressLabel, kFurtherSourceLabel}) {
      if (line.substr(mark.size()).starts_with(label))
        credits += printable(line.substr(mark.size())) + "\n";
    }
  }
  return credits;
}

}  // namespace fontkiln
