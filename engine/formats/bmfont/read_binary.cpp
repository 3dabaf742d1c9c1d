#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/bmfont/bmfont.hpp"

namespace fontkiln::bmfont {
namespace {

std::vector<std::string_view> names_in(ByteReader in) {
  std::vector<std::string_view> names;
  for (std::string_view rest = as_text(in.bytes(in.remaining())); !rest.empty();) {
    const std::string_view name = rest.substr(0, rest.find('\0'));
    if (!name.empty()) names.push_back(name);
    check_page_count(names.size());
    rest.remove_prefix(std::min(rest.size(), name.size() + 1));
  }
  return names;
}

/// Generators number the flags from either end of the byte.
void read_info(ByteReader in, Descriptor& font) {
  constexpr int kUnicode = 0x42;
  font.size = in.s16();
  const int flags = in.u8();
  const int charset = in.u8();
  font.italic = (flags & 0x24) != 0;
  font.bold = (flags & 0x18) != 0;
  if ((flags & kUnicode) == 0) font.code_page = code_page_of(cat(charset));
  in.bytes(10);
  const auto names = names_in(in);
  if (!names.empty()) font.face = printable(names[0]);
}

}  // namespace

Descriptor read_binary(ByteSpan bytes) {
  constexpr std::string_view kBlocks[] = {"info", "common", "pages", "chars", "kerning"};
  if (!as_text(bytes).starts_with(kSignature))
    fail(Failure::unsupported, "only version 3 of BMFont's binary syntax is read");
  Descriptor font = {.syntax = "binary", .sections = {{"info", 0, kSignature.size()}}};
  for (ByteReader file = ByteReader(bytes, kName).at(4, "a block"); file.remaining() > 0;) {
    const size_t start = file.position();
    const int type = file.u8();
    file.bytes(file.u32(), "a block");
    if (type < 1 || type > 5 || font.sections.size() > 8) file.damaged("there is an unknown block");
    font.sections.push_back({std::string(kBlocks[type - 1]), start, file.position() - start});
    ByteReader in = ByteReader(bytes.first(file.position()), kName).at(start + 5, "a block");
    if (type == 1) read_info(in, font);
    if (type == 2) {
      font.line_height = in.u16();
      font.base = in.u16();
      in.bytes(6);
      // The lowest bit alone means packed channels to some generators.
      const int low_bits = in.u8() & 7;
      font.fraction_bits = low_bits > 1 ? low_bits : 0;
    }
    if (type == 3) {
      for (const std::string_view name : names_in(in)) font.pages.emplace_back(name);
    }
    if (type == 4) PixelBudget().spend(static_cast<int64_t>(in.remaining() / 20), 0);
    while (type == 4 && in.remaining() > 0) {
      font.characters.push_back({static_cast<int>(in.u32()), in.u16(), in.u16(), in.u16(), in.u16(),
                                 in.s16(), in.s16(), in.s16(), in.u8(), in.u8()});
    }
    if (type == 5) check_kerning_size(in.remaining() / 10);
    while (type == 5 && in.remaining() > 0) font.kerning.push_back({in.u32(), in.u32(), in.s16()});
  }
  return font;
}

}  // namespace fontkiln::bmfont
