#include "source/kerning_groups.hpp"

#include <bit>
#include <map>

namespace fontkiln {
namespace {

constexpr int64_t kMostSteps = 1 << 27;

enum Side { kLeft = 1, kRight = 2, kBoth = 3 };

uint64_t mixed(uint64_t hash, uint64_t value) {
  hash = (hash + value + 1) * 0x9E3779B97F4A7C15;
  return hash ^ hash >> 29;
}

/// Of a record of values, in bytes.
int size_of(int format) { return 2 * std::popcount(format & 0xFFU); }

/// The offsets in a table count from its own start.
class Table : public ByteReader {
 public:
  explicit Table(const ByteReader& in) : ByteReader(in), start_(in.position()) {}

  Table child(uint64_t offset) const { return Table(at(start_ + offset, "a table")); }
  /// Nothing for the offset 0.
  std::optional<Table> next() {
    const int offset = u16();
    return offset != 0 ? std::optional(child(offset)) : std::nullopt;
  }

  uint64_t values(int format, uint64_t hash) {
    for (int left = size_of(format) / 2; left > 0; --left) hash = mixed(hash, u16());
    return hash;
  }

 private:
  size_t start_;
};

/// It reads which glyphs the tables tell apart. What they do to them is left to the shaper.
class Survey {
 public:
  explicit Survey(std::span<const MappedGlyph> glyphs) : chosen_(kGlyphIndices) {
    signatures.partners = Partners(glyphs);
    for (const MappedGlyph glyph : glyphs) chosen_[glyph.index % kGlyphIndices] = true;
  }

  void read_gpos(Table gpos) {
    gpos.bytes(8);
    auto lookups = gpos.next();
    for (int left = lookups ? lookups->u16() : 0; left > 0; --left) {
      Table lookup = lookups->child(lookups->u16());
      const int type = lookup.u16();
      lookup.u16();
      for (int count = lookup.u16(); count > 0; --count)
        read_subtable(lookup.child(lookup.u16()), type);
    }
  }

  void read_gdef(Table gdef) {
    constexpr int kMark = 3;
    gdef.u32();
    each_classed(gdef.next(), [&](int glyph, int kind) {
      // Lookups can skip any choice of marks.
      const bool is_named = signatures.left[glyph] != 0 || signatures.right[glyph] != 0;
      sign(glyph, kBoth, kind == kMark && is_named ? kGlyphIndices + glyph : kind);
      if (kind == kMark) signatures.partners.add_any(glyph);
    });
  }

  void read_kern(Table in) {
    const bool is_apple = in.u16() != 0;
    if (is_apple) in.u16();
    for (uint32_t left = is_apple ? in.u32() : in.u16(); left > 0; --left) {
      const Table start(in);
      const uint32_t length = in.u32() & (is_apple ? UINT32_MAX : UINT16_MAX);
      const int format = in.u16() >> (is_apple ? 0 : 8) & 0xFF;
      if (format != 0) in.damaged("it is not a list of pairs");
      if (is_apple) in.u16();
      const int count = in.u16();
      in.bytes(6);
      begin_subtable();
      for (int i = 0; i < count; ++i) {
        const int first = in.u16();
        const int second = in.u16();
        note_pair(first, second, in.u16());
      }
      if (left > 1 && length == 0) in.damaged("a subtable has no length");
      if (left > 1) in = start.child(length);
    }
  }

  Signatures signatures = {std::vector<uint64_t>(kGlyphIndices),
                           std::vector<uint64_t>(kGlyphIndices)};

 private:
  void step() {
    if (++steps_ > kMostSteps)
      fail(Failure::limit, "the font's kerning tables are too complex to read");
  }

  void begin_subtable() {
    step();
    ++subtable_;
  }

  /// For a lookup that is not of pairs, and so may move the glyph beside any other.
  void note(int glyph, int side, uint64_t value) {
    sign(glyph, side, value);
    signatures.partners.add_any(glyph);
  }

  void sign(int glyph, int side, uint64_t value) {
    step();
    value = mixed(mixed(0, subtable_), value);
    if ((side & kLeft) != 0) signatures.left[glyph] = mixed(signatures.left[glyph], value);
    if ((side & kRight) != 0) signatures.right[glyph] = mixed(signatures.right[glyph], value);
  }

