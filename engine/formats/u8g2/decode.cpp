#include <algorithm>

#include "c/source.hpp"
#include "core/limits.hpp"
#include "formats/u8g2/read.hpp"

namespace fontkiln::u8g2 {
namespace {

Match probe(ByteSpan bytes) {
  if (!is_plausible(bytes)) return Match::no;
  try {
    read_layout(bytes);
    return Match::yes;
  } catch (const Error&) {
    return Match::perhaps;
  }
}

/// The header's mode only tells what the generator meant to do, so the boxes must bear it out.
void describe_boxes(int mode, Decoded& out) {
  const std::vector<Glyph>& glyphs = out.font.glyphs;
  const auto all = [&](auto test) { return std::all_of(glyphs.begin(), glyphs.end(), test); };
  const Box first = glyphs.empty() ? Box() : glyphs.front().box();
  const bool is_common = mode >= 1 && !first.empty() && all([&](const Glyph& it) {
                           return it.box() == Box{0, first.top, it.advance, first.height};
                         });
  const bool is_mono = mode >= 2 && is_common && all([&](auto& it) { return it.box() == first; });
  out.options["mode"] = kModes[is_common + is_mono];
  if (is_mono) out.options["cell"] = cat(first.width, "x", first.height);
  const auto is_cropped = [](const Glyph& it) {
    return it.box().empty() || it.box() == ink_box(it);
  };
  if (!is_common) out.options["pad"] = spell(!all(is_cropped));
}

void describe_header(ByteSpan bytes, Decoded& out) {
  const auto signed_at = [&](size_t offset) { return int{static_cast<int8_t>(bytes[offset])}; };
  constexpr std::string_view kCounts[] = {"glyph count", "mode",       "blank bits",
                                          "ink bits",    "width bits", "height bits",
                                          "x bits",      "y bits",     "advance bits"};
  for (size_t i = 0; i < std::size(kCounts); ++i) out.note(kCounts[i], bytes[i]);
  out.note("box", cat(bytes[9], "x", bytes[10], " at ", signed_at(11), ", ", signed_at(12)));
  for (size_t i = 0; i < std::size(kHeights); ++i) {
    out.note(kHeights[i], signed_at(13 + i));
    out.options[std::string(kHeights[i])] = cat(signed_at(13 + i));
  }
  out.font.line_height = bytes[10];
  out.font.descent = -signed_at(12);
  out.font.ascent = out.font.line_height - out.font.descent;
}

Decoded decode(ByteSpan bytes, const Reading& /*reading*/) {
  Layout layout = read_layout(bytes);
  Decoded out = {.options = {{"form", "raw"}}, .sections = std::move(layout.sections)};
  PixelBudget budget;
  std::vector<bool> seen(1 << 16);
  std::vector<char32_t> unreached;
  size_t end = 0;
  for (const Record& record : layout.records) {
    // A glyph of more than 255 bytes has a false record inside it.
    if ((record.code == 0 && record.offset < end) || seen[record.code]) continue;
    const char32_t character = Encoding(0xFFFF).character_of(record.code);
    if (!record.is_reached) {
      unreached.push_back(character);
      continue;
    }
    seen[record.code] = true;
    Glyph& glyph = out.font.glyphs.emplace_back(read_glyph(bytes, layout.fields, record, end));
    glyph.code = character;
    budget.spend(1, std::ssize(glyph.bitmap.coverage));
    out.extents.push_back({character, record.offset, std::max(record.length, end - record.offset)});
  }
  sort_font(out.font);
  std::erase_if(unreached, [&](char32_t code) { return out.font.find(code) != nullptr; });
  warn_about(out.warnings, "irregular",
             "left out, because the font's own index does not lead to them", unreached);
  describe_header(bytes, out);
  describe_boxes(bytes[1], out);
  return out;
}

[[maybe_unused]] std::vector<Step> explain(ByteSpan bytes, uint32_t code) {
  const Layout layout = read_layout(bytes);
  std::vector<Step> steps;
  for (const Record& record : layout.records) {
    size_t end = 0;
    if (record.code == code && record.is_reached && steps.empty())
      read_glyph(bytes, layout.fields, record, end, &steps);
  }
  return steps;
}

constexpr std::string_view kTileMark = "U8X8_FONT_SECTION";

std::string_view font_in(const c::Declaration& array) {
  if (!array.is_of_bytes()) return {};
  const bool is_marked = array.has_word("U8G2_FONT_SECTION") || array.has_word(kTileMark);
  const bool is_font =
      is_marked || probe(Bytes(array.numbers.begin(), array.numbers.end())) == Match::yes;
  return is_font ? array.array_name : "";
}

Decoded decode_array(const c::Source& source, const c::Declaration& array, const Reading& reading) {
  Bytes bytes = array.bytes();
  if (array.has_word(kTileMark) && probe(bytes) != Match::yes) {
    fail(Failure::unsupported, array.array_name, " is a u8x8 font of tiles, which is not read. ",
         "Take the u8g2 font of the same name, or its BDF");
  }
  Decoded out = decode(bytes, reading);
  out.image = std::move(bytes);
  out.options.erase("form");
  source.credit(array, out.font);
  if (out.font.name.empty()) out.font.name = source.stated("Fontname: ", array);
  if (out.font.copyright.empty()) out.font.copyright = source.stated("Copyright: ", array);
  if (out.font.copyright == "(null)") out.font.copyright.clear();
  return out;
}

/// The sections keep their names, as marks.
constexpr InC kInC = {
    "#define U8G2_USE_LARGE_FONTS\n"
    "#define U8G2_FONT_SECTION(name) U8G2_FONT_SECTION\n"
    "#define U8X8_FONT_SECTION(name) U8X8_FONT_SECTION\n",
    font_in, decode_array};

}  // namespace

constexpr Format kFormat = {
    .id = "u8g2",
    .name = kName,
    .summary = "Compressed 1-bit, for monochrome OLEDs and LCDs",
    .audience = Audience::display_library,
    .extensions = "c|h|u8g2",
    .alignment = 1,
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
    .in_c = &kInC,
    .explain = unless_viewer(explain),
};

}  // namespace fontkiln::u8g2
