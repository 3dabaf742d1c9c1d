#include "pipeline/shape/shape_strings.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "pipeline/check/scripts.hpp"
#include "pipeline/shape/glyph_pool.hpp"
#include "pipeline/shape/spare_codes.hpp"
#include "pipeline/size_search.hpp"
#include "source/compose.hpp"

namespace fontkiln {
namespace {

using Fonts = std::vector<int>;
constexpr int kNone = GlyphPool::kNone;

/// One glyph of the strings as every font has it, before glyphs that look alike become one.
struct Placement {
  Fonts fonts;
  /// For every font, its number in the pool.
  std::vector<int> glyphs;
  /// Where it was first met.
  GlyphName place;
  /// The characters that it may be the same as.
  std::u32string characters = {};
  /// What it becomes: a character, or one of the spare glyphs, or with neither nothing.
  char32_t character = 0;
  int spare = kNone;
};

/// A display that orders text itself would do so a second time with these.
bool has_direction(char32_t code) {
  return is_right_to_left(code) || (code >= 0x590 && code < 0x900);
}

bool holds(const Fonts& all, const Fonts& some) {
  return std::includes(all.begin(), all.end(), some.begin(), some.end());
}

void include(Fonts& fonts, int font) {
  const auto place = std::lower_bound(fonts.begin(), fonts.end(), font);
  if (place == fonts.end() || *place != font) fonts.insert(place, font);
}

std::vector<Plan> plans_of(std::span<const Recipe> recipes) {
  std::vector<Plan> plans;
  plans.reserve(recipes.size());
  for (const Recipe& recipe : recipes) plans.push_back(make_plan(recipe));
  return plans;
}

class StringShaper {
 public:
  StringShaper(std::span<const Recipe> recipes, std::span<const int> sizes)
      : plans_(plans_of(recipes)), results_(recipes.size()) {
    shapers_.reserve(plans_.size());
    pools_.reserve(plans_.size());
    for (size_t i = 0; i < plans_.size(); ++i) {
      Plan& plan = plans_[i];
      shapers_.emplace_back(plan.sources, plan.wanted);
      // The strings may be all that the font is to have, and nothing is searched without glyphs.
      const bool searches = plan.target.searches_size && !plan.numbering.codes.empty();
      pools_.emplace_back(plan, sizes[i] != 0 ? sizes[i]
                                : searches    ? search_size(plan, {})
                                              : std::nullopt);
    }
    add_known_names();
  }

  /// Until `finish`, a cluster's codes are the indices of placements.
  std::vector<Cluster> add(const StringRun& run) {
    if (std::find(sets_.begin(), sets_.end(), run.fonts) == sets_.end()) sets_.push_back(run.fonts);
    std::vector<std::vector<TextGlyph>> shaped;
    std::vector<int> votes(run.text.size());
    for (const int font : run.fonts) {
      const std::vector<TextGlyph>& glyphs =
          shaped.emplace_back(shapers_[font].shape({run.text, run.is_right_to_left, run.language}));
      for (size_t i = 0; i < glyphs.size(); ++i)
        votes[glyphs[i].cluster] += i == 0 || glyphs[i].cluster != glyphs[i - 1].cluster;
      if (run.is_right_to_left && plans_[font].target.capacity.handles_bidi)
        needs_edge_.push_back(&run);
    }
    // A cluster ends only where it does in every font.
    std::vector<Cluster> clusters;
    for (size_t start = 0, end = 1; start < run.text.size(); ++end) {
      if (end < run.text.size() && votes[end] < std::ssize(run.fonts)) continue;
      clusters.push_back({start, placements_of(run, shaped, start, end)});
      start = end;
    }
    return clusters;
  }

  ShapedStrings finish(std::span<const Recipe> recipes, std::vector<std::vector<Cluster>> runs) {
    for (GlyphPool& pool : pools_) pool.draw();
    index_known_names();
    // A glyph of many fonts can serve fewer, and not the other way round.
    for (size_t count = plans_.size(); count > 0; --count) {
      for (Placement& it : placements_) {
        if (it.fonts.size() == count) settle(it);
      }
    }
    const int edge = needs_edge_.empty() ? kNone : spare_named(std::string(kEdge));
    for (const StringRun* run : needs_edge_) {
      for (const int font : run->fonts) include(spares_[edge].fonts, font);
    }

    std::vector<Recipe> whole(recipes.begin(), recipes.end());
    for (size_t i = 0; i < whole.size(); ++i) {
      std::u32string& characters = results_[i].characters;
      std::sort(characters.begin(), characters.end());
      characters.erase(std::unique(characters.begin(), characters.end()), characters.end());
      for (const char32_t code : characters)
        whole[i].sources[0].settings["text"] += to_utf8(std::u32string{'\n', code});
    }
    give_spare_codes(spares_, plans_of(whole));
    for (const SpareGlyph& it : spares_) {
      for (const int font : it.fonts) results_[font].glyphs.push_back({it.name, it.code});
    }
    for (std::vector<Cluster>& clusters : runs) {
      for (Cluster& cluster : clusters) {
        for (char32_t& code : cluster.codes) {
          const Placement& it = placements_[code];
          code = it.spare != kNone ? spares_[it.spare].code : it.character;
        }
        std::erase(cluster.codes, 0);
      }
    }
    return {std::move(runs), std::move(results_), edge != kNone ? spares_[edge].code : 0};
  }

