#include "characters/selection.hpp"

#include <algorithm>
#include <array>

#include "core/encoding.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

constexpr std::array<NamedSet, 19> kSets = {{
    {"ascii", "ASCII", "0x20-0x7e"},
    {"digits", "Digits", "0x30-0x39"},
    {"uppercase", "A to Z", "0x41-0x5a"},
    {"lowercase", "a to z", "0x61-0x7a"},
    {"latin1", "Latin-1", "0x20-0x7e,0xa0-0xff"},
    {"latin-ext", "Latin Extended-A", "0x100-0x17f"},
    {"cyrillic", "Cyrillic", "0x400-0x45f,0x490-0x491"},
    {"greek", "Greek", "0x384-0x38a,0x38c,0x38e-0x3a1,0x3a3-0x3ce"},
    {"hebrew", "Hebrew", "0x5d0-0x5ea"},
    {"vietnamese", "Vietnamese",
     "0xc0-0xc3,0xc8-0xca,0xcc,0xcd,0xd2-0xd5,0xd9,0xda,0xdd,0xe0-0xe3,0xe8-0xea,0xec,0xed,"
     "0xf2-0xf5,0xf9,0xfa,0xfd,0x102,0x103,0x110,0x111,0x128,0x129,0x168,0x169,0x1a0,0x1a1,0x1af,"
     "0x1b0,0x1ea0-0x1ef9"},
    {"punctuation", "Quotes and dashes",
     "0x2013,0x2014,0x2018-0x201a,0x201c-0x201e,0x2022,0x2026,0x20ac"},
    {"arrows", "Arrows", "0x2190-0x2199"},
    {"box-drawing", "Box drawing", "0x2500-0x259f"},
    {"hiragana", "Hiragana", "0x3041-0x3096"},
    {"katakana", "Katakana", "0x30a1-0x30fc"},
    {"cjk", "CJK ideographs", "0x4e00-0x9fa5"},
    {"hangul", "Hangul", "0xac00-0xd7a3"},
    {"private-use", "Icons (private use)", "0xe000-0xf8ff"},
    {"all", "Everything", ""},
}};

struct Range {
  char32_t first;
  char32_t last;
  /// Where `first` goes.
  char32_t target;
};

/// Reads a list of ranges, whose items are parted by commas, semicolons or just spaces.
class Parser {
 public:
  explicit Parser(std::string_view text)
      : whole_(text), lowered_(lower_case(text)), rest_(lowered_) {}

  std::vector<BareRange> bare;
  std::vector<std::pair<char32_t, char32_t>> numbered;
  bool keeps_default = false;

  void parse(std::vector<Range>& ranges, bool& everything) {
    while (true) {
      while (take(",") || take(";")) continue;
      if (rest_.empty()) return;
      item_ = whole_.substr(whole_.size() - rest_.size());
      item_ = trim(item_.substr(0, item_.find_first_of(",;\n")));
      if (is_letter(rest_[0]) && !rest_.starts_with("u+")) {
        parse_name(ranges, everything);
      } else {
        ranges.push_back(parse_range());
      }
    }
  }

 private:
  [[noreturn]] void refuse(std::string_view reason) const {
    fail(Failure::usage, "the range \"", printable(item_.substr(0, 60)), "\" ", reason);
  }

  bool take(std::string_view sign) {
    rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t\r\n")));
    if (!rest_.starts_with(sign)) return false;
    rest_.remove_prefix(sign.size());
    return true;
  }

  std::string_view take_word(std::string_view signs) {
    size_t length = 0;
    while (length < rest_.size() && (is_letter(rest_[length]) || is_digit(rest_[length]) ||
                                     signs.find(rest_[length]) != std::string_view::npos)) {
      ++length;
    }
    const std::string_view word = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return word;
  }

  /// As in CSS, the end of "U+0020-007E" is hexadecimal without saying so.
  char32_t parse_code(bool after_unicode = false) {
    unicode_ = take("u+") || take("\\u");
    const bool is_hex = unicode_ || take("0x") || after_unicode;
    const std::string_view digits = take_word("");
    bare_digits_ = is_hex ? "" : digits;
    const auto code = parse_digits(digits, is_hex ? 16 : 10);
    if (!code && parse_digits(digits, 16))
      refuse(cat("has numbers that are read as decimal. Write hexadecimal like 0x",
                 hex(parse_digits(digits, 16).value_or(0), 4)));
    if (!code) refuse("is not understood. Write it like 0x20-0x7E, U+0020..U+007E or 32-126");
    if (*code > kLastCharacter) refuse("goes past U+10FFFF, the last character");
    return static_cast<char32_t>(*code);
  }

