#include "core/charset.hpp"
#include "core/credits.hpp"
#include "core/text.hpp"
#include "source/freetype.hpp"
#include FT_BDF_H
#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_IDS_H
#include FT_TRUETYPE_TABLES_H
#include FT_WINFONTS_H

namespace fontkiln {
namespace {

FT_ULong tag_of(std::string_view tag) { return FT_MAKE_TAG(tag[0], tag[1], tag[2], tag[3]); }

FT_ULong table_length(FT_Face face, std::string_view tag) {
  FT_ULong length = 0;
  return FT_Load_Sfnt_Table(face, tag_of(tag), 0, nullptr, &length) == 0 ? length : 0;
}

void check_directory(ByteReader in) {
  constexpr int kEntrySize = 16;
  in.u32();
  const int count = in.u16();
  in.bytes(6, "the table directory");
  in.require(uint64_t{kEntrySize} * count, "the table directory");
  for (int i = 0; i < count; ++i) {
    const std::string tag = printable(as_text(in.bytes(4)));
    in.u32();
    const uint64_t offset = in.u32();
    const uint64_t end = offset + in.u32();
    // Tools that edit a font often leave its signature's entry stale.
    if (end <= in.size() || tag == "DSIG") continue;
    fail_damaged("font", in.size(),
                 cat("the file is cut short: its \"", tag, "\" table ends at byte ", end));
  }
}

std::string text_property(FT_Face face, const char* name) {
  BDF_PropertyRec property;
  const bool has_text = FT_Get_BDF_Property(face, name, &property) == 0 &&
                        property.type == BDF_PROPERTY_TYPE_ATOM && property.u.atom != nullptr;
  return has_text ? printable(property.u.atom) : "";
}

/// Of the table of names. One in Unicode goes before one for the Macintosh.
std::string entry_of(FT_Face face, int id) {
  std::string text;
  for (FT_UInt i = 0; i < FT_Get_Sfnt_Name_Count(face); ++i) {
    FT_SfntName name;
    if (FT_Get_Sfnt_Name(face, i, &name) != 0 || name.name_id != id) continue;
    ByteSpan bytes(name.string, name.string_len);
    if (name.platform_id == TT_PLATFORM_MACINTOSH) {
      text = as_text(bytes);
      continue;
    }
    text.clear();
    while (bytes.size() >= 2) {
      append_utf8(text, take_utf16(bytes, Endian::big).value_or(kReplacementCharacter));
    }
    break;
  }
  return text;
}

}  // namespace

std::string x11_property(FT_Face face, const char* name, size_t field) {
  if (std::string value = text_property(face, name); !value.empty()) return value;
  const std::string description = text_property(face, "FONT");
  const auto fields = xlfd_fields(description);
  return fields.empty() ? "" : std::string(fields[field]);
}

Bytes sfnt_table(FT_Face face, std::string_view tag) {
  FT_ULong length = table_length(face, tag);
  Bytes table(length);
  if (length > 0 && FT_Load_Sfnt_Table(face, tag_of(tag), 0, table.data(), &length) != 0) return {};
  return table;
}

bool has_colour_glyphs(FT_Face face) {
  FT_ULong lengths = 0;
  for (const char* tag : {"CBDT", "sbix", "COLR", "SVG "}) lengths |= table_length(face, tag);
  return lengths != 0;
}

void check_complete(ByteSpan bytes) {
  using namespace std::string_view_literals;
  const std::string_view signature = as_text(bytes).substr(0, 4);
  ByteReader in(bytes, "font", Endian::big);
  if (signature == "\0\1\0\0"sv || signature == "OTTO" || signature == "true") {
    check_directory(in);
  } else if (signature == "ttcf") {
    in.bytes(8, "the collection's header");
    constexpr uint32_t kMostChecked = 256;
    for (uint32_t left = std::min(in.u32(), kMostChecked); left > 0; --left) {
      check_directory(in.at(in.u32(), "a face"));
    }
  } else if (signature == "wOFF" || signature == "wOF2") {
    in.bytes(8, "the header");
    if (const uint32_t length = in.u32(); length > bytes.size()) {
      fail_damaged("font", bytes.size(),
                   cat("the file is cut short: it states ", length, " bytes"));
    }
    in.u32();
    check_file_size(in.u32(), "unpacked, the font");
  }
}

std::string name_of(FT_Face face) {
  const std::string_view family = face->family_name != nullptr ? face->family_name : "";
  const std::string_view style = face->style_name != nullptr ? face->style_name : "";
  const bool plain = style.empty() || style == "Regular" || style == "Book";
  return printable(plain ? cat(family) : cat(family, " ", style));
}

std::string credits_of(FT_Face face) {
  return credit_line(kLicenceLabel, entry_of(face, TT_NAME_ID_LICENSE)) +
         credit_line(kLicenceAddressLabel, entry_of(face, TT_NAME_ID_LICENSE_URL));
}

bool forbids_embedding(FT_Face face) {
  // Of the four lowest bits, the least strict one counts.
  const auto* table = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(face, FT_SFNT_OS2));
  return table != nullptr && (table->fsType & 0xF) == FT_FSTYPE_RESTRICTED_LICENSE_EMBEDDING;
}

std::string copyright_of(FT_Face face) {
  std::string notice = entry_of(face, TT_NAME_ID_COPYRIGHT);
  if (const std::string stated = text_property(face, "COPYRIGHT"); !stated.empty()) notice = stated;
  if (FT_WinFNT_HeaderRec header; FT_Get_WinFNT_Header(face, &header) == 0) {
    notice = as_text(header.copyright);
    notice.resize(std::min(notice.size(), notice.find('\0')));
  }
  return std::string(trim(printable(notice)));
}

}  // namespace fontkiln
