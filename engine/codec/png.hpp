#pragma once

#include "core/bytes.hpp"
#include "core/font.hpp"
#include "core/progress.hpp"

namespace fontkiln {

bool is_png(ByteSpan bytes);

/// A picture's alpha is the bitmap's coverage.
Bitmap read_png(ByteSpan bytes);
Bytes write_png(const Bitmap& picture);
/// The same for a page of glyphs, which may be large.
Bytes write_page_png(const Bitmap& page, const Progress& progress = {});

/// The picture with each pixel `scale` times as wide and high, on `background` if there is one.
Bitmap enlarged(const Bitmap& picture, int scale, std::optional<Rgb> background);

Bytes deflate(ByteSpan bytes);
/// Nothing if the bytes are damaged, or would grow past `limit`.
std::optional<Bytes> inflate(ByteSpan bytes, size_t limit);

}  // namespace fontkiln
