#include "formats/mamefont/design.hpp"

#include <array>
#include <map>

#include "codec/json.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace fontkiln::mame {
namespace {

constexpr std::string_view kName = "ShapoFont design";

struct Design {
  std::vector<char32_t> codes;
  std::map<std::string, int, std::less<>> numbers;

  int number(std::string_view key, int otherwise, int least, int most) const {
    const auto found = numbers.find(key);
    const int value = found != numbers.end() ? found->second : otherwise;
    if (value >= least && value <= most) return value;
    fail(Failure::damaged, "damaged ", kName, ": its ", key, " must be stated, from ", least,
         " to ", most);
  }
};

void read_name(std::string_view name, Design& design) {
  constexpr std::pair<char, const char*> kKeys[] = {
      {'s', "body_size"}, {'c', "cap_height"}, {'a', "ascender_spacing"}, {'g', "bits_per_pixel"}};
  const size_t start = name.rfind("_s");
  if (start == std::string_view::npos) return;
  for (std::string_view rest = name.substr(start + 1); rest.size() > 1;) {
    const std::string_view digits = rest.substr(1, rest.find_first_not_of("0123456789", 1) - 1);
    const auto value = parse_digits(digits.substr(0, 4), 10);
    if (!value) return;
    for (const auto& [letter, key] : kKeys) {
      if (letter == rest[0]) design.numbers[key] = static_cast<int>(*value);
    }
    rest.remove_prefix(1 + digits.size());
  }
}

void add_range(Design& design) {
  const int first = design.number("from", -1, 0, kLastCharacter);
  const int last =
      design.number("to", -1, first, std::min<int>(first + kMaxGlyphs, kLastCharacter));
  for (int code = first; code <= last; ++code) design.codes.push_back(code);
  PixelBudget().spend(std::ssize(design.codes), 0);
  design.numbers.erase("from");
  design.numbers.erase("to");
}

/// No key is used twice, so their nesting does not matter.
void read_json(std::string_view text, Design& design) {
  for (JsonReader json(text, kName); const JsonItem* item = json.next();) {
    if (item->kind == JsonItem::end && design.numbers.contains("from")) add_range(design);
    const auto value = item->kind == JsonItem::word ? parse_integer(item->text) : std::nullopt;
    if (!value) continue;
    const auto number = static_cast<int>(std::clamp<int64_t>(*value, -INT32_MAX, INT32_MAX));
    // The published designs misspell this key, so their compiler takes the size from the name.
    if (item->key == "body_size:") design.numbers.emplace("body_size", number);
    design.numbers[item->key] = number;
  }
  if (design.codes.empty()) fail(Failure::damaged, "damaged ", kName, ": its JSON lists no codes");
}

enum class Mark { none, width, spacing };

Mark mark_at(const Bitmap& picture, int x, int y) {
  if (!picture.contains(x, y)) return Mark::none;
  const auto [r, g, b] = picture.colour_at(x, y);
  if (r > 128 && 2 * std::max(g, b) < r) return Mark::width;
  return b > 128 && 2 * std::max(r, g) < b ? Mark::spacing : Mark::none;
}

int run_of(const Bitmap& picture, Mark mark, int x, int y, int step) {
  int length = 0;
  while (mark_at(picture, x + step * length, y) == mark) ++length;
  return length;
}

/// Without its folder's name, this is all that tells a design's depth. A few greys are guide lines.
bool has_greys(const Bitmap& picture) {
  std::array<int64_t, 4> levels = {};
  for (const auto [r, g, b] : picture.colour) levels[r >> 6] += r == g && g == b;
  return 5 * (levels[1] + levels[2]) > levels[3];
}

struct Metrics {
  int height;
  int ascent;
  int gap;
  int depth;
};

/// The glyph above the red line that begins at this pixel.
Glyph cut_glyph(const Bitmap& picture, int x, int y, char32_t code, const Metrics& metrics) {
  const int width = run_of(picture, Mark::width, x, y, 1);
  check_glyph_size(width, metrics.height, code);
  const int step_back = std::min(kMaxGlyphSize, run_of(picture, Mark::spacing, x, y + 1, 1));
  const int closer =
      step_back < width ? run_of(picture, Mark::spacing, x + width - 1, y + 1, -1) : 0;
  Glyph glyph = {code, width + metrics.gap - closer - step_back, -step_back, metrics.ascent,
                 Bitmap(width, metrics.height)};
  for (int row = 0; row < metrics.height; ++row) {
    for (int column = 0; column < width; ++column) {
      const int from = y - metrics.height + row;
      if (mark_at(picture, x + column, from) != Mark::none) continue;
      const auto [r, g, b] = picture.colour_at(x + column, from);
      glyph.bitmap.at(column, row) =
          from_level(std::max({r, g, b}) >> (8 - metrics.depth), metrics.depth);
    }
  }
  return glyph;
}

/// Its "codes" begin with a range.
bool is_description(std::string_view text) {
  if (!trim(text).starts_with('{')) return false;
  try {
    for (JsonReader json(text, kName); const JsonItem* item = json.next();) {
      if (item->key != "codes" || item->kind != JsonItem::array) continue;
      if (json.next()->kind != JsonItem::object) return false;
      const std::string& key = json.next()->key;
      return key == "from" || key == "to";
    }
  } catch (const Error&) {
    // It is damaged before its codes, and reading it will say where.
    return text.find("\"codes\"") != text.npos && text.find("\"from\"") != text.npos;
  }
  return false;
}

/// A red line stands under each glyph.
bool has_marks(const Bitmap& picture) {
  return std::any_of(picture.colour.begin(), picture.colour.end(), [](Rgb it) {
    return it == Rgb{255, 0, 0};
  });
}

/// `json` lists the codes, and `name`, which may be empty, ends in the sizes.
Font read_design(const Bitmap& picture, std::string_view json, std::string_view name,
                 const Encoding& code_page) {
  Design design;
  read_name(name, design);
  read_json(json, design);
  const int height = design.number("body_size", 0, 1, kMaxGlyphSize);
  const int margin = design.number("ascender_spacing", 0, 0, height);
  const Metrics metrics = {
      height, std::min(height, margin + design.number("cap_height", height, 1, kMaxGlyphSize)),
      design.number("x_spacing", divide_up(height, 16), -64, 64),
      design.number("bits_per_pixel", name.empty() && has_greys(picture) ? 2 : 1, 1, 2)};
  Font font;
  font.name = printable(name);
  font.ascent = metrics.ascent;
  font.descent = height - metrics.ascent;
  const int usual_gap = std::max(0, divide_up(6 * (height - margin), 5) - height);
  font.line_height = height + design.number("y_spacing", usual_gap, 1 - height, kMaxGlyphSize);

  for (int y = height; y < picture.height; ++y) {
    const size_t before = font.glyphs.size();
    for (int x = 0; x < picture.width; ++x) {
      if (mark_at(picture, x, y) != Mark::width) continue;
      if (font.glyphs.size() == design.codes.size()) {
        fail(Failure::damaged, "damaged ", kName, ": it has more glyphs than the ",
             design.codes.size(), " codes in its JSON");
      }
      const char32_t code = design.codes[font.glyphs.size()];
      const char32_t character = code <= 0xFF ? code_page.character_of(code) : code;
      x += font.glyphs.emplace_back(cut_glyph(picture, x, y, character, metrics)).bitmap.width;
    }
    if (font.glyphs.size() > before) y += height;
  }
  if (font.glyphs.size() < design.codes.size()) {
    fail(Failure::damaged, "damaged ", kName, ": its JSON lists ", design.codes.size(),
         " codes, and ", font.glyphs.size(), " glyphs have a red line");
  }
  std::erase_if(font.glyphs, [](const Glyph& glyph) { return !is_scalar(glyph.code); });
  if (const auto twice = sort_font(font); !twice.empty()) {
    fail(Failure::damaged, "damaged ", kName,
         ": its JSON lists these characters twice: ", describe(twice));
  }
  return font;
}

}  // namespace

constexpr DesignReader kDesignReader = {kName, is_description, has_marks, read_design};

}  // namespace fontkiln::mame
