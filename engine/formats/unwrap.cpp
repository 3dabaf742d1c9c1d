#include "formats/unwrap.hpp"

#include <algorithm>
#include <numeric>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "core/tokens.hpp"

namespace fontkiln {
namespace {

std::optional<int64_t> parse_c_number(std::string_view word) {
  if (word.ends_with('u') || word.ends_with('U')) word.remove_suffix(1);
  if (word.starts_with("0b")) return parse_digits(word.substr(2), 2);
  const bool octal = word.size() > 1 && word[0] == '0' && is_digit(word[1]);
  return octal ? parse_digits(word, 8) : parse_integer(word);
}

/// An array of strings or of names is some other program's.
bool begins_with_number(Tokens tokens) {
  const std::string_view token = tokens.next();
  return token.empty() || is_digit(token[0]);
}

bool has_strings(std::string_view text) {
  Tokens tokens(text);
  for (std::string_view token; !(token = tokens.next()).empty();) {
    if (token[0] == '"' && token != "\"C\"") return true;
  }
  return false;
}

Bytes read_array(Tokens& tokens, std::string_view closing, std::string_view what) {
  Bytes bytes;
  for (std::string_view token = tokens.next(); token != closing;) {
    const auto value = parse_c_number(token);
    if (!value || *value > 255) {
      fail_damaged(what, tokens.offset(),
                   token.empty() ? "the file is cut short inside the array"
                                 : cat("\"", printable(token.substr(0, 20)), "\" is not a byte"));
    }
    bytes.push_back(static_cast<uint8_t>(*value));
    token = tokens.next();
    if (token == ",") {
      token = tokens.next();
    } else if (token != closing && !token.empty()) {
      fail_damaged(what, tokens.offset(), "a comma is missing");
    }
  }
  return bytes;
}

std::optional<Unwrapped> unwrap_json(std::string_view text) {
  Tokens tokens(text);
  std::optional<Bytes> blob;
  std::string name;
  for (std::string_view key, token; !(token = tokens.next()).empty(); key = token) {
    if (token != ":") continue;
    token = tokens.next();
    if (key == "\"blob\"" && token == "[" && begins_with_number(tokens))
      blob = read_array(tokens, "]", "MameFont JSON");
    if (key == "\"name\"" && token.size() > 2) name = printable(token.substr(1, token.size() - 2));
  }
  return blob ? std::optional(Unwrapped{std::move(*blob), name}) : std::nullopt;
}

/// The first array of bytes that has an initialiser.
std::optional<Unwrapped> unwrap_c(std::string_view text) {
  Tokens tokens(text);
  bool of_bytes = false;
  std::string_view name;
  for (std::string_view previous, token; !(token = tokens.next()).empty(); previous = token) {
    if (token == "uint8_t" || token == "char") of_bytes = true;
    if (token == "[" && of_bytes) name = previous;
    if (token == "{" && previous == "=" && !name.empty() && begins_with_number(tokens)) {
      if (name.ends_with("_blob")) name.remove_suffix(5);
      return Unwrapped{read_array(tokens, "}", "C header"), printable(name)};
    }
    if (token == ";") {
      of_bytes = false;
      name = {};
    }
  }
  return std::nullopt;
}

/// Gathers the data of hexadecimal records, from the lowest address on.
class Image {
 public:
  void add(int64_t address, ByteSpan data) {
    if (data.empty()) return;
    records_.emplace_back(address, data.size());
    data_.insert(data_.end(), data.begin(), data.end());
    first_ = std::min(first_, address);
    end_ = std::max(end_, address + std::ssize(data));
  }

  Bytes take() const {
    if (records_.empty()) return {};
    check_file_size(end_ - first_, "the image");
    Bytes bytes(static_cast<size_t>(end_ - first_), 0xFF);
    const uint8_t* from = data_.data();
    for (const auto& [address, size] : records_) {
      std::copy_n(from, size, &bytes[static_cast<size_t>(address - first_)]);
      from += size;
    }
    return bytes;
  }

 private:
  /// Their addresses and sizes.
  std::vector<std::pair<int64_t, size_t>> records_;
  Bytes data_;
  int64_t first_ = INT64_MAX;
  int64_t end_ = 0;
};

Bytes unwrap_records(std::string_view text, bool intel) {
  const std::string_view format = intel ? "Intel HEX" : "S-record file";
  Image image;
  int64_t segment = 0;
  for (std::string_view rest = text; !rest.empty();) {
    const size_t offset = text.size() - rest.size();
    const std::string_view line = trim(take_line(rest));
    if (line.empty()) continue;
    const Bytes record =
        parse_hex(line.substr(std::min<size_t>(intel ? 1 : 2, line.size()))).value_or(Bytes());
    const auto sum = static_cast<uint8_t>(std::accumulate(record.begin(), record.end(), 0U));
    if (record.size() < 4 || record.size() != record[0] + (intel ? 5U : 1U) ||
        sum != (intel ? 0 : 0xFF)) {
      fail_damaged(format, offset, "a record's length or checksum is wrong");
    }
    ByteReader in(ByteSpan(record).subspan(1, record.size() - 2), format, Endian::big);
    if (intel) {
      const int address = in.u16();
      const int type = in.u8();
      if (type == 1) return image.take();
      if (type == 0) image.add(segment + address, in.bytes(in.remaining()));
      if (type == 2 || type == 4) segment = int64_t{in.u16()} << (type == 2 ? 4 : 16);
    } else if (line[1] >= '1' && line[1] <= '3') {
      const auto address = static_cast<int64_t>(in.number(line[1] - '0' + 1));
      image.add(address, in.bytes(in.remaining()));
    }
  }
  if (intel) fail_damaged(format, text.size(), "the file is cut short before its end record");
  return image.take();
}

}  // namespace

std::optional<Unwrapped> unwrap(ByteSpan file) {
  std::string storage;
  const std::string_view text = ascii_compatible(file, storage);
  const std::string_view start = trim(text.substr(0, 4096));
  if (start.size() < 10 || start.find('\0') != std::string_view::npos) return std::nullopt;
  if ((start[0] == ':' || start[0] == 'S') && parse_hex(start.substr(2, 8))) {
    return Unwrapped{unwrap_records(text, start[0] == ':'), {}};
  }
  if (start[0] == '{') return unwrap_json(text);
  if (!has_strings(text)) return unwrap_c(text);
  try {
    auto found = unwrap_c(text);
    if (found) found->among_strings = true;
    return found;
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace fontkiln
