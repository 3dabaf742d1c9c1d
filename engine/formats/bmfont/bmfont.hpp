#pragma once

#include <algorithm>

#include "core/format.hpp"

namespace fontkiln::bmfont {

constexpr std::string_view kName = "BMFont";
constexpr std::string_view kSignature = "BMF\3";
constexpr int kAllChannels = 15;
constexpr size_t kMaxPages = 256;

inline void check_page_count(uint64_t count) {
  if (count > kMaxPages)
    fail(Failure::limit, "the font has more pages than the limit of ", kMaxPages);
}

[[noreturn]] inline void refuse_distance_field() {
  fail(Failure::unsupported, "this BMFont is a distance field, which holds distances and not ",
       "pixels. Convert the outline font that it was made from");
}

inline bool is_opaque(const Bitmap& bitmap) {
  return std::count(bitmap.coverage.begin(), bitmap.coverage.end(), 255) ==
         std::ssize(bitmap.coverage);
}

struct Character {
  /// -1 is for missing characters.
  int id = 0;
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
  int x_offset = 0;
  int y_offset = 0;
  int advance = 0;
  int page = 0;
  int channel = kAllChannels;
};

/// The fields of a `char` record, in their order.
constexpr std::pair<std::string_view, int Character::*> kCharacterFields[] = {
    {"id", &Character::id},
    {"x", &Character::x},
    {"y", &Character::y},
    {"width", &Character::width},
    {"height", &Character::height},
    {"xoffset", &Character::x_offset},
    {"yoffset", &Character::y_offset},
    {"xadvance", &Character::advance},
    {"page", &Character::page},
    {"chnl", &Character::channel}};

/// What the four syntaxes have in common.
struct Descriptor {
  std::string_view syntax;
  std::string face;
  int size = 0;
  bool bold = false;
  bool italic = false;
  /// Empty if the ids are Unicode's.
  std::string_view code_page;
  int padding = 0;
  int spacing = 0;
  int outline = 0;
  int line_height = 0;
  int base = 0;
  /// Advances and kerning are in units of a pixel halved this many times.
  int fraction_bits = 0;
  bool is_coloured = false;
  Size page_size;
  std::vector<std::string> pages;
  std::vector<Character> characters;
  std::vector<KerningPair> kerning;
  std::vector<Section> sections;
  /// Some offset or advance was no whole number.
  bool has_fractions = false;
  /// The list that the text ends in, and how many of its stated records are still to come.
  std::string open_list;
  int awaited = 0;
};

/// "text", "xml", "json" or "binary". Empty if the bytes are no descriptor.
std::string_view syntax_of(ByteSpan bytes);
Descriptor read_text(std::string_view text, std::string_view syntax);
Descriptor read_binary(ByteSpan bytes);
/// By the name or the number that Windows has for it. Empty if it is not known.
std::string_view code_page_of(std::string_view charset);

Bytes write_descriptor(const Descriptor& font);

struct Spot {
  int page = 0;
  int x = 0;
  int y = 0;
};

struct Atlas {
  /// Of every page.
  Size size;
  int pages = 1;
  std::vector<Spot> spots;
};

/// On as few pages as it can, and those as small. Each of the sizes must fit `largest`.
Atlas arrange(std::span<const Size> sizes, Size largest, int spacing);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::bmfont
