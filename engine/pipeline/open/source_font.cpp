#include "pipeline/open/source_font.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "codec/png.hpp"
#include "core/limits.hpp"
#include "core/paint.hpp"
#include "core/text.hpp"
#include "pipeline/open/code_table.hpp"
#include "pipeline/open/foreign.hpp"
#include "pipeline/open/picture.hpp"
#include "sheet/sheet.hpp"
#include "source/compose.hpp"
#include "transform/restyle.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

void refuse_bare_array(ByteSpan bytes) {
  Cures cures;
  for (std::string& layout : guess_layouts(bytes)) cures.push_back({"layout", std::move(layout)});
  if (cures.empty()) return;
  throw Error(Failure::unknown_format,
              "this looks like a bare array of glyphs, and the file does not state their layout",
              std::move(cures));
}

/// An outline font that we wrote is read as the pixels that it was made of. FreeType takes it if
/// another size is wanted, or if another tool has changed it.
bool is_for_freetype(ByteSpan bytes, const Options& options) {
  for (const Format* format : formats()) {
    if (!format->is_outline || format->probe(bytes) != Match::yes) continue;
    try {
      return options.has("size") || format->decode(bytes, {}).font.glyphs.empty();
    } catch (const Error&) {
      return true;
    }
  }
  return false;
}

/// A font's C source is not read with such a byte in it, and an editor does not show the byte.
void refuse_text_with_nul(std::string_view text) {
  const size_t nul = text.find('\0');
  const auto is_binary = [](uint8_t it) { return it < '\t' || (it > '\r' && it < ' '); };
  if (nul == std::string_view::npos ||
      std::count_if(text.begin(), text.end(), is_binary) > std::ssize(text) / 100)
    return;
  fail(Failure::unknown_format, "this is a text with a NUL byte in line ",
       1 + std::count(text.begin(), text.begin() + static_cast<ptrdiff_t>(nul), '\n'),
       ". If it is a font's source code, remove that byte");
}

[[noreturn]] void fail_unknown(ByteSpan bytes) {
  refuse_text_with_nul(as_text(bytes));
  std::string names;
  for (const Format* format : formats()) names += format->is_outline ? "" : cat(", ", format->name);
  fail(Failure::unknown_format, "this is not a font in a known format (TTF, OTF, TTC, WOFF, ",
       "WOFF2, OTB, PCF, FON, PNG sheet", names, ")");
}

void drop_blanks(Font& font) {
  std::erase_if(font.glyphs,
                [](const Glyph& glyph) { return !is_space(glyph.code) && ink_box(glyph).empty(); });
}

void retone(Font& font, const Options& options, Warnings& warnings) {
  if (options.decimal("gamma") == 1 && !options.has("threshold")) return;
  std::vector<char32_t> inked;
  for (const Glyph& glyph : font.glyphs) {
    if (!ink_box(glyph).empty()) inked.push_back(glyph.code);
  }
  apply_gamma(font, options.decimal("gamma"));
  if (options.has("threshold")) apply_threshold(font, options.integer("threshold"));
  std::erase_if(inked, [&](char32_t code) { return !ink_box(*font.find(code)).empty(); });
  warn_about(warnings, "blank", "too faint to leave any ink", inked, {{"threshold"}, {"gamma"}});
}

void restyle_pixels(Font& font, const Options& options, Warnings& warnings) {
  retone(font, options, warnings);
  embolden(font, static_cast<int>(std::ceil(options.decimal("embolden"))));
  slant(font, options.decimal("slant"));
  if (options.integer("stretch") != 100 || options.decimal("thicken") != 0 ||
      options.decimal("embolden") < 0 || options.has("x-height"))
    warn(warnings, "option-ignored",
         "a bitmap font cannot be stretched, thickened or made lighter, so those options have no "
         "effect");
}

}  // namespace

SourceFont::SourceFont(const Source& source, std::string_view code_page)
    : stated_(source.settings), options_(source_options(), source.settings, "a source") {
  if (options_.decimal("gamma") < 0.1) refuse_option("gamma", "gamma must be at least 0.1");
  if (options_.has("source-codepage")) code_page = options_.text("source-codepage");
  Encoding page = in_option("source-codepage", 0, [&] { return Encoding::code_page(code_page); });
  page.overrules = options_.has("source-codepage");
  open(source.bytes, {page, options_.integer("face"), source.companions, options_.text("layout")});
  if (opened_.decoded.blank_is_absent) drop_blanks(opened_.decoded.font);
  if (const auto space = decoded().rules.space; space && !face_ && !has(' '))
    opened_.decoded.font.put({' ', *space});
  const bool wants_face = options_.integer("face") != 0 && opened_.faces.empty();
  if (!face_ && (wants_face || options_.has("axis") || options_.has("instance"))) {
    fail(Failure::usage, "a bitmap font has no faces, axes or instances");
  }
  if (options_.has("source-table"))
    in_option("source-table", 0, [&] { restore_slotted_letters(); });
  if (!is_for_icons()) return;
  known_icons_ = icons();
  wanted_icons_ = select_icons(options_.text("icons"), known_icons_, icon_sets(), family());
}

