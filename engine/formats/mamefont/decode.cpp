#include <algorithm>

#include "formats/mamefont/library.hpp"
#include "formats/mamefont/machine.hpp"

namespace fontkiln::mame {
namespace {

/// Runs a glyph's program, telling `on_step(instruction, offset, size, made_before)` of each step.
/// The draft does not say what an overrun does; its first decoder dropped the excess.
template <class OnStep>
Output run(ByteSpan bytes, const Blob& blob, const Entry& entry, bool may_overrun, OnStep on_step) {
  const InstructionSet set = {.draft = blob.header.dialect == Dialect::draft,
                              .depth = blob.header.depth};
  const int total = entry.area.byte_count();
  ByteReader in = ByteReader(bytes, kName).at(blob.code_offset + entry.start, "a glyph's program");
  Output out;
  for (int made = 0; made < total;) {
    const ByteReader at = in;
    in.require(1, "a glyph's program");
    const ByteSpan code =
        in.bytes(instruction_size(bytes[at.position()], set.draft), "an instruction");
    const Instruction instruction = parse_instruction(code.data(), set.draft);
    if (instruction.op == Op::invalid)
      at.damaged("the instruction 0x", hex(code[0], 2), " is invalid");
    if (instruction.op == Op::load &&
        instruction.value + instruction.distance >= std::ssize(blob.table)) {
      at.damaged("an instruction reads past the byte table");
    }
    if (made + instruction.count > total && !may_overrun) {
      at.damaged("an instruction runs past the end of its glyph");
    }
    execute(instruction, set, blob.table, out.at(made));
    on_step(instruction, at.position(), code.size(), made);
    made += instruction.count;
  }
  return out;
}

/// Returns where the last program ends.
size_t check_programs(ByteSpan bytes, Dialect dialect, bool may_overrun) {
  const Blob blob = read_blob(bytes, dialect);
  size_t end = blob.code_offset;
  const auto note_end = [&](const Instruction&, size_t offset, size_t size, int) {
    end = std::max(end, offset + size);
  };
  bool any = false;
  for (const std::optional<Entry>& entry : blob.entries) {
    if (entry) run(bytes, blob, *entry, may_overrun, note_end);
    any |= entry.has_value();
  }
  if (!any) fail_damaged(kName, blob.header.size(), "the table has no glyph");
  return end;
}

/// Almost any bytes are valid programs, and zeros are a valid header. So a file that runs without
/// a fault is surely a font only if its programs fill most of it, and its cell is more than a dot.
bool is_convincing(ByteSpan bytes, Dialect dialect) {
  const size_t end = check_programs(bytes, dialect, true);
  // A dump of a memory is padded.
  const size_t unpadded = as_text(bytes).find_last_not_of(as_text(bytes).back());
  const Header header = read_blob(bytes, dialect).header;
  return unpadded <= 2 * end && std::max(header.widest, header.height) > 1;
}

/// There is no signature, so this is only whether the header could be one of ours.
bool is_plausible(ByteSpan bytes) {
  if (bytes.size() < 8 || bytes[0] > 1) return false;
  const auto below_64 = [](int byte) { return byte < 64; };
  if (bytes[0] == 1) return std::all_of(&bytes[4], &bytes[6], below_64);
  const ByteSpan metrics = bytes.first(std::min<size_t>(12, bytes.size())).subspan(4);
  const bool all_zero = std::count(metrics.begin(), metrics.end(), 0) == std::ssize(metrics);
  return !all_zero && (bytes[1] & 0x29) == 0 && bytes[2] <= bytes[3] &&
         std::all_of(metrics.begin(), metrics.end(), below_64);
}

Match probe(ByteSpan bytes) {
  if (!is_plausible(bytes)) return Match::no;
  try {
    return is_convincing(bytes, detect_dialect(bytes)) ? Match::yes : Match::perhaps;
  } catch (const Error&) {
    return Match::perhaps;
  }
}

void describe_blob(const Blob& blob, size_t file_size, Decoded& out) {
  const Header& header = blob.header;
  out.font.ascent = header.height;
  out.font.line_height = header.height + header.line_gap;
  out.options = {{"dialect", cat(kDialectNames[static_cast<int>(header.dialect)])},
                 {"bpp", cat(header.depth)}};
  if (header.dialect != Dialect::draft) {
    out.options["packing"] = header.columns ? "columns" : "rows";
    out.options["pixel-order"] = header.far_first ? "far" : "near";
  }
  for (const auto& [name, value] : out.options) out.note(name, value);
  out.options["resize-cells"] = "false";
  out.note("table", header.form.name());
  out.note("first code", header.first_code);
  out.note("last code", header.first_code + header.entry_count - 1);
  out.note("height", header.height);
  out.note("gap between lines", header.line_gap);
  out.note("byte table size", header.table_size);
  if (header.dialect != Dialect::draft) out.note("widest glyph", header.widest);
  if (header.dialect == Dialect::current) {
    out.note("gap", header.gap);
    out.note("alternative top", header.alt_top);
    out.note("alternative bottom", header.alt_bottom);
  }
  const size_t entries = header.size();
  const size_t table = entries + header.entries_size();
  out.sections = {{"header", 0, entries},
                  {"glyph table", entries, table - entries},
                  {"byte table", table, blob.table.size()},
                  {"bytecode", blob.code_offset, file_size - blob.code_offset}};
}

Decoded decode(ByteSpan bytes, const Reading& reading) {
  const Encoding& code_page = reading.code_page;
  const Blob blob = read_blob(bytes, detect_dialect(bytes));
  const Header& header = blob.header;
  Decoded out;
  describe_blob(blob, bytes.size(), out);
  out.reader.encoding = code_page;
  if (header.dialect == Dialect::legacy) out.reader.macros = {"FK_MAME_LEGACY 1"};
  if (header.dialect == Dialect::draft) out.reader.macros = {"FK_MAME_DRAFT 1"};
  if (header.depth == 1) out.reader.macros.emplace_back("FK_MAME_1BPP 1");
  out.reader.required = {{"FK_MAME_LEGACY", header.dialect == Dialect::legacy},
                         {"FK_MAME_DRAFT", header.dialect == Dialect::draft}};
  if (header.depth == 2) out.reader.required.emplace_back("FK_MAME_1BPP", 0);
  for (int i = 0; i < header.entry_count; ++i) {
    if (!blob.entries[i]) continue;
    const Entry& entry = *blob.entries[i];
    const Area& area = entry.area;
    Extent extent = {code_page.character_of(header.first_code + i), blob.code_offset + entry.start,
                     0};
    Output made = run(bytes, blob, entry, true,
                      [&](const Instruction&, size_t, size_t size, int) { extent.length += size; });
    Bitmap bitmap(area.width, header.height);
    area.for_each_pixel([&](int x, int y, int byte, int shift) {
      bitmap.at(x, y) = from_level(*made.at(byte) >> shift & ((1 << area.depth) - 1), area.depth);
    });
    const int advance = area.width + header.gap + entry.extra - entry.step_back;
    out.font.glyphs.push_back(
        {extent.code, advance, -entry.step_back, header.height, std::move(bitmap)});
    out.extents.push_back(extent);
    out.reader.scratch = std::max(out.reader.scratch, area.byte_count());
  }
  sort_font(out.font);
  return out;
}

[[maybe_unused]] std::vector<Step> explain(ByteSpan bytes, uint32_t code) {
  const Blob blob = read_blob(bytes, detect_dialect(bytes));
  const Entry entry = blob.entries.at(code - blob.header.first_code).value_or(Entry{});
  std::vector<Step> steps;
  std::vector<size_t> step_of_byte;
  run(bytes, blob, entry, true,
      [&](const Instruction& instruction, size_t offset, size_t size, int) {
        step_of_byte.insert(step_of_byte.end(), instruction.count, steps.size());
        steps.push_back({8 * offset,
                         8 * size,
                         disassemble(instruction, blob.header.dialect == Dialect::draft),
                         {}});
      });
  entry.area.for_each_pixel([&](int x, int y, int byte, int) {
    steps[step_of_byte[byte]].pixels.push_back(y * entry.area.width + x);
  });
  return steps;
}

}  // namespace

Dialect detect_dialect(ByteSpan bytes) {
  ByteReader(bytes, kName).require(8, "the header");
  if (bytes[0] == 0) {
    check_programs(bytes, Dialect::current, false);
    return Dialect::current;
  }
  std::string reasons;
  const auto fits = [&](Dialect dialect, bool may_overrun) {
    if (dialect == Dialect::draft && bytes[1] != 4) return false;
    try {
      check_programs(bytes, dialect, may_overrun);
      return true;
    } catch (const Error& error) {
      if (may_overrun || dialect == Dialect::legacy) {
        reasons += cat(" As ", kDialectNames[static_cast<int>(dialect)], ": ", error.what(), ".");
      }
      return false;
    }
  };
  if (fits(Dialect::draft, false)) return Dialect::draft;
  if (fits(Dialect::legacy, false)) return Dialect::legacy;
  if (fits(Dialect::draft, true)) return Dialect::draft;
  fail(Failure::damaged,
       "this looks like MameFont version 1, but in neither the legacy nor the draft ",
       "dialect. It is damaged, or in one of the unsupported layouts that were abandoned in July "
       "and ",
       "August 2025.", reasons);
}

constexpr Format kFormat = {
    .id = "mame",
    .name = kName,
    .summary = "Tiny bytecode for microcontrollers",
    .audience = Audience::own_code,
    .extensions = "mame",
    .alignment = 1,
    .probe = probe,
    .decode = decode,
    .writer = unless_viewer(&kWriter),
    .unwrap_json = unwrap_json,
    .explain = unless_viewer(explain),
};

}  // namespace fontkiln::mame
