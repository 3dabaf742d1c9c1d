#include "codec/png.hpp"

#include <lodepng.h>

#include "core/limits.hpp"
#include "core/style.hpp"

namespace fontkiln {

bool is_png(ByteSpan bytes) { return as_text(bytes).starts_with("\x89PNG\r\n\x1A\n"); }

Bitmap read_png(ByteSpan bytes) {
  const auto check = [](unsigned error) {
    if (error != 0) fail(Failure::damaged, "damaged PNG: ", lodepng_error_text(error));
  };
  unsigned width = 0;
  unsigned height = 0;
  lodepng::State state;
  check(lodepng_inspect(&width, &height, &state, bytes.data(), bytes.size()));
  check_image_size(width, height);
  // Enough for 16-bit channels and interlacing. A stream that yields more is not this picture.
  state.decoder.zlibsettings.max_output_size = (size_t{width} * 8 + 8) * height + 64;
  Bytes rgba;
  check(lodepng::decode(rgba, width, height, state, bytes.data(), bytes.size()));
  Bitmap picture(static_cast<int>(width), static_cast<int>(height));
  picture.colour.resize(picture.coverage.size());
  for (size_t i = 0; i < picture.coverage.size(); ++i) {
    picture.colour[i] = {rgba[4 * i], rgba[4 * i + 1], rgba[4 * i + 2]};
    picture.coverage[i] = rgba[4 * i + 3];
  }
  return picture;
}

Bytes write_png(const Bitmap& picture) {
  Bytes rgba;
  rgba.reserve(4 * picture.coverage.size());
  for (size_t i = 0; i < picture.coverage.size(); ++i) {
    const Rgb colour = picture.colour.empty() ? kWhite : picture.colour[i];
    rgba.insert(rgba.end(), {colour.r, colour.g, colour.b, picture.coverage[i]});
  }
  lodepng::State state;
  // With a palette, an editor would offer only the shades that the picture happens to have.
  state.encoder.auto_convert = 0;
  Bytes png;
  if (lodepng::encode(png, rgba, picture.width, picture.height, state) != 0) throw std::bad_alloc();
  return png;
}

Bitmap enlarged(const Bitmap& picture, int scale, std::optional<Rgb> background) {
  check_image_size(int64_t{picture.width} * scale, int64_t{picture.height} * scale);
  Bitmap out(picture.width * scale, picture.height * scale);
  out.coverage.clear();
  for (int y = 0; y < out.height; ++y) {
    for (int x = 0; x < picture.width; ++x) {
      Texel texel = {picture.colour_at(x, y / scale), picture.at(x, y / scale)};
      if (background) texel = over(texel, {*background, 255});
      out.colour.insert(out.colour.end(), scale, texel.colour);
      out.coverage.insert(out.coverage.end(), scale, texel.coverage);
    }
  }
  return out;
}

Bytes deflate(ByteSpan bytes) {
  Bytes out;
  if (lodepng::compress(out, bytes.data(), bytes.size()) != 0) throw std::bad_alloc();
  return out;
}

std::optional<Bytes> inflate(ByteSpan bytes, size_t limit) {
  LodePNGDecompressSettings settings = lodepng_default_decompress_settings;
  settings.max_output_size = limit;
  Bytes out;
  if (lodepng::decompress(out, bytes.data(), bytes.size(), settings) != 0) return std::nullopt;
  return out;
}

}  // namespace fontkiln