  void note_bare(size_t start, std::string_view first, std::pair<char32_t, char32_t> decimal) {
    constexpr size_t kMost = 64;
    const std::string_view last = bare_digits_;
    if (first.size() < 4 || last.size() < first.size() || last.size() > 5 || bare.size() == kMost)
      return;
    const auto in_hex = [](std::string_view digits) {
      return static_cast<char32_t>(parse_digits(digits, 16).value_or(0));
    };
    const size_t end = last.data() + last.size() - lowered_.data();
    bare.push_back({start, end - start, first[0] == '0', decimal, {in_hex(first), in_hex(last)}});
  }

  Range parse_range() {
    const size_t start = whole_.size() - rest_.size();
    const char32_t first = parse_code();
    const std::string_view first_digits = bare_digits_;
    const bool has_end = take("-") || take("...") || take("..") || take("–") || take("—");
    const char32_t last = has_end ? parse_code(unicode_) : first;
    if (last < first) refuse("ends before it begins");
    note_bare(start, first_digits, {first, last});
    const char32_t target = take("=>") ? parse_code() : first;
    const char32_t end = target + (last - first);
    if (end > kLastCharacter) refuse("is moved past U+10FFFF, the last character");
    if (target != first && target <= 0xDFFF && end >= 0xD800) {
      refuse("is moved onto the surrogates, U+D800 to U+DFFF, which are not characters");
    }
    if (target != first && !unicode_) numbered.emplace_back(target, end);
    return {first, last, target};
  }

  void parse_name(std::vector<Range>& ranges, bool& everything) {
    std::string name(take_word("-_"));
    if (name == "latin-1") name = "latin1";
    keeps_default |= name == "default";
    if (name == "default") return;
    std::string names;
    for (const NamedSet& set : kSets) {
      names += cat(" ", set.name);
      if (set.name != name) continue;
      everything |= set.ranges.empty();
      return Parser(set.ranges).parse(ranges, everything);
    }
    const auto page = Encoding::named(name);
    if (!page) refuse(cat("is not understood. Give numbers, a code page, or one of:", names));
    for (uint32_t code = 0; code <= page->last_code(); ++code) {
      const char32_t character = page->assigned(code).value_or(0);
      if (!is_control(character)) ranges.push_back({character, character, character});
    }
  }

  std::string_view whole_;
  std::string lowered_;
  std::string_view rest_;
  std::string_view item_;
  bool unicode_ = false;
  /// Those of the last code, if it was decimal.
  std::string_view bare_digits_;
};

/// A moved character takes the place of an unmoved one, but two moved ones may not meet.
std::vector<Mapping> expand(std::vector<Range> ranges) {
  const auto order = [](const Range& range) {
    return std::pair(range.target == range.first, range.target);
  };
  std::sort(ranges.begin(), ranges.end(), [&](auto a, auto b) { return order(a) < order(b); });
  std::vector<Mapping> moved;
  std::vector<Mapping> unmoved;
  for (const auto& [first, last, target] : ranges) {
    std::vector<Mapping>& list = target == first ? unmoved : moved;
    const char32_t next = list.empty() ? target : std::max<char32_t>(target, list.back().to + 1);
    if (next > target && list.back().to - list.back().from != target - first) {
      fail(Failure::usage, "two characters are moved to ", describe(target));
    }
    for (char32_t from = first + (next - target); from <= last; ++from) {
      if (is_scalar(from)) list.push_back({from, target + (from - first)});
    }
  }
  std::vector<Mapping> all;
  std::set_union(moved.begin(), moved.end(), unmoved.begin(), unmoved.end(),
                 std::back_inserter(all), [](Mapping a, Mapping b) { return a.to < b.to; });
  return all;
}

}  // namespace

std::span<const NamedSet> named_sets() { return kSets; }

Selection select(std::string_view ranges, std::u32string_view text) {
  Selection selection;
  std::vector<Range> list;
  Parser parser(ranges);
  parser.parse(list, selection.everything);
  selection.numbered = std::move(parser.numbered);
  selection.bare = std::move(parser.bare);
  selection.keeps_default = parser.keeps_default;
  std::vector<bool> seen(text.empty() ? 0 : kLastCharacter + 1);
  for (const char32_t code : text) {
    if (is_control(code) || !is_scalar(code) || seen[code]) continue;
    seen[code] = true;
    list.push_back({code, code, code});
  }
  selection.listed = expand(std::move(list));
  return selection;
}

}  // namespace fontkiln