 private:
  int spare_named(const std::string& name) {
    const auto [place, is_new] = by_name_.emplace(name, spares_.size());
    if (is_new) spares_.push_back({name});
    return place->second;
  }

  std::vector<int> glyphs_named(const GlyphName& name, const Fonts& fonts) {
    std::vector<int> glyphs(plans_.size(), kNone);
    for (const int font : fonts) glyphs[font] = pools_[font].add(shapers_[font].find(name));
    return glyphs;
  }

  /// Those of edits come first, so that an edited glyph is not replaced by its twin.
  void add_known_names() {
    Fonts all;
    for (int font = 0; font < std::ssize(plans_); ++font) all.push_back(font);
    const auto note = [&](const std::string& name, int font) {
      const size_t spare = spare_named(name);
      if (spare == known_.size()) {
        const auto place = GlyphName::parse(name);
        known_.push_back({{}, glyphs_named(place.value_or(GlyphName()), place ? all : Fonts())});
      }
      include(known_[spare].fonts, font);
      return spare;
    };
    for (const int font : all) {
      for (const Edit& edit : plans_[font].recipe.edits) {
        if (edit.subject && !edit.subject->shaped.empty()) note(edit.subject->shaped, font);
      }
    }
    for (const int font : all) {
      for (const auto& [name, code] : plans_[font].numbering.table.shaped) {
        const size_t spare = note(name, font);
        if (spares_[spare].code == 0) spares_[spare].code = code;
      }
    }
  }

  std::string key_of_looks(std::span<const int> glyphs, const Fonts& fonts) const {
    std::string key;
    for (const int font : fonts)
      add_to_key(key, std::pair(font, pools_[font].look_of(glyphs[font])));
    return key;
  }

  /// A glyph stays with the fonts that had it, and then serves those that are new.
  void index_known_names() {
    for (const bool had_it : {true, false}) {
      for (size_t spare = 0; spare < known_.size(); ++spare) {
        for (const Fonts& fonts : sets_) {
          if (holds(known_[spare].fonts, fonts) == had_it)
            by_looks_.emplace(key_of_looks(known_[spare].glyphs, fonts), spare);
        }
      }
    }
  }

  std::u32string placements_of(const StringRun& run, std::span<const std::vector<TextGlyph>> shaped,
                               size_t start, size_t end) {
    const size_t count = glyphs_between(shaped[0], start, end).size();
    bool is_whole = false;
    for (size_t i = 0; i < shaped.size(); ++i) {
      const Plan& plan = plans_[run.fonts[i]];
      is_whole |=
          glyphs_between(shaped[i], start, end).size() != count ||
          (count > 1 && (plan.options.flag("whole-clusters") || !plan.target.capacity.overhang));
    }
    std::u32string found;
    for (size_t index = 0; index < (is_whole ? 1 : count); ++index) {
      std::vector<int> glyphs(plans_.size(), kNone);
      for (size_t i = 0; i < shaped.size(); ++i) {
        const int font = run.fonts[i];
        const std::span<const TextGlyph> cluster = glyphs_between(shaped[i], start, end);
        const SourceGlyph glyph =
            shapers_[font].joined(is_whole ? cluster : cluster.subspan(index, 1));
        if (glyph.source == kNoSource) return as_typed(run, start, end);
        if (is_scalar(glyph.code) && glyph.code >= 0x600 && needs_shaping(glyph.code))
          results_[font].unshaped += glyph.code;
        glyphs[font] = pools_[font].add(glyph);
      }
      found += placement(run, std::move(glyphs), start, end,
                         is_whole ? std::nullopt : std::optional(index));
    }
    return found;
  }

  /// For a cluster that some font cannot make. The check then finds its characters missing.
  std::u32string as_typed(const StringRun& run, size_t start, size_t end) {
    std::u32string found;
    for (const char32_t code : run.text.substr(start, end - start)) {
      if (is_invisible(code) || is_control(code)) continue;
      for (const int font : needs_shaping(code) ? run.fonts : Fonts())
        results_[font].unshaped += code;
      found += static_cast<char32_t>(placements_.size());
      placements_.push_back(
          {.fonts = run.fonts, .character = run.is_right_to_left ? mirrored(code) : code});
    }
    return found;
  }

