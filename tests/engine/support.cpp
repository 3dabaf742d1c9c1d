#include "support.hpp"

#include "core/text.hpp"
#include "pipeline/convert.hpp"

namespace fontkiln::test {
namespace {

int between(std::mt19937& random, int least, int most) {
  return least + static_cast<int>(random() % (most - least + 1));
}

Bitmap random_bitmap(std::mt19937& random, Size size, bool coloured) {
  Bitmap bitmap(size.width, size.height);
  for (int strokes = between(random, 1, 4); strokes > 0; --strokes) {
    const int left = between(random, 0, size.width - 1);
    const int width = between(random, 1, 5);
    const int lean = between(random, -2, 2);
    const bool noisy = between(random, 0, 5) == 0;
    const int top = between(random, 0, size.height - 1);
    for (int y = top, end = between(random, top + 1, size.height); y < end; ++y) {
      for (int x = left + lean * (y - top) / 2, n = 0; n < width; ++x, ++n) {
        if (bitmap.contains(x, y)) bitmap.at(x, y) = noisy ? random() : 255;
      }
    }
  }
  bitmap.at(size.width / 2, size.height / 2) = 255;
  const auto channel = [&] { return static_cast<uint8_t>(random()); };
  while (coloured && bitmap.colour.size() < bitmap.coverage.size()) {
    bitmap.colour.push_back({channel(), channel(), channel()});
  }
  return bitmap;
}

/// Where each visible pixel is, and what it looks like.
std::string ink_of(const Glyph& glyph) {
  std::string ink = cat("advance ", glyph.advance);
  for (int y = 0; y < glyph.bitmap.height; ++y) {
    for (int x = 0; x < glyph.bitmap.width; ++x) {
      if (glyph.bitmap.at(x, y) == 0) continue;
      const auto [r, g, b] = glyph.bitmap.colour_at(x, y);
      ink += cat(" ", glyph.left + x, ",", glyph.top - y, "=", hex(r << 16 | g << 8 | b, 6),
                 hex(glyph.bitmap.at(x, y), 2));
    }
  }
  return ink;
}

}  // namespace

Bytes bytes_of(std::string_view hex) {
  std::string digits(hex);
  std::erase_if(digits, [](char c) { return c == ' ' || c == '|'; });
  return parse_hex(digits).value();
}

Glyph draw(char32_t code, const Rows& rows) {
  const auto width = static_cast<int>(rows[0].size());
  const auto height = static_cast<int>(rows.size());
  Glyph glyph = {code, width, 0, height, Bitmap(width, height)};
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x)
      glyph.bitmap.at(x, y) = 17 * std::string_view(".123456789ABCDE#").find(rows[y][x]);
  }
  return glyph;
}

Rows picture_of(const Bitmap& bitmap) {
  Rows rows(bitmap.height);
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < bitmap.width; ++x) rows[y] += ".123456789ABCDE#"[bitmap.at(x, y) / 17];
  }
  return rows;
}

Font font_of(std::vector<Glyph> glyphs) {
  const int height = glyphs[0].top;
  return {.ascent = height, .line_height = height, .glyphs = std::move(glyphs)};
}

Settings settings_of(std::string_view assignments) {
  Settings settings;
  for (const std::string_view pair : split(assignments, ' ')) {
    const size_t equals = pair.find('=');
    if (!pair.empty()) settings.emplace(pair.substr(0, equals), pair.substr(equals + 1));
  }
  return settings;
}

Encoded encode(Font font, std::string_view format_id, std::string_view options) {
  const Format& format = format_named(format_id);
  Settings settings = settings_of(options);
  const auto [option, value] = format.writer->quick;
  if (!option.empty()) settings.emplace(option, value);
  const Options chosen(format.writer->options, settings, format.name);
  Encoded out = {.font = std::move(font)};
  Written written =
      fit_and_encode(out.font, format, {chosen, format.writer->capacity(chosen), out.warnings, {}});
  out.bytes = std::move(written.bytes);
  out.companions = std::move(written.companions);
  return out;
}

Decoded decode(ByteSpan bytes) { return open_bitmap_font(bytes).decoded; }

std::vector<std::string> codes_of(const Warnings& warnings) {
  std::vector<std::string> codes;
  for (const Warning& warning : warnings) codes.push_back(warning.code);
  return codes;
}

Font random_font(std::mt19937& random, const Shape& shape) {
  const int size = shape.size;
  Font font = {.name = "Random", .ascent = size, .descent = 2, .line_height = size + 3};
  for (char32_t code = shape.first; std::ssize(font.glyphs) < shape.glyphs;
       code += between(random, 1, shape.stride)) {
    const Size box = {shape.monospaced ? size : between(random, 1, size), between(random, 1, size)};
    const int left = shape.monospaced ? 0 : between(random, -1, 1);
    const int advance =
        shape.monospaced ? size + 1 : std::max(1, left + box.width + between(random, 0, 2));
    font.glyphs.push_back({code, advance, left, between(random, box.height - 2, size),
                           random_bitmap(random, box, shape.coloured)});
  }
  for (const Glyph& left : font.glyphs) {
    const char32_t right = font.glyphs[between(random, 0, shape.glyphs - 1)].code;
    if (between(random, 0, 1) == 0)
      font.kerning.push_back({left.code, right, between(random, -3, -1)});
  }
  return font;
}

void check_same_glyphs(const Font& actual, const Font& expected) {
  for (const Glyph& glyph : expected.glyphs) {
    INFO(describe(glyph.code));
    const Glyph* found = actual.find(glyph.code);
    REQUIRE(found != nullptr);
    REQUIRE(ink_of(*found) == ink_of(glyph));
  }
  REQUIRE(actual.kerning == expected.kerning);
}

void check_round_trip(std::string_view format, std::string_view options, const Shape& shape) {
  for (unsigned seed = 1; seed <= 4; ++seed) {
    INFO(format << " " << options << ", seed " << seed);
    std::mt19937 random(seed);
    const Font font = random_font(random, shape);
    const Encoded encoded = encode(font, format, options);
    const Opened opened = open_bitmap_font(encoded.bytes, {.companions = encoded.companions});
    const Decoded& decoded = opened.decoded;
    REQUIRE(opened.format->id == format);
    REQUIRE(encoded.font.glyphs.size() >= font.glyphs.size());
    CHECK(codes_of(decoded.warnings).empty());
    check_same_glyphs(decoded.font, encoded.font);
    for (const Glyph& glyph : decoded.font.glyphs) {
      if (encoded.font.find(glyph.code) == nullptr)
        REQUIRE((decoded.blank_is_absent && ink_box(glyph).empty()));
    }
    if (format != "fbm" && format != "mfnt")
      CHECK(decoded.font.line_height == encoded.font.line_height);
  }
}

}  // namespace fontkiln::test
