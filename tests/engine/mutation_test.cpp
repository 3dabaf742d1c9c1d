#include "../fuzz/targets.hpp"
#include "export/export.hpp"
#include "support.hpp"

namespace fontkiln::test {
namespace {

Bytes sample(std::string_view format, std::string_view options = {}) {
  std::mt19937 random(7);
  return encode(random_font(random, {.size = 6, .glyphs = 5, .first = '?'}), format, options).bytes;
}

/// Half of the changes go to the first bytes, where the counts and offsets are.
Bytes mutated(Bytes bytes, std::mt19937& random) {
  for (size_t changes = 1 + random() % 3; changes > 0; --changes) {
    uint8_t& byte =
        bytes[random() % (random() % 2 == 0 ? bytes.size() : std::min<size_t>(bytes.size(), 96))];
    const std::array<unsigned long, 5> values = {0, 0xFF, 0x80, byte + 1U, random()};
    byte = values[random() % values.size()];
  }
  if (random() % 8 == 0) bytes.resize(random() % bytes.size());
  return bytes;
}

void check_mutations(std::string_view target, const Bytes& original) {
  INFO(target);
  REQUIRE(survives(target, original));
  std::mt19937 random(1);
  int refused = 0;
  for (int round = 0; round < 200; ++round)
    refused += survives(target, mutated(original, random)) ? 0 : 1;
  CHECK(refused > 0);
}

}  // namespace

TEST_CASE("damaged fonts are read or refused, and nothing else") {
  for (const Format* format : formats()) check_mutations(format->id, sample(format->id));
  check_mutations("mame", sample("mame", "dialect=draft"));
  check_mutations("mame", sample("mame", "dialect=legacy bpp=2"));
  check_mutations("lvgl", sample("lvgl", "form=bin compress=true kerning-form=classes"));
  check_mutations("u8g2", sample("u8g2", "form=raw"));
  for (const char* syntax : {"xml", "json", "binary"})
    check_mutations("bmfont", sample("bmfont", cat("syntax=", syntax)));
  check_mutations("psf", sample("psf", "version=1 cell=8x8"));
  check_mutations("mfnt", sample("mfnt", "compress=false kerning-bytes=4"));
  check_mutations("brfnt", sample("brfnt", "texture=rgb5a3 encoding=sjis"));
}

TEST_CASE("damaged texts and pictures are read or refused, and nothing else") {
  for (const char* kind : {"hpp", "json", "hex", "srec"})
    check_mutations("wrappers", export_file(sample("mame"), kind, {}).bytes);
  check_mutations("sheet", export_file(sample("mame"), "png", {}).bytes);
  check_mutations("ranges", text_file("", "digits, U+41..U+5A, 0xF000-0xF00F=>0x80").bytes);
  check_mutations("text", text_file("", "caf\u00E9 \U0001F600\r\n!").bytes);
  check_mutations("options", text_file("", "16\ncap\nauto").bytes);
}

}  // namespace fontkiln::test
