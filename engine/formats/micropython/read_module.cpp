// Finds values in the text of a Python module, which is never run.
#include "core/text.hpp"
#include "formats/micropython/micropython.hpp"

namespace fontkiln::micropython {
namespace {

/// What follows the first line that begins with `start` and then with `sign`.
std::optional<std::string_view> after(std::string_view module, std::string_view start, char sign) {
  for (size_t at = 0; (at = module.find(start, at)) != std::string_view::npos; ++at) {
    if (at > 0 && module[at - 1] != '\n' && module[at - 1] != '\r') continue;
    const size_t next = module.find_first_not_of(' ', at + start.size());
    if (next != std::string_view::npos && module[next] == sign) return module.substr(next + 1);
  }
  return std::nullopt;
}

/// After a backslash. Nothing for an escape that Python does not have.
std::optional<int64_t> take_escape(std::string_view& text) {
  const auto take = [&](size_t length) {
    const std::string_view taken = text.substr(0, length);
    text.remove_prefix(taken.size());
    return taken;
  };
  if (text.starts_with('x')) return parse_digits(take(3).substr(1), 16);
  const size_t digits = std::min<size_t>(3, text.find_first_not_of("01234567"));
  if (digits > 0) return parse_digits(take(digits), 8);
  const size_t at = std::string_view("\\'\"abfnrtv").find(take(1));
  return at != std::string_view::npos ? std::optional<int64_t>("\\'\"\a\b\f\n\r\t\v"[at])
                                      : std::nullopt;
}

/// From the opening quote. Returns whether the literal is whole.
bool take_literal(std::string_view& text, Bytes& out) {
  const char quote = text[0];
  for (text.remove_prefix(1); !text.empty() && text[0] != '\n';) {
    const char next = text[0];
    text.remove_prefix(1);
    if (next == quote) return true;
    const auto byte = next == '\\' ? take_escape(text) : next;
    if (!byte) return false;
    out.push_back(static_cast<uint8_t>(*byte));
  }
  return false;
}

}  // namespace

std::string_view returned_by(std::string_view module, std::string_view function) {
  constexpr std::string_view kReturn = "return ";
  std::string_view body = after(module, cat("def ", function), '(').value_or("");
  const size_t at = body.find(kReturn);
  if (at == std::string_view::npos) return {};
  body.remove_prefix(at + kReturn.size());
  const std::string_view line = take_line(body);
  return trim(line.substr(0, line.find('#')));
}

std::optional<Bytes> bytes_named(std::string_view module, std::string_view variable) {
  const auto value = after(module, variable, '=');
  if (!value) return std::nullopt;
  Bytes bytes;
  for (std::string_view text = *value; !text.empty();) {
    if (text.starts_with("b'") || text.starts_with("b\"")) {
      text.remove_prefix(1);
      if (take_literal(text, bytes)) continue;
      fail_damaged(kName, module.size() - text.size(),
                   cat("the bytes of ", variable, " are cut short or misspelled"));
    }
    if (text[0] == '#') {
      take_line(text);
    } else if (std::string_view(" \t\r\n\\(").find(text[0]) != std::string_view::npos) {
      text.remove_prefix(1);
    } else {
      break;
    }
  }
  return bytes;
}

}  // namespace fontkiln::micropython
