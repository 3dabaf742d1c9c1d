#include "fonts.hpp"
#include "pipeline/number/write_table.hpp"

namespace fontkiln::test {
namespace {

using Codes = std::vector<std::string>;

const Bytes kLetters = ttf_of(
    {bar('#', 1), bar('$', 1), bar('%', 1), bar('H', 7), bar(U'ć', 2), bar(U'ń', 3), bar(U'€', 4)});
const Bytes kIcons = ttf_of({bar(0xF001, 5), bar(0xF002, 6)});

Converted with_slots(const std::string& text, const std::string& options,
                     const std::string& table = {}, std::vector<Edit> edits = {}) {
  return run(
      {{{kLetters, "range=0x23-0x25 text=" + text}}, "mfnt", options, std::move(edits), table});
}

Converted with_icons(const std::string& icons, const std::string& format,
                     const std::string& table = {}, const std::string& text = "H",
                     std::vector<Edit> edits = {}) {
  return run({{{kLetters, "text=" + text}, {kIcons, "icons=" + icons}},
              format,
              "codepage=auto",
              std::move(edits),
              table});
}

CodeTable table_of(const std::string& text) { return read_code_tables({&text, 1}, Capacity()); }

}  // namespace

TEST_CASE("letters without a code take slots in order, and a table keeps them there") {
  const Converted first = with_slots("ń#", "slots=0x23-0x25");
  CHECK(first.slots == Slots{{U'ń', '$'}});
  CHECK(std::tuple(bar_at(first, '#'), bar_at(first, '$'), bar_at(first, '%')) ==
        std::tuple(1, 3, 1));
  CHECK(with_slots("ćń#", "slots=0x23-0x25").slots == Slots{{U'ć', '$'}, {U'ń', '%'}});
  const Converted second = with_slots("ć#", "slots=0x23-0x25", first.table.record);
  CHECK(second.slots == Slots{{U'ń', '$'}, {U'ć', '%'}});
  CHECK(bar_at(second, '$') == 3);
  CHECK(codes_of(with_slots("ćń", "slots=0x23").warnings) == Codes{"no-slot"});
}

TEST_CASE("a letter whose code is a slot gets another only if that is asked for") {
  CHECK(codes_of(with_slots("#", "slots=0x24", "23=ń").warnings) == Codes{"slot-used"});
  const Converted out = with_slots("#", "slots=0x24 reslot=true", "23=ń");
  CHECK(out.slots == Slots{{U'ń', '#'}, {'#', '$'}});
  CHECK(out.warnings.empty());
}

TEST_CASE("an edit of a letter goes to its slot, and one by code to whatever has that") {
  const Glyph dot = draw(0, {"##"});
  Glyph at_code = dot;
  at_code.code = '#';
  const Converted out = with_slots("ćń", "slots=0x23-0x25", "",
                                   {{.glyph = dot, .subject = {{U'ń'}}},
                                    {.glyph = at_code},
                                    {.glyph = draw(0, {"###"}), .subject = {{'$'}}}});
  CHECK(ink_at(out, '#') == Rows{"##"});
  CHECK(ink_at(out, '$') == Rows{"##"});
}

TEST_CASE("a glyph looks the same whichever slot it has") {
  const Bytes ttf = ttf_of({bar('0', 3), bar('1', 3), draw(U'ń', {"#######"})});
  const Converted out =
      run({{{ttf, "range=0x30-0x31 text=ń"}}, "mfnt", "slots=0x31 tabular-digits=true"});
  CHECK(out.font.find('0')->advance == 3);
}

TEST_CASE("icons take free codes, or their own where the format has those") {
  const auto codes = [](const Converted& out) {
    return std::pair(out.icons.at(0).code, out.icons.at(1).code);
  };
  CHECK(codes(with_icons("U+F002,U+F001", "mfnt")) == std::pair(U'\x80', U'\x81'));
  CHECK(codes(with_icons("U+F002,U+F001", "lvgl")) == std::pair(U'\uF002', U'\uF001'));
  const Edit edit = {.glyph = draw(0, {"##"}), .subject = {{.icon = "u+f001"}}};
  CHECK(ink_at(with_icons("U+F002,U+F001", "mfnt", "", "H", {edit}), 0x81) == Rows{"##"});
  CHECK(bar_at(with_icons("U+F002", "mfnt", "", "H", {edit}), 0x80) == 6);
  const Edit slip = {.glyph = draw(0, {"##"}), .subject = {{.icon = "wiffi"}}};
  CHECK(codes_of(with_icons("U+F002", "mfnt", "", "H", {slip}).warnings) == Codes{"missing-icon"});
}

TEST_CASE("a table keeps icons' codes through other formats, and the code page gives way to them") {
  const std::string in_bytes = with_icons("U+F001", "mfnt").table.record;
  const std::string in_both = with_icons("U+F001", "lvgl", in_bytes).table.record;
  CHECK_THAT(in_both, Contains("\"0x80 U+F001\""));
  const Converted out = with_icons("U+F002,U+F001", "mfnt", in_both, "H€");
  const Encoding& page = out.limits.encoding;
  CHECK(std::pair(bar_at(out, page.character_of(0x80)), bar_at(out, page.character_of(0x81))) ==
        std::pair(5, 6));
  CHECK(bar_at(out, U'€') == 4);
  CHECK(out.table.was_needed);
  CHECK_FALSE(with_icons("U+F001", "mfnt", in_both).table.was_needed);
}

TEST_CASE("a table's line is read as people write it") {
  const std::string line =
      GENERATE("C4=ż", "C4 = ż", "c4=ż\r\n", "0xC4=ż", "$C4=ż", "C4=ż # was Ä", "C4=ż\t; was Ä",
               "C4=ż // was Ä", "C4=z\u0307", "\uFEFFC4=ż", "C4=Ä\nC4=ż",
               "{\"z\u0307\": \"A\u0308\",}", "{\"\\u017c\": \"Ä\" /* was Ä */}");
  INFO(line);
  CHECK(table_of(line).slots == Slots{{U'ż', U'Ä'}});
}

TEST_CASE("a table that contradicts itself or is cut short is refused with its line") {
  const std::string text = GENERATE("C4=ż\nC4=ś", "{\"ż\": \"Ä\",\n\"ś\": \"Ä\"}",
                                    "{\n\"ż\": \"Ä\"", "{\n\"żś\": \"Ä\"}", "{\n\"ż\": 196}",
                                    "41=A\nC4=ż ", "{\n\"ż\": \"ś\"}", "{\n\"<icon:a>\": \"80\"}");
  INFO(text);
  CHECK_THROWS_WITH(table_of(text), Contains("table") && Contains("line 2"));
}

TEST_CASE("the user's lines come back from a table's record, and are written as they were") {
  const std::string own = "C4=ż # was Ä\n/00=<end>\nC5=th\n";
  const CodeTable table = table_of(table_as_record(table_of("41=A\n" + own)));
  CHECK(table.slots == Slots{{U'ż', U'Ä'}});
  CHECK(table_as_tbl(table, font_of({bar('A', 1), bar(U'Ä', 1), bar(U'Å', 1)}), Capacity()) ==
        "41=A\n" + own);
  CHECK(table_as_json(table) == "{\n  \"ż\": \"Ä\"\n}\n");
}

}  // namespace fontkiln::test
