#include "pipeline/open/picture.hpp"

#include "formats/formats.hpp"
#include "sheet/sheet.hpp"

namespace fontkiln {
namespace {

std::vector<const DesignReader*> design_readers() {
  std::vector<const DesignReader*> readers;
  for (const Format* format : formats()) {
    if (format->writer->designs != nullptr) readers.push_back(format->writer->designs);
  }
  return readers;
}

}  // namespace

Font read_picture(const Bitmap& picture, const Options& options, const Encoding& code_page) {
  if (const auto cell = options.size("sheet-cell")) {
    return in_option("sheet-cell", 0,
                     [&] { return read_grid(picture, *cell, options.integer("sheet-first")); });
  }
  const std::vector<const DesignReader*> readers = design_readers();
  for (const DesignReader* reader : readers) {
    const std::string& text = options.text("design");
    // The last reader says what is wrong with a description that none of them knows.
    if (!text.empty() && (reader == readers.back() || reader->is_description(text)))
      return reader->read(picture, text, options.text("design-name"), code_page);
    if (text.empty() && reader->has_marks(picture)) {
      fail(Failure::unknown_format, "this picture looks like a ", reader->name,
           ", which needs the JSON file beside it");
    }
  }
  throw Error(Failure::unknown_format,
              "this picture is not a glyph sheet from Fontkiln in its original size. If it is a "
              "plain grid of glyphs, give the size of its cells",
              {{"sheet-cell"}});
}

std::string_view design_described_by(std::string_view text) {
  for (const DesignReader* reader : design_readers()) {
    if (reader->is_description(text)) return reader->name;
  }
  return {};
}

}  // namespace fontkiln
