#include "pipeline/choose/extend/composer.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "source/compose.hpp"
#include "transform/restyle.hpp"

namespace fontkiln {
namespace {

constexpr char32_t kDotAbove = 0x307;
constexpr char32_t kCaron = 0x30C;
constexpr char32_t kTurnedComma = 0x312;
constexpr char32_t kCommaBeside = 0x315;
constexpr char32_t kHorn = 0x31B;
constexpr char32_t kCommaBelow = 0x326;
constexpr char32_t kCedilla = 0x327;
constexpr char32_t kOgonek = 0x328;
/// As a donor, it stands for the added sources.
constexpr char32_t kAnySource = '*';

bool is_one_of(char32_t code, std::u32string_view all) { return all.find(code) != all.npos; }

/// A letter as type designers draw it, which is not always as Unicode names it.
struct Parts {
  char32_t base = 0;
  char32_t mark = 0;
  Seat seat = Seat::above;

  bool loses_dot() const { return seat == Seat::above_stem && is_one_of(base, U"ijіј"); }
};

std::optional<Parts> parts_of(char32_t code) {
  if (code == 'i') return Parts{code, kDotAbove, Seat::above_stem};
  if (code == U'ı' || code == U'ȷ') return Parts{code == U'ı' ? U'i' : U'j', 0, Seat::above_stem};
  const auto found = decomposed(code);
  if (!found) return std::nullopt;
  const auto [base, mark, is_above] = *found;
  if (mark == kCaron && is_one_of(base, U"Ldlt")) return Parts{base, kCommaBeside, Seat::shoulder};
  if (mark == kCedilla && base == 'g') return Parts{base, kTurnedComma};
  if (mark == kCedilla && is_one_of(base, U"GKLNRklnr"))
    return Parts{base, kCommaBelow, Seat::below};
  if (mark == kHorn) return Parts{base, mark, Seat::shoulder};
  if (!is_above) return Parts{base, mark, mark == kOgonek ? Seat::foot : Seat::below};
  return Parts{base, mark, is_one_of(base, U"JLhijklіј") ? Seat::above_stem : Seat::above};
}

std::optional<Mark> lifted(const Glyph& accented, const Glyph& base, const Parts& parts,
                           double slant) {
  return lift_mark(accented, parts.loses_dot() ? dotless(base) : base, parts.seat, slant);
}

/// How ill a donor suits a letter. Capitals have flatter marks, and "i" narrower ones.
int unlikeness(const Parts& donor, const Parts& wanted) {
  const auto is_tall = [&](const Parts& it) {
    const char32_t root = parts_of(it.base).value_or(it).base;
    return !it.loses_dot() &&
           (root < 'a' || is_one_of(root, U"bdfhkl") || (root >= 0x400 && root < 0x430));
  };
  return 8 * (is_tall(donor) != is_tall(wanted)) + 4 * (donor.loses_dot() != wanted.loses_dot()) +
         2 * ((donor.base >= 0x400) != (wanted.base >= 0x400)) + !is_one_of(donor.base, U"OoОоUu");
}

}  // namespace

Composer::Composer(std::span<SourceFont> sources, const StyleMetrics& model,
                   std::string_view choices, int depth)
    : sources_(sources), model_(model), depth_(depth) {
  for (const Glyph& glyph : font().glyphs) {
    const auto parts = parts_of(glyph.code);
    // Of two marks on one letter, it is hard to tell where the last begins.
    if (parts && !decomposed(parts->base) && font().find(parts->base) != nullptr)
      accented_ += glyph.code;
  }
  read_choices(choices);
}

void Composer::read_choices(std::string_view text) {
  for (std::string_view item : split(text, ',')) {
    item = trim(item);
    if (item.empty()) continue;
    const size_t signs = std::min(item.find_first_of("+-"), item.size());
    const size_t second = std::min(item.find_first_of("+-", signs + 1), item.size());
    const std::u32string letters = composed(from_utf8(item.substr(0, signs)));
    const auto number = [&](size_t from, size_t to) {
      const int64_t size =
          from < to ? parse_digits(item.substr(from + 1, to - from - 1), 10).value_or(99) : 0;
      return static_cast<int>(std::min<int64_t>(size, 99)) *
             (from < to && item[from] == '-' ? -1 : 1);
    };
    const Choice choice = {letters.size() > 2 ? letters[2] : 0, number(signs, second),
                           number(second, item.size())};
    if (letters.size() < 2 || letters.size() > 3 || letters[1] != '=' ||
        std::max(std::abs(choice.right), std::abs(choice.up)) > 32) {
      refuse_option(
          "marks",
          cat("\"", printable(item.substr(0, 40)),
              "\" is not understood. Give the new letter, the letter to take the mark from, and "
              "how far to move the mark right and up (at most 32 px), as in ń=é+1-1"));
    }
    choices_[letters[0]] = choice;
  }
}

std::optional<Mark> Composer::own_mark(Origin& origin) const {
  const Parts wanted = parts_of(origin.code).value_or(Parts());
  std::optional<Mark> best;
  int least = INT32_MAX;
  const auto choice = choices_.find(origin.code);
  const char32_t chosen = choice != choices_.end() ? choice->second.donor : 0;
  for (const char32_t donor : accented_) {
    const Parts parts = parts_of(donor).value_or(Parts());
    if (parts.mark != wanted.mark) continue;
    const auto mark = lifted(model_.inks.fill_of(*font().find(donor)),
                             model_.inks.fill_of(*font().find(parts.base)), parts, model_.slant);
    if (!mark) continue;
    origin.donors += donor;
    const int rank = donor == chosen ? -1 : unlikeness(parts, wanted);
    if (rank < least) std::tie(best, least, origin.donor) = std::tuple(mark, rank, donor);
  }
  if (chosen != 0 && chosen != kAnySource && least >= 0) {
    refuse_option("marks", cat("the font has no ", describe(chosen), " with the mark of ",
                               describe(origin.code)));
  }
  return best;
}

std::optional<Mark> Composer::foreign_mark(Origin& origin) {
  const Parts parts = parts_of(origin.code).value_or(Parts());
  // Best the letter itself, and otherwise a plain one with its mark.
  std::u32string donors(1, decomposed(parts.base) ? 0 : origin.code);
  for (const char32_t base : std::u32string_view(parts.base < 'a' ? U"OAUCS" : U"oaucs")) {
    const std::u32string joined = composed(std::u32string{base, parts.mark});
    if (joined.size() == 1) donors += joined;
  }
  for (size_t i = 1; i < sources_.size(); ++i) {
    for (const char32_t donor : donors) {
      const auto own = parts_of(donor);
      if (!own || sources_[i].is_for_icons() || !sources_[i].has(donor) ||
          !sources_[i].has(own->base))
        continue;
      Warnings unheeded;
      const Mappings both = {{own->base, 1}, {donor, 2}};
      const Font drawn = sources_[i].draw({both, sources_[i].sizing(), depth_}, unheeded, {});
      if (drawn.glyphs.size() < 2) continue;
      const Inks inks(drawn);
      auto mark =
          lifted(inks.fill_of(drawn.glyphs[1]), inks.fill_of(drawn.glyphs[0]), *own, model_.slant);
      if (!mark) continue;
      std::tie(origin.source, origin.donor) = std::pair(i, donor);
      return mark;
    }
  }
  return std::nullopt;
}

std::optional<Glyph> Composer::build(char32_t code) {
  if (const Glyph* own = font().find(code)) return *own;
  const auto parts = code != 'i' ? parts_of(code) : std::nullopt;
  const size_t known = made_.size();
  const std::optional<Glyph> base = parts ? build(parts->base) : std::nullopt;
  // A letter between the font's and this one is not wanted for itself.
  made_.resize(known);
  if (!parts || !base) return std::nullopt;
  Origin origin = {code, parts->base};
  const Choice choice = choices_.contains(code) ? choices_[code] : Choice();
  const Glyph before = model_.inks.fill_of(*base);
  if (before.box().empty()) return std::nullopt;
  Glyph after = parts->loses_dot() ? dotless(before) : before;
  const Box gone = {0, before.top, 1, before.top - after.top};
  if (parts->mark != 0) {
    std::optional<Mark> mark = own_mark(origin);
    if (!mark || choice.donor == kAnySource) {
      if (auto foreign = foreign_mark(origin)) mark = std::move(foreign);
    }
    if (!mark) return std::nullopt;
    Glyph shape = seat_mark(*mark, after, parts->seat, model_.slant);
    shape.left += choice.right;
    shape.top += choice.up;
    after = united(after, shape);
  }
  Glyph glyph = repainted(*base, before, after, gone, model_.paint);
  glyph.code = code;
  made_.push_back(std::move(origin));
  return glyph;
}

void Composer::compose(std::u32string_view wanted) {
  for (const char32_t code : wanted) {
    if (font().find(code) != nullptr) continue;
    if (auto glyph = build(code)) sources_.front().adopt(std::move(*glyph), made_.back().base);
  }
}

}  // namespace fontkiln
