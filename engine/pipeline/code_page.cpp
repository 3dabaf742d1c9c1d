#include <algorithm>
#include <bitset>

#include "pipeline/allotment.hpp"

namespace fontkiln {
namespace {

/// Of pages that hold as much, the earlier is taken. Windows's are the more widely known.
std::vector<std::string_view> candidates(const Input& first) {
  std::vector<std::string_view> names = {Encoding().name(), first.code_page(), "windows-1252"};
  for (const bool windows : {true, false}) {
    for (const std::string_view name : Encoding::code_page_names()) {
      if (name.starts_with("windows") == windows) names.push_back(name);
    }
  }
  return names;
}

}  // namespace

BestPage best_code_page(std::span<const Input> inputs, Target target) {
  target.capacity = {.encoding = Encoding(kLastCharacter)};
  Warnings unheeded;
  Allotment allotment = share_out(inputs, target, unheeded);
  // Icons take whichever codes are left.
  for (Share& share : allotment.shares) {
    for (const Icon& icon : allotment.icons)
      std::erase_if(share, [&](Mapping it) { return it.to == icon.code; });
  }
  allotment.shares.push_back(std::move(allotment.boxes));
  std::vector<char32_t> wanted;
  std::bitset<256> reserved;
  for (const Share& share : allotment.shares) {
    for (const auto [from, to] : share) {
      if (from != to && to < reserved.size()) {
        reserved.set(to);
      } else {
        wanted.push_back(to);
      }
    }
  }
  wanted.insert(wanted.end(), target.drawn.begin(), target.drawn.end());
  std::sort(wanted.begin(), wanted.end());

  Encoding best;
  int most = -1;
  for (const std::string_view name : candidates(inputs.front())) {
    const Encoding page = Encoding::code_page(name);
    int held = 0;
    for (uint32_t code = 0; code < reserved.size(); ++code) {
      held += !reserved[code] &&
              std::binary_search(wanted.begin(), wanted.end(), page.character_of(code));
    }
    if (held > most) std::tie(best, most) = std::pair(page, held);
  }
  return {best, most == std::ssize(wanted)};
}

}  // namespace fontkiln
