#include "pipeline/slots.hpp"

#include <algorithm>

#include "pipeline/texts.hpp"

namespace fontkiln {
namespace {

std::vector<bool> used_by_texts(std::span<const Input> inputs) {
  std::vector<bool> used(kLastCharacter + 1);
  for (const Input& input : inputs) {
    for (const char32_t code : characters_in(input.options().text("text"))) used[code] = true;
  }
  return used;
}

void settle(Mapping mapping, size_t input, Allotment& allotment) {
  for (Share& share : allotment.shares)
    std::erase_if(share, [&](Mapping it) { return it.to == mapping.to; });
  allotment.shares[input].push_back(mapping);
}

}  // namespace

std::vector<char32_t> fill_slots(std::vector<Homeless> homeless, std::span<const Input> inputs,
                                 const Target& target, Allotment& allotment, Warnings& warnings) {
  std::vector<char32_t> left_over;
  if (target.slots.empty() && target.earlier.empty()) {
    for (const Homeless& it : homeless) left_over.push_back(it.code);
    return left_over;
  }
  std::vector<bool> taken = used_by_texts(inputs);
  std::vector<char32_t> clashes;
  allotment.slots = target.earlier;
  for (const auto [character, slot] : target.earlier) {
    if (taken[slot]) clashes.push_back(slot);
    taken[slot] = true;
    const char32_t code = character;
    const auto own =
        std::find_if(homeless.begin(), homeless.end(), [&](auto it) { return it.code == code; });
    size_t input = own != homeless.end() ? own->input : 0;
    while (input < inputs.size() && !inputs[input].has(code)) ++input;
    if (input < inputs.size()) settle({code, slot}, input, allotment);
    if (own != homeless.end()) homeless.erase(own);
  }
  warn_about(warnings, "slot-used", "the text uses these, but the table has given their codes away",
             clashes);

  const Selection offered = blaming("slots", 0, [&] { return select(target.slots, {}); });
  auto next = offered.listed.begin();
  std::sort(homeless.begin(), homeless.end(), [](auto a, auto b) { return a.code < b.code; });
  for (const auto [from, code, input] : homeless) {
    while (next != offered.listed.end() &&
           (taken[next->to] || !target.capacity.encoding.code_of(next->to)))
      ++next;
    if (next == offered.listed.end()) {
      left_over.push_back(code);
      continue;
    }
    settle({from, next->to}, input, allotment);
    allotment.slots.push_back({code, next++->to});
  }
  warn_about(warnings, "no-slot", "left out, because no slot is left that the text does not use",
             std::move(left_over), {{"slots"}});
  return {};
}

}  // namespace fontkiln
