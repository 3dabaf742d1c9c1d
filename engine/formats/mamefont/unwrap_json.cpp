#include "c/tokens.hpp"
#include "formats/mamefont/library.hpp"

namespace fontkiln::mame {
namespace {

Bytes read_array(c::Tokens& tokens) {
  const auto damaged = [&](std::string_view reason) {
    fail_damaged("MameFont JSON", tokens.offset(), reason);
  };
  Bytes bytes;
  for (std::string_view token = tokens.next(); token != "]";) {
    if (token.empty()) damaged("the file is cut short inside the array");
    const int64_t value = c::number_in(token).value_or(256);
    if (value > 255) damaged(cat("\"", printable(token.substr(0, 20)), "\" is not a byte"));
    bytes.push_back(static_cast<uint8_t>(value));
    token = tokens.next();
    if (token == ",") {
      token = tokens.next();
    } else if (token != "]" && !token.empty()) {
      damaged("a comma is missing");
    }
  }
  return bytes;
}

/// An array of strings is some other program's.
bool begins_with_number(c::Tokens tokens) {
  const std::string_view token = tokens.next();
  return token.empty() || is_digit(token[0]);
}

}  // namespace

std::optional<Unwrapped> unwrap_json(std::string_view text) {
  c::Tokens tokens(text);
  std::optional<Bytes> blob;
  std::string name;
  for (std::string_view key, token; !(token = tokens.next()).empty(); key = token) {
    if (token != ":") continue;
    token = tokens.next();
    if (key == "\"blob\"" && token == "[" && begins_with_number(tokens)) blob = read_array(tokens);
    if (key == "\"name\"" && token.size() > 2) name = printable(token.substr(1, token.size() - 2));
  }
  return blob ? std::optional(Unwrapped{std::move(*blob), name}) : std::nullopt;
}

}  // namespace fontkiln::mame
