#include <algorithm>

#include "core/charset.hpp"
#include "core/text.hpp"
#include "source/freetype.hpp"
#include FT_TRUETYPE_TABLES_H
#include FT_WINFONTS_H

namespace fontkiln {
namespace {

constexpr char32_t kSymbolBase = 0xF000;

template <class Visit>
void for_each_code(FT_Face face, Visit visit) {
  FT_UInt index = 0;
  for (FT_ULong code = FT_Get_First_Char(face, &index); index != 0 && code <= kLastCharacter;
       code = FT_Get_Next_Char(face, code, &index)) {
    visit(static_cast<char32_t>(code), index);
  }
}

/// The character set that a font says it has, as a registry and an encoding.
std::pair<std::string, std::string> stated_charset(FT_Face face) {
  if (face->charmap->encoding == FT_ENCODING_APPLE_ROMAN) return {"macintosh", ""};
  if (face->charmap->encoding == FT_ENCODING_SJIS) return {"sjis", ""};
  if (FT_WinFNT_HeaderRec header; FT_Get_WinFNT_Header(face, &header) == 0) {
    constexpr std::pair<int, int> kPages[] = {
        {FT_WinFNT_ID_CP1250, 1250}, {FT_WinFNT_ID_CP1251, 1251}, {FT_WinFNT_ID_CP1252, 1252},
        {FT_WinFNT_ID_CP1253, 1253}, {FT_WinFNT_ID_CP1254, 1254}, {FT_WinFNT_ID_CP1255, 1255},
        {FT_WinFNT_ID_CP1256, 1256}, {FT_WinFNT_ID_CP1257, 1257}, {FT_WinFNT_ID_CP1258, 1258},
        {FT_WinFNT_ID_CP874, 874},   {FT_WinFNT_ID_OEM, 437},     {FT_WinFNT_ID_SYMBOL, 1252}};
    for (const auto& [id, page] : kPages) {
      if (id == header.charset) return {cat("cp", page), ""};
    }
  }
  const std::string registry = x11_property(face, "CHARSET_REGISTRY", kXlfdRegistry);
  return {registry, x11_property(face, "CHARSET_ENCODING", kXlfdRegistry + 1)};
}

void read_legacy(FT_Face face, std::string_view code_page, std::vector<MappedGlyph>& map,
                 Warnings& warnings) {
  if (face->charmap->encoding == FT_ENCODING_MS_SYMBOL) {
    // Windows reaches these glyphs both by a key's ordinary code and in the private use area.
    for_each_code(face, [&](char32_t code, unsigned index) {
      map.push_back({code, index});
      if ((code & ~char32_t{0xFF}) == kSymbolBase) map.push_back({code - kSymbolBase, index});
    });
    return;
  }
  const auto [registry, encoding] = stated_charset(face);
  const auto known = Charset::named(registry, encoding);
  Encoding named = Encoding::code_page(code_page);
  named.overrules = !code_page.empty();
  bool has_wide_codes = false;
  for_each_code(face, [&](char32_t code, unsigned) { has_wide_codes |= code > 0xFF; });
  const Charset charset = known ? overrule(*known, named, has_wide_codes, warnings)
                                : Charset(named.overrules ? named : Encoding(0x7F));
  int unread = 0;
  for_each_code(face, [&](char32_t code, unsigned index) {
    const auto character = charset.character_of(code);
    if (character) map.push_back({*character, index});
    unread += !character;
  });
  if (unread == 0) return;
  if (known) return warn(warnings, "uncoded", cat("glyphs without a code are left out: ", unread));
  warn(warnings, "charmap",
       cat("the font's character set",
           registry.empty() ? "" : cat(" (", registry, "-", encoding, ")"), " is unknown, so ",
           unread, " codes are left out"),
       {{"source-codepage"}});
}

/// How much a map is worth when there is no Unicode one.
int rank(FT_CharMap charmap) {
  if (charmap->encoding == FT_ENCODING_MS_SYMBOL) return 3;
  if (charmap->encoding == FT_ENCODING_SJIS) return 2;
  return charmap->encoding == FT_ENCODING_UNICODE ? -1
                                                  : charmap->encoding == FT_ENCODING_APPLE_ROMAN;
}

}  // namespace

std::vector<MappedGlyph> read_charmap(FT_Face face, std::string_view code_page,
                                      Warnings& warnings) {
  std::vector<MappedGlyph> map;
  if (face->num_charmaps == 0) return map;
  const bool has_unicode = FT_Select_Charmap(face, FT_ENCODING_UNICODE) == 0;
  // FreeType makes a Unicode map up from glyph names, which is a poorer guide than a real map.
  const bool made_up = has_unicode && FT_IS_SFNT(face) && FT_Get_CMap_Format(face->charmap) < 0;
  // A PCF's map is only called Unicode by its label, which the user may know to be wrong.
  const bool relabelled = !code_page.empty() && !FT_IS_SFNT(face) && !FT_IS_SCALABLE(face);
  if (has_unicode && !made_up && !relabelled) {
    for_each_code(face, [&](char32_t code, unsigned index) {
      if (is_scalar(code)) map.push_back({code, index});
    });
    if (!map.empty()) return map;
  }
  FT_CharMap best = *std::max_element(face->charmaps, face->charmaps + face->num_charmaps,
                                      [](FT_CharMap a, FT_CharMap b) { return rank(a) < rank(b); });
  if (FT_Set_Charmap(face, best) != 0) return map;
  if (best->encoding == FT_ENCODING_UNICODE && !relabelled) {
    for_each_code(face, [&](char32_t code, unsigned index) { map.push_back({code, index}); });
  } else {
    read_legacy(face, code_page, map, warnings);
  }
  std::stable_sort(map.begin(), map.end(), [](auto a, auto b) { return a.code < b.code; });
  map.erase(std::unique(map.begin(), map.end(), [](auto a, auto b) { return a.code == b.code; }),
            map.end());
  std::erase_if(map, [](MappedGlyph glyph) { return !is_scalar(glyph.code); });
  return map;
}

}  // namespace fontkiln
