#include "codec/json.hpp"
#include "codec/png.hpp"
#include "codec/xml.hpp"
#include "codec/zip.hpp"
#include "support.hpp"

namespace fontkiln::test {
namespace {

std::string items_of_json(std::string_view text) {
  std::string out;
  for (JsonReader json(text, "test"); const JsonItem* item = json.next();)
    out += cat(item->key, std::string(1, "{[)'="[item->kind]), item->text, " ");
  return out;
}

std::string items_of_xml(std::string_view text) {
  std::string out;
  for (XmlReader xml(text); const auto item = xml.next();) {
    out += cat(std::string(1, "+-'"[item->kind]), item->name, item->content);
    for (const auto& [name, value] : item->attributes) out += cat(" ", name, "=", value);
    out += "|";
  }
  return out;
}

}  // namespace

TEST_CASE("JSON gives its keys and values in order") {
  CHECK(items_of_json(R"({"a": [1, -2.5e3, true], "b": {"c": "d"}, "e": []})") ==
        "{ a[ =1 =-2.5e3 =true ) b{ c'd ) e[ ) ) ");
  CHECK(items_of_json("// note\n{a: 1, /* note */}") == "{ a=1 ) ");
}

TEST_CASE("JSON's escapes are read, pairs of surrogates too") {
  CHECK(items_of_json(R"("a\n\"\\\/\u00e9\ud83d\uDE00\ud800")") ==
        "'a\n\"\\/\u00E9\U0001F600\uFFFD ");
}

TEST_CASE("damaged JSON is refused with its line") {
  const std::string text = GENERATE("[\n1", "[1\n2]", "{\n\"a\" 1}", "[\n}", "[\n\"a",
                                    "[\n\"\\u12\"]", "[1,\n,2]", "[\n/* a");
  INFO(text);
  CHECK_THROWS_WITH(items_of_json(text), Contains("damaged test") && Contains("line 2"));
}

TEST_CASE("XML gives its tags and texts in order") {
  CHECK(
      items_of_xml(
          R"(<?xml version="1.0"?><!-- <no> --><w:p a = 'x>y' b="&lt;&#233;&#x41;"><br/>1 &amp; &x;<![CDATA[<&amp;]]></w:p>)") ==
      "+p a=x>y b=<\u00E9A|+br|-br|'1 & &x;|'<&amp;|-p|");
}

TEST_CASE("a PNG keeps coverage and colour") {
  Bitmap picture = draw(0, {"#8", ".#"}).bitmap;
  picture.colour = {{255, 0, 0}, {0, 255, 0}, {0, 0, 0}, {1, 2, 3}};
  CHECK(read_png(write_png(picture)) == picture);
}

TEST_CASE("archives that other programs wrote are unpacked, and damaged ones are refused") {
  // From gzip -n and from Python's zipfile.
  const Bytes gzip = bytes_of("1f8b0800000000000003cb48cdc9c9070086a6103605000000");
  CHECK(gunzip(gzip) == text_file("", "hello").bytes);
  Bytes zip = bytes_of(
      "504b03041400000008000000210086a6103607000000050000000100000061cb48cdc9c90700504b01021403"
      "1400000008000000210086a61036070000000500000001000000000000000000000080010000000061504b05"
      "0600000000010001002f000000260000000000");
  CHECK(unpack_all(zip) == std::vector{text_file("a", "hello")});
  zip[33] ^= 1;
  CHECK_THROWS_WITH(unpack_all(zip), Contains("damaged"));
  CHECK_FALSE(inflate(deflate(Bytes(1000)), 999));
}

}  // namespace fontkiln::test
