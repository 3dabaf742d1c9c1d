#include "core/legacy_text.hpp"

#include <algorithm>

#include "core/charset.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

/// Where each run of GB 18030's four-byte codes begins, and its first character.
constexpr std::pair<uint16_t, char16_t> kGbRuns[] = {
#include "gb_runs.inc"
};

/// A character, or 0 for none, and how many bytes spell it.
struct Spelled {
  char32_t character;
  size_t length = 2;
};

/// Each takes four bytes, of which the first is not ASCII.
using Read = Spelled (*)(const uint8_t* at);

uint32_t pair_at(const uint8_t* at) { return at[0] << 8 | at[1]; }

Spelled read_gb18030(const uint8_t* at) {
  if (at[0] == 0x80) return {U'€', 1};
  if (!is_digit(at[1])) return {pair_character(Pairs::gb18030, pair_at(at))};
  if (at[0] == 0xFF || at[2] < 0x81 || at[2] == 0xFF || !is_digit(at[3])) return {0};
  const uint32_t index =
      (((at[0] - 0x81) * 10 + at[1] - '0') * 126 + at[2] - 0x81) * 10 + at[3] - '0';
  constexpr uint32_t kInFirstPlane = 39420;
  constexpr uint32_t kSecondPlane = 189000;
  if (index >= kSecondPlane) return {0x10000 + index - kSecondPlane, 4};
  if (index >= kInFirstPlane) return {0};
  const auto* after = std::partition_point(std::begin(kGbRuns), std::end(kGbRuns),
                                           [&](auto run) { return run.first <= index; });
  return {after[-1].second + index - after[-1].first, 4};
}

template <Pairs kTable>
Spelled read_pair(const uint8_t* at) {
  return {pair_character(kTable, pair_at(at))};
}

Spelled read_euc_jp(const uint8_t* at) {
  if (at[1] < 0xA1) return {0};
  if (at[0] == 0x8E) return {Encoding::shift_jis().assigned(at[1]).value_or(0)};
  if (at[0] == 0x8F) return {pair_character(Pairs::jis_x_0212, pair_at(at + 1)), 3};
  return {jis_character(pair_at(at))};
}

Spelled read_shift_jis(const uint8_t* at) {
  const Encoding encoding = Encoding::shift_jis();
  if (const auto single = encoding.assigned(at[0])) return {*single, 1};
  if (const auto pair = encoding.assigned(pair_at(at))) return {*pair};
  return read_pair<Pairs::shift_jis_duplicates>(at);
}

/// Each is read as the largest encoding that extends it. The first name is the one that is listed.
constexpr std::pair<std::string_view, Read> kEncodings[] = {
    {"shift-jis", read_shift_jis},
    {"euc-jp|ujis", read_euc_jp},
    {"gb18030", read_gb18030},
    {"gbk|gb2312|euc-cn|cp936|windows-936", read_gb18030},
    {"big5|cp950|windows-950", read_pair<Pairs::big5>},
    {"euc-kr|cp949|windows-949|uhc|ksc5601|ks_c_5601-1987", read_pair<Pairs::korean>}};

std::optional<char32_t> take_with(Read read, ByteSpan& bytes) {
  std::array<uint8_t, 4> next = {};
  std::copy_n(bytes.begin(), std::min(bytes.size(), next.size()), next.begin());
  const auto [character, length] = next[0] < 0x80 ? Spelled{next[0], 1} : read(next.data());
  if ((character == 0 && next[0] != 0) || !is_scalar(character) || length > bytes.size())
    return std::nullopt;
  bytes = bytes.subspan(length);
  return character;
}

}  // namespace

TakeCharacter legacy_decoder(std::string_view name) {
  std::string names;
  for (const auto& [spellings, read] : kEncodings) {
    names += cat(" ", split(spellings, '|').front());
    for (const std::string_view spelling : split(spellings, '|')) {
      if (canonical_encoding(spelling) != canonical_encoding(name)) continue;
      return [read = read](ByteSpan& bytes) { return take_with(read, bytes); };
    }
  }
  const auto page = Encoding::named(name);
  if (!page) {
    for (const std::string_view known : Encoding::code_page_names()) names += cat(" ", known);
    refuse_option("text-encoding", cat("there is no code page \"", name,
                                       "\". Choose from: utf-8 utf-16le utf-16be", names));
  }
  return [page = *page](ByteSpan& bytes) -> std::optional<char32_t> {
    const uint8_t byte = bytes.front();
    bytes = bytes.subspan(1);
    return byte < 0x80 ? byte : page.assigned(byte);
  };
}

}  // namespace fontkiln
