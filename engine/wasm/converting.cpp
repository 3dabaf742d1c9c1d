// The binding of a conversion: a recipe in, and its result out.
#include "pipeline/convert.hpp"
#include "source/face.hpp"
#include "wasm/catalog.hpp"
#include "wasm/recipes.hpp"

namespace fontkiln::wasm {
namespace {

val codes_of(const Font& font) {
  std::vector<uint32_t> codes;
  for (const Glyph& glyph : font.glyphs) {
    if (glyph.code != kUncoded) codes.push_back(glyph.code);
  }
  return typed_array(codes);
}

val origin_to_js(const Origin& it) {
  return object({{"code", it.code},
                 {"base", it.base},
                 {"donor", it.donor},
                 {"source", it.source},
                 {"donors", array(it.donors)}});
}

val placed_to_js(const PlacedGlyph& it) {
  const auto& [character, icon, family, shaped] = it.identity;
  if (!shaped.empty()) return object({{"code", it.code}, {"shaped", shaped}});
  if (icon.empty()) return object({{"code", it.code}, {"character", character}});
  return object({{"code", it.code}, {"icon", icon}, {"family", family}});
}

val adjustments_to_js(std::span<const Adjustment> all) {
  std::vector<int32_t> table;
  for (const auto& [code, source_advance, advance, left] : all)
    table.insert(table.end(), {static_cast<int32_t>(code), source_advance, advance, left});
  return typed_array(table);
}

val view_of(ByteSpan bytes) {
  return val(emscripten::typed_memory_view(bytes.size(), bytes.data()));
}

val draw_batches(const val& font, const val& task, const val& take, const val& give) {
  Face::draw_batches(
      bytes_from(font), bytes_from(task), [&] { return val(take)().as<int>(); },
      [&](ByteSpan batch) { (val(give))(view_of(batch)); });
  return val::null();
}

val convert_recipe(const val& from, const val& on_progress, bool keep_unfitted, const val& aids) {
  HeldRecipe held(from);
  const Helpers helpers = {
      [&](ByteSpan font, ByteSpan task, int batches) {
        aids["helpers"].call<void>("start", view_of(font), view_of(task), batches);
      },
      [&](int batch) { return bytes_from(aids["helpers"].call<val>("claim", batch)); }};
  held.recipe.aids = {aids["keepsGlyphs"].isTrue(),
                      aids["helpers"].isUndefined() ? nullptr : &helpers};
  const Progress progress = [&](std::string_view stage, double done) {
    if (val(on_progress)(to_js(stage), done).isTrue()) throw Cancelled();
  };
  const Converted converted = convert(held.recipe, progress, keep_unfitted);
  const auto placed_icon = [&](const Icon& it) {
    const Capacity& capacity = converted.limits;
    const uint32_t code = capacity.encoding.code_of(it.code).value_or(0);
    val icon = object({{"name", it.name}, {"code", it.code}});
    if (code <= 0xFF) icon.set("byte", code);
    return icon;
  };
  val out = object(
      {{"bytes", typed_array(converted.bytes)},
       {"files", array(converted.companions, named_file)},
       {"footprint", converted.footprint},
       {"isProvisional", converted.is_provisional},
       {"warnings", array(converted.warnings)},
       {"name", converted.font.name},
       {"copyright", converted.font.copyright},
       {"credits", converted.font.credits},
       {"codes", codes_of(converted.font)},
       {"glyphCount", converted.font.glyphs.size() - (converted.font.find(kUncoded) != nullptr)},
       {"size", converted.size},
       {"codepage", converted.code_page},
       {"chosen", converted.chosen},
       {"tips", array(converted.tips,
                      [](const Tip& it) {
                        return object({{"option", it.option},
                                       {"value", it.value},
                                       {"effect", it.effect},
                                       {"source", it.source}});
                      })},
       {"icons", array(converted.icons, placed_icon)},
       {"origins", array(converted.origins, origin_to_js)},
       {"matched", array(converted.matched)},
       {"slots", array(converted.slots,
                       [](Mapping it) {
                         return object({{"code", it.from}, {"slot", it.to}});
                       })},
       {"placed", array(converted.placed, placed_to_js)},
       {"table", converted.table.record},
       {"hasNewCodes", converted.table.has_new_codes},
       {"neededTable", converted.table.was_needed},
       {"limits", describe_capacity(converted.limits)}});
  if (const auto& tables = converted.tables)
    out.set("tables", object({{"json", tables->first}, {"tbl", tables->second}}));
  if (converted.baseline) out.set("baseline", *converted.baseline);
  if (!keep_unfitted) return out;
  out.set("unfitted", to_js(converted.unfitted));
  out.set("adjustments", adjustments_to_js(converted.adjustments));
  out.set("hasOneAdvance", converted.has_one_advance);
  out.set("defaultRange", converted.default_range);
  return out;
}

}  // namespace

EMSCRIPTEN_BINDINGS(converting) {
  emscripten::function("convert", Guarded<convert_recipe>::call);
  emscripten::function("drawBatches", Guarded<draw_batches>::call);
}

}  // namespace fontkiln::wasm
