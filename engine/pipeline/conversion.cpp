#include "pipeline/conversion.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "pipeline/edits.hpp"
#include "transform/box_drawing.hpp"
#include "transform/lookalikes.hpp"
#include "transform/restyle.hpp"

namespace fontkiln {
namespace {

std::optional<Size> fixed_cell(const Options& options, const Capacity& capacity) {
  return capacity.fixed_cell ? options.size("cell") : std::nullopt;
}

/// A file that goes to its own format starts from the options that wrote it, except for those that
/// cannot stand beside the user's.
Settings format_settings(const Format& format, const Input& first, const Settings& given,
                         bool reshaped) {
  const Writer& writer = *format.writer;
  Settings settings = given;
  if (first.origin() != &format) return settings;
  // One may need another that comes after it.
  const Settings& own = first.decoded().options;
  for (size_t i = 0; i < 2 * own.size(); ++i) {
    const auto& inherited = *std::next(own.begin(), static_cast<int>(i % own.size()));
    if (reshaped && inherited.first == "cell") continue;
    Settings trial = settings;
    trial.insert(inherited);
    try {
      writer.capacity(Options(writer.options, trial, format.name));
      settings = std::move(trial);
    } catch (const Error&) {
      continue;
    }
  }
  return settings;
}

/// Whether the options change the glyphs' widths, so that the source's cell no longer holds them.
bool reshapes(const Options& font, const Options& source) {
  return font.integer("spacing") != 0 || font.integer("condense") != 0 ||
         source.decimal("embolden") != 0 || source.decimal("slant") != 0;
}

void adjust_metrics(Font& font, const Options& options, int condensed_width) {
  if (options.flag("tabular-digits")) equalise_digits(font);
  if (options.flag("monospace") || (condensed_width != 0 && options.integer("condense") != 0)) {
    make_monospaced(font, condensed_width);
  }
  add_spacing(font, options.integer("spacing"));
  if (options.text("line-box") == "ink") take_line_from(ink_box(font), font);
  font.line_height = options.integer("line-height", font.line_height);
}

void warn_of_wider(const Font& font, int width, Warnings& warnings) {
  std::vector<char32_t> wider;
  for (const Glyph& glyph : font.glyphs) {
    if (width != 0 && glyph.advance > width) wider.push_back(glyph.code);
  }
  warn_about(warnings, "condense-ignored",
             cat("a bitmap font cannot be narrowed to ", width, " px"), wider);
}

std::u32string painted_glyphs(std::span<const Input> inputs, const Allotment& allotment) {
  std::u32string codes;
  for (size_t i = 0; i < inputs.size(); ++i) {
    const bool is_painted = inputs[i].is_face() && !paint_of(inputs[i].options()).is_plain();
    for (const Mapping it : allotment.shares[i]) {
      if (is_painted || (!inputs[i].is_face() && !inputs[i].owns(it.from))) codes += it.to;
    }
  }
  return codes;
}

using Advances = std::vector<std::pair<char32_t, int>>;

Advances advances_of(const Font& font) {
  Advances advances;
  for (const Glyph& glyph : font.glyphs) advances.emplace_back(glyph.code, glyph.advance);
  return advances;
}

void warn_of_changed(const Advances& before, const Font& font, Warnings& warnings) {
  std::vector<char32_t> changed;
  for (const auto& [code, advance] : before) {
    const Glyph* glyph = font.find(code);
    if (glyph != nullptr && glyph->advance != advance) changed.push_back(code);
  }
  warn_about(warnings, "advance",
             cat("the output has fixed cells, so the advance becomes ", font.glyphs.front().advance,
                 " for"),
             changed);
}

}  // namespace

Written fit_and_encode(Font& font, const Format& format, const Job& job,
                       const std::optional<Cell>& planned) {
  fit(font, job.capacity, fixed_cell(job.options, job.capacity), planned, job.warnings);
  if (format.writer->prepare != nullptr) format.writer->prepare(font, job);
  return format.writer->encode(font, job);
}

Conversion::Conversion(const Recipe& recipe, const Progress& progress)
    : recipe_(recipe),
      progress_(progress),
      format_(format_named(recipe.format)),
      options_(font_options(), recipe.settings, "a conversion") {
  if (recipe.sources.empty()) fail(Failure::usage, "a source font is needed");
  if (options_.has("fit-box") != options_.has("fit-text")) {
    throw Error(Failure::usage, "a box to fit and the text to fit in it need each other",
                {{options_.has("fit-box") ? "fit-text" : "fit-box"}});
  }
  const Options source(source_options(), recipe.sources.front().settings, "a source");
  const bool has_demand = options_.has("fit-box") || options_.has("fit-bytes");
  if (has_demand && source.integer("size") != 0) {
    warn(warnings_, "size-ignored", "the size is ignored, because the largest that fits is taken");
  }
  searches_size_ = has_demand || source.text("size") == "fit";
  if (!is_automatic(options_.text("codepage"))) code_page_ = options_.text("codepage");
  blaming("codepage", 0, [&] { Encoding::code_page(code_page_); });
  inputs_ = open_inputs(recipe, code_page_, searches_size_);

  const Input& first = inputs_.front();
  format_settings_ =
      format_settings(format_, first, recipe.format_settings, reshapes(options_, first.options()));
  const Options chosen(format_.writer->options, format_settings_, format_.name);
  target_.capacity = format_.writer->capacity(chosen);
  target_.cell = fixed_cell(chosen, target_.capacity);
  target_.text = options_.text("fit-text");
  for (const Edit& edit : recipe.edits) {
    if (edit.kind == Edit::Kind::add) target_.drawn += edit.glyph.code;
  }
  if (searches_size_ && !has_demand && !target_.cell) {
    refuse_option("size", "the size can be fitted only to a fixed cell",
                  {target_.capacity.fixed_cell ? Cure{"cell", "8x16", true} : Cure{"size", "16"}});
  }
  choose_condensing();
  searches_size_ |= target_.cell && target_.condense && first.scalable() && !source.has("size");
  target_.extends = options_.flag("compose") || options_.has("slots");
  translation_ =
      std::make_unique<Translation>(inputs_, options_, target_.capacity.depth, warnings_);
  choose_code_page();
  target_.slots = options_.text("slots");
  if (options_.has("table"))
    target_.earlier = read_slot_table(options_.text("table"), target_.capacity);
  for (const Mapping it : target_.earlier) translation_->compose({&it.from, 1});
  allotment_ = share_out(inputs_, target_, warnings_);
}

void Conversion::choose_condensing() {
  if (!options_.has("condense")) return;
  const int width = options_.integer("condense");
  const bool has_outlines =
      std::any_of(inputs_.begin(), inputs_.end(), [](const Input& it) { return it.scalable(); });
  if (!target_.capacity.fixed_cell && !options_.flag("monospace")) {
    if (width == 0) return;
    return warn(warnings_, "condense-ignored",
                cat("nothing is condensed, because ", format_.name, " has no cell"),
                {{"monospace", "true"}});
  }
  if (target_.cell && width > target_.cell->width) {
    warn(warnings_, "condense-ignored",
         cat("glyphs are condensed to the cell's ", target_.cell->width, " px, not to ", width));
  }
  if (has_outlines || width != 0) target_.condense = width;
}

void Conversion::choose_code_page() {
  if (code_page_.empty()) code_page_ = inputs_.front().code_page();
  if (!code_page_.empty()) target_.default_range = Encoding::code_page(code_page_).name();
  if (!target_.capacity.code_page) return;
  if (is_automatic(options_.text("codepage"))) {
    const auto [page, holds_all] = best_code_page(inputs_, target_);
    // A format that can do without a code page keeps Unicode where it must, or has it already.
    const Input& first = inputs_.front();
    const bool has_unicode = first.format() == &format_ && !first.decoded().reader.encoding;
    const bool keeps_unicode =
        target_.capacity.encoding.last_code() > 0xFF && (!holds_all || has_unicode);
    code_page_ = keeps_unicode ? "" : page.name();
  }
  if (!code_page_.empty()) target_.capacity.encoding = Encoding::code_page(code_page_);
}

std::optional<Cell> Conversion::construct_boxes(Font& font) const {
  Share boxes = allotment_.boxes;
  for (const Edit& edit : recipe_.edits) {
    if (!edit.replaces()) continue;
    std::erase_if(boxes, [&](Mapping it) { return it.to == edit.glyph.code; });
  }
  if (target_.capacity.fixed_cell)
    return construct_in_cell(font, boxes, target_.capacity, target_.cell);
  if (options_.flag("monospace")) construct_in_line(font, boxes, target_.capacity);
  return std::nullopt;
}

Draft Conversion::draft(std::optional<int> size) {
  Warnings warnings = warnings_;
  auto [font, width, least_width] =
      assemble(inputs_, allotment_, target_, size, warnings, progress_);
  const Input& first = inputs_.front();
  const Size ink = target_.cell ? ink_cell(font, allotment_.boxes) : Size();
  if (width != 0 && first.scalable() && !first.is_pixel_font()) {
    tell_apart(font, searches_size_ && target_.cell);
  }
  if (options_.integer("condense") != 0) warn_of_wider(font, width, warnings);
  // Blank margins are a bitmap font's spacing where there are no bearings, and waste elsewhere.
  if (first.origin() != &format_ && target_.capacity.baseline && !first.is_face())
    trim_glyphs(font);
  adjust_metrics(font, options_, width);
  apply_edits(font, recipe_.edits, target_.capacity.encoding, warnings);
  const std::optional<Cell> cell = construct_boxes(font);
  const bool constructs = target_.capacity.fixed_cell || options_.flag("monospace");
  for (const Edit& edit : recipe_.edits) {
    // What is constructed takes the place of the glyph that was nudged.
    if (!constructs || edit.kind != Edit::Kind::nudge ||
        !is_among(allotment_.boxes, edit.glyph.code))
      continue;
    apply_edits(font, {&edit, 1}, target_.capacity.encoding, warnings);
  }
  return {std::move(font),
          std::move(warnings),
          {std::max(ink.width, least_width), ink.height},
          width,
          cell};
}

Decoded Conversion::read_back(const Written& written) const {
  const Reading reading = {Encoding::code_page(code_page_), 0, written.companions};
  return open_as(format_, written.bytes, reading).decoded;
}

void Conversion::check_line_height(const Written& written, Warnings& warnings) const {
  const int wanted = options_.integer("line-height");
  const int held = read_back(written).font.line_height;
  if (held == wanted || warns_of(warnings, "line-height")) return;
  warn(
      warnings, "line-height",
      cat(format_.name, " cannot hold the line height ", wanted, ", so lines are ", held, " apart"),
      target_.capacity.fixed_cell ? Cures{{"cell", "", true}} : Cures());
}

Written Conversion::encode(Draft& draft, bool hurried) const {
  const Writer& writer = *format_.writer;
  Settings settings = format_settings_;
  if (hurried && !writer.hurry.option.empty()) {
    settings[std::string(writer.hurry.option)] = writer.hurry.value;
  }
  const Options chosen(writer.options, settings, format_.name);
  const Input& first = inputs_.front();
  const bool was_proportional_bitmap = !first.scalable() && first.format() != &format_;
  const Advances before =
      was_proportional_bitmap && target_.capacity.fixed_cell ? advances_of(draft.font) : Advances();
  const bool extends = first.format() == &format_ && (inputs_.size() > 1 || target_.extends);
  const Job job = {chosen,
                   target_.capacity,
                   draft.warnings,
                   progress_,
                   name(),
                   extends ? &first.unchanged() : nullptr,
                   recipe_.sources.front().bytes.size(),
                   painted_glyphs(inputs_, allotment_),
                   recipe_.is_provisional && !hurried && !options_.has("fit-bytes")};
  Written written = fit_and_encode(draft.font, format_, job, draft.cell);
  warn_of_changed(before, draft.font, draft.warnings);
  if (options_.has("line-height")) check_line_height(written, draft.warnings);
  return written;
}

std::string_view Conversion::name() const {
  const std::string& own = inputs_.front().decoded().symbol;
  return !recipe_.name.empty() ? recipe_.name : !own.empty() ? own : std::string_view("font");
}

}  // namespace fontkiln
