#pragma once

#include "formats/mamefont/search/overlap.hpp"

namespace fontkiln::mame {

/// How hard to search. All of it counts steps, never time, so output is the same everywhere.
struct Effort {
  int rounds;
  /// For each round, in passes over all the graphs, and at most.
  int table_passes;
  int64_t table_work;
  int heat;
  int beam;
  int programs;
  int order_steps;
  /// How many choices of each alternative row get a true parse, after an estimate has ranked them.
  size_t row_finalists;
};

/// Enough to rank the plans for a longer search.
constexpr Effort kTrial = {2, 150, 300'000, 0, 2, 1, 10'000, 1};
constexpr Effort kFast = {3, 600, 500'000, 80, 3, 3, 20'000, 6};
constexpr Effort kMax = {6, 4'000, 6'000'000, 190, 6, 6, 200'000, 6};

struct Compressed {
  Bytes table;
  /// Its placements name the target that each glyph took.
  Bytecode bytecode;
  /// False if the draft needs more entries than fit. Then the table lists them, and there is no
  /// bytecode.
  bool fits = true;
};

/// Finds a table and bytecode that make one of each glyph's targets, the first being the likeliest.
/// A glyph's graph lists every instruction that could make each byte, so for a given table its
/// shortest program is a shortest path. Around that, the search anneals the table's content and
/// order, chooses the padding bits that no one sees, and lets programs overlap and lie inside one
/// another. The three FF bytes that end the original's files never run, and are left out.
///
/// Blank columns left of a glyph would give row bytes more ways to match, and save about half a per
/// cent. They are not tried, because firmware that draws whole cells would erase the letter before.
Compressed compress(const std::vector<std::vector<Target>>& glyphs, const InstructionSet& set,
                    Starts starts, const Effort& effort, const Progress& progress);

}  // namespace fontkiln::mame
