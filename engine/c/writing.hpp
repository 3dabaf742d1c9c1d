#pragma once

#include "characters/icons.hpp"
#include "core/format.hpp"

// The one writer of C text. Whatever comes from a user or from a font stays text.
namespace fontkiln::c {

/// The letters and digits of a name, joined by single underscores. `otherwise` if it has none. A
/// long one is shortened, and stays unlike other names.
std::string plain_name(std::string_view name, std::string_view otherwise);

/// The same, with a prefix if it would begin with a digit.
std::string plain_identifier(std::string_view name, std::string_view otherwise);
/// Whether C, C++ or a usual library has a meaning for the name already.
bool is_taken(std::string_view name);
/// The name itself if it is an identifier, and otherwise its plain form. It gets a prefix if C or
/// a usual library would take it for something else.
std::string symbol(std::string_view name);
std::string symbol(const FinishedFont& font);
/// The name of a font's array and of its forms' files. Its prefix keeps it apart from all else.
std::string identifier(std::string_view name, std::string_view otherwise);
std::string identifier(const FinishedFont& font);
/// The name of the font's own file without its extension, less what would end a string.
std::string file_stem(const FinishedFont& font);
std::string upper_case(std::string_view name);

/// A line, or nothing for an empty text.
std::string comment(std::string_view label, std::string_view text);

/// How the first line of our files ends.
constexpr std::string_view kSignature = " bytes, written by Fontkiln.";
constexpr std::string_view kSourceLabel = "Source: ";
constexpr std::string_view kNoticeLabel = "Notice: ";
constexpr std::string_view kSpellingLabel = "Strings are spelled in: ";
constexpr std::string_view kCodePageLabel = "Code page: ";
/// The comment that states a font's code page. Nothing for Latin-1 and Unicode.
std::string code_page_comment(const Encoding& encoding);
/// A font without glyphs, that has the name, the notice and the credits of a finished one.
Font credited(const FinishedFont& font);
/// The comments that open a font's file.
std::string provenance(std::string_view format, size_t size, const Font& font);
std::string provenance(const FinishedFont& font);

/// What goes between an array's braces.
std::string byte_rows(ByteSpan bytes);
std::string number_rows(std::span<const int> numbers);

/// The start of the text that an example is to draw, as a literal in UTF-8 or in `encoding`.
std::string sample_literal(const FinishedFont& font, const Encoding* encoding = nullptr);

/// A name in capitals for each icon, which begins with the prefix and is unlike the others.
std::vector<std::string> icon_constants(std::string_view prefix, std::span<const Icon> icons);
/// A string macro for each icon, in the encoding that the font's strings have; by default UTF-8.
std::string icon_macros(std::string_view identifier, std::span<const Icon> icons,
                        const std::optional<Encoding>& encoding);
std::string icon_macros(const FinishedFont& font);

/// Lines that stop the compiler on AVR, if an array is too large for it.
std::string size_check(std::string_view name, size_t size);

}  // namespace fontkiln::c
