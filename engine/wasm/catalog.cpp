// What the engine offers, as data from which the front ends make their controls and their help.
#include "wasm/catalog.hpp"

#include "characters/selection.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "export/export.hpp"
#include "pipeline/recipe.hpp"

namespace fontkiln::wasm {
namespace {

val describe_option(const Option& option) {
  constexpr std::array<std::string_view, 7> kTypes = {"flag", "integer", "decimal", "choice",
                                                      "text", "size",    "color"};
  return object(
      {{"name", option.name},
       {"type", kTypes[static_cast<int>(option.type)]},
       {"default", option.initial},
       {"help", option.help},
       {"choices", option.choices.empty() ? val::array() : array(split(option.choices, '|'))},
       {"min", option.least},
       {"max", option.most},
       {"rare", option.rare}});
}

val describe_format(const Format* format) {
  return object({{"id", format->id},
                 {"name", format->name},
                 {"summary", format->summary},
                 {"extensions", array(split(format->extensions, '|'))},
                 {"depths", array(format->writer->depths)},
                 {"limits", describe_limits(default_limits(*format))},
                 {"options", array(format->writer->options, describe_option)},
                 {"exports", array(exports_of(*format), [](const Export* it) {
                    return object({{"id", it->id},
                                   {"name", it->name},
                                   {"extensions", array(split(it->extensions, '|'))}});
                  })}});
}

val catalog() {
  const auto set = [](const NamedSet& it) {
    return object({{"name", it.name}, {"label", it.label}, {"ranges", it.ranges}});
  };
  return object({{"formats", array(formats(), describe_format)},
                 {"sourceOptions", array(source_options(), describe_option)},
                 {"fontOptions", array(font_options(), describe_option)},
                 {"sets", array(named_sets(), set)},
                 {"codePages", array(Encoding::code_page_names())},
                 {"maxFileBytes", kMaxFileBytes}});
}

}  // namespace

val describe_limits(const Limits& limits) {
  return object({{"depth", limits.depth},
                 {"lastCode", limits.encoding.last_code()},
                 {"maxSize", limits.max_size},
                 {"codePage", limits.code_page},
                 {"fixedCell", limits.fixed_cell},
                 {"baseline", limits.baseline},
                 {"kerning", limits.kerning},
                 {"color", limits.colour},
                 {"fallback", limits.fallback}});
}

EMSCRIPTEN_BINDINGS(catalog) { emscripten::function("catalog", Guarded<catalog>::call); }

}  // namespace fontkiln::wasm
