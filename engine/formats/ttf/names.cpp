// The table `name`: the family, and the sources with their licences.
#include "c/writing.hpp"
#include "core/credits.hpp"
#include "core/text.hpp"
#include "formats/ttf/ttf.hpp"

namespace fontkiln::ttf {
namespace {

enum NameId {
  kNotice,
  kFamily,
  kStyle,
  kUnique,
  kFull,
  kVersion,
  kPostScript,
  kDescription = 10,
  kLicence = 13,
  kLicenceAddress
};

using Names = std::array<std::string, kLicenceAddress + 1>;

/// The table holds 64 KB, so a very long text is cut to its beginning.
Bytes to_utf16(std::string_view text) {
  constexpr size_t kLongest = 16'000;
  ByteWriter out(kName, Endian::big);
  for (const char32_t code : from_utf8(text)) {
    if (out.size() >= kLongest) {
      write_words(out, {U'…'});
      break;
    }
    if (code > 0xFFFF) write_words(out, {0xD7C0 + (code >> 10)});
    write_words(out, {code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code});
  }
  return out.take();
}

std::string from_utf16(ByteSpan bytes) {
  std::string text;
  while (bytes.size() >= 2)
    append_utf8(text, take_utf16(bytes, Endian::big).value_or(kReplacementCharacter));
  return text;
}

/// Takes the first line off the front, if it has this label.
std::string take_labelled(std::string_view& lines, std::string_view label) {
  return lines.starts_with(label) ? std::string(take_line(lines).substr(label.size())) : "";
}

}  // namespace

Bytes write_names(const Font& font, std::string_view family) {
  constexpr size_t kLongestName = 63;
  Names names;
  std::string_view credits = font.credits;
  names[kNotice] = font.copyright;
  names[kFamily] = names[kFull] = family;
  names[kStyle] = "Regular";
  names[kVersion] = "Version 1.000";
  names[kUnique] = names[kPostScript] = c::plain_name(family, "font").substr(0, kLongestName);
  names[kLicence] = take_labelled(credits, kLicenceLabel);
  names[kLicenceAddress] = take_labelled(credits, kLicenceAddressLabel);
  names[kDescription] = cat(credit_line(c::kSourceLabel, font.name), credits);

  ByteWriter records(kName, Endian::big);
  ByteWriter texts(kName);
  for (int id = 0; id < std::ssize(names); ++id) {
    const Bytes text = to_utf16(names[id]);
    // For Windows, in Unicode and in English.
    if (!text.empty()) write_words(records, {3, 1, 0x409, id, std::ssize(text), std::ssize(texts)});
    texts.bytes(text);
  }
  ByteWriter out(kName, Endian::big);
  write_words(out, {0, std::ssize(records) / 12, 6 + std::ssize(records)});
  out.bytes(records.take());
  out.bytes(texts.take());
  return out.take();
}

std::string read_names(ByteSpan table, Font& font) {
  ByteReader in(table, kName, Endian::big);
  in.u16();
  const int count = in.u16();
  const size_t start = in.u16();
  Names names;
  for (int i = 0; i < count; ++i) {
    in.bytes(6);
    const size_t id = in.u16();
    const int length = in.u16();
    const ByteSpan text = in.at(start + in.u16(), "a name").bytes(length, "a name");
    if (id < names.size() && names[id].empty()) names[id] = from_utf16(text);
  }
  std::string_view description = names[kDescription];
  font.name = printable(take_labelled(description, c::kSourceLabel));
  if (font.name.empty()) font.name = printable(names[kFamily]);
  font.copyright = printable(names[kNotice]);
  font.credits = credit_line(kLicenceLabel, names[kLicence]) +
                 credit_line(kLicenceAddressLabel, names[kLicenceAddress]) +
                 credits_in_comments(description, "");
  return printable(names[kFamily]);
}

}  // namespace fontkiln::ttf
