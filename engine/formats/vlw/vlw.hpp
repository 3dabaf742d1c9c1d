#pragma once

#include "core/format.hpp"

namespace fontkiln::vlw {

constexpr std::string_view kName = "VLW";
constexpr int kVersion = 11;
/// The first that Processing wrote.
constexpr int kOldestVersion = 8;
constexpr size_t kHeaderSize = 24;
constexpr size_t kRecordSize = 28;
/// A glyph without pixels at this code does nothing but deepen the line.
constexpr char32_t kLineMark = 0xFFFF;

/// The libraries take no notice of the font's own space.
constexpr int space_for(int height) { return height * 2 / 7; }

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::vlw
