#include "formats/mamefont/build.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "formats/mamefont/library.hpp"

namespace fontkiln::mame {
namespace {

Starts starts_of(const Header& header) {
  if (header.dialect == Dialect::draft) return {1, 0xFFFE};
  // One less than the field holds: with both alternative rows, 16383 would read as missing.
  return header.form.large ? Starts{1, 16382} : Starts{2, 508};
}

bool is_narrow(const Plan& plan) { return plan.set.max_distance <= kNarrowReach; }

std::vector<Area> usable_areas(const Cell& cell, const Header& header, const Plan& plan) {
  std::vector<Area> areas = areas_for(cell, header);
  if (plan.any_packing) {
    areas.push_back(areas.front());
    areas.back().columns = !header.columns;
  }
  const int smallest = areas.front().byte_count();
  const int most = is_narrow(plan) ? kNarrowReach : kMaxGlyphBytes;
  std::erase_if(areas, [&](const Area& area) { return area.byte_count() > most; });
  if (areas.empty()) {
    throw Error(Failure::does_not_fit,
                cat(describe(cell.character), " takes ", smallest, " bytes, but with ",
                    kNarrowMacro, " the limit is ", most),
                {{"size"}, {"narrow-index", "false", true}});
  }
  return areas;
}

/// The search is intricate, and a wrong pixel in firmware would go unseen for long.
void check_pixels(ByteSpan bytes, std::span<const Cell> cells) {
  const Font font = kFormat.decode(bytes, {}).font;
  for (const Cell& cell : cells) {
    const Glyph* glyph = font.find(cell.code);
    if (glyph == nullptr || glyph->bitmap.coverage != cell.bitmap.coverage)
      throw std::logic_error("the search changed the pixels of " + describe(cell.character));
  }
}

}  // namespace

std::optional<Bytes> build_at_once(const Plan& plan) {
  if (plan.set.draft) return std::nullopt;
  Blob blob = {.header = plan.header, .entries = {}, .table = Bytes(2)};
  blob.header.table_size = 2;
  blob.entries.resize(blob.header.entry_count);
  const Starts starts = starts_of(blob.header);
  Bytes code;
  for (const Cell& cell : plan.cells) {
    const int start = round_up(static_cast<int>(code.size()), starts.alignment);
    if (start > starts.last) return std::nullopt;
    code.resize(start);
    const Area area = areas_for(cell, blob.header).front();
    blob.entries[cell.code - blob.header.first_code] =
        Entry{start, area, cell.extra, cell.step_back};
    uint8_t last = 0;
    int run = 0;
    for (const uint8_t byte : pack_area(cell, area).bytes) {
      run = byte == std::exchange(last, byte) ? run % kLongestRepeat + 1 : 0;
      if (run > 1) code.pop_back();
      code.push_back(run > 0 ? repeat_opcode(run) : kLiteralOpcode);
      if (run == 0) code.push_back(byte);
    }
  }
  Bytes bytes = write_blob(blob, code);
  if (detect_dialect(bytes) != blob.header.dialect) return std::nullopt;
  return bytes;
}

Bytes build(const Plan& plan, const Effort& effort, const Progress& progress) {
  Blob blob = {.header = plan.header, .entries = {}, .table = {}};
  Header& header = blob.header;
  std::vector<std::vector<Area>> areas;
  std::vector<std::vector<Target>> targets;
  for (const Cell& cell : plan.cells) {
    areas.push_back(usable_areas(cell, header, plan));
    targets.emplace_back();
    for (const Area& area : areas.back()) {
      Target& target = targets.back().emplace_back(pack_area(cell, area));
      // One strip back is safe at any stride that firmware may choose.
      if (is_narrow(plan) && reaches_by_strips(header)) target.zeros_before = area.width;
    }
  }

  const Starts starts = starts_of(header);
  const Compressed compressed = compress(targets, plan.set, starts, effort, progress);
  if (!compressed.fits) {
    throw Error(
        Failure::does_not_fit,
        cat("the draft dialect has no literal instruction, and the best table found ",
            "for these glyphs needs ", compressed.table.size(), " entries, but the limit is ",
            kMaxTableSize, ". Choose fewer characters or a smaller size"),
        {{"dialect", "current", true}});
  }
  blob.table = compressed.table;
  header.table_size = static_cast<int>(blob.table.size());
  blob.entries.resize(header.entry_count);
  for (size_t i = 0; i < plan.cells.size(); ++i) {
    const Cell& cell = plan.cells[i];
    const auto [area, start] = compressed.bytecode.placements[i];
    if (start > starts.last) {
      throw Error(Failure::does_not_fit,
                  cat("the program of ", describe(cell.character), " would start at byte ", start,
                      ", but MameFont's ", header.form.name(), " table ends at byte ", starts.last,
                      ". Choose fewer characters or a smaller size"),
                  header.form.large ? Cures() : Cures{{"table", "auto", true}});
    }
    blob.entries[cell.code - header.first_code] =
        Entry{start, areas[i][area], cell.extra, cell.step_back};
  }
  Bytes bytes = write_blob(blob, compressed.bytecode.bytes);
  if (detect_dialect(bytes) != header.dialect) {
    throw Error(Failure::does_not_fit, "this legacy font would be mistaken for a draft one",
                {{"table", "", true}, {"packing", "", true}});
  }
  if (is_narrow(plan) && header.dialect != Dialect::draft) {
    const std::string fault =
        narrow_fault(header, usage_of(bytes, read_blob(bytes, header.dialect)), kNarrowReach + 1);
    if (!fault.empty()) throw std::logic_error("the search broke a rule of MameFont: " + fault);
  }
  check_pixels(bytes, plan.cells);
  return bytes;
}

}  // namespace fontkiln::mame
