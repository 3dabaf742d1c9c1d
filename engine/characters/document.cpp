#include "characters/document.hpp"

#include <algorithm>

#include "codec/xml.hpp"
#include "codec/zip.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"

namespace fontkiln {
namespace {

constexpr std::string_view kOpenDocument = "content.xml";
/// How the names of the parts with text begin.
constexpr std::string_view kParts[] = {kOpenDocument,    "xl/sharedstrings", "xl/worksheets/",
                                       "word/document",  "word/header",      "word/footer",
                                       "word/footnotes", "word/endnotes",    "ppt/slides/slide"};

/// Gathers the text of one part.
class PartReader {
 public:
  PartReader(bool open_document, std::string& text) : open_document_(open_document), text_(text) {}

  void read(std::string_view text) {
    for (XmlReader xml(text); const auto item = xml.next();) {
      if (item->kind == XmlItem::text) {
        add(item->content);
      } else {
        enter(*item);
      }
    }
  }

 private:
  bool is_shown() const { return in_text_ > 0 && in_aside_ <= 0; }

  void enter(const XmlItem& tag) {
    const bool closes = tag.kind == XmlItem::end;
    const int step = closes ? -1 : 1;
    const std::string_view name = tag.name;
    // Such a cell's value is the number of a shared string, or of true or false.
    if (name == "c" && !closes) has_value_ = tag.attribute("t") != "s" && tag.attribute("t") != "b";
    const bool is_paragraph = name == "p" || name == "h";
    if (open_document_ ? is_paragraph : name == "t" || (name == "v" && has_value_))
      in_text_ += step;
    if (name == "rPh" || name == "annotation" || name == "tracked-changes") in_aside_ += step;
    if (open_document_ && name == "s" && !closes && is_shown()) text_ += ' ';
    const bool ends_line =
        closes ? is_paragraph || name == "si" || name == "c" : name == "br" || name == "line-break";
    if (ends_line && !text_.ends_with('\n')) text_ += '\n';
  }

  /// Excel spells as "_x000D_" what XML cannot hold.
  std::optional<char32_t> take_excel_escape(std::string_view& data) const {
    if (open_document_ || data.size() < 7 || !data.starts_with("_x") || data[6] != '_')
      return std::nullopt;
    const auto code = parse_digits(data.substr(2, 4), 16);
    if (code) data.remove_prefix(7);
    return code;
  }

  void add(std::string_view data) {
    while (is_shown() && !data.empty()) {
      auto code = take_excel_escape(data);
      if (!code) code = take_utf8(data);
      if (code && is_scalar(*code)) append_utf8(text_, *code);
    }
  }

  bool open_document_;
  std::string& text_;
  int in_text_ = 0;
  /// Readings of kanji, comments and deleted text are not part of it.
  int in_aside_ = 0;
  bool has_value_ = false;
};

bool has_text(const ZipEntry& entry) {
  const std::string name = lower_case(entry.name);
  return name.ends_with(".xml") && std::any_of(std::begin(kParts), std::end(kParts),
                                               [&](auto start) { return name.starts_with(start); });
}

}  // namespace

std::string document_text(ByteSpan archive) {
  std::vector<ZipEntry> parts = list_zip(archive);
  std::erase_if(parts, [](const ZipEntry& entry) { return !has_text(entry); });
  if (parts.empty()) {
    fail(Failure::unknown_format,
         "this is a ZIP archive, not a spreadsheet or a document. Unpack it first");
  }
  // Entries may overlap, so the work of unpacking is limited as well as its result.
  uint64_t total = 0;
  for (const ZipEntry& part : parts) {
    total += std::min<uint64_t>(std::max(part.size, part.packed_size), UINT32_MAX);
  }
  check_file_size(static_cast<int64_t>(total), "unpacked, the document's text");
  std::string text;
  for (const ZipEntry& part : parts) {
    const Bytes xml = unpack_zip(archive, part);
    std::string storage;
    PartReader(part.name == kOpenDocument, text).read(ascii_compatible(xml, storage));
  }
  return text;
}

}  // namespace fontkiln
