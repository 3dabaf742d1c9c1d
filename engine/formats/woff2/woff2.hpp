#pragma once

#include "formats/ttf/ttf.hpp"

// The tables of our TrueType fonts, packed for the web.
namespace fontkiln::woff2 {

constexpr std::string_view kName = "WOFF2";
constexpr std::string_view kSignature = "wOF2";
constexpr size_t kHeaderSize = 48;
/// In the directory this stands before a tag that has no number.
constexpr uint8_t kSpelledTag = 63;

/// The table `glyf` as streams of like numbers, from which a reader also makes `loca` again.
Bytes transform_glyphs(const ttf::Sfnt& font);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::woff2