  char32_t placement(const StringRun& run, std::vector<int> glyphs, size_t start, size_t end,
                     std::optional<size_t> index) {
    std::string key;
    for (const int glyph : glyphs) add_to_key(key, glyph);
    const auto [place, is_new] = by_glyphs_.emplace(key, placements_.size());
    if (!is_new) return place->second;
    Placement& it = placements_.emplace_back(
        Placement{run.fonts,
                  std::move(glyphs),
                  {run.language, run.is_right_to_left, start, end, index, run.text}});
    for (size_t i = start; i < end; ++i) {
      const char32_t code = run.is_right_to_left ? mirrored(run.text[i]) : run.text[i];
      // Letters far from the others would not fit among 256 codes, or in one run of them.
      const auto is_too_far = [&](int font) {
        return is_of_complex_script(code) && has_byte_codes(plans_[font].target.capacity);
      };
      if (has_direction(code) || std::any_of(run.fonts.begin(), run.fonts.end(), is_too_far))
        continue;
      it.characters += code;
      for (const int font : run.fonts) pools_[font].add(shapers_[font].own_glyph(code));
    }
    return place->second;
  }

  /// The name with the least text around the cluster that still gives the same glyphs.
  std::string name_of(const Placement& it) {
    const GlyphName& place = it.place;
    for (size_t margin = 0;; margin += 1 + margin / 2) {
      const size_t before = std::min(margin, place.start);
      GlyphName name = {
          place.language,
          place.is_right_to_left,
          before,
          before + place.end - place.start,
          place.index,
          place.text.substr(place.start - before, before + place.end - place.start + margin)};
      if (name.text.size() == place.text.size() || glyphs_named(name, it.fonts) == it.glyphs)
        return name.spell();
    }
  }

  void settle(Placement& it) {
    const std::string looks = it.character == 0 ? key_of_looks(it.glyphs, it.fonts) : "";
    for (const char32_t code : it.characters) {
      std::vector<int> own(plans_.size());
      for (const int font : it.fonts) own[font] = pools_[font].add(shapers_[font].own_glyph(code));
      if (it.character == 0 && key_of_looks(own, it.fonts) == looks) it.character = code;
    }
    if (it.character != 0) {
      for (const int font : it.fonts) results_[font].characters += it.character;
      return;
    }
    const auto is_nothing = [&](int font) {
      return pools_[font].look_of(it.glyphs[font]) == GlyphPool::kNothing;
    };
    if (std::all_of(it.fonts.begin(), it.fonts.end(), is_nothing)) return;
    const auto known = by_looks_.find(looks);
    it.spare = known != by_looks_.end() ? known->second : spare_named(name_of(it));
    for (const int font : it.fonts) include(spares_[it.spare].fonts, font);
    for (const Fonts& fonts : sets_) {
      if (holds(it.fonts, fonts)) by_looks_.emplace(key_of_looks(it.glyphs, fonts), it.spare);
    }
  }

  std::vector<Plan> plans_;
  std::vector<TextShaper> shapers_;
  std::vector<GlyphPool> pools_;
  std::vector<ShapedFont> results_;
  /// Each set of fonts that draws some run.
  std::vector<Fonts> sets_;
  std::vector<const StringRun*> needs_edge_;
  std::vector<Placement> placements_;
  std::vector<SpareGlyph> spares_;
  /// For the first of the spare glyphs, which tables and edits name.
  std::vector<Placement> known_;
  std::map<std::string, int> by_glyphs_;
  std::map<std::string, int> by_looks_;
  std::map<std::string, int> by_name_;
};

}  // namespace

ShapedStrings shape_strings(std::span<const Recipe> fonts, std::span<const StringRun> runs,
                            std::span<const int> sizes) {
  StringShaper shaper(fonts, sizes);
  std::vector<std::vector<Cluster>> clusters;
  for (const StringRun& run : runs) clusters.push_back(shaper.add(run));
  return shaper.finish(fonts, std::move(clusters));
}

std::vector<std::u32string> local_forms(const Recipe& recipe, std::span<const LanguageText> texts) {
  Plan plan = make_plan(recipe);
  TextShaper shaper(plan.sources, plan.wanted);
  if (!shaper.knows_languages()) return std::vector<std::u32string>(texts.size());
  std::vector<std::u32string> found;
  for (const LanguageText& text : texts) {
    std::erase_if(found.emplace_back(text.characters),
                  [&](char32_t it) { return !shaper.has_local_form(it, text.language); });
  }
  return found;
}

}  // namespace fontkiln
