// The two forms that MameFont's own compiler writes.
#include "c/writing.hpp"
#include "core/text.hpp"
#include "formats/mamefont/library.hpp"

namespace fontkiln::mame {
namespace {

std::string name_of(const FinishedFont& font) {
  return c::plain_identifier(font.stated("name", font.decoded.font.name), "mame");
}

}  // namespace

File cpp_header(const FinishedFont& font) {
  const std::string name = name_of(font);
  return text_file(name + ".hpp",
                   cat("#pragma once\n\n", c::provenance(font), library_notes(font.bytes, name),
                       c::size_check(name, font.bytes.size()), R"(
#include <stdint.h>

#ifdef MAMEFONT_USE_PROGMEM
#include <avr/pgmspace.h>
#endif

#ifndef MAMEFONT_PROGMEM
#define FONTKILN_DEFINED_PROGMEM
#ifdef PROGMEM
#define MAMEFONT_PROGMEM PROGMEM
#else
#define MAMEFONT_PROGMEM
#endif
#endif

const uint8_t )",
                       name, "_blob[] MAMEFONT_PROGMEM = {", c::byte_rows(font.bytes), R"(};

#ifdef FONTKILN_DEFINED_PROGMEM
#undef FONTKILN_DEFINED_PROGMEM
#undef MAMEFONT_PROGMEM
#endif
)",
                       c::icon_macros(font)));
}

File json(const FinishedFont& font) {
  const std::string name = name_of(font);
  std::string numbers;
  for (size_t i = 0; i < font.bytes.size(); ++i) {
    numbers += cat(i == 0 ? "" : ",", i % 16 == 0 ? "\n    " : " ", font.bytes[i]);
  }
  return text_file(name + ".json", cat("{\n  \"format\": \"MameFont\",\n  \"name\": \"", name,
                                       "\",\n  \"blob\": [", numbers, "\n  ]\n}\n"));
}

}  // namespace fontkiln::mame
