#include <algorithm>
#include <array>
#include <deque>
#include <map>

#include "source/compose.hpp"
#include "source/harfbuzz.hpp"
#include "source/kerning_groups.hpp"

namespace fontkiln {
namespace {

constexpr size_t kMostShaped = 1 << 24;
/// GSUB is withheld, so that no ligature or alternate stands in for the glyphs of a pair.
constexpr std::array<std::string_view, 5> kTables = {"GPOS", "GDEF", "kern", "head", "maxp"};
/// A glyph is shaped as this private use character plus its index, which no shaper reorders.
constexpr hb_codepoint_t kFirstStandIn = 0xF0000;

/// Everything that kerning in font units depends on. The size is no part of it.
struct KerningInputs {
  std::array<Bytes, kTables.size()> tables;
  std::vector<int> coordinates;
  std::vector<MappedGlyph> glyphs;
  bool operator==(const KerningInputs&) const = default;
};

/// Glyphs of one script that kern alike on one side of a pair.
struct Group {
  hb_script_t script;
  /// The index of any of them.
  unsigned glyph;
  /// Their places among the inputs' glyphs.
  std::vector<size_t> members;
};

/// Of two groups.
struct Pair {
  size_t left;
  size_t right;
  int units = 0;
};

struct Kerning {
  std::vector<Group> lefts;
  std::vector<Group> rights;
  std::vector<Pair> pairs;
  size_t unshaped = 0;
};

hb_blob_t* give_table(hb_face_t* /*face*/, hb_tag_t tag, void* inputs) {
  for (size_t i = 0; i < kTables.size(); ++i) {
    if (tag != hb_tag_from_string(kTables[i].data(), 4)) continue;
    const std::string_view table = as_text(static_cast<KerningInputs*>(inputs)->tables[i]);
    return hb_blob_create(table.data(), table.size(), HB_MEMORY_MODE_READONLY, nullptr, nullptr);
  }
  return nullptr;
}

/// A font whose glyphs have no advance, so that all movement is kerning.
auto make_font(KerningInputs& inputs) {
  const auto face = own<hb_face_destroy>(hb_face_create_for_tables(give_table, &inputs, nullptr));
  const auto functions = own<hb_font_funcs_destroy>(hb_font_funcs_create());
  hb_font_funcs_set_nominal_glyph_func(
      functions.get(),
      [](hb_font_t*, void*, hb_codepoint_t code, hb_codepoint_t* glyph, void*) -> hb_bool_t {
        *glyph = code - kFirstStandIn;
        return code >= kFirstStandIn;
      },
      nullptr, nullptr);
  hb_font_funcs_set_glyph_h_advance_func(
      functions.get(), [](hb_font_t*, void*, hb_codepoint_t, void*) { return 0; }, nullptr,
      nullptr);
  auto font = own<hb_font_destroy>(hb_font_create(face.get()));
  hb_font_set_funcs(font.get(), functions.get(), nullptr, nullptr);
  hb_font_set_var_coords_normalized(font.get(), inputs.coordinates.data(),
                                    inputs.coordinates.size());
  return font;
}

/// `others` are the signatures for the pair's other side. They count where text may run from right
/// to left, because there the first glyph of the font's pair is the one that is drawn second.
std::vector<Group> groups_of(std::span<const MappedGlyph> glyphs,
                             std::span<const uint64_t> signatures,
                             std::span<const uint64_t> others) {
  const bool has_reversed = std::any_of(glyphs.begin(), glyphs.end(),
                                        [](MappedGlyph it) { return is_right_to_left(it.code); });
  std::vector<Group> groups;
  std::map<std::array<uint64_t, 3>, size_t> known;
  for (size_t i = 0; i < glyphs.size(); ++i) {
    const auto [code, index] = glyphs[i];
    const uint32_t own_script = script_of(code);
    const auto script = own_script != 0 ? static_cast<hb_script_t>(own_script) : HB_SCRIPT_COMMON;
    const bool may_reverse = has_reversed && (script == HB_SCRIPT_COMMON || is_right_to_left(code));
    const std::array<uint64_t, 3> key = {script, signatures[index % signatures.size()],
                                         may_reverse ? others[index % others.size()] : 0};
    const auto [group, is_new] = known.emplace(key, groups.size());
    if (is_new) groups.push_back({script, index, {}});
    groups[group->second].members.push_back(i);
  }
  return groups;
}

/// Pairs by the script that a line of text would shape them in. Two scripts never share a run.
std::map<hb_script_t, std::vector<Pair>> pairs_by_script(const Kerning& groups,
                                                         const Partners& partners) {
  std::map<hb_script_t, std::vector<Pair>> pairs;
  size_t count = 0;
  for (size_t left = 0; left < groups.lefts.size(); ++left) {
    for (size_t right = 0; right < groups.rights.size(); ++right) {
      const hb_script_t second = groups.rights[right].script;
      const hb_script_t first = groups.lefts[left].script;
      const hb_script_t script = first == HB_SCRIPT_COMMON ? second : first;
      if (second != script && second != HB_SCRIPT_COMMON) continue;
      const unsigned one = groups.lefts[left].glyph;
      const unsigned other = groups.rights[right].glyph;
      const bool is_reversed = hb_script_get_horizontal_direction(script) != HB_DIRECTION_LTR;
      if (!partners.has(one, other) && !(is_reversed && partners.has(other, one))) continue;
      if (++count > kMostShaped) check_kerning_size(count);
      pairs[script == HB_SCRIPT_COMMON ? HB_SCRIPT_LATIN : script].push_back({left, right});
    }
  }
  return pairs;
}

/// Shapes many pairs in one run, with the missing glyph between them. Returns how many of them
/// HarfBuzz gave no answer for.
size_t shape(hb_font_t* font, hb_script_t script, const Kerning& groups, std::span<Pair> pairs) {
  const auto off = [](hb_tag_t tag) {
    return hb_feature_t{tag, 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
  };
  const std::array features = {off(HB_TAG('m', 'a', 'r', 'k')), off(HB_TAG('m', 'k', 'm', 'k')),
                               off(HB_TAG('a', 'b', 'v', 'm')), off(HB_TAG('b', 'l', 'w', 'm')),
                               off(HB_TAG('c', 'u', 'r', 's'))};
  const auto buffer = own<hb_buffer_destroy>(hb_buffer_create());
  unsigned count = 0;
  for (const Pair& pair : pairs) {
    for (const unsigned index :
         {groups.lefts[pair.left].glyph, groups.rights[pair.right].glyph, 0U}) {
      hb_buffer_add(buffer.get(), kFirstStandIn + index, count++);
    }
  }
  hb_buffer_set_content_type(buffer.get(), HB_BUFFER_CONTENT_TYPE_UNICODE);
  hb_buffer_set_script(buffer.get(), script);
  // Firmware draws from left to right, so pairs are in visual order in every script.
  hb_buffer_set_direction(buffer.get(), HB_DIRECTION_LTR);
  fontkiln_is_kerning = true;
  hb_shape(font, buffer.get(), features.data(), features.size());
  fontkiln_is_kerning = false;
  if (hb_buffer_get_length(buffer.get()) != count) {
    // One pair that gains or loses a glyph must not take the rest of its run with it.
    const size_t half = pairs.size() / 2;
    if (half == 0) return 1;
    return shape(font, script, groups, pairs.first(half)) +
           shape(font, script, groups, pairs.subspan(half));
  }
  const hb_glyph_position_t* at = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
  for (Pair& pair : pairs) {
    pair.units = at[0].x_advance - at[0].x_offset + at[1].x_offset;
    at += 3;
  }
  return 0;
}

Kerning shape_groups(KerningInputs& inputs, const Progress& progress) {
  constexpr size_t kPairsInRun = 1024;
  const Signatures signatures =
      kerning_signatures({inputs.tables[0], inputs.tables[1], inputs.tables[2]}, inputs.glyphs);
  Kerning kerning = {groups_of(inputs.glyphs, signatures.left, signatures.right),
                     groups_of(inputs.glyphs, signatures.right, signatures.left)};
  const auto font = make_font(inputs);
  for (auto& [script, pairs] : pairs_by_script(kerning, signatures.partners)) {
    for (size_t first = 0; first < pairs.size(); first += kPairsInRun) {
      if (first % (64 * kPairsInRun) == 0) report(progress, "Kerning", first, pairs.size());
      kerning.unshaped +=
          shape(font.get(), script, kerning,
                std::span(pairs).subspan(first, std::min(kPairsInRun, pairs.size() - first)));
    }
    std::copy_if(pairs.begin(), pairs.end(), std::back_inserter(kerning.pairs),
                 [](const Pair& pair) { return pair.units != 0; });
  }
  return kerning;
}

/// Remembers the last few results, so that dragging a size slider shapes nothing again.
const Kerning& recall(KerningInputs& inputs, const Progress& progress) {
  constexpr size_t kRemembered = 4;
  thread_local std::deque<std::pair<KerningInputs, Kerning>> results;
  for (const auto& [known, kerning] : results) {
    if (known == inputs) return kerning;
  }
  Kerning kerning = shape_groups(inputs, progress);
  if (results.size() == kRemembered) results.pop_front();
  return results.emplace_back(std::move(inputs), std::move(kerning)).second;
}

}  // namespace

std::vector<KerningPair> extract_kerning(FT_Face face, std::span<const MappedGlyph> glyphs,
                                         std::span<const char32_t> codes, Warnings& warnings,
                                         const Progress& progress) {
  KerningInputs inputs = {{}, normalised_coordinates(face), {glyphs.begin(), glyphs.end()}};
  for (size_t i = 0; i < kTables.size(); ++i) inputs.tables[i] = sfnt_table(face, kTables[i]);
  if (inputs.tables[0].empty() && inputs.tables[2].empty()) return {};
  std::vector<KerningPair> kerning;
  const auto& [lefts, rights, pairs, unshaped] = recall(inputs, progress);
  if (unshaped > 0) {
    warn(warnings, "kerning-lost",
         cat("the kerning of ", unshaped, " pairs of glyph classes cannot be read from the font"));
  }
  for (const Pair& pair : pairs) {
    const FT_Long pixels = FT_MulDiv(pair.units, face->size->metrics.x_ppem, face->units_per_EM);
    if (pixels == 0) continue;
    for (const size_t left : lefts[pair.left].members) {
      check_kerning_size(kerning.size());
      for (const size_t right : rights[pair.right].members) {
        // A step before a mark would take it off its letter.
        if (glyphs[right].code < kFirstAccent || !is_mark(glyphs[right].code))
          kerning.push_back({codes[left], codes[right], static_cast<int>(pixels)});
      }
    }
  }
  return kerning;
}

}  // namespace fontkiln
