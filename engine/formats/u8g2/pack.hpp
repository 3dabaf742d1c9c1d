#pragma once

#include "formats/u8g2/u8g2.hpp"

namespace fontkiln::u8g2 {

/// Blank pixels, then ink.
struct Run {
  int blank = 0;
  int ink = 0;
  bool operator==(const Run&) const = default;
};

/// A glyph seen through a box that holds its ink. Only the first run can lack blanks, and only the
/// last ink.
std::vector<Run> runs_of(const Glyph& glyph, const Box& box);

struct Group {
  Run run;
  int times = 1;
};

/// Finds the cheapest groups for runs, at one width of the counts.
class Packer {
 public:
  explicit Packer(RunBits bits);

  /// Returns their bits, and lists them in `groups` if that is given.
  int pack(std::span<const Run> runs, std::vector<Group>* groups = nullptr);
  /// The same without a search: each group is as long as it can be, and none is repeated.
  int pack_plainly(std::span<const Run> runs, std::vector<Group>& groups) const;

 private:
  /// What pixels of one colour cost in groups that have none of the other.
  class Plain {
   public:
    Plain(int count_bits, int group_bits) : most_((1 << count_bits) - 1), bits_(group_bits) {}

    int most() const { return most_; }
    int cost(int length) { return entry(length).cost; }
    /// How many of them had best go into a group with the other colour.
    int share(int length) { return entry(length).share; }
    void list(int length, int Run::*colour, std::vector<Group>& groups);

   private:
    struct Entry {
      int cost = 0;
      /// The number of equal parts, or 0 for the largest parts and a rest.
      int parts = 0;
      int share = 0;
    };

    const Entry& entry(int length) {
      if (length >= std::ssize(entries_)) [[unlikely]]
        extend_to(length);
      return entries_[length];
    }
    void extend_to(int longest);

    int most_;
    int bits_;
    std::vector<Entry> entries_;
  };

  /// The cheapest way to the end of a run: one group over the runs from `first` on, or none.
  struct Way {
    int cost = 0;
    int first = 0;
    Run shared = {};
  };

  int group_bits_;
  Plain blank_;
  Plain ink_;
  std::vector<Way> ways_;
};

/// A record without its code and its length.
Bytes stream_of(const Glyph& glyph, const Box& box, const Fields& fields, Packer& packer,
                bool searches);

/// The widths of the fields, and each glyph's box.
struct Plan {
  Fields fields;
  std::vector<Box> boxes;
  /// Whether the cheapest groups are sought.
  bool searches = true;
};

/// Makes the font as small as it can be with all records within their limit, or fails.
Plan plan_font(std::span<const CodedGlyph> glyphs, bool pads, const Progress& progress);

/// A few glyphs decide the widths, and nothing is sought. So the font is larger, and a record may
/// be too long.
Plan guess_plan(std::span<const CodedGlyph> glyphs);

}  // namespace fontkiln::u8g2
