#include "pipeline/convert.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "pipeline/assemble.hpp"
#include "transform/fit.hpp"
#include "transform/restyle.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

std::optional<Size> fixed_cell(const Options& options, const Limits& limits) {
  return limits.fixed_cell ? options.size("cell") : std::nullopt;
}

/// A file that goes to its own format starts from the options that wrote it, except for those that
/// cannot stand beside the user's.
Options format_options(const Format& format, const Input& first, const Settings& given,
                       bool reshaped) {
  const Writer& writer = *format.writer;
  Settings settings = given;
  if (first.format() != &format) return {writer.options, settings, format.name};
  for (const auto& inherited : first.decoded().options) {
    if (reshaped && inherited.first == "cell") continue;
    Settings trial = settings;
    trial.insert(inherited);
    try {
      writer.limits(Options(writer.options, trial, format.name));
      settings = std::move(trial);
    } catch (const Error&) {
      continue;
    }
  }
  return {writer.options, settings, format.name};
}

/// Whether the options change the glyphs' widths, so that the source's cell no longer holds them.
bool reshapes(const Options& font, const Options& source) {
  return font.integer("spacing") != 0 || source.decimal("embolden") != 0 ||
         source.decimal("slant") != 0;
}

void adjust_metrics(Font& font, const Options& options) {
  if (options.flag("tabular-digits")) equalise_digits(font);
  if (options.flag("monospace")) make_monospaced(font);
  add_spacing(font, options.integer("spacing"));
  font.line_height = options.integer("line-height", font.line_height);
}

void check_edit(const Glyph& glyph) {
  if (!is_scalar(glyph.code) && glyph.code != kUncoded) {
    fail(Failure::usage, "an edit has the code 0x", hex(glyph.code, 4), ", which is no character");
  }
  const Bitmap& bitmap = glyph.bitmap;
  check_glyph_size(bitmap.width, bitmap.height, glyph.code);
  const auto in_reach = [](int value) { return value >= -kMaxMetric && value <= kMaxMetric; };
  const bool whole = bitmap.width >= 0 && bitmap.height >= 0 &&
                     std::ssize(bitmap.coverage) == int64_t{bitmap.width} * bitmap.height &&
                     (bitmap.colour.empty() || bitmap.colour.size() == bitmap.coverage.size());
  if (whole && in_reach(glyph.advance) && in_reach(glyph.left) && in_reach(glyph.top)) return;
  fail(Failure::usage, "the edit of ", describe(glyph.code), " has pixels that do not match its ",
       "size, or a metric past ", kMaxMetric);
}

void apply_edits(Font& font, std::span<const Edit> edits, Warnings& warnings) {
  for (const auto& [kind, glyph] : edits) {
    check_edit(glyph);
    if (kind == Edit::Kind::remove) {
      remove_glyphs(font, {&glyph.code, 1});
    } else if (kind == Edit::Kind::add || font.find(glyph.code) != nullptr) {
      font.put(glyph);
      if (glyph.code == kUncoded) font.fallback = kUncoded;
    }
  }
  // A character that was drawn or deleted by hand is no longer missing.
  for (Warning& warning : warnings) {
    if (warning.code != "missing") continue;
    std::vector<char32_t> still = warning.characters;
    for (const Edit& edit : edits) {
      if (edit.kind != Edit::Kind::change) std::erase(still, edit.glyph.code);
    }
    if (still.size() == warning.characters.size()) continue;
    warning.message.resize(warning.message.size() - describe(warning.characters).size());
    warning.message += describe(still);
    warning.characters = std::move(still);
  }
  std::erase_if(warnings,
                [](const Warning& it) { return it.code == "missing" && it.characters.empty(); });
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

Bytes fit_and_encode(Font& font, const Format& format, const Job& job) {
  fit(font, job.limits, fixed_cell(job.options, job.limits), job.warnings);
  if (format.writer->prepare != nullptr) format.writer->prepare(font, job);
  return format.writer->encode(font, job);
}

Converted convert(const Recipe& recipe, const Progress& progress, bool keep_unfitted) {
  const Format& format = format_named(recipe.format);
  const Options options(font_options(), recipe.settings, "a conversion");
  std::string code_page = options.text("codepage");
  std::vector<Input> inputs = open_inputs(recipe, code_page);
  const Input& first = inputs.front();
  const Options chosen =
      format_options(format, first, recipe.format_settings, reshapes(options, first.options()));

  Converted out;
  out.limits = format.writer->limits(chosen);
  if (code_page.empty()) code_page = first.options().text("source-codepage");
  Target target = {.limits = out.limits, .cell = fixed_cell(chosen, out.limits)};
  if (!code_page.empty()) {
    target.default_range = Encoding::code_page(code_page).name();
    if (out.limits.code_page)
      target.limits.encoding = out.limits.encoding = Encoding::code_page(code_page);
  }
  out.font = assemble(inputs, target, out.warnings, progress);
  out.size = first.size();
  // Blank margins are a bitmap font's spacing where there are no bearings, and waste elsewhere.
  if (first.format() != &format && out.limits.baseline && !first.is_face()) trim_glyphs(out.font);
  adjust_metrics(out.font, options);
  apply_edits(out.font, recipe.edits, out.warnings);
  if (keep_unfitted) out.unfitted = out.font;

  const bool was_proportional_bitmap = !first.scalable() && first.format() != &format;
  const Advances before =
      was_proportional_bitmap && out.limits.fixed_cell ? advances_of(out.font) : Advances();
  out.bytes = fit_and_encode(out.font, format, {chosen, out.limits, out.warnings, progress});
  warn_of_changed(before, out.font, out.warnings);
  if (options.flag("strict")) refuse_warnings(out.warnings);
  return out;
}

}  // namespace fontkiln
