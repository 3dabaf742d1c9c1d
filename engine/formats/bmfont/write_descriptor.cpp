// Some engines go by position and some stop at an unknown line, so every field is written in its
// usual order, and nothing else.
#include <utility>

#include "formats/bmfont/bmfont.hpp"

namespace fontkiln::bmfont {
namespace {

struct Item {
  enum Kind { kNumber, kText, kList };

  std::string_view name;
  std::string value;
  Kind kind = kNumber;
};

/// The texts need no escapes.
std::string record(std::string_view syntax, std::string_view tag, std::span<const Item> items) {
  const bool is_json = syntax == "json";
  const bool is_xml = syntax == "xml";
  std::string out = is_json ? "{" : cat(is_xml ? "<" : "", tag);
  out.reserve(16 * items.size());
  for (const auto& [name, value, kind] : items) {
    const char* quote = is_xml || kind == Item::kText ? "\"" : "";
    const bool is_list = is_json && kind == Item::kList;
    append(out,
           {!is_json         ? " "
            : out.size() > 1 ? ", \""
                             : "\"",
            name, is_json ? "\": " : "=", is_list ? "[" : quote, value, is_list ? "]" : quote});
  }
  return out + (is_json ? "}" : is_xml ? "/>" : "");
}

std::string record(std::string_view syntax, std::string_view tag,
                   std::initializer_list<Item> items) {
  return record(syntax, tag, std::span(items.begin(), items.size()));
}

std::string list(std::string_view syntax, std::string_view tag,
                 std::span<const std::string> records) {
  const bool is_json = syntax == "json";
  const bool is_xml = syntax == "xml";
  if (records.empty() && !is_json) return {};
  const std::string count =
      tag == "pages" ? "" : cat(" count=", is_xml ? "\"" : "", records.size(), is_xml ? "\"" : "");
  std::string out = is_json  ? cat(",\n  \"", tag, "\": [")
                    : is_xml ? cat("\n  <", tag, count, ">")
                             : (count.empty() ? "" : cat("\n", tag, count));
  for (const std::string& it : records)
    append(out,
           {is_json && &it != records.data() ? "," : "", is_json || is_xml ? "\n    " : "\n", it});
  return out + (is_json ? "\n  ]" : is_xml ? cat("\n  </", tag, ">") : "");
}

/// A colour channel holds the glyph, or else is full.
int colour_channel(const Descriptor& font) { return font.is_coloured ? 0 : 4; }

std::string text_of(const Descriptor& font) {
  const std::string_view syntax = font.syntax;
  const int padding = font.padding;
  const std::string info =
      record(syntax, "info",
             {{"face", font.face, Item::kText},
              {"size", cat(font.size)},
              {"bold", cat(font.bold)},
              {"italic", cat(font.italic)},
              {"charset", "", Item::kText},
              {"unicode", "1"},
              {"stretchH", "100"},
              {"smooth", "1"},
              {"aa", "1"},
              {"padding", cat(padding, ",", padding, ",", padding, ",", padding), Item::kList},
              {"spacing", cat(font.spacing, ",", font.spacing), Item::kList},
              {"outline", cat(font.outline)}});
  const std::string channel = cat(colour_channel(font));
  const std::string common = record(syntax, "common",
                                    {{"lineHeight", cat(font.line_height)},
                                     {"base", cat(font.base)},
                                     {"scaleW", cat(font.page_size.width)},
                                     {"scaleH", cat(font.page_size.height)},
                                     {"pages", cat(font.pages.size())},
                                     {"packed", "0"},
                                     {"alphaChnl", "0"},
                                     {"redChnl", channel},
                                     {"greenChnl", channel},
                                     {"blueChnl", channel}});
  std::vector<std::string> pages;
  std::vector<std::string> characters;
  std::vector<std::string> pairs;
  for (const std::string& name : font.pages) {
    pages.push_back(
        syntax == "json"
            ? cat("\"", name, "\"")
            : record(syntax, "page", {{"id", cat(pages.size())}, {"file", name, Item::kText}}));
  }
  std::vector<Item> items;
  for (const Character& it : font.characters) {
    items.clear();
    for (const auto& [name, field] : kCharacterFields) items.push_back({name, cat(it.*field)});
    characters.push_back(record(syntax, "char", items));
  }
  pairs.reserve(font.kerning.size());
  for (const auto [left, right, amount] : font.kerning)
    pairs.push_back(
        record(syntax, "kerning",
               {{"first", cat(left)}, {"second", cat(right)}, {"amount", cat(amount)}}));
  const std::string lists = list(syntax, "pages", pages) + list(syntax, "chars", characters) +
                            list(syntax, "kernings", pairs);
  if (syntax == "json")
    return cat("{\n  \"info\": ", info, ",\n  \"common\": ", common, lists, "\n}\n");
  if (syntax == "text") return cat(info, "\n", common, lists, "\n");
  return cat("<?xml version=\"1.0\"?>\n<font>\n  ", info, "\n  ", common, lists, "\n</font>\n");
}

Bytes binary_of(const Descriptor& font) {
  // Smooth and Unicode, from whichever end the bits are numbered.
  constexpr int kFlags = 0xC3;
  ByteWriter out(kName);
  ByteWriter block(kName);
  const auto end_block = [&](int type) {
    out.u8(type, "type");
    out.u32(static_cast<int64_t>(block.size()), "size of a block");
    out.bytes(std::exchange(block, ByteWriter(kName)).take());
  };
  out.text(kSignature);
  block.s16(font.size, "size");
  for (const int it : {kFlags, 0, 100, 0, 1, font.padding, font.padding, font.padding, font.padding,
                       font.spacing, font.spacing, font.outline})
    block.u8(it, "field");
  block.text(font.face + '\0');
  end_block(1);
  for (const int it : {font.line_height, font.base, font.page_size.width, font.page_size.height,
                       static_cast<int>(font.pages.size())})
    block.u16(it, "line");
  block.zeros(2);
  for (int i = 0; i < 3; ++i) block.u8(colour_channel(font), "channel");
  end_block(2);
  for (const std::string& name : font.pages) block.text(name + '\0');
  end_block(3);
  for (const Character& it : font.characters) {
    block.about(it.id);
    block.u32(it.id, "code");
    for (const int field : {it.x, it.y, it.width, it.height}) block.u16(field, "place");
    for (const int field : {it.x_offset, it.y_offset, it.advance}) block.s16(field, "metric");
    for (const int field : {it.page, it.channel}) block.u8(field, "page");
  }
  end_block(4);
  for (const auto [left, right, amount] : font.kerning) {
    for (const char32_t code : {left, right}) block.u32(code, "code");
    block.s16(amount, "kerning");
  }
  if (!font.kerning.empty()) end_block(5);
  return out.take();
}

}  // namespace

Bytes write_descriptor(const Descriptor& font) {
  return font.syntax == "binary" ? binary_of(font) : text_file("", text_of(font)).bytes;
}

}  // namespace fontkiln::bmfont
