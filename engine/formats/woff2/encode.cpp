#include <brotli/encode.h>

#include "formats/woff2/woff2.hpp"

namespace fontkiln::woff2 {
namespace {

constexpr std::array<Option, 3> kOptions = {{
    ttf::kFamilyOption,
    ttf::kKerningOption,
    {.name = "effort",
     .type = OptionType::choice,
     .initial = "max",
     .help = "How long to compress",
     .choices = "fast|max",
     .rare = true},
}};

/// The tags that the directory knows by number, as far as ours go.
constexpr std::string_view kNumberedTags =
    "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF "
    "VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS";

void write_base_128(ByteWriter& out, size_t number) {
  int shift = 0;
  while (number >> shift > 0x7F) shift += 7;
  for (; shift >= 0; shift -= 7)
    out.u8(static_cast<int64_t>(number >> shift & 0x7F) | (shift > 0 ? 0x80 : 0), "length");
}

Bytes compress(ByteSpan bytes, bool is_fast) {
  size_t size = BrotliEncoderMaxCompressedSize(bytes.size());
  Bytes packed(size);
  if (BrotliEncoderCompress(is_fast ? 5 : BROTLI_MAX_QUALITY, BROTLI_DEFAULT_WINDOW,
                            BROTLI_MODE_FONT, bytes.size(), bytes.data(), &size,
                            packed.data()) == BROTLI_FALSE)
    throw std::bad_alloc();
  packed.resize(size);
  return packed;
}

Written encode(const Font& font, const Job& job) {
  ttf::Sfnt sfnt = ttf::write_tables(font, job, true);
  const int64_t unpacked = std::ssize(ttf::assemble(sfnt.tables));
  ByteWriter directory(kName);
  ByteWriter tables(kName);
  for (const auto& [tag, bytes] : sfnt.tables) {
    const size_t place = kNumberedTags.find(tag);
    const bool is_numbered = place != std::string_view::npos;
    directory.u8(is_numbered ? static_cast<int64_t>(place / 4) : kSpelledTag, "tag");
    if (!is_numbered) directory.text(tag);
    write_base_128(directory, bytes.size());
    const bool is_transformed = tag == "glyf" || tag == "loca";
    const Bytes stored = !is_transformed ? bytes : tag == "glyf" ? transform_glyphs(sfnt) : Bytes();
    if (is_transformed) write_base_128(directory, stored.size());
    tables.bytes(stored);
  }
  report(job.progress, "Compressing", 0, 1);
  const Bytes packed =
      compress(tables.take(), job.is_provisional || job.options.text("effort") == "fast");
  const size_t size = (kHeaderSize + directory.size() + packed.size() + 3) / 4 * 4;
  ByteWriter out(kName, Endian::big);
  out.text(kSignature);
  ttf::write_words(out, {1, 0});
  out.u32(static_cast<int64_t>(size), "length");
  ttf::write_words(out, {std::ssize(sfnt.tables), 0});
  out.u32(unpacked, "length");
  out.u32(std::ssize(packed), "length");
  ttf::write_words(out, {1, 0});
  out.pad_to(kHeaderSize);
  out.bytes(directory.take());
  out.bytes(packed);
  out.pad_to(size);
  return out.take();
}

}  // namespace

constexpr Consumer kConsumers[] = {
    {"A web page", "browser, CSS, @font-face, HTML, pixel font"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = ttf::kDepths,
    .capacity = ttf::capacity,
    .prepare = ttf::prepare,
    .encode = encode,
    .quick = {"effort", "fast"},
    .example = ttf::font_face,
    .advice = "Put the font beside your style sheet.",
    .name_icons = ttf::name_icons,
    .consumers = kConsumers,
};

}  // namespace fontkiln::woff2
