#include <utility>

#include "c/source.hpp"

namespace fontkiln::c {
namespace {

constexpr int64_t kMaxValues = 1 << 21;
constexpr int64_t kMaxNumbers = 1 << 26;
constexpr size_t kMaxDeclarations = 1 << 14;
/// Prose has many words and no semicolons.
constexpr size_t kMostWords = 16;
/// A compiler pads an array with zeros. More than this is no font's doing.
constexpr int64_t kMostPadding = 1 << 16;

constexpr std::string_view kBuiltIn =
    "#define NULL 0\n#define nullptr 0\n#define false 0\n#define true 1\n";

void count(int64_t& counted, int64_t more, int64_t limit) {
  if ((counted += more) <= limit) return;
  fail(Failure::limit, "this C source has more values than the limit of ", limit);
}

class Parser {
 public:
  Parser(Preprocessor& in, Source& out) : in_(in), out_(out) {}

  void read() {
    Declaration next;
    std::optional<int64_t> length;
    for (std::string_view token; !(token = take()).empty();) {
      if (is_name(token)) {
        if (next.words.size() == kMostWords) next.words.erase(next.words.begin());
        next.words.push_back(token);
      } else if (token == "[" && !next.words.empty()) {
        // Rows of a table are not known to be whole, so only a plain array is padded.
        const bool is_first = next.array_name.empty();
        next.array_name = next.words.back();
        length = in_.peek() == "]" || !is_first ? std::nullopt : take_constant(in_).number;
      } else if (token == "=" && (in_.peek() == "{" || in_.peek().starts_with('"'))) {
        add(std::exchange(next, {}), std::exchange(length, {}));
      } else if (token == ";" || token == "{" || token == "}") {
        next = {};
        length.reset();
      }
    }
  }

 private:
  std::string_view take() {
    const std::string_view token = in_.take();
    out_.has_strings |= token.starts_with('"') && token != "\"C\"";
    return token;
  }

  [[noreturn]] void damaged(std::string_view reason) {
    fail_damaged(kName, in_.offset(),
                 in_.peek().empty() ? "the file is cut short inside the array" : reason);
  }

  void add(Declaration declaration, std::optional<int64_t> length) {
    if (out_.declarations.size() == kMaxDeclarations) {
      fail(Failure::limit, "this C source has more variables than the limit of ", kMaxDeclarations);
    }
    declaration.offset = declaration.value.offset = in_.offset();
    std::vector<int32_t>& numbers = declaration.numbers;
    try {
      if (in_.accept("{")) {
        read_list(declaration.value, declaration.array_name.empty() ? nullptr : &numbers, 1);
      } else {
        read_strings(numbers);
      }
    } catch (const Error& error) {
      if (error.failure() != Failure::damaged) throw;
      declaration.fault = error;
    }
    const int64_t padding = length.value_or(0) - std::ssize(numbers);
    if (padding > 0 && padding <= kMostPadding && declaration.value.items.empty()) {
      count(numbers_, padding, kMaxNumbers);
      numbers.resize(static_cast<size_t>(*length));
    }
    out_.declarations.push_back(std::move(declaration));
  }

  void read_strings(std::vector<int32_t>& numbers) {
    while (in_.peek().starts_with('"')) {
      const auto text = text_in(take());
      if (!text) damaged("a string is not closed");
      count(numbers_, std::ssize(*text), kMaxNumbers);
      for (const uint8_t byte : as_bytes(*text)) numbers.push_back(byte);
    }
    if (in_.peek().empty()) damaged("");
    numbers.push_back(0);
  }

  void read_list(Value& list, std::vector<int32_t>* numbers, int depth) {
    check_depth(depth);
    while (!in_.accept("}")) {
      Value item = {in_.offset()};
      if (in_.accept(".")) {
        item.member = take();
        if (!in_.accept("=")) damaged("an equals sign is missing");
      }
      out_.has_strings |= in_.peek().starts_with('"');
      if (in_.accept("{")) {
        read_list(item, nullptr, depth + 1);
      } else {
        item.constant = take_constant(in_);
      }
      const auto number = item.constant.number;
      if (numbers != nullptr && number && *number >= -INT32_MAX && *number <= UINT32_MAX) {
        count(numbers_, 1, kMaxNumbers);
        numbers->push_back(static_cast<int32_t>(*number));
      } else {
        count(values_, 1, kMaxValues);
        list.items.push_back(std::move(item));
      }
      if (!in_.accept(",") && in_.peek() != "}") damaged("a comma is missing");
      if (numbers == nullptr) continue;
      const int64_t before = std::ssize(*numbers);
      in_.take_bytes(*numbers);
      count(numbers_, std::ssize(*numbers) - before, kMaxNumbers);
    }
  }

  Preprocessor& in_;
  Source& out_;
  int64_t values_ = 0;
  int64_t numbers_ = 0;
};

}  // namespace

Source read_source(std::string_view text, std::string_view predefined, Unknown unknown) {
  Macros macros;
  for (const std::string_view header : {kBuiltIn, predefined}) Preprocessor(header, macros).take();
  Preprocessor in(text, macros, unknown);
  Source source = {text};
  Parser(in, source).read();
  source.met_unknown = in.met_unknown();
  return source;
}

}  // namespace fontkiln::c