Capacity SourceFont::own_capacity() const {
  const Writer& writer = *format()->writer;
  return writer.capacity(Options(writer.options, decoded().options, format()->name));
}

/// Makes the glyph in each slot the letter that it shows.
void SourceFont::restore_slotted_letters() {
  if (format() == nullptr)
    fail(Failure::usage, "slots can be filled only when the source is a bitmap font");
  Capacity capacity = own_capacity();
  if (capacity.code_page) capacity.encoding = decoded().reader.encoding.value_or(capacity.encoding);
  const CodeTable table = read_code_tables({&options_.text("source-table"), 1}, capacity);
  Mappings letters;
  for (const char32_t code : characters()) letters.push_back({code, table.letter_in(code)});
  opened_.decoded.font = subset(decoded().font, letters);
}

bool SourceFont::knows_icon(std::string_view name) const {
  const auto is_named = [&](const Icon& it) { return it.name == name; };
  return std::any_of(known_icons_.begin(), known_icons_.end(), is_named) ||
         std::any_of(wanted_icons_.begin(), wanted_icons_.end(), is_named);
}

std::vector<Icon> SourceFont::icons() {
  std::vector<Icon> icons = read_icon_list(options_.text("icon-names"));
  if (icons.empty() && options_.has("icon-names"))
    refuse_option("icon-names", "the list of icons has no names with codes");
  if (face_) {
    for (Icon& icon : face_->icons()) icons.push_back(std::move(icon));
    for (Icon& icon : standard_icons(icon_sets(), family())) icons.push_back(std::move(icon));
  }
  Settings seen;
  std::erase_if(icons,
                [&](const Icon& it) { return !has(it.code) || !seen.emplace(it.name, "").second; });
  std::vector<bool> named(kLastCharacter + 1);
  for (const Icon& icon : icons) named[icon.code] = true;
  for (const char32_t code : characters()) {
    if (is_private(code) && !named[code]) icons.push_back({lower_case("u+" + hex(code, 4)), code});
  }
  return icons;
}

void SourceFont::open(ByteSpan bytes, const Reading& reading) {
  auto opened =
      is_for_freetype(bytes, options_) ? std::nullopt : try_open(bytes, reading, Match::yes);
  if (opened) {
    opened_ = std::move(*opened);
  } else if (is_png(bytes)) {
    open_picture(bytes, reading.code_page);
  } else if (auto face = Face::open(bytes, options_)) {
    face_.emplace(std::move(*face));
  } else if (const auto foreign = recognise_foreign(bytes)) {
    fail(Failure::unknown_format,
         foreign->nature == Foreign::font ? "this is " : "this is not a font but ", foreign->kind);
  } else {
    refuse_bare_array(bytes);
    opened = try_open(bytes, reading, Match::perhaps);
    if (!opened) fail_unknown(bytes);
    opened_ = std::move(*opened);
  }
}

void SourceFont::open_picture(ByteSpan bytes, const Encoding& code_page) {
  const Bitmap picture = read_png(bytes);
  std::optional<Sheet> sheet = options_.has("sheet-cell") ? std::nullopt : read_sheet(picture);
  opened_.decoded.font =
      sheet ? std::move(sheet->font) : read_picture(picture, options_, code_page);
  if (!sheet) return;
  for (const Format* format : formats()) {
    if (format->id == sheet->format) pictured_ = format;
  }
  opened_.decoded.options = std::move(sheet->options);
}

Sizing SourceFont::sizing() const {
  const std::string& by = options_.text("size-by");
  return {.pixels = options_.integer("size", Sizing().pixels),
          .by = by == "line"  ? SizeBy::line
                : by == "cap" ? SizeBy::cap
                              : SizeBy::em,
          .flexible = options_.integer("size") == 0};
}

void SourceFont::suggest(const Settings& settings) {
  Settings all = stated_;
  // That, too, leaves the choice to us.
  if (settings.contains("hinting"))
    std::erase_if(all, [](auto& it) { return it.first == "hinting" && it.second == "best"; });
  all.insert(settings.begin(), settings.end());
  options_ = Options(source_options(), all, "a source");
  if (face_) face_->restyle(options_);
}

