#include "c/tokens.hpp"
#include "codec/json.hpp"
#include "formats/mamefont/library.hpp"

namespace fontkiln::mame {

std::optional<Unwrapped> unwrap_json(std::string_view text) {
  // Any other JSON is not ours to call damaged.
  if (text.find("\"blob\"") == std::string_view::npos) return std::nullopt;
  Unwrapped font;
  bool in_blob = false;
  for (JsonReader json(text, "MameFont JSON"); const JsonItem* item = json.next();) {
    // An array of strings is some other program's.
    in_blob &= font.bytes.empty() ? item->kind == JsonItem::word : item->kind != JsonItem::end;
    if (in_blob) {
      const int64_t value = c::number_in(item->text).value_or(256);
      if (value > 255 || item->kind != JsonItem::word)
        json.damaged(cat("\"", printable(item->text.substr(0, 20)), "\" is not a byte"));
      font.bytes.push_back(static_cast<uint8_t>(value));
    } else if (item->key == "name" && item->kind == JsonItem::string) {
      font.name = printable(item->text);
    }
    in_blob |= item->key == "blob" && item->kind == JsonItem::array && font.bytes.empty();
    if (item->kind == JsonItem::end && item->depth == 0) break;
  }
  return font.bytes.empty() ? std::nullopt : std::optional(std::move(font));
}

}  // namespace fontkiln::mame
