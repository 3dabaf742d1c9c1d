#include <algorithm>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/fbm/fbm.hpp"

namespace fontkiln::fbm {
namespace {

std::string_view name_of(KeyEncoding encoding) {
  switch (encoding) {
    case KeyEncoding::ascii:
      return "ascii";
    case KeyEncoding::utf8:
      return "utf8";
    case KeyEncoding::utf16:
      return "utf16";
  }
  return {};
}

std::optional<char32_t> character_of(const Key& key, KeyEncoding encoding) {
  if (key == kReplacementKey) return kUncoded;
  ByteSpan rest = key;
  std::optional<char32_t> code = key[0];
  if (encoding == KeyEncoding::utf16) {
    code = take_utf16(rest, Endian::big);
  } else if (encoding == KeyEncoding::utf8) {
    std::string_view text = as_text(rest);
    code = take_utf8(text);
    rest = as_bytes(text);
  } else {
    rest = rest.subspan(1);
  }
  const bool padded = std::all_of(rest.begin(), rest.end(), [](int byte) { return byte == 0; });
  return padded ? code : std::nullopt;
}

/// What is wrong with entries that can be read all the same.
struct Faults {
  std::vector<char32_t> corrupt;
  std::string first_corrupt;
  std::vector<char32_t> past_ascii;
  size_t malformed = 0;
  size_t first_malformed = 0;
  bool on_flag = false;

  void report(Warnings& warnings) const {
    warn_about(warnings, "corrupt", cat("check bits are wrong, first in ", first_corrupt), corrupt);
    warn_about(warnings, "irregular", "keys past ASCII are read as Latin-1", past_ascii);
    if (malformed > 0) {
      warn(warnings, "corrupt",
           cat("entries with a malformed key are left out: ", malformed, ", the first at byte ",
               first_malformed));
    }
    if (on_flag)
      warn(warnings, "irregular",
           "the on flag of some pixels disagrees with their shade. The shade is used");
  }
};

/// By a pixel's byte.
constexpr auto kCoverages = [] {
  std::array<uint8_t, 256> all = {};
  for (int pixel = 0; pixel < 256; ++pixel) all[pixel] = from_level(shade_of(pixel), 4);
  return all;
}();

Bitmap read_pixels(ByteReader& in, Size cell, const Key& key, char32_t code, Faults& faults) {
  Bitmap bitmap(cell.width, cell.height);
  const size_t start = in.position();
  const ByteSpan pixels = in.bytes(bitmap.coverage.size());
  const int check = check_bits(key);
  int wrong_bits = 0;
  for (size_t i = 0; i < pixels.size(); ++i) {
    const int pixel = pixels[i];
    const uint8_t coverage = bitmap.coverage[i] = kCoverages[pixel];
    wrong_bits |= pixel ^ (check | (coverage != 0 ? kOnFlag : 0));
  }
  faults.on_flag |= (wrong_bits & kOnFlag) != 0;
  if ((wrong_bits & kCheckMask) == 0) return bitmap;
  faults.corrupt.push_back(code);
  for (size_t i = 0; faults.first_corrupt.empty(); ++i) {
    if ((pixels[i] & kCheckMask) == check) continue;
    faults.first_corrupt =
        cat("pixel ", i % cell.width, ",", i / cell.width, " at byte ", start + i);
  }
  return bitmap;
}

void read_entries(ByteReader& in, uint32_t count, Size cell, KeyEncoding encoding, Decoded& out) {
  const int area = cell.width * cell.height;
  in.require(uint64_t{count} * (4 + area), cat("a table of ", count, " entries"));
  PixelBudget().spend(count, area);
  Faults faults;
  for (uint32_t i = 0; i < count; ++i) {
    const size_t start = in.position();
    Key key;
    std::copy_n(in.bytes(key.size()).begin(), key.size(), key.begin());
    const auto code = character_of(key, encoding);
    if (!code) {
      if (faults.malformed++ == 0) faults.first_malformed = start;
      in.bytes(area);
      continue;
    }
    if (*code == kUncoded) {
      out.font.fallback = kUncoded;
    } else if (encoding == KeyEncoding::ascii && *code > 0x7F) {
      faults.past_ascii.push_back(*code);
      out.options["encoding"] = "utf8";
    }
    out.font.glyphs.push_back(
        {*code, cell.width, 0, cell.height, read_pixels(in, cell, key, *code, faults)});
    out.extents.push_back({*code, start, in.position() - start});
  }
  faults.report(out.warnings);
  warn_about(out.warnings, "irregular", "these keys have several entries, and the first is used",
             sort_font(out.font));
}

Match probe(ByteSpan bytes) {
  return as_text(bytes).starts_with(kSignature) ? Match::yes : Match::no;
}

Decoded decode(ByteSpan bytes, const Reading& /*reading*/) {
  ByteReader in(bytes, kName);
  in.require(kHeaderSize, "the header");
  in.bytes(kSignature.size());
  const auto encoding = static_cast<KeyEncoding>(ByteReader(in).u8());
  if (name_of(encoding).empty()) in.damaged("unknown encoding 0x", hex(in.at(3, "").u8(), 2));
  in.u8();
  const uint32_t count = in.u32();
  const Size cell = {.width = in.u8(), .height = in.u8()};
  if (cell.width == 0 || cell.height == 0) fail_damaged(kName, 8, "the cell has no pixels");

  Decoded out;
  out.font.ascent = out.font.line_height = cell.height;
  out.rules.missing_advance = cell.width;
  out.options["encoding"] = name_of(encoding);
  out.options["cell"] = cat(cell.width, "x", cell.height);
  read_entries(in, count, cell, encoding, out);
  out.options["replacement"] = spell(out.font.fallback.has_value());
  out.note("encoding", name_of(encoding));
  out.note("entries", count);
  out.note("cell", out.options["cell"]);
  out.sections = {{"header", 0, kHeaderSize},
                  {"entries", kHeaderSize, in.position() - kHeaderSize}};
  if (in.remaining() > 0) {
    warn(out.warnings, "irregular", cat(in.remaining(), " bytes after the last entry are ignored"));
  }
  return out;
}

}  // namespace

constexpr Format kFormat = {
    .id = "fbm",
    .name = kName,
    .summary = "Fixed cells in 16 shades, for the Blastproof bootloader",
    .audience = Audience::boot_screen,
    .extensions = "fbm",
    .alignment = 1,
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
};

}  // namespace fontkiln::fbm
