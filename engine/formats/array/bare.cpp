// Reads an array that does not say its layout.
#include <algorithm>

#include "c/source.hpp"
#include "core/text.hpp"
#include "core/text_file.hpp"
#include "formats/array/array.hpp"

namespace fontkiln::array {
namespace {

/// Ten digits of three columns.
constexpr size_t kFewestWords = 30;

/// A macro may hide the brackets, as in `DECLARE_FONT(name) = {`. Empty unless all are numbers.
Words members_of(const c::Declaration& declaration) {
  Words words;
  for (const c::Value& item : declaration.value.items) {
    if (!item.constant.number || declaration.fault) return {};
    words.push_back(static_cast<uint32_t>(*item.constant.number));
  }
  return words;
}

std::vector<BareArray> arrays_in(const c::Source& source) {
  std::vector<BareArray> arrays;
  for (const c::Declaration& it : source.declarations) {
    if (it.words.empty()) continue;
    try {
      BareArray array = it.array_name.empty()
                            ? BareArray{printable(it.words.back()), members_of(it)}
                            : BareArray{printable(it.array_name), words_in(it)};
      if (array.words.size() < kFewestWords) continue;
      // Types have many names, so the largest number tells the size of a word.
      const uint32_t largest = *std::max_element(array.words.begin(), array.words.end());
      array.word_bits = it.is_of_bytes() ? 8 : bits_for_codes(largest);
      arrays.push_back(std::move(array));
    } catch (const Error& error) {
      // An array of anything else is some other part of the program.
      if (it.fault && it.numbers.size() >= kFewestWords) throw;
    }
  }
  return arrays;
}

/// Takes a setting that is about the file, and not about its glyphs.
std::string take(Settings& settings, const std::string& name) {
  const auto node = settings.extract(name);
  return node ? node.mapped() : "";
}

const BareArray& array_named(std::span<const BareArray> arrays, std::string_view name) {
  std::string names;
  for (const BareArray& it : arrays) {
    if (name.empty() || it.name == name) return it;
    names += " " + it.name;
  }
  refuse_option("layout",
                name.empty()
                    ? "the file has no array of numbers that is long enough for a font"
                    : cat("the file has no array named \"", printable(name), "\". It has:", names));
}

}  // namespace

std::vector<BareArray> bare_arrays_in(ByteSpan file, bool may_be_program) {
  std::string storage;
  const std::string_view text = ascii_compatible(file, storage);
  if (text.find('\0') != std::string_view::npos) return {{"", {file.begin(), file.end()}}};
  for (const c::Unknown unknown : {c::Unknown::off, c::Unknown::on}) {
    const c::Source source = c::read_source(text, "", unknown);
    if (source.has_strings && !may_be_program) break;
    if (std::vector<BareArray> arrays = arrays_in(source); !arrays.empty()) return arrays;
  }
  return {};
}

Decoded decode_bare(ByteSpan file, const Reading& reading) {
  return in_option("layout", 0, [&] {
    Settings settings = parse_layout(reading.layout);
    const std::vector<BareArray> arrays = bare_arrays_in(file, true);
    const BareArray& array = array_named(arrays, take(settings, "array"));
    const std::string skip = take(settings, "skip");
    const int64_t skipped = skip.empty() ? 0 : parse_integer(skip).value_or(-1);
    if (skipped < 0 || skipped >= std::ssize(array.words))
      fail(Failure::usage, "skip must be a number below the array's length, ", array.words.size());
    if (array.word_bits != 8) settings.emplace("word", cat(array.word_bits));
    const std::string last = take(settings, "last");
    const Layout layout = layout_to_read(settings);
    if (layout.widths == Widths::table || layout.has_codes)
      fail(Failure::usage, "the layout of a bare array cannot have a table of widths or codes");
    if (array.name.empty() && layout.packing.word_bits != 8)
      fail(Failure::usage, "a file that is not C source can be read only in words of 8 bits");
    Tables tables = {{array.words.begin() + skipped, array.words.end()}};
    const int64_t count =
        parse_integer(last).value_or(kLastCharacter) + 1 - layout.first.value_or(' ');
    const int64_t wanted = std::max<int64_t>(0, count) * layout.words_in_glyph();
    tables.glyphs.resize(static_cast<size_t>(std::min<int64_t>(wanted, std::ssize(tables.glyphs))));
    Decoded out = read_tables(tables, layout, reading.code_page);
    out.font.name = out.symbol = array.name;
    return out;
  });
}

}  // namespace fontkiln::array
