// What the engine offers, as data from which the front ends make their controls and their help.
#include "wasm/catalog.hpp"

#include "characters/selection.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "export/export.hpp"
#include "pipeline/check/warning_kinds.hpp"
#include "pipeline/recipe.hpp"

namespace fontkiln::wasm {
namespace {

val describe_option(const Option& option) {
  constexpr std::array<std::string_view, 7> kTypes = {"flag", "integer", "decimal", "choice",
                                                      "text", "size",    "color"};
  constexpr std::array<std::string_view, 4> kUses = {"", "outline", "bitmap", "added-to-bitmap"};
  return object(
      {{"name", option.name},
       {"type", kTypes[static_cast<int>(option.type)]},
       {"default", option.initial},
       {"help", option.help},
       {"choices", option.choices.empty() ? val::array() : array(split(option.choices, '|'))},
       {"min", option.least},
       {"max", option.most},
       {"rare", option.rare},
       {"use", kUses[static_cast<int>(option.use)]},
       {"inherited", option.is_inherited},
       {"forReading", option.is_for_reading}});
}

val describe_setting(const Setting& setting) {
  if (setting.option.empty()) return val::null();
  return object({{"option", setting.option}, {"value", setting.value}});
}

val describe_consumer(const Consumer& it) {
  return object(
      {{"name", it.name}, {"keywords", it.keywords}, {"setting", describe_setting(it.setting)}});
}

val describe_format(const Format* format) {
  constexpr std::array<std::string_view, 4> kAudiences = {"display-library", "own-code",
                                                          "boot-screen", "game"};
  constexpr std::array<std::string_view, 3> kRoles = {"", "first-choice", "interchange"};
  const Writer& writer = *format->writer;
  const auto variant = [](const Variant& it) {
    return object({{"extension", it.extension}, {"setting", describe_setting(it.setting)}});
  };
  const auto form = [](const Form& it) {
    return object(
        {{"id", it.id}, {"name", it.name}, {"extensions", array(split(it.extensions, '|'))}});
  };
  return object({{"id", format->id},
                 {"name", format->name},
                 {"summary", format->summary},
                 {"audience", kAudiences[static_cast<int>(format->audience)]},
                 {"role", kRoles[static_cast<int>(format->role)]},
                 {"extensions", array(split(format->extensions, '|'))},
                 {"variants", array(writer.variants, variant)},
                 {"depths", array(writer.depths)},
                 {"limits", describe_capacity(default_capacity(*format))},
                 {"options", array(writer.options, describe_option)},
                 {"hurry", describe_setting(writer.quick)},
                 {"hasCompanions", format->companions != nullptr},
                 {"isOutline", format->is_outline},
                 {"advice", writer.advice},
                 {"consumers", array(writer.consumers, describe_consumer)},
                 {"exports", array(forms_of(*format), form)}});
}

val catalog() {
  const auto set = [](const NamedSet& it) {
    return object({{"name", it.name}, {"label", it.label}, {"ranges", it.ranges}});
  };
  const auto icon_set = [](const IconSet& it) {
    return object({{"name", it.name}, {"label", it.label}});
  };
  const auto warning = [](const WarningKind& it) {
    return object({{"code", it.code}, {"meaning", it.meaning}, {"advice", it.advice}});
  };
  return object({{"formats", array(formats(), describe_format)},
                 {"sourceOptions", array(source_options(), describe_option)},
                 {"fontOptions", array(font_options(), describe_option)},
                 {"sets", array(named_sets(), set)},
                 {"iconSets", array(icon_sets(), icon_set)},
                 {"warnings", array(warning_kinds(), warning)},
                 {"codePages", array(Encoding::code_page_names())},
                 {"maxFileBytes", kMaxFileBytes}});
}

}  // namespace

val describe_capacity(const Capacity& capacity) {
  return object({{"depth", capacity.depth},
                 {"lastCode", capacity.encoding.last_code()},
                 {"maxSize", capacity.max_size},
                 {"codePage", capacity.code_page},
                 {"fixedCell", capacity.fixed_cell},
                 {"baseline", capacity.baseline},
                 {"kerning", capacity.kerning},
                 {"color", capacity.colour},
                 {"fallback", capacity.fallback}});
}

EMSCRIPTEN_BINDINGS(catalog) { emscripten::function("catalog", Guarded<catalog>::call); }

}  // namespace fontkiln::wasm