  void note_pair(int first, int second, uint64_t value) {
    step();
    if (!chosen_[first] || !chosen_[second]) return;
    sign(first, kLeft, mixed(mixed(0, second), value));
    sign(second, kRight, mixed(mixed(0, first), value));
    signatures.partners.add({&first, 1}, {&second, 1});
  }

  using Visit = std::function<void(int glyph, int number)>;

  /// With `counts`, the number goes up from glyph to glyph of a range.
  void each_in_ranges(Table& in, bool counts, const Visit& visit) {
    for (int left = in.u16(); left > 0; --left) {
      const int first = in.u16();
      const int last = in.u16();
      const int number = in.u16();
      step();
      for (int glyph = first; glyph <= last; ++glyph, step()) {
        if (chosen_[glyph]) visit(glyph, number + (counts ? glyph - first : 0));
      }
    }
  }

  void each_covered(std::optional<Table> in, const Visit& visit) {
    if (!in) return;
    if (in->u16() != 1) return each_in_ranges(*in, true, visit);
    for (int i = 0, count = in->u16(); i < count; ++i, step()) {
      if (const int glyph = in->u16(); chosen_[glyph]) visit(glyph, i);
    }
  }

  void each_classed(std::optional<Table> in, const Visit& visit) {
    if (!in) return;
    if (in->u16() != 1) return each_in_ranges(*in, false, visit);
    const int first = in->u16();
    for (int i = 0, count = in->u16(); i < count; ++i, step()) {
      const int kind = in->u16();
      if (const int glyph = (first + i) & 0xFFFF; chosen_[glyph]) visit(glyph, kind);
    }
  }

  void note_covered(const std::optional<Table>& in, int side) {
    begin_subtable();
    each_covered(in, [&](int glyph, int) { note(glyph, side, 0); });
  }

  void note_classes(const std::optional<Table>& in, int side) {
    begin_subtable();
    each_classed(in, [&](int glyph, int kind) {
      if (kind != 0) note(glyph, side, kind);
    });
  }

  void read_single(Table& in, int format) {
    const auto coverage = in.next();
    if (format == 1) return note_covered(coverage, kBoth);
    const int values = in.u16();
    each_covered(coverage, [&](int glyph, int i) {
      note(glyph, kBoth, in.child(8 + i * size_of(values)).values(values, 0));
    });
  }

  /// Classes count as one if they have the same values with all those that occur.
  void read_matrix(Table& in, const std::optional<Table>& coverage, int first_values,
                   int second_values) {
    std::map<int, int> lefts;
    std::map<int, int> rights;
    each_covered(coverage, [&](int glyph, int) { lefts[glyph] = 0; });
    each_classed(in.next(), [&](int glyph, int kind) {
      if (lefts.contains(glyph)) lefts[glyph] = kind;
    });
    each_classed(in.next(), [&](int glyph, int kind) { rights[glyph] = kind; });
    std::map<int, uint64_t> rows;
    std::map<int, uint64_t> columns = {{0, 0}};
    for (const auto& [glyph, kind] : lefts) rows[kind] = 0;
    for (const auto& [glyph, kind] : rights) columns[kind] = 0;
    const int row_count = in.u16();
    const int column_count = in.u16();
    const uint64_t size = size_of(first_values) + size_of(second_values);
    std::map<int, std::vector<int>> in_row;
    std::map<int, std::vector<int>> in_column;
    for (const auto& [glyph, kind] : lefts) in_row[kind].push_back(glyph);
    for (const auto& [glyph, kind] : rights) in_column[kind].push_back(glyph);
    for (auto& [row, row_hash] : rows) {
      std::vector<int> moved;
      for (auto& [column, column_hash] : columns) {
        step();
        uint64_t value = 0;
        if (row < row_count && column < column_count) {
          Table cell = in.child(16 + size * (uint64_t{1} * row * column_count + column));
          const bool moves =
              as_text(Table(cell).bytes(size)).find_first_not_of('\0') != std::string_view::npos;
          // The class 0 has every glyph that is in no other.
          for (const int glyph : moves&& column == 0 ? in_row[row] : std::vector<int>())
            signatures.partners.add_any(glyph);
          if (moves) moved.insert(moved.end(), in_column[column].begin(), in_column[column].end());
          value = cell.values(second_values, cell.values(first_values, 1));
        }
        row_hash = mixed(row_hash, value);
        column_hash = mixed(column_hash, value);
      }
      signatures.partners.add(in_row[row], moved);
    }
    for (const auto& [glyph, kind] : lefts) sign(glyph, kLeft, rows[kind]);
    for (const auto& [glyph, kind] : rights) {
      if (columns[kind] != columns[0]) sign(glyph, kRight, columns[kind]);
    }
  }