void SourceFont::freeze() {
  if (!face_) return;
  std::vector<Mapping> all;
  for (const char32_t code : characters()) all.push_back({code, code});
  opened_.decoded.font = face_->rasterise({all, sizing(), 8}, opened_.decoded.warnings, {});
  face_.reset();
  stated_.erase("size");
  suggest({});
}

void SourceFont::adopt(Glyph glyph, char32_t like) {
  Font& font = opened_.decoded.font;
  if (!unchanged_) unchanged_ = font;
  // In two turns, so that the glyph is kerned with itself too.
  for (char32_t KerningPair::*side : {&KerningPair::left, &KerningPair::right}) {
    for (size_t i = 0, count = font.kerning.size(); i < count; ++i) {
      KerningPair pair = font.kerning[i];
      if (std::exchange(pair.*side, glyph.code) == like) font.kerning.push_back(pair);
    }
  }
  check_kerning_size(font.kerning.size());
  font.put(std::move(glyph));
  sort_font(font);
}

bool SourceFont::has_baseline() const {
  return is_face() ||
         (format() != nullptr ? default_capacity(*format()).baseline : decoded().font.descent != 0);
}

bool SourceFont::has(char32_t code) const {
  return face_ ? face_->has(code) : decoded().font.find(code) != nullptr;
}

std::vector<char32_t> SourceFont::characters() const {
  if (face_) return face_->characters();
  std::vector<char32_t> codes;
  for (const Glyph& glyph : decoded().font.glyphs) {
    if (glyph.code != kUncoded) codes.push_back(glyph.code);
  }
  return codes;
}

FaceInfo SourceFont::describe() const {
  if (face_) return face_->describe();
  FaceInfo info;
  info.name = decoded().font.name;
  info.copyright = decoded().font.copyright;
  info.faces = opened_.faces;
  info.characters = characters().size();
  return info;
}

/// Small letters that are no higher than "x" are drawn again, at a size that gives that its height.
void SourceFont::set_x_height(Font& font, const RasterRequest& request) {
  const int wanted = options_.integer("x-height");
  const int size = face_ ? face_->size() : 0;
  Warnings unheeded;
  const auto at_size = [&](std::span<const Mapping> letters, int pixels) {
    return face_ ? face_->rasterise({letters, {pixels}, request.depth, false, request.room},
                                    unheeded, {})
                 : Font();
  };
  const auto height_at = [&](int pixels) {
    const Mapping letter = {'x', 'x'};
    const Font drawn = at_size({&letter, 1}, pixels);
    return drawn.glyphs.empty() ? wanted : core_box(drawn.glyphs[0]).height;
  };
  const int own = std::max(1, height_at(size));
  if (own == wanted) return;
  int other = std::clamp((2 * size * wanted + own) / (2 * own), 2, kMaxGlyphSize - 1);
  other += std::clamp(wanted - height_at(other), -1, 1);
  std::vector<Mapping> small;
  for (const Mapping it : request.characters) {
    const auto accented = decomposed(it.from);
    const Mapping base = {accented ? accented->base : it.from, 1};
    if (!is_small_letter(base.from) || !has(base.from)) continue;
    const Box box = ink_box(at_size({&base, 1}, size));
    if (box.top <= own + std::max(1, own / 5)) small.push_back(it);
  }
  for (Glyph& glyph : at_size(small, other).glyphs) font.put(std::move(glyph));
  at_size({}, size);
}

Font SourceFont::draw(const RasterRequest& request, Warnings& warnings, const Progress& progress) {
  Font font = face_ ? face_->rasterise(request, warnings, progress)
                    : subset(decoded().font, request.characters);
  warnings.insert(warnings.end(), decoded().warnings.begin(), decoded().warnings.end());
  if (!scalable()) restyle_pixels(font, options_, warnings);
  if (scalable() && options_.has("x-height")) set_x_height(font, request);
  add_spacing(font, options_.integer("tracking"));
  const int shift = options_.integer("shift");
  for (Glyph& glyph : font.glyphs) glyph.left += glyph.box().empty() ? 0 : shift;
  return font;
}

Font SourceFont::make(const RasterRequest& request, Warnings& warnings, const Progress& progress) {
  Font font = draw(request, warnings, progress);
  if (const Paint paint = paint_of(options_); !paint.is_plain()) {
    PixelBudget budget;
    for (Glyph& glyph : font.glyphs) {
      if (!is_coloured(glyph.bitmap)) glyph = painted(std::move(glyph), paint);
      budget.spend(1, 4 * std::ssize(glyph.bitmap.coverage));
    }
  }
  raise(font, options_.integer("raise"));
  return font;
}

}  // namespace fontkiln
