// The style sheets that go with a font.
#include <algorithm>

#include "c/writing.hpp"
#include "core/text.hpp"
#include "formats/ttf/ttf.hpp"

namespace fontkiln::ttf {
namespace {

std::string escaped(char32_t code) { return cat("\\", hex(code, 2), " "); }

/// A string that ends neither itself nor a page's style element.
std::string quoted(std::string_view text) {
  std::string out = "\"";
  for (const char letter : text) {
    const auto byte = static_cast<uint8_t>(letter);
    out += byte < ' ' || byte == '"' || byte == '\\' || byte == '<' ? escaped(byte)
                                                                    : std::string(1, letter);
  }
  return out + "\"";
}

std::string address_of(std::string_view file) {
  std::string address;
  for (const uint8_t byte : as_bytes(file)) {
    const bool is_plain =
        is_letter(byte) || is_digit(byte) || byte == '.' || byte == '-' || byte == '_';
    address += is_plain ? std::string(1, static_cast<char>(byte)) : "%" + hex(byte, 2);
  }
  return address;
}

std::string class_name(std::string_view identifier) {
  std::string name = lower_case(identifier);
  std::replace(name.begin(), name.end(), '_', '-');
  return "." + name;
}

}  // namespace

File font_face(const FinishedFont& font) {
  const Font& own = font.decoded.font;
  const std::string family = quoted(font.decoded.options.at("family"));
  const std::string_view extension = font.format.extensions;
  const std::string file =
      cat(font.stated("name", font.decoded.options.at("family")), ".", extension);
  return text_file(
      "example.css",
      cat("@font-face {\n  font-family: ", family, ";\n  src: url(", quoted(address_of(file)),
          ") format(", quoted(&font.format == &kFormat ? "truetype" : extension),
          ");\n}\n\n/* Sharp at ", own.size, "px and at multiples of that. */\n",
          class_name(c::identifier(font)), " {\n  font: ", own.size, "px/", own.line_height, "px ",
          family, ";\n  font-synthesis: none;\n}\n"));
}

File name_icons(std::string_view identifier, std::span<const Icon> icons) {
  const std::vector<std::string> names = c::icon_constants(cat(identifier, "_icon_"), icons);
  std::string rules;
  for (size_t i = 0; i < icons.size(); ++i)
    rules +=
        cat(class_name(names[i]), "::before { content: \"\\", hex(icons[i].code, 4), "\"; }\n");
  return text_file(cat(identifier, "_icons.css"), rules);
}

}  // namespace fontkiln::ttf
