#include "wasm/recipes.hpp"

#include "characters/icons.hpp"
#include "core/text.hpp"

namespace fontkiln::wasm {
namespace {

Identity identity_from(const val& from) {
  return {from["character"].as<uint32_t>(), icon_name(from["icon"].as<std::string>()),
          from["family"].as<std::string>(), from["shaped"].as<std::string>()};
}

Edit edit_from(const val& from) {
  Edit edit = {static_cast<Edit::Kind>(from["kind"].as<int>()),
               {from["code"].as<uint32_t>(),
                from["advance"].as<int>(),
                from["left"].as<int>(),
                from["top"].as<int>(),
                {}},
               from["next"].as<uint32_t>()};
  if (!from["subject"].isUndefined()) edit.subject = identity_from(from["subject"]);
  if (!from["nextSubject"].isUndefined()) edit.next_subject = identity_from(from["nextSubject"]);
  edit.is_fixed = from["fixed"].isTrue();
  Bitmap& bitmap = edit.glyph.bitmap;
  bitmap.width = from["width"].as<int>();
  bitmap.height = from["height"].as<int>();
  bitmap.coverage = bytes_from(from["pixels"]);
  const Bytes colours = bytes_from(from["colors"]);
  for (size_t i = 0; i + 2 < colours.size(); i += 3)
    bitmap.colour.push_back({colours[i], colours[i + 1], colours[i + 2]});
  return edit;
}

}  // namespace

HeldRecipe::HeldRecipe(const val& from)
    : recipe{.format = from["format"].as<std::string>(),
             .settings = settings_from(from["settings"]),
             .format_settings = settings_from(from["formatSettings"]),
             .name = from["name"].as<std::string>(),
             .is_provisional = from["provisional"].isTrue(),
             .excused = from_utf8(from["excused"].as<std::string>())} {
  for (const val& source : items_in(from["sources"]))
    recipe.sources.push_back(sources.emplace_back(source).source);
  for (const val& edit : items_in(from["edits"])) recipe.edits.push_back(edit_from(edit));
  for (const val& text : items_in(from["earlierTables"]))
    recipe.earlier_tables.push_back(text.as<std::string>());
  for (const val& glyph : items_in(from["shaped"]))
    recipe.shaped.push_back({glyph["name"].as<std::string>(), glyph["code"].as<uint32_t>()});
}

}  // namespace fontkiln::wasm
