#include "source/shaper.hpp"

#include "core/text.hpp"
#include "source/compose.hpp"
#include "source/harfbuzz.hpp"
#include FT_ADVANCES_H
#include FT_MULTIPLE_MASTERS_H

namespace fontkiln {
namespace {

std::vector<hb_feature_t> parse_features(std::string_view list) {
  std::vector<hb_feature_t> features;
  for (const std::string_view given : split(list, ',')) {
    std::string_view item = trim(given);
    if (item.empty()) continue;
    const bool is_off = item[0] == '-';
    item.remove_prefix(is_off || item[0] == '+');
    const size_t sign = std::min(item.find('='), item.size());
    const auto value = sign < item.size() ? parse_digits(item.substr(sign + 1), 10) : 1;
    if (sign != 4 || !value || *value > UINT8_MAX) {
      refuse_option("features",
                    cat("a feature has four letters, as in tnum, salt=2 or -liga, and not \"",
                        printable(given), "\""));
    }
    features.push_back({hb_tag_from_string(item.data(), 4),
                        is_off ? 0 : static_cast<uint32_t>(*value), HB_FEATURE_GLOBAL_START,
                        HB_FEATURE_GLOBAL_END});
  }
  return features;
}

std::string spell_tag(hb_tag_t tag) {
  std::string letters(4, ' ');
  hb_tag_to_string(tag, letters.data());
  return letters;
}

hb_blob_t* give_table(hb_face_t* /*face*/, hb_tag_t tag, void* face) {
  const Bytes table = sfnt_table(static_cast<FT_Face>(face), spell_tag(tag));
  return hb_blob_create(as_text(table).data(), table.size(), HB_MEMORY_MODE_DUPLICATE, nullptr,
                        nullptr);
}

int advance_of(FT_Face face, unsigned index) {
  FT_Fixed advance = 0;
  FT_Get_Advance(face, index, FT_LOAD_NO_SCALE, &advance);
  return static_cast<int>(advance);
}

hb_bool_t give_extents(hb_font_t* /*font*/, void* /*data*/, hb_codepoint_t index,
                       hb_glyph_extents_t* out, void* face) {
  if (FT_Load_Glyph(static_cast<FT_Face>(face), index, FT_LOAD_NO_SCALE) != 0) return false;
  const FT_Glyph_Metrics& it = static_cast<FT_Face>(face)->glyph->metrics;
  *out = {static_cast<int>(it.horiBearingX), static_cast<int>(it.horiBearingY),
          static_cast<int>(it.width), static_cast<int>(-it.height)};
  return true;
}

/// Our small build of HarfBuzz takes all Chinese for the simplified kind.
std::string language_for_harfbuzz(std::string_view language) {
  std::string tag = lower_case(language);
  const auto has = [&](const char* part) { return tag.find(part) != std::string::npos; };
  if (!tag.starts_with("zh-") || has("-hans")) return tag;
  return has("-hk") || has("-mo")     ? "zh-x-hbotzhh"
         : has("-hant") || has("-tw") ? "zh-x-hbotzht"
                                      : tag;
}

}  // namespace

std::vector<int> normalised_coordinates(FT_Face face) {
  FT_MM_Var* variation = nullptr;
  if (!FT_HAS_MULTIPLE_MASTERS(face) || FT_Get_MM_Var(face, &variation) != 0) return {};
  const FT_UInt count = variation->num_axis;
  FT_Done_MM_Var(face->glyph->library, variation);
  std::vector<FT_Fixed> fixed(count);
  FT_Get_Var_Blend_Coordinates(face, count, fixed.data());
  std::vector<int> coordinates(count);
  std::transform(fixed.begin(), fixed.end(), coordinates.begin(),
                 [](FT_Fixed value) { return static_cast<int>((value + 2) >> 2); });
  return coordinates;
}

Shaper::Shaper(FT_Face face, std::span<const MappedGlyph> charmap)
    : face_(face),
      charmap_(charmap),
      font_(hb_font_create(
                own<hb_face_destroy>(hb_face_create_for_tables(give_table, face, nullptr)).get()),
            hb_font_destroy) {
  const auto functions = own<hb_font_funcs_destroy>(hb_font_funcs_create());
  hb_font_funcs_set_nominal_glyph_func(
      functions.get(),
      [](hb_font_t*, void*, hb_codepoint_t code, hb_codepoint_t* glyph, void* self) -> hb_bool_t {
        *glyph = index_in(static_cast<Shaper*>(self)->charmap_, code);
        return *glyph != 0;
      },
      this, nullptr);
  hb_font_funcs_set_glyph_h_advance_func(
      functions.get(),
      [](hb_font_t*, void*, hb_codepoint_t index, void* of) {
        return advance_of(static_cast<FT_Face>(of), index);
      },
      face, nullptr);
  hb_font_funcs_set_glyph_extents_func(functions.get(), give_extents, face, nullptr);
  hb_font_set_funcs(font_.get(), functions.get(), nullptr, nullptr);
  const std::vector<int> coordinates = normalised_coordinates(face);
  hb_font_set_var_coords_normalized(font_.get(), coordinates.data(), coordinates.size());
}

std::vector<ShapedPart> Shaper::shape(const TextRun& run, std::string_view features) const {
  const auto owner = own<hb_buffer_destroy>(hb_buffer_create());
  hb_buffer_t* buffer = owner.get();
  uint32_t script = 0;
  for (size_t i = 0; i < run.text.size(); ++i) {
    hb_buffer_add(buffer, run.text[i], i);
    if (script == 0) script = script_of(run.text[i]);
  }
  hb_buffer_set_content_type(buffer, HB_BUFFER_CONTENT_TYPE_UNICODE);
  // Fonts list the features of their digits under Latin, and those of wide signs under Han.
  if (script == 0)
    script = run.text.empty() || run.text[0] < 0x2E80 ? HB_SCRIPT_LATIN : HB_SCRIPT_HAN;
  hb_buffer_set_script(buffer, static_cast<hb_script_t>(script));
  hb_buffer_set_direction(buffer, run.is_right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
  hb_buffer_set_language(buffer,
                         hb_language_from_string(language_for_harfbuzz(run.language).c_str(), -1));
  hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
  const std::vector<hb_feature_t> wanted = parse_features(features);
  hb_shape(font_.get(), buffer, wanted.data(), wanted.size());

  const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer, nullptr);
  const hb_glyph_position_t* places = hb_buffer_get_glyph_positions(buffer, nullptr);
  std::vector<ShapedPart> parts(hb_buffer_get_length(buffer));
  // No display steps back, so the next glyph does.
  int step_back = 0;
  int letter_advance = 0;
  for (size_t i = 0; i < parts.size(); ++i) {
    const auto limited = [](int length) { return std::clamp(length, -(1 << 20), 1 << 20); };
    const int x = limited(limited(places[i].x_offset) + step_back);
    const int advance = limited(limited(places[i].x_advance) + step_back);
    const bool follows_letter = advance <= 0 && x != 0 && !run.is_right_to_left;
    parts[i] = {glyphs[i].cluster,
                {glyphs[i].codepoint, x, limited(places[i].y_offset), std::max(0, advance),
                 advance_of(face_, glyphs[i].codepoint), follows_letter ? letter_advance : 0}};
    step_back = std::min(0, advance);
    if (advance > 0) letter_advance = advance;
  }
  return parts;
}

std::vector<std::string> feature_tags(FT_Face face) {
  Settings found;
  for (const char* name : {"GSUB", "GPOS"}) {
    const Bytes table = sfnt_table(face, name);
    const auto word = [&](size_t at) {
      return at + 2 <= table.size() ? size_t{table[at]} << 8 | table[at + 1] : 0;
    };
    constexpr size_t kListOffset = 6;
    constexpr size_t kRecordSize = 6;
    const size_t list = word(kListOffset);
    for (size_t i = 0;
         list != 0 && i < word(list) && list + 2 + kRecordSize * (i + 1) <= table.size(); ++i)
      found[printable(as_text(table).substr(list + 2 + kRecordSize * i, 4))];
  }
  std::vector<std::string> tags;
  for (const auto& it : found) tags.push_back(it.first);
  return tags;
}

std::vector<std::string> features_turned_on(std::string_view features) {
  std::vector<std::string> tags;
  for (const hb_feature_t& it : parse_features(features)) {
    if (it.value != 0) tags.push_back(spell_tag(it.tag));
  }
  return tags;
}

}  // namespace fontkiln
