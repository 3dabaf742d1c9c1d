// Kerning, as GPOS and as the older table `kern`.
#include <algorithm>
#include <utility>

#include "core/limits.hpp"
#include "formats/ttf/ttf.hpp"

namespace fontkiln::ttf {
namespace {

constexpr int kPairLookup = 2;
constexpr int kExtensionLookup = 9;
/// What a pair changes of its first glyph. From right to left, that glyph has to move as well.
constexpr int kAdvance = 4;
constexpr int kPlaceAndAdvance = 5;

bool is_right_to_left(const KerningPair& pair) {
  const auto is_letter = [](char32_t it) {
    return (it >= 0x590 && it <= 0x8FF) || (it >= 0xFB1D && it <= 0xFDFF) ||
           (it >= 0xFE70 && it <= 0xFEFE);
  };
  return is_letter(pair.left) || is_letter(pair.right);
}

/// The pairs with the glyphs' indices in place of their codes, and in font units.
std::vector<KerningPair> indexed(const Font& font, std::span<const KerningPair> pairs) {
  std::vector<KerningPair> out;
  const auto index_of = [&](const Glyph* it) {
    return static_cast<char32_t>(it - font.glyphs.data() + 1);
  };
  for (const KerningPair& pair : pairs) {
    const Glyph* left = font.find(pair.left);
    const Glyph* right = font.find(pair.right);
    if (left != nullptr && right != nullptr && std::max(pair.left, pair.right) != kUncoded)
      out.push_back({index_of(left), index_of(right), pair.adjustment * kUnit});
  }
  return out;
}

/// Takes the pairs of the first glyph off the front.
Bytes take_pair_set(std::span<const KerningPair>& pairs, int value_format) {
  size_t count = 1;
  while (count < pairs.size() && pairs[count].left == pairs[0].left) ++count;
  ByteWriter out(kName, Endian::big);
  write_words(out, {static_cast<int64_t>(count)});
  for (const KerningPair& pair : pairs.first(count)) {
    write_words(out, {pair.right});
    if (value_format == kPlaceAndAdvance) out.s16(pair.adjustment, "kerning");
    out.s16(pair.adjustment, "kerning");
  }
  pairs = pairs.subspan(count);
  return out.take();
}

/// Takes as many pairs off the front as offsets of 16 bits reach.
Bytes take_subtable(std::span<const KerningPair>& pairs, int value_format) {
  constexpr size_t kHeaders = 14;
  std::u32string firsts;
  std::vector<int> places;
  // Letters that differ only in an accent mostly have the same pairs.
  std::map<std::string, int> known;
  Bytes sets;
  while (!pairs.empty() && kHeaders + 4 * (firsts.size() + 1) + sets.size() <= UINT16_MAX) {
    firsts += pairs[0].left;
    const Bytes set = take_pair_set(pairs, value_format);
    const auto [place, is_new] = known.emplace(as_text(set), sets.size());
    if (is_new) sets.insert(sets.end(), set.begin(), set.end());
    places.push_back(place->second);
  }
  const int64_t count = std::ssize(firsts);
  ByteWriter out(kName, Endian::big);
  write_words(out, {1, 10 + 2 * count, value_format, 0, count});
  for (const int place : places) write_words(out, {int64_t{kHeaders} + 4 * count + place});
  write_words(out, {1, count});
  for (const char32_t first : firsts) write_words(out, {first});
  out.bytes(sets);
  return out.take();
}

std::vector<Bytes> subtables_of(const Font& font) {
  // Our pairs are in the order in which they are seen, and those of GPOS in that of reading.
  std::vector<KerningPair> forwards;
  Font backwards;
  for (const KerningPair& it : font.kerning) {
    if (is_right_to_left(it)) {
      backwards.kerning.push_back({it.right, it.left, it.adjustment});
    } else {
      forwards.push_back(it);
    }
  }
  sort_font(backwards);
  std::vector<Bytes> subtables;
  for (const int value_format : {kAdvance, kPlaceAndAdvance}) {
    const std::vector<KerningPair> all =
        indexed(font, value_format == kAdvance ? forwards : backwards.kerning);
    for (std::span pairs = all; !pairs.empty();)
      subtables.push_back(take_subtable(pairs, value_format));
  }
  return subtables;
}

void read_subtable(ByteReader in, std::u32string_view characters, std::vector<KerningPair>& pairs) {
  const auto character = [&](size_t index) {
    if (index == 0 || index > characters.size())
      in.damaged("a kerning pair has a glyph without a character");
    return characters[index - 1];
  };
  const size_t start = in.position();
  const int format = in.u16();
  ByteReader firsts = in.at(start + in.u16(), "the kerned glyphs");
  const int value_format = in.u16();
  const bool is_backwards = value_format == kPlaceAndAdvance;
  if (format != 1 || firsts.u16() != 1 || in.u16() != 0 ||
      (value_format != kAdvance && !is_backwards))
    fail(Failure::unsupported, "the kerning is not a plain list of pairs");
  firsts.u16();
  for (int left = in.u16(); left > 0; --left) {
    const char32_t first = character(firsts.u16());
    ByteReader set = in.at(start + in.u16(), "the kerning pairs");
    const int count = set.u16();
    check_kerning_size(pairs.size() + count);
    for (int i = 0; i < count; ++i) {
      const char32_t second = character(set.u16());
      if (is_backwards) set.s16();
      pairs.push_back(
          {is_backwards ? second : first, is_backwards ? first : second, set.s16() / kUnit});
    }
  }
}

}  // namespace

Bytes write_gpos(const Font& font) {
  const std::vector<Bytes> subtables = subtables_of(font);
  if (subtables.empty()) return {};
  ByteWriter out(kName, Endian::big);
  write_words(out, {1, 0, 10, 36, 50});
  // Two scripts share one table, whose default language has the one feature.
  write_words(out, {2});
  for (const char* script : {"DFLT", "latn"}) {
    out.text(script);
    write_words(out, {14});
  }
  write_words(out, {4, 0, 0, UINT16_MAX, 1, 0});
  write_words(out, {1});
  out.text("kern");
  write_words(out, {8, 0, 1, 0});
  // stb_truetype reads no extensions, so they are only for what lies too far away.
  const int64_t count = std::ssize(subtables);
  int64_t offset = 6 + 2 * count;
  int64_t reach = offset;
  for (const Bytes& it : std::span(subtables).first(subtables.size() - 1)) reach += std::ssize(it);
  const bool is_extended = reach > UINT16_MAX;
  write_words(out, {1, 4, is_extended ? kExtensionLookup : kPairLookup, 0, count});
  for (const Bytes& it : subtables) {
    write_words(out, {offset});
    offset += is_extended ? 8 : std::ssize(it);
  }
  offset = 8 * count;
  for (const Bytes& it : std::span(subtables).first(is_extended ? subtables.size() : 0)) {
    write_words(out, {1, kPairLookup});
    out.u32(offset, "offset");
    offset += std::ssize(it) - 8;
  }
  for (const Bytes& it : subtables) out.bytes(it);
  return out.take();
}

Bytes write_kern(const Font& font) {
  constexpr int kHeader = 14;
  constexpr int kPair = 6;
  const std::vector<KerningPair> pairs = indexed(font, font.kerning);
  const int64_t length = kHeader + kPair * std::ssize(pairs);
  if (pairs.empty() || length > UINT16_MAX) return {};
  ByteWriter out(kName, Endian::big);
  write_words(out, {0, 1, 0, length, 1, std::ssize(pairs)});
  write_search_range(out, pairs.size(), kPair);
  for (const KerningPair& it : pairs) write_words(out, {it.left, it.right, it.adjustment});
  return out.take();
}

std::vector<KerningPair> read_gpos(ByteSpan table, std::u32string_view characters) {
  std::vector<KerningPair> pairs;
  if (table.empty()) return pairs;
  const ByteReader file(table, kName, Endian::big);
  const size_t list = file.at(8, "GPOS").u16();
  const size_t lookup = list + file.at(list + 2, "the lookups").u16();
  ByteReader in = file.at(lookup, "a lookup");
  const int type = in.u16();
  if (file.at(list, "the lookups").u16() != 1 || (type != kPairLookup && type != kExtensionLookup))
    fail(Failure::unsupported, "the font places its glyphs by more than kerning");
  in.u16();
  // Subtables do not overlap, so a small file cannot take long.
  uint64_t last = 0;
  for (int left = in.u16(); left > 0; --left) {
    uint64_t start = lookup + in.u16();
    if (type == kExtensionLookup) start += file.at(start + 4, "the kerning").u32();
    if (start <= std::exchange(last, start)) in.damaged("the kerning is out of order");
    read_subtable(file.at(start, "the kerning"), characters, pairs);
  }
  return pairs;
}

}  // namespace fontkiln::ttf
