#include "export/export.hpp"

#include <array>

#include "c/writing.hpp"
#include "codec/png.hpp"
#include "core/credits.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "export/c_source.hpp"
#include "export/records.hpp"
#include "sheet/sheet.hpp"

namespace fontkiln {
namespace {

constexpr std::array<Option, 11> kOptions = {{
    {.name = "name"},
    {.name = "source"},
    {.name = "copyright"},
    {.name = "credits"},
    {.name = "command"},
    {.name = "text", .initial = "Hello"},
    {.name = "address", .type = OptionType::integer, .most = UINT32_MAX},
    {.name = "codepage"},
    {.name = "icons"},
    {.name = "face", .type = OptionType::integer, .most = UINT16_MAX},
    {.name = "baseline", .type = OptionType::integer, .least = -kMaxMetric, .most = kMaxMetric},
}};

File png_sheet(const FinishedFont& font) {
  return {c::identifier(font) + ".png",
          write_png(draw_sheet(font.decoded.font, font.format.id, font.decoded.options))};
}

File notices(const FinishedFont& font) {
  const Font credited = c::credited(font);
  std::string text =
      cat("This bitmap font was made from the fonts below, whose terms apply to it.\n\n",
          credit_line(c::kSourceLabel, credited.name),
          credit_line(c::kNoticeLabel, credited.copyright));
  for (std::string_view rest = credited.credits; !rest.empty();) {
    const std::string_view line = take_line(rest);
    text += cat(line.starts_with(kFurtherSourceLabel) ? "\n" : "", line, "\n");
  }
  return text_file(c::identifier(font) + "_notices.txt", text);
}

}  // namespace

std::vector<Form> forms_of(const Format& format) {
  const Writer& writer = *format.writer;
  std::vector<Form> forms;
  // A format that is C already has its own header.
  if (format.alignment != 0 && format.in_c == nullptr)
    forms.push_back({"h", "C header", "h", writer.reader.empty() ? c_array : c_header});
  forms.insert(forms.end(), writer.forms.begin(), writer.forms.end());
  if (format.alignment != 0) {
    forms.push_back({"hex", "Intel HEX", "hex|ihex", intel_hex});
    forms.push_back({"srec", "Motorola S-records", "srec|s19|s28|s37|mot", s_records});
  }
  forms.push_back({"png", "PNG sheet", "png", png_sheet});
  if (!writer.reader.empty()) {
    forms.push_back({"reader", "C reader", "", c_reader});
    forms.push_back({"example", "C example", "", c_example});
    forms.push_back({"arduino", "Arduino example", "", arduino_example});
  } else if (writer.example != nullptr) {
    forms.push_back({"example", "Example", "", writer.example});
  }
  forms.push_back({"notices", "Notices", "", notices});
  return forms;
}

File export_file(ByteSpan bytes, std::string_view kind, const Settings& settings,
                 std::span<const File> companions) {
  const Options options(kOptions, settings, "an export");
  const Opened opened = open_bitmap_font(
      bytes, {Encoding::code_page(options.text("codepage")), options.integer("face"), companions});
  std::vector<Form> forms = forms_of(*opened.format);
  // It depends on the font, and not on its format.
  if (kind == "icons") forms.push_back({kind, "", "", c_icons});
  std::string ids;
  for (const Form& form : forms) {
    if (form.id == kind)
      return form.write({opened.own_bytes(bytes), *opened.format, opened.decoded, options});
    ids += cat(" ", form.id);
  }
  fail(Failure::usage, opened.format->name, " cannot be exported as \"", kind,
       "\". Choose from:", ids);
}

}  // namespace fontkiln
