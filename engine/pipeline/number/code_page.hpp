#pragma once

#include "pipeline/choose/choose.hpp"
#include "pipeline/open/code_table.hpp"

namespace fontkiln {

struct BestPage {
  Encoding page;
  bool holds_all = false;
};

/// The 8-bit code page that holds the most of what is wanted, around the icons that the table has.
BestPage best_code_page(const Wanted& wanted, std::span<const SourceFont> sources, Target target,
                        const CodeTable& table);

/// The target with its code page chosen, and its encoding set to that. `options` are the font's.
Target with_code_page(Target target, const Options& options, const Wanted& wanted,
                      std::span<const SourceFont> sources, const CodeTable& table);

}  // namespace fontkiln
