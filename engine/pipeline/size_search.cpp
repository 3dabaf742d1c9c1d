#include "pipeline/size_search.hpp"

#include <algorithm>
#include <functional>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "pipeline/encode/encode.hpp"
#include "pipeline/size_estimate.hpp"
#include "render/render.hpp"
#include "transform/lookalikes.hpp"

namespace fontkiln {
namespace {

/// Nothing smaller can be read.
constexpr int kSmallestSize = 4;
/// Hinting makes a font grow unevenly, so a size may fit where the one before it did not.
constexpr int kUnevenSteps = 3;

/// Ascending. Empty for a font that has only one.
std::vector<int> sizes_of(const SourceFont& source) {
  const FaceInfo info = source.describe();
  std::vector<int> sizes = info.scalable ? std::vector<int>() : info.sizes;
  const int step = std::max(1, info.pixel_size);
  for (int size = std::max(step, kSmallestSize); info.scalable && size <= kMaxGlyphSize;
       size += step) {
    sizes.push_back(size);
  }
  std::sort(sizes.begin(), sizes.end());
  return sizes;
}

std::string spell(Size size) { return cat(size.width, "x", size.height); }

Size room_for(const Decoded& file, std::u32string_view text) {
  const Bitmap picture = render(file.font, file.rules, text).picture;
  return {picture.width, picture.height};
}

/// From the top left corner to the end of the ink. A word that would be broken needs its own width.
Size room_on_display(const Decoded& file, std::u32string_view text, int width) {
  const Box ink = ink_box(Glyph{.bitmap = render(file.font, file.rules, text, {width}).picture});
  Size need = {ink.right(), -ink.bottom()};
  // Chinese and Japanese may be broken anywhere.
  const auto ends_word = [](char32_t it) { return it <= ' ' || it >= 0x2E80; };
  while (!text.empty()) {
    const auto word =
        text.substr(0, std::find_if(text.begin(), text.end(), ends_word) - text.begin());
    if (measure(file.font, file.rules, word, {width}).lines > 1)
      need.width = std::max({need.width, width + 1, room_for(file, word).width});
    text.remove_prefix(std::min(text.size(), word.size() + 1));
  }
  return need;
}

/// The demand that the font fails at this size, and what it would need instead.
struct Shortfall {
  std::string demand;
  std::string need;
};

std::optional<Shortfall> shortfall(Plan& plan, std::optional<int> size, bool is_quick,
                                   const Progress& progress, SizeEstimate* estimate = nullptr) {
  const Options& options = plan.options;
  const Target& target = plan.target;
  Draft draft = make_draft(plan, size, progress);
  if (target.cell && !lies_within(draft.least_cell, *target.cell)) {
    const Size need = {std::max(draft.least_cell.width, target.cell->width),
                       std::max(draft.least_cell.height, target.cell->height)};
    return Shortfall{cat("the characters fit a cell of ", spell(*target.cell)), spell(need)};
  }
  const std::optional<Size> box = options.size("fit-box");
  if (!box && !options.has("fit-bytes")) return std::nullopt;
  const Written written = encode(plan, draft, progress, is_quick);
  if (estimate != nullptr && size) estimate->learn(*size, written.footprint);
  if (options.has("fit-bytes") &&
      static_cast<int64_t>(written.footprint) > options.wide("fit-bytes")) {
    return Shortfall{cat("the file fits in ", options.wide("fit-bytes"), " bytes"),
                     cat(written.footprint, " bytes")};
  }
  if (!box) return std::nullopt;
  const Decoded file = read_back(plan, written);
  const std::u32string text = from_utf8(options.text("fit-text"));
  const Size need =
      options.flag("fit-display") ? room_on_display(file, text, box->width) : room_for(file, text);
  if (lies_within(need, *box)) return std::nullopt;
  return Shortfall{cat("the text fits a box of ", spell(*box)), spell(need)};
}

/// The last index that fits, or -1. Doubles from `start`, since large sizes are slow, then bisects.
int last_that_fits(int count, int start, const std::function<bool(int)>& fits) {
  int low = -1;
  int high = count;
  for (int next = start; high == count && low + 1 < count;
       next = std::min(count - 1, 2 * next + 4)) {
    (fits(next) ? low : high) = next;
  }
  while (low + 1 < high) {
    const int middle = (low + high) / 2;
    (fits(middle) ? low : high) = middle;
  }
  for (int next = low + 2; next < count && next <= low + kUnevenSteps; ++next) {
    if (fits(next)) low = next;
  }
  return low;
}

/// The same, if `guess` is near the answer. An index is tried only if it `may_fit`.
int last_near(int count, int guess, const std::function<bool(int)>& fits,
              const std::function<bool(int)>& may_fit) {
  int low = guess;
  if (!fits(low) && (--low < 0 || !fits(low)))
    return low <= 0 ? -1 : last_that_fits(low, low / 2, fits);
  for (int next = guess + 1; next < count && next <= low + kUnevenSteps; ++next) {
    if (may_fit(next) && fits(next)) low = next;
  }
  return low;
}

}  // namespace

std::optional<int> search_size(Plan& plan, const Progress& progress) {
  const std::vector<int> sizes = sizes_of(plan.sources.front());
  const auto budget = static_cast<double>(plan.options.wide("fit-bytes"));
  std::optional<SizeEstimate> estimate;
  if (plan.options.has("fit-bytes") && !sizes.empty() && SizeEstimate::suits(plan))
    estimate.emplace(plan);
  const auto fits = [&](int index, bool is_quick) {
    try {
      return !shortfall(plan, sizes[index], is_quick, progress,
                        estimate && is_quick ? &*estimate : nullptr);
    } catch (const Error& error) {
      if (error.failure() != Failure::limit && error.failure() != Failure::does_not_fit) throw;
      return false;
    }
  };
  const auto fits_quickly = [&](int index) { return fits(index, true); };
  const int count = static_cast<int>(sizes.size());
  const auto usual =
      std::count_if(sizes.begin(), sizes.end(), [](int it) { return it < Sizing().pixels; });
  const int start = std::min(static_cast<int>(usual), count - 1);
  int last = -1;
  if (estimate) {
    const int guess = last_that_fits(count, start, [&](int index) {
      report(progress, "Estimating", 0, 1);
      return estimate->bytes_at(sizes[index]) <= budget;
    });
    last = last_near(count, std::max(0, guess), fits_quickly,
                     [&](int index) { return estimate->may_fit(sizes[index], budget); });
  } else {
    last = last_that_fits(count, start, fits_quickly);
  }
  if (plan.options.has("fit-bytes") && !plan.target.format->writer->quick.option.empty()) {
    for (int next = last + 1; next < count && next < last + kUnevenSteps; ++next) {
      if (fits(next, false)) last = next;
    }
  }
  if (last < 0) {
    const auto smallest = sizes.empty() ? std::nullopt : std::optional(sizes.front());
    const auto failed = shortfall(plan, smallest, false, progress);
    if (!failed) return smallest;
    fail(Failure::does_not_fit, "there is no size at which ", failed->demand, ". The nearest is ",
         failed->need,
         smallest ? cat(", at ", *smallest, " px") : ", because a bitmap font is not scaled");
  }
  // A console font is no use if two of its letters look the same.
  const bool is_console = plan.target.cell && plan.target.condense;
  for (int index = last; is_console && index >= 0 && index > last - kUnevenSteps; --index) {
    if (!has_twins(make_draft(plan, sizes[index], progress).font) &&
        (index == last || fits(index, false)))
      return sizes[index];
  }
  return sizes[last];
}

}  // namespace fontkiln
