// The table that maps characters to glyphs.
#include "formats/ttf/ttf.hpp"

namespace fontkiln::ttf {
namespace {

constexpr int kWindows = 3;
constexpr char32_t kEnd = 0xFFFF;

/// Characters that follow each other, as their glyphs do.
struct Run {
  char32_t first;
  char32_t last;
  int64_t glyph;
};

Bytes format_4(std::vector<Run> runs) {
  runs.push_back({kEnd, kEnd, 0});
  ByteWriter out(kName, Endian::big);
  write_words(out, {4, 16 + 8 * std::ssize(runs), 0, 2 * std::ssize(runs)});
  write_search_range(out, runs.size(), 2);
  for (const Run& it : runs) write_words(out, {it.last});
  out.zeros(2);
  for (const Run& it : runs) write_words(out, {it.first});
  for (const Run& it : runs) write_words(out, {(it.glyph - it.first) & kEnd});
  out.zeros(2 * runs.size());
  return out.take();
}

Bytes format_12(std::span<const Run> runs) {
  ByteWriter out(kName, Endian::big);
  const auto write = [&](std::initializer_list<int64_t> fields) {
    for (const int64_t field : fields) out.u32(field, "field");
  };
  write({12 << 16, 16 + 12 * std::ssize(runs), 0, std::ssize(runs)});
  for (const Run& it : runs) write({it.first, it.last, it.glyph});
  return out.take();
}

std::vector<Run> read_runs(ByteReader in) {
  std::vector<Run> runs;
  const int format = in.u16();
  if (format == 12) {
    in.bytes(10);
    for (uint32_t left = in.u32(); left > 0; --left) runs.push_back({in.u32(), in.u32(), in.u32()});
  } else if (format == 4) {
    in.bytes(4);
    const int size = in.u16();
    in.bytes(6);
    ByteReader firsts = in.at(in.position() + size + 2, "the codes");
    ByteReader deltas = in.at(firsts.position() + size, "the codes");
    for (int left = size / 2 - 1; left > 0; --left) {
      const auto first = static_cast<char32_t>(firsts.u16());
      runs.push_back({first, static_cast<char32_t>(in.u16()), (first + deltas.u16()) & kEnd});
    }
  }
  return runs;
}

}  // namespace

Bytes write_cmap(Characters characters) {
  std::vector<Run> runs;
  for (int64_t index = 1; const Glyph& glyph : characters) {
    if (runs.empty() || runs.back().last + 1 != glyph.code) runs.push_back({glyph.code, 0, index});
    runs.back().last = glyph.code;
    ++index;
  }
  // Format 4 has what its 16 bits hold. If that is not all, format 12 follows.
  constexpr size_t kMostRuns = (UINT16_MAX - 16) / 8 - 1;
  std::vector<Run> low;
  for (const Run& it : runs) {
    if (it.last < kEnd && low.size() < kMostRuns) low.push_back(it);
  }
  const bool needs_more = low.size() < runs.size();
  const Bytes first = format_4(std::move(low));
  const int start = needs_more ? 20 : 12;
  ByteWriter out(kName, Endian::big);
  write_words(out, {0, 1 + needs_more, kWindows, 1, 0, start});
  if (needs_more) {
    write_words(out, {kWindows, 10});
    out.u32(start + std::ssize(first), "offset");
  }
  out.bytes(first);
  if (needs_more) out.bytes(format_12(runs));
  return out.take();
}

std::u32string read_cmap(ByteSpan table) {
  ByteReader in(table, kName, Endian::big);
  const int last = std::max(1, in.at(2, "cmap").u16());
  std::u32string characters;
  for (const Run& run : read_runs(in.at(in.at(uint64_t{8} * last, "cmap").u32(), "cmap"))) {
    const bool follows = run.glyph == std::ssize(characters) + 1 &&
                         (characters.empty() || run.first > characters.back());
    if (!follows || run.last > kLastCharacter)
      fail(Failure::unsupported, "the glyphs are not in the order of their characters");
    for (char32_t code = run.first; code <= run.last; ++code) characters += code;
  }
  return characters;
}

}  // namespace fontkiln::ttf
