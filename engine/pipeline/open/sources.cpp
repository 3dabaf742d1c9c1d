#include "pipeline/open/source_font.hpp"

namespace fontkiln {

std::vector<SourceFont> open_sources(const Recipe& recipe, std::string_view code_page,
                                     bool sized_by_search) {
  std::vector<SourceFont> sources;
  Settings common = recipe.sources.front().settings;
  if (sized_by_search) {
    common.erase("size");
    common.erase("size-by");
  }
  for (const Source& source : recipe.sources) {
    Settings settings = sources.empty() ? common : source.settings;
    for (const Option& option : source_options()) {
      const auto found = common.find(option.name);
      if (option.is_inherited && found != common.end() && !settings.contains("icons"))
        settings.insert(*found);
    }
    // Hints that are made for letters distort pictures.
    if (settings.contains("icons")) settings.emplace("hinting", "none");
    try {
      sources.emplace_back(Source{source.bytes, settings, source.companions}, code_page);
    } catch (const Error& error) {
      if (sources.empty()) throw;
      in_option(error.option, sources.size(), [&] {
        throw Error(error.failure(), cat("added source ", sources.size(), ": ", error.reason()),
                    error.cures());
      });
    }
  }
  return sources;
}

}  // namespace fontkiln
