#include "formats/mamefont/search/draft_table.hpp"

#include <algorithm>

#include "formats/mamefont/search/padding.hpp"

namespace fontkiln::mame {
namespace {

constexpr auto kRoom = static_cast<int>(kMaxTableSize);

/// One way to make a glyph.
struct Way {
  size_t packing;
  Target target;
  /// Ascending.
  Bytes needs;
};

/// Takes turns at choosing among the known ways, and at finding ways that avoid a rarely needed
/// byte.
class LoadSearch {
 public:
  LoadSearch(std::vector<std::vector<Graph>>& glyphs, const InstructionSet& set, Random& random)
      : glyphs_(glyphs), set_(set), random_(random), ways_(glyphs.size()), chosen_(glyphs.size()) {
    for (size_t glyph = 0; glyph < glyphs.size(); ++glyph) {
      for (size_t i = 0; i < glyphs[glyph].size(); ++i) learn(glyph, i, glyphs[glyph][i].target());
      count(ways_[glyph][0], 1);
    }
  }

  int needed() const { return needed_; }

  Bytes entries() const {
    Bytes bytes;
    for (int byte = 0; byte < 256; ++byte) {
      if (users_[byte] > 0) bytes.push_back(byte);
    }
    return bytes;
  }

  void anneal() {
    constexpr int kSteps = 150'000;
    constexpr int kHeat = 90;
    for (int step = 0; step < kSteps && needed_ > kRoom; ++step) {
      const int glyph = random_.below(ways_.size());
      const int before = needed_;
      const int previous = chosen_[glyph];
      choose(glyph, random_.below(ways_[glyph].size()));
      if (!random_.accepts(needed_ - before, kHeat * (kSteps - step) / kSteps))
        choose(glyph, previous);
    }
  }

  void explore() {
    constexpr int kRare = 3;
    constexpr int kBeam = 12;
    const Bytes all = entries();
    Table table(true);
    for (size_t glyph = 0; glyph < ways_.size(); ++glyph) {
      Bytes kept = all;
      for (const uint8_t byte : ways_[glyph][chosen_[glyph]].needs) {
        if (random_.below(kRare) + 1 >= users_[byte]) std::erase(kept, byte);
      }
      if (kept.size() == all.size() && random_.below(4) != 0) continue;
      table.assign(kept);
      for (size_t i = 0; i < glyphs_[glyph].size(); ++i) {
        const Target& target = glyphs_[glyph][i].target();
        if (has_padding(target))
          learn(glyph, i, choose_padding(target, table, set_, kBeam, random_).target);
      }
    }
  }

  void apply() {
    for (size_t glyph = 0; glyph < ways_.size(); ++glyph) {
      const Way& way = ways_[glyph][chosen_[glyph]];
      glyphs_[glyph][way.packing] = Graph(way.target, set_);
    }
  }

 private:
  void learn(size_t glyph, size_t packing, const Target& target) {
    std::bitset<256> unreachable;
    Graph(target, set_).program(no_table_, random_, unreachable);
    Bytes needs;
    for (int byte = 0; byte < 256; ++byte) {
      if (unreachable[byte]) needs.push_back(byte);
    }
    std::vector<Way>& known = ways_[glyph];
    const auto is_as_good = [&](const Way& way) {
      return std::includes(needs.begin(), needs.end(), way.needs.begin(), way.needs.end());
    };
    if (std::none_of(known.begin(), known.end(), is_as_good))
      known.push_back({packing, target, needs});
  }

  void count(const Way& way, int change) {
    for (const uint8_t byte : way.needs) {
      needed_ -= users_[byte] > 0;
      users_[byte] += change;
      needed_ += users_[byte] > 0;
    }
  }

  void choose(int glyph, int way) {
    count(ways_[glyph][chosen_[glyph]], -1);
    count(ways_[glyph][way], 1);
    chosen_[glyph] = way;
  }

  std::vector<std::vector<Graph>>& glyphs_;
  const InstructionSet& set_;
  Random& random_;
  const Table no_table_{true};
  std::vector<std::vector<Way>> ways_;
  std::vector<int> chosen_;
  /// How many glyphs need each byte, and how many bytes are needed at all.
  std::array<int, 256> users_ = {};
  int needed_ = 0;
};

}  // namespace

Bytes fewest_loads(std::vector<std::vector<Graph>>& glyphs, const InstructionSet& set,
                   Random& random, const Progress& progress) {
  constexpr int kRounds = 60;
  constexpr int kHopeless = kRoom + 20;
  LoadSearch search(glyphs, set, random);
  search.anneal();
  for (int round = 0; round < kRounds && search.needed() > kRoom; ++round) {
    if (round > 2 && search.needed() > kHopeless) break;
    report(progress, "Fitting the table", round, kRounds);
    search.explore();
    search.anneal();
  }
  search.apply();
  return search.entries();
}

}  // namespace fontkiln::mame