  void read_pairs(Table& in, int format) {
    constexpr int kDevices = 0xF0;
    const auto coverage = in.next();
    const int first_values = in.u16();
    const int second_values = in.u16();
    if (format != 1) return read_matrix(in, coverage, first_values, second_values);
    each_covered(coverage, [&](int first, int i) {
      Table set = in.child(in.child(10 + 2 * i).u16());
      // Equal offsets to variations mean the same only within one set.
      const size_t seed = ((first_values | second_values) & kDevices) != 0 ? set.position() : 0;
      for (int left = set.u16(); left > 0; --left) {
        const int second = set.u16();
        note_pair(first, second, set.values(second_values, set.values(first_values, seed)));
      }
    });
  }

  void read_rule(Table rule, bool chained) {
    for (int part = chained ? 0 : 1; part < (chained ? 3 : 2); ++part) {
      // The input's first glyph is in the coverage.
      int count = rule.u16() - (part == 1);
      if (!chained) rule.u16();
      for (step(); count > 0; --count) {
        const int glyph = rule.u16();
        note(glyph, kBoth, glyph);
      }
    }
  }

  void read_context(Table& in, int format, bool chained) {
    if (format == 3) {
      for (int parts = chained ? 3 : 1; parts > 0; --parts) {
        int count = in.u16();
        if (!chained) in.u16();
        for (; count > 0; --count) note_covered(in.next(), kBoth);
      }
    } else if (format == 2) {
      note_covered(in.next(), kBoth);
      for (int parts = chained ? 3 : 1; parts > 0; --parts) note_classes(in.next(), kBoth);
    } else {
      each_covered(in.next(), [&](int glyph, int i) {
        note(glyph, kBoth, glyph);
        const int offset = in.child(6 + 2 * i).u16();
        Table rules = in.child(offset);
        for (int left = offset != 0 ? rules.u16() : 0; left > 0; --left)
          read_rule(rules.child(rules.u16()), chained);
      });
    }
  }

  /// The other types attach marks and cursive letters, which is no kerning.
  void read_subtable(Table in, int type) {
    enum { kSingle = 1, kPair = 2, kContext = 7, kChained = 8, kExtension = 9 };
    if (type == kExtension) {
      in.u16();
      type = in.u16();
      in = in.child(in.u32());
    }
    begin_subtable();
    const int format = in.u16();
    if (type == kSingle) read_single(in, format);
    if (type == kPair) read_pairs(in, format);
    if (type == kContext || type == kChained) read_context(in, format, type == kChained);
  }

  std::vector<bool> chosen_;
  uint64_t subtable_ = 0;
  int64_t steps_ = 0;
};

}  // namespace

Signatures kerning_signatures(const KerningTables& tables, std::span<const MappedGlyph> glyphs) {
  const auto table = [](ByteSpan bytes) { return Table(ByteReader(bytes, "font", Endian::big)); };
  Survey survey(glyphs);
  try {
    if (!tables.gpos.empty()) survey.read_gpos(table(tables.gpos));
    if (!tables.kern.empty()) survey.read_kern(table(tables.kern));
    if (!tables.gdef.empty()) survey.read_gdef(table(tables.gdef));
  } catch (const Error&) {
    // The shaper may know more or forgive more, so it is asked about every glyph.
    for (size_t i = 0; i < kGlyphIndices; ++i)
      survey.signatures.left[i] = survey.signatures.right[i] = i;
    survey.signatures.partners = Partners();
  }
  return std::move(survey.signatures);
}

}  // namespace fontkiln
