#include <algorithm>

#include "formats/mamefont/build.hpp"
#include "formats/mamefont/design.hpp"
#include "formats/mamefont/library.hpp"

namespace fontkiln::mame {
namespace {

constexpr std::array<Option, 10> kOptions = {{
    {.name = "bpp",
     .type = OptionType::choice,
     .initial = "1",
     .help = "Bits per pixel",
     .choices = "1|2"},
    {.name = "packing",
     .type = OptionType::choice,
     .initial = "auto",
     .help =
         "Whether a byte is part of a row or of a column (SSD1306 pages). auto takes the smaller",
     .choices = "auto|rows|columns"},
    {.name = "pixel-order",
     .type = OptionType::choice,
     .initial = "near",
     .help = "Which pixel is in a byte's low bits",
     .choices = "near|far"},
    {.name = "dialect",
     .type = OptionType::choice,
     .initial = "current",
     .help = "The layout that your firmware's library reads",
     .choices = "current|legacy|draft"},
    {.name = "effort",
     .type = OptionType::choice,
     .initial = "max",
     .help = "How long to search for smaller bytecode",
     .choices = "fast|max",
     .rare = true},
    {.name = "table",
     .type = OptionType::choice,
     .initial = "auto",
     .help = "The form of the glyph table, for firmware built for only one",
     .choices = "auto|small-mono|small-proportional|large-mono|large-proportional",
     .rare = true},
    {.name = "cpx",
     .type = OptionType::flag,
     .initial = "true",
     .help = "Use long copies. Off for MAMEFONT_NO_CPX",
     .rare = true},
    {.name = "sfi",
     .type = OptionType::flag,
     .initial = "true",
     .help = "Use slow shifts. Off for MAMEFONT_NO_SFI",
     .rare = true},
    {.name = "narrow-index",
     .type = OptionType::flag,
     .initial = "false",
     .help = "Insist on a buffer within 127 bytes, for MAMEFONT_FRAG_INDEX_8BIT",
     .rare = true},
    {.name = "resize-cells",
     .type = OptionType::flag,
     .initial = "true",
     .help = "Drop or add blank columns at a glyph's sides where that saves bytes",
     .rare = true},
}};

constexpr std::array kDepths = {1, 2};

Dialect dialect_of(const Options& options) {
  const auto name = std::find(kDialectNames.begin(), kDialectNames.end(), options.text("dialect"));
  return static_cast<Dialect>(name - kDialectNames.begin());
}

Capacity capacity(const Options& options) {
  const bool draft = dialect_of(options) == Dialect::draft;
  const std::string& table = options.text("table");
  if (draft && (options.integer("bpp") != 1 || options.text("pixel-order") != "near" ||
                (table != "auto" && table != "large-proportional"))) {
    refuse_option("dialect",
                  "the draft dialect has only 1 bit a pixel, the near pixel order and the "
                  "large-proportional table",
                  {{"dialect", "current", true}});
  }
  return {.depth = options.integer("bpp"),
          .max_size = draft ? 63 : kMaxSize,
          .code_page = true,
          .baseline = false,
          .overhang = !draft,
          .lines = Lines::apart};
}

void prepare(Font& font, const Job& job) {
  frame_rows(font, dialect_of(job.options), job.warnings);
  if (!job.options.flag("resize-cells")) return;
  for (Glyph& glyph : font.glyphs) {
    const Box ink = ink_box(glyph);
    reframe(glyph, {ink.left, glyph.top, ink.width, glyph.bitmap.height});
  }
}

/// Runs `attempt`. If the font does not fit, keeps the reason in `refusal` unless there is one.
template <class Attempt>
void try_fit(std::optional<Error>& refusal, Attempt attempt) {
  try {
    attempt();
  } catch (const Error& error) {
    if (error.failure() != Failure::does_not_fit) throw;
    if (!refusal) refusal = error;
  }
}

Plan plan_for(const Font& font, const Job& job, TableForm form, const Cells& cells, bool columns) {
  const Options& options = job.options;
  Header header = {.dialect = dialect_of(options),
                   .form = form,
                   .depth = job.capacity.depth,
                   .columns = columns,
                   .far_first = options.text("pixel-order") == "far",
                   .first_code = cells.cells.front().code,
                   .entry_count = cells.cells.back().code - cells.cells.front().code + 1,
                   .height = font.ascent,
                   .gap = cells.gap,
                   .line_gap = font.line_height - font.ascent,
                   .alt_bottom = font.ascent};
  for (const Cell& cell : cells.cells) header.widest = std::max(header.widest, cell.bitmap.width);
  // A font that can suit narrow indices does, asked or not.
  const bool narrow = options.flag("narrow-index") ||
                      (header.dialect != Dialect::draft && buffer_size(header) <= kNarrowReach);
  const InstructionSet set = {.draft = header.dialect == Dialect::draft,
                              .depth = header.depth,
                              .long_copies = options.flag("cpx"),
                              .slow_shifts = options.flag("sfi"),
                              .max_distance = narrow ? kNarrowReach : 511};
  return {header, cells.cells, set, set.draft && options.text("packing") == "auto"};
}

void keep_narrow(std::vector<Plan>& plans, const Font& font, const Options& options) {
  int least = INT32_MAX;
  for (const Plan& plan : plans) least = std::min(least, buffer_size(plan.header));
  std::erase_if(plans, [](const Plan& plan) { return buffer_size(plan.header) > kNarrowReach; });
  if (!plans.empty()) return;
  Cures cures = {{"size"}, {"narrow-index", "false", true}};
  if (options.text("packing") != "auto") cures.push_back({"packing", "auto", true});
  const auto widest =
      std::max_element(font.glyphs.begin(), font.glyphs.end(),
                       [](auto& a, auto& b) { return ink_box(a).width < ink_box(b).width; });
  throw Error(Failure::does_not_fit,
              cat("the buffer for the widest glyph, ", describe(widest->code),
                  ", at the font's height takes ", least, " bytes, but with ", kNarrowMacro,
                  " the limit is ", kNarrowReach),
              cures);
}

/// Every table form and packing that the options allow and the metrics fit, the roomiest first.
std::vector<Plan> make_plans(const Font& font, const Job& job) {
  const Options& options = job.options;
  std::optional<Error> refusal;
  const Dialect dialect = dialect_of(options);
  const std::vector<CodedGlyph> glyphs = by_code(font, job.capacity.encoding);
  std::vector<std::pair<TableForm, Cells>> forms;
  for (const TableForm form :
       {TableForm{true, true}, {true, false}, {false, true}, {false, false}}) {
    if (options.text("table") != "auto" && options.text("table") != form.name()) continue;
    try_fit(refusal, [&] { forms.emplace_back(form, make_cells(glyphs, dialect, form)); });
    if (dialect == Dialect::draft) break;
  }
  if (forms.empty()) throw Error(refusal.value());
  const auto widened = [](const auto& form) { return form.second.widened; };
  if (!options.flag("resize-cells") && !std::all_of(forms.begin(), forms.end(), widened)) {
    std::erase_if(forms, widened);
  }
  std::vector<Plan> plans;
  for (const auto& [form, cells] : forms) {
    plans.push_back(plan_for(font, job, form, cells, options.text("packing") == "columns"));
    if (options.text("packing") != "auto" || dialect == Dialect::draft) continue;
    plans.push_back(plan_for(font, job, form, cells, true));
  }
  if (options.flag("narrow-index") && dialect != Dialect::draft) keep_narrow(plans, font, options);
  return plans;
}

/// A plan and the size that a fast search promises, which is the largest there is if it did not
/// fit.
struct Trial {
  Plan* plan;
  size_t estimate;
};

Written encode(const Font& font, const Job& job) {
  std::optional<Error> refusal;
  std::vector<Plan> plans = make_plans(font, job);
  if (job.is_provisional) {
    if (auto bytes = build_at_once(plans.front())) return std::move(*bytes);
  }
  Bytes best;
  const auto attempt = [&](Plan& plan, const Effort& effort, const Progress& progress) {
    if (plan.header.dialect == Dialect::current && plan.header.form.large)
      choose_alt_rows(plan.header, plan.cells, plan.set, effort.row_finalists);
    size_t size = 0;
    try_fit(refusal, [&] {
      Bytes bytes = build(plan, effort, progress);
      size = bytes.size();
      if (best.empty() || size < best.size()) best = std::move(bytes);
    });
    return size;
  };

  // A small table reaches about 510 bytes of bytecode, and is not tried on a font far past that.
  constexpr size_t kHopelessForSmall = 600;
  std::vector<Trial> trials;
  std::array<size_t, 2> large_bytecode = {};
  for (Plan& plan : plans) {
    const Header& header = plan.header;
    size_t& bytecode = large_bytecode[header.columns];
    if (!header.form.large && bytecode > kHopelessForSmall) continue;
    const size_t size = attempt(plan, kTrial, nullptr);
    const size_t fixed = header.size() + header.entries_size() + kMaxTableSize;
    if (header.form.large && size > fixed) bytecode = size - fixed;
    // A small table that overflowed may fit after a longer search, and is then nearly full.
    trials.push_back({&plan, size != 0           ? size
                             : header.form.large ? size_t{UINT16_MAX} * 2
                                                 : fixed + 510});
  }

  // With few glyphs the whole search is quick, and a short one often settles on poor padding.
  constexpr size_t kFew = 24;
  const bool is_fast =
      (job.options.text("effort") == "fast" && font.glyphs.size() > kFew) || job.is_provisional;
  std::stable_sort(trials.begin(), trials.end(),
                   [](Trial a, Trial b) { return a.estimate < b.estimate; });
  trials.resize(std::min<size_t>(trials.size(), 3));
  std::erase_if(trials, [&](Trial trial) {
    return !best.empty() && trial.estimate * 100 > best.size() * 102;
  });
  for (size_t i = 0; i < trials.size(); ++i) {
    attempt(*trials[i].plan, is_fast ? kFast : kMax, [&](std::string_view stage, double done) {
      if (job.progress)
        job.progress(stage, (static_cast<double>(i) + done) / static_cast<double>(trials.size()));
    });
  }
  if (best.empty()) throw Error(refusal.value());
  return best;
}

#include "readers/fontkiln_mame.inc"

constexpr std::array<Form, 2> kForms = {{
    {"hpp", "MameFont C++ header", "hpp", cpp_header},
    {"json", "MameFont JSON", "json", json},
}};

}  // namespace

constexpr Consumer kConsumers[] = {
    {"My own code, in the least flash", "Arduino, AVR, ATtiny, ATmega, Cortex-M0, OLED, SSD1306"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .quick = {"effort", "fast"},
    .forms = kForms,
    .reader = kReader,
    .designs = &kDesignReader,
    .consumers = kConsumers,
};

}  // namespace fontkiln::mame
