#include "pipeline/input.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "sheet/png.hpp"
#include "sheet/sheet.hpp"
#include "transform/restyle.hpp"
#include "transform/subset.hpp"

namespace fontkiln {
namespace {

Font open_picture(ByteSpan bytes, const Options& options) {
  const Bitmap picture = read_png(bytes);
  if (const auto cell = options.size("sheet-cell")) {
    return read_grid(picture, *cell, options.integer("sheet-first"));
  }
  if (auto font = read_sheet(picture)) return std::move(*font);
  fail(
      Failure::unknown_format, "this picture is not a font, nor a glyph sheet from Fontkiln in ",
      "its original size. If it is a plain grid of glyphs, state their size with --sheet-cell WxH");
}

[[noreturn]] void fail_unknown(ByteSpan bytes) {
  constexpr std::pair<std::string_view, std::string_view> kMistakes[] = {
      {"\xFF\xD8\xFF", "a JPEG picture"},
      {"gif8", "a GIF picture"},
      {"%pdf", "a PDF document"},
      {"pk\3\4", "a ZIP archive. Unpack it first"},
      {"<!doctype html", "a web page. The download saved the page instead of the file"},
      {"<html", "a web page. The download saved the page instead of the file"},
      {"version https://git-lfs", "a Git LFS pointer. Fetch the file with git lfs pull"}};
  const std::string start = lower_case(trim(as_text(bytes).substr(0, 64)));
  for (const auto& [signature, what] : kMistakes) {
    if (start.starts_with(signature))
      fail(Failure::unknown_format, "this is not a font but ", what);
  }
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
  warn_about(warnings, "blank", "too faint to leave any ink (lower --threshold, or raise --gamma)",
             inked);
}

void restyle_pixels(Font& font, const Options& options, Warnings& warnings) {
  retone(font, options, warnings);
  embolden(font, static_cast<int>(std::ceil(options.decimal("embolden"))));
  slant(font, options.decimal("slant"));
}

}  // namespace

Input::Input(ByteSpan bytes, const Settings& settings, std::string_view code_page)
    : options_(source_options(), settings, "a source") {
  if (options_.decimal("gamma") < 0.1) fail(Failure::usage, "gamma must be at least 0.1");
  if (options_.has("source-codepage")) code_page = options_.text("source-codepage");
  open(bytes, Encoding::code_page(code_page));
  if (opened_.decoded.blank_is_absent) drop_blanks(opened_.decoded.font);
  if (!face_ &&
      (options_.integer("face") != 0 || options_.has("axis") || options_.has("instance"))) {
    fail(Failure::usage, "a bitmap font has no faces, axes or instances");
  }
}

void Input::open(ByteSpan bytes, const Encoding& code_page) {
  if (auto opened = try_open(bytes, code_page, Match::yes)) {
    opened_ = std::move(*opened);
  } else if (is_png(bytes)) {
    opened_.decoded.font = open_picture(bytes, options_);
  } else if (auto face = Face::open(bytes, options_)) {
    face_.emplace(std::move(*face));
  } else if (auto doubtful = try_open(bytes, code_page, Match::perhaps)) {
    opened_ = std::move(*doubtful);
  } else {
    fail_unknown(bytes);
  }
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
