#include <array>
#include <map>

#include "formats/mfnt/mfnt.hpp"

namespace fontkiln::mfnt {
namespace {

constexpr size_t kMaxFileSize = 65536;

constexpr std::array<Option, 6> kOptions = {{
    {.name = "compress", .type = OptionType::flag, .initial = "true", .help = "Pack the bitmaps"},
    {.name = "kerning", .type = OptionType::flag, .initial = "true", .help = "Store kerning pairs"},
    {.name = "kerning-bytes",
     .type = OptionType::choice,
     .initial = "3",
     .help = "Size of a pair. Firmware reads 3; the original document has 4",
     .choices = "3|4",
     .rare = true},
    {.name = "pad",
     .type = OptionType::flag,
     .initial = "true",
     .help = "Add blank columns to a glyph where that packs it smaller",
     .rare = true},
    {.name = "bold",
     .type = OptionType::flag,
     .help = "Label the font bold. By default, as the source is",
     .rare = true},
    {.name = "italic",
     .type = OptionType::flag,
     .help = "Label the font italic. By default, as the source is",
     .rare = true},
}};

constexpr std::array kDepths = {1};

Capacity capacity(const Options& options) {
  return {.code_page = true, .kerning = options.flag("kerning"), .lines = Lines::packed};
}

/// Only word lengths that divide the width are allowed, so a wider box can pack smaller.
void pad_for_packing(Glyph& glyph) {
  constexpr int kMostColumns = 3;
  const Box ink = ink_box(glyph);
  if (ink.empty()) return reframe(glyph, {});
  Box best = glyph.box();
  int fewest = best_packing(glyph.bitmap).bytes;
  for (int before = 0; before <= kMostColumns && ink.left - before >= INT8_MIN; ++before) {
    for (int after = 0; after <= kMostColumns && ink.width + before + after <= UINT8_MAX; ++after) {
      Glyph padded = glyph;
      reframe(padded, {ink.left - before, ink.top, ink.width + before + after, ink.height});
      if (const int bytes = best_packing(padded.bitmap).bytes; bytes < fewest) {
        fewest = bytes;
        best = padded.box();
      }
    }
  }
  reframe(glyph, best);
}

void prepare(Font& font, const Job& job) {
  if (job.options.has("bold")) font.bold = job.options.flag("bold");
  if (job.options.has("italic")) font.italic = job.options.flag("italic");
  if (const Glyph* space = font.find(' '); space != nullptr && !ink_box(*space).empty()) {
    warn_about(job.warnings, "irregular", "this character has ink, which MFnt firmware never draws",
               {' '});
  }
  if (!job.options.flag("compress") || !job.options.flag("pad")) return;
  for (Glyph& glyph : font.glyphs) pad_for_packing(glyph);
}

Bytes plain_rows(const Bitmap& bitmap, int stride) {
  Bytes rows(static_cast<size_t>(stride) * bitmap.height);
  for (int y = 0; y < bitmap.height; ++y) {
    for (int x = 0; x < bitmap.width; ++x) {
      rows[y * stride + x / 8] |= to_level(bitmap.at(x, y), 1) << x % 8;
    }
  }
  return rows;
}

Bytes record_of(const Glyph& glyph, bool packed) {
  const Bitmap& bitmap = glyph.bitmap;
  const int stride_or_word = packed ? best_packing(bitmap).word : divide_up(bitmap.width, 8);
  ByteWriter out(kName);
  out.about(glyph.code);
  out.u8(bitmap.width, "width");
  out.u8(bitmap.height, "height");
  out.u8(stride_or_word, "word length");
  out.s8(glyph.advance, "advance");
  out.s8(glyph.left, "left bearing");
  out.s8(glyph.top, "top bearing");
  out.bytes(packed ? pack(bitmap, stride_or_word) : plain_rows(bitmap, stride_or_word));
  return out.take();
}

Bytes kerning_list(const Font& font, const Encoding& encoding, int pair_size) {
  // Firmware bisects the list, so it ascends by the code page's codes.
  std::map<std::pair<uint32_t, uint32_t>, const KerningPair*> sorted;
  for (const KerningPair& pair : font.kerning) {
    const auto left = encoding.code_of(pair.left);
    const auto right = encoding.code_of(pair.right);
    if (left && right) sorted[{*left, *right}] = &pair;
  }
  ByteWriter out(kName);
  for (const auto& [codes, pair] : sorted) {
    out.about(pair->left);
    out.u8(codes.first, "code");
    out.u8(codes.second, "code");
    if (pair_size == 3) {
      out.s8(pair->adjustment, "kerning");
    } else {
      out.s16(pair->adjustment, "kerning");
    }
  }
  return out.take();
}

Written encode(const Font& font, const Job& job) {
  const bool packed = job.options.flag("compress");
  const int pair_size = job.options.integer("kerning-bytes");
  const Bytes kerning = kerning_list(font, job.capacity.encoding, pair_size);
  const size_t records_offset = kHeaderSize + kIndexSize + kerning.size();

  std::array<int64_t, kCodes> index = {};
  std::map<Bytes, size_t> offsets;
  ByteWriter records(kName);
  for (const auto& [code, glyph] : by_code(font, job.capacity.encoding)) {
    const auto [known, is_new] =
        offsets.emplace(record_of(*glyph, packed), records_offset + records.size());
    if (is_new) records.bytes(known->first);
    index[code] = static_cast<int64_t>(known->second);
    if (records_offset + records.size() > kMaxFileSize) {
      Cures cures;
      if (!packed) cures.push_back({"compress", "true", true});
      if (!kerning.empty()) cures.push_back({"kerning", "false", true});
      throw Error(Failure::does_not_fit,
                  cat("at ", describe(glyph->code), " the file passes MFnt's limit of ",
                      kMaxFileSize, " bytes. Choose fewer characters or a smaller size"),
                  cures);
    }
  }

  ByteWriter out(kName);
  out.text(kSignature);
  // With the kerning flag on and no pairs, firmware moves the pen by an uninitialised amount.
  out.u8((packed ? kPacked : 0) | (font.italic ? kItalic : 0) | (font.bold ? kBold : 0) |
             (kerning.empty() ? 0 : kKerned),
         "flags");
  out.zeros(1);
  out.u16(kHeaderSize, "index offset");
  out.u16(static_cast<int64_t>(kerning.size()) / pair_size, "number of kerning pairs");
  out.u16(kHeaderSize + kIndexSize, "kerning offset");
  for (const int64_t offset : index) out.u16(offset, "glyph offset");
  out.bytes(kerning);
  out.bytes(records.take());
  return out.take();
}

#include "readers/fontkiln_mfnt.inc"

}  // namespace

constexpr Consumer kConsumers[] = {
    {"My own code, with kerning", "MSynth, MWatch, OLED, LCD"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .reader = kReader,
    .consumers = kConsumers,
};

}  // namespace fontkiln::mfnt
