#include "pipeline/open/target.hpp"

#include <algorithm>

namespace fontkiln {
namespace {

/// A file that goes to its own format starts from the options that wrote it, except for those that
/// cannot stand beside the user's.
Settings format_settings(const Format& format, const SourceFont& first, const Settings& given,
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

bool has_size_demand(const Options& options) {
  return options.has("fit-box") || options.has("fit-bytes");
}

std::optional<int> condensed_width(const Target& target, const Options& options,
                                   std::span<const SourceFont> sources, Warnings& warnings) {
  if (!options.has("condense")) return std::nullopt;
  const int width = options.integer("condense");
  if (!target.capacity.fixed_cell && !options.flag("monospace")) {
    if (width != 0) {
      warn(warnings, "condense-ignored",
           cat("nothing is condensed, because ", target.format->name, " has no cell"),
           {{"monospace", "true"}});
    }
    return std::nullopt;
  }
  if (target.cell && width > target.cell->width) {
    warn(warnings, "condense-ignored",
         cat("glyphs are condensed to the cell's ", target.cell->width, " px, not to ", width));
  }
  const bool has_outlines =
      std::any_of(sources.begin(), sources.end(), [](auto& it) { return it.scalable(); });
  return has_outlines || width != 0 ? std::optional(width) : std::nullopt;
}

}  // namespace

bool asks_for_size_search(const Recipe& recipe, const Options& options, Warnings& warnings) {
  if (options.has("fit-box") != options.has("fit-text")) {
    throw Error(Failure::usage, "fitting a text into a box needs both the box and the text",
                {{options.has("fit-box") ? "fit-text" : "fit-box"}});
  }
  const Options first(source_options(), recipe.sources.front().settings, "a source");
  if (has_size_demand(options) && first.integer("size") != 0) {
    warn(warnings, "size-ignored",
         "the size is ignored, because Fontkiln takes the largest size that fits");
  }
  return has_size_demand(options) || first.text("size") == "fit";
}

std::string stated_code_page(const Options& options) {
  const std::string& name = options.text("codepage");
  if (is_automatic(name)) return {};
  in_option("codepage", 0, [&] { Encoding::code_page(name); });
  return name;
}

Target target_of(const Recipe& recipe, const Options& options, std::span<const SourceFont> sources,
                 bool searches_size, Warnings& warnings) {
  const SourceFont& first = sources.front();
  const Format& format = format_named(recipe.format);
  Target target = {&format, format_settings(format, first, recipe.format_settings,
                                            reshapes(options, first.options()))};
  const Options chosen(format.writer->options, target.settings, format.name);
  target.capacity = format.writer->capacity(chosen);
  if (target.capacity.fixed_cell) target.cell = chosen.size("cell");

  const std::string& symbol = first.decoded().symbol;
  target.name = !recipe.name.empty() ? recipe.name : !symbol.empty() ? symbol : "font";
  target.code_page = stated_code_page(options);
  if (target.code_page.empty()) target.code_page = first.code_page();

  if (searches_size && !has_size_demand(options) && !target.cell) {
    refuse_option("size", "the size can be fitted only to a fixed cell",
                  {target.capacity.fixed_cell ? Cure{"cell", "8x16", true} : Cure{"size", "16"}});
  }
  target.condense = condensed_width(target, options, sources, warnings);
  target.searches_size = searches_size || (target.cell && target.condense && first.scalable() &&
                                           !first.options().has("size"));
  return target;
}

}  // namespace fontkiln
