#include "export/export.hpp"

#include <array>

#include "core/limits.hpp"
#include "export/c_source.hpp"
#include "export/records.hpp"
#include "sheet/png.hpp"
#include "sheet/sheet.hpp"

namespace fontkiln {
namespace {

constexpr std::array<Option, 8> kOptions = {{
    {.name = "name"},
    {.name = "source"},
    {.name = "copyright"},
    {.name = "command"},
    {.name = "text", .initial = "Hello"},
    {.name = "address", .type = OptionType::integer, .most = UINT32_MAX},
    {.name = "codepage"},
    {.name = "baseline", .type = OptionType::integer, .least = -kMaxMetric, .most = kMaxMetric},
}};

bool any_format(const Format& /*format*/) { return true; }
bool is_binary(const Format& format) { return format.alignment != 0; }
bool is_mamefont(const Format& format) { return format.id == "mame"; }

Exported png_sheet(const Shipment& font) {
  return {identifier(font) + ".png", write_png(draw_sheet(font.decoded.font))};
}

constexpr std::array<Export, 8> kExports = {{
    {"h", "C header", "h", is_binary, c_header},
    {"hpp", "MameFont C++ header", "hpp", is_mamefont, mamefont_header},
    {"json", "MameFont JSON", "json", is_mamefont, mamefont_json},
    {"hex", "Intel HEX", "hex|ihex", is_binary, intel_hex},
    {"srec", "Motorola S-records", "srec|s19|s28|s37|mot", is_binary, s_records},
    {"png", "PNG sheet", "png", any_format, png_sheet},
    {"reader", "C reader", "", is_binary, c_reader},
    {"example", "C example", "", is_binary, c_example},
}};

}  // namespace

std::vector<const Export*> exports_of(const Format& format) {
  std::vector<const Export*> suitable;
  for (const Export& it : kExports) {
    if (it.suits(format)) suitable.push_back(&it);
  }
  return suitable;
}

Exported export_file(ByteSpan bytes, std::string_view kind, const Settings& settings) {
  const Options options(kOptions, settings, "an export");
  const Opened opened = open_bitmap_font(bytes, Encoding::code_page(options.text("codepage")));
  std::string ids;
  for (const Export* it : exports_of(*opened.format)) {
    if (it->id == kind)
      return it->write({opened.own_bytes(bytes), *opened.format, opened.decoded, options});
    ids += cat(" ", it->id);
  }
  fail(Failure::usage, opened.format->name, " cannot be exported as \"", kind,
       "\". Choose from:", ids);
}

Exported text_file(std::string name, std::string_view text) {
  return {std::move(name), Bytes(text.begin(), text.end())};
}

}  // namespace fontkiln
