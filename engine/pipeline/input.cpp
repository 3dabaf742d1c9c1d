#include "pipeline/input.hpp"

#include <algorithm>
#include <cmath>

#include "codec/png.hpp"
#include "core/text.hpp"
#include "pipeline/foreign.hpp"
#include "sheet/design.hpp"
#include "sheet/sheet.hpp"
#include "transform/restyle.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

Font open_picture(ByteSpan bytes, const Options& options, const Encoding& code_page) {
  const Bitmap picture = read_png(bytes);
  if (const auto cell = options.size("sheet-cell")) {
    return blaming("sheet-cell", 0,
                   [&] { return read_grid(picture, *cell, options.integer("sheet-first")); });
  }
  if (auto font = read_sheet(picture)) return std::move(*font);
  if (options.has("design")) {
    return read_design(picture, options.text("design"), options.text("design-name"), code_page);
  }
  if (has_design_marks(picture)) {
    fail(Failure::unknown_format,
         "this picture looks like a ShapoFont design, which needs the JSON file beside it");
  }
  throw Error(Failure::unknown_format,
              "this picture is not a font, nor a glyph sheet from Fontkiln in "
              "its original size. A plain grid of glyphs needs the size of its cells",
              {{"sheet-cell"}});
}

[[noreturn]] void fail_unknown() {
  std::string names;
  for (const Format* format : formats()) names += cat(", ", format->name);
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
}

}  // namespace

Input::Input(const Source& source, std::string_view code_page)
    : options_(source_options(), source.settings, "a source") {
  if (options_.decimal("gamma") < 0.1) refuse_option("gamma", "gamma must be at least 0.1");
  if (options_.has("source-codepage")) code_page = options_.text("source-codepage");
  Encoding page = blaming("source-codepage", 0, [&] { return Encoding::code_page(code_page); });
  page.overrules = options_.has("source-codepage");
  open(source.bytes, {page, options_.integer("face"), source.companions});
  if (opened_.decoded.blank_is_absent) drop_blanks(opened_.decoded.font);
  if (const auto space = decoded().rules.space; space && !face_ && !has(' '))
    opened_.decoded.font.put({' ', *space});
  const bool wants_face = options_.integer("face") != 0 && opened_.faces.empty();
  if (!face_ && (wants_face || options_.has("axis") || options_.has("instance"))) {
    fail(Failure::usage, "a bitmap font has no faces, axes or instances");
  }
}

void Input::open(ByteSpan bytes, const Reading& reading) {
  if (auto opened = try_open(bytes, reading, Match::yes)) {
    opened_ = std::move(*opened);
  } else if (is_png(bytes)) {
    opened_.decoded.font = open_picture(bytes, options_, reading.code_page);
  } else if (auto face = Face::open(bytes, options_)) {
    face_.emplace(std::move(*face));
  } else if (const auto foreign = recognise_foreign(bytes)) {
    fail(Failure::unknown_format,
         foreign->nature == Foreign::font ? "this is " : "this is not a font but ", foreign->kind);
  } else if (auto doubtful = try_open(bytes, reading, Match::perhaps)) {
    opened_ = std::move(*doubtful);
  } else {
    fail_unknown();
  }
}

bool Input::has_baseline() const {
  return is_face() ||
         (format() != nullptr ? default_capacity(*format()).baseline : decoded().font.descent != 0);
}

bool Input::has(char32_t code) const {
  return face_ ? face_->has(code) : decoded().font.find(code) != nullptr;
}

std::vector<char32_t> Input::characters() const {
  if (face_) return face_->characters();
  std::vector<char32_t> codes;
  for (const Glyph& glyph : decoded().font.glyphs) {
    if (glyph.code != kUncoded) codes.push_back(glyph.code);
  }
  return codes;
}

FaceInfo Input::describe() const {
  if (face_) return face_->describe();
  FaceInfo info;
  info.name = decoded().font.name;
  info.copyright = decoded().font.copyright;
  info.faces = opened_.faces;
  info.characters = characters().size();
  return info;
}

Font Input::make(const Order& order, Warnings& warnings, const Progress& progress) {
  Font font = face_ ? face_->rasterise(order, warnings, progress)
                    : subset(decoded().font, order.characters);
  warnings.insert(warnings.end(), decoded().warnings.begin(), decoded().warnings.end());
  if (!scalable()) restyle_pixels(font, options_, warnings);
  raise(font, options_.integer("raise"));
  return font;
}

}  // namespace fontkiln
