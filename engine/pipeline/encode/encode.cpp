#include "pipeline/encode/encode.hpp"

#include <algorithm>

#include "core/paint.hpp"

namespace fontkiln {
namespace {

/// The codes of the glyphs whose colours are our own work.
std::u32string painted_glyphs(const Plan& plan) {
  std::u32string ids;
  for (size_t i = 0; i < plan.sources.size(); ++i) {
    const SourceFont& source = plan.sources[i];
    const bool is_painted = source.is_face() && !paint_of(source.options()).is_plain();
    for (const Mapping it : plan.glyphs.by_source[i]) {
      if (is_painted || (!source.is_face() && !source.owns(it.from))) ids += it.to;
    }
  }
  std::sort(ids.begin(), ids.end());
  std::u32string codes;
  for (const auto [id, code] : plan.numbering.codes) {
    if (contains(ids, id)) codes += code;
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
                 " px for these characters"),
             changed);
}

void check_line_height(const Plan& plan, const Written& written, Warnings& warnings) {
  const int wanted = plan.options.integer("line-height");
  const int held = read_back(plan, written).font.line_height;
  if (held == wanted || warns_of(warnings, "line-height")) return;
  warn(warnings, "line-height",
       cat(plan.target.format->name, " cannot hold the line height ", wanted, ", so its lines are ",
           held, " px apart"),
       plan.target.capacity.fixed_cell ? Cures{{"cell", "", true}} : Cures());
}

}  // namespace

Written fit_and_encode(Font& font, const Format& format, const Job& job,
                       const std::optional<Cell>& planned) {
  const auto fixed_cell = job.capacity.fixed_cell ? job.options.size("cell") : std::nullopt;
  fit(font, job.capacity, fixed_cell, planned, job.warnings);
  if (format.writer->prepare != nullptr) format.writer->prepare(font, job);
  return format.writer->encode(font, job);
}

Written encode(const Plan& plan, Draft& draft, const Progress& progress, bool is_quick) {
  const Target& target = plan.target;
  const Format& format = *target.format;
  const Writer& writer = *format.writer;
  Settings settings = target.settings;
  if (is_quick && !writer.quick.option.empty())
    settings[std::string(writer.quick.option)] = writer.quick.value;
  const Options chosen(writer.options, settings, format.name);
  const SourceFont& first = plan.sources.front();
  const bool was_proportional_bitmap = !first.scalable() && first.format() != &format;
  const Advances before =
      was_proportional_bitmap && target.capacity.fixed_cell ? advances_of(draft.font) : Advances();
  const bool extends = first.format() == &format && extends_bitmap(plan.sources, plan.options);
  const Job job = {chosen,
                   target.capacity,
                   draft.warnings,
                   progress,
                   target.name,
                   extends ? &first.unchanged() : nullptr,
                   plan.recipe.sources.front().bytes.size(),
                   painted_glyphs(plan),
                   plan.recipe.is_provisional && !is_quick && !plan.options.has("fit-bytes")};
  Written written = fit_and_encode(draft.font, format, job, draft.cell);
  warn_of_changed(before, draft.font, draft.warnings);
  if (plan.options.has("line-height")) check_line_height(plan, written, draft.warnings);
  return written;
}

Decoded read_back(const Plan& plan, const Written& written) {
  const Reading reading = {Encoding::code_page(plan.target.code_page), 0, written.companions};
  return open_as(*plan.target.format, written.bytes, reading).decoded;
}

}  // namespace fontkiln
