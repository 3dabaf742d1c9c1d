#include "formats/unwrap.hpp"

#include <algorithm>
#include <numeric>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"

namespace fontkiln {
namespace {

/// Cuts C or JSON into words, strings and single signs. Comments and directives are skipped.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  size_t offset() const { return start_; }

  /// Empty at the end.
  std::string_view next() {
    skip_blanks();
    start_ = end_;
    if (end_ == text_.size()) return {};
    const auto in_word = [](char letter) {
      return is_letter(letter) || is_digit(letter) || letter == '_';
    };
    const char first = text_[end_++];
    if (first == '"') {
      while (end_ < text_.size() && text_[end_] != '"') end_ += text_[end_] == '\\' ? 2 : 1;
      end_ = std::min(end_ + 1, text_.size());
    }
    while (in_word(first) && end_ < text_.size() && in_word(text_[end_])) ++end_;
    return text_.substr(start_, end_ - start_);
  }

 private:
  void skip_blanks() {
    while (end_ < text_.size()) {
      const std::string_view rest = text_.substr(end_);
      if (rest.starts_with("//") || rest.starts_with('#')) {
        end_ += std::min(rest.find_first_of("\r\n"), rest.size());
      } else if (rest.starts_with("/*")) {
        end_ += std::min(rest.find("*/", 2), rest.size() - 2) + 2;
      } else if (trim(rest.substr(0, 1)).empty()) {
        ++end_;
      } else {
        return;
      }
    }
  }

  std::string_view text_;
  size_t start_ = 0;
  size_t end_ = 0;
};

std::optional<int64_t> parse_c_number(std::string_view word) {
  if (word.ends_with('u') || word.ends_with('U')) word.remove_suffix(1);
  if (word.starts_with("0b")) return parse_digits(word.substr(2), 2);
  const bool octal = word.size() > 1 && word[0] == '0' && is_digit(word[1]);
  return octal ? parse_digits(word, 8) : parse_integer(word);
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
    if (key == "\"blob\"" && token == "[") blob = read_array(tokens, "]", "MameFont JSON");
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
    if (token == "{" && previous == "=" && !name.empty()) {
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

/// Gathers the data of hexadecimal records, from the first one's address on.
class Image {
 public:
  explicit Image(std::string_view format) : format_(format) {}

  void add(int64_t address, ByteSpan data, size_t offset) {
    if (bytes_.empty()) base_ = address;
    if (address < base_) fail_damaged(format_, offset, "a record lies before the first one");
    const int64_t end = address - base_ + std::ssize(data);
    check_file_size(end, "the image");
    bytes_.resize(std::max(bytes_.size(), static_cast<size_t>(end)), 0xFF);
    std::copy(data.begin(), data.end(),
              bytes_.begin() + static_cast<std::ptrdiff_t>(address - base_));
  }

  Bytes take() { return std::move(bytes_); }

 private:
  std::string_view format_;
  int64_t base_ = 0;
  Bytes bytes_;
};

Bytes unwrap_records(std::string_view text, bool intel) {
  const std::string_view format = intel ? "Intel HEX" : "S-record file";
  Image image(format);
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
      if (type == 0) image.add(segment + address, in.bytes(in.remaining()), offset);
      if (type == 2 || type == 4) segment = int64_t{in.u16()} << (type == 2 ? 4 : 16);
    } else if (line[1] >= '1' && line[1] <= '3') {
      const auto address = static_cast<int64_t>(in.number(line[1] - '0' + 1));
      image.add(address, in.bytes(in.remaining()), offset);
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
  return start[0] == '{' ? unwrap_json(text) : unwrap_c(text);
}

}  // namespace fontkiln
