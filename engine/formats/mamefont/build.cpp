#include "formats/mamefont/build.hpp"

#include <algorithm>

namespace fontkiln::mame {
namespace {

Starts starts_of(const Header& header) {
  if (header.dialect == Dialect::draft) return {1, 0xFFFE};
  // One less than the field holds: with both alternative rows, 16383 would read as missing.
  return header.form.large ? Starts{1, 16382} : Starts{2, 508};
}

std::vector<Area> usable_areas(const Cell& cell, const Header& header, const Plan& plan,
                               const Effort& effort) {
  std::vector<Area> areas = areas_for(cell, header);
  if (effort.alt_row_finalists == 1) areas.resize(1);
  if (plan.any_packing) {
    areas.push_back(areas.front());
    areas.back().columns = !header.columns;
  }
  const int smallest = areas.front().byte_count();
  const int most = plan.set.max_distance <= INT8_MAX ? INT8_MAX : kMaxGlyphBytes;
  std::erase_if(areas, [&](const Area& area) { return area.byte_count() > most; });
  if (areas.empty()) {
    fail(Failure::does_not_fit, describe(cell.character), " takes ", smallest, " bytes, but 8-bit ",
         "indices reach ", most, ". Choose a smaller size, or set narrow-index=false");
  }
  return areas;
}

}  // namespace

Bytes build(const Plan& plan, const Effort& effort, const Progress& progress) {
  Blob blob = {.header = plan.header, .entries = {}, .table = {}};
  Header& header = blob.header;
  if (header.dialect == Dialect::current && header.form.large) {
    choose_alt_rows(header, plan.cells, plan.set, effort.alt_row_finalists);
  }
  std::vector<std::vector<Area>> areas;
  std::vector<std::vector<Target>> targets;
  for (const Cell& cell : plan.cells) {
    areas.push_back(usable_areas(cell, header, plan, effort));
    targets.emplace_back();
    for (const Area& area : areas.back()) targets.back().push_back(pack_area(cell, area));
  }

  const Starts starts = starts_of(header);
  const Compressed compressed = compress(targets, plan.set, starts, effort, progress);
  if (!compressed.fits) {
    fail(Failure::does_not_fit,
         "the draft dialect has no literal instruction, and the best table found ",
         "for these glyphs needs ", compressed.table.size(), " entries where ", kMaxTableSize,
         " fit. Choose fewer characters, a smaller size, or dialect=current");
  }
  blob.table = compressed.table;
  header.table_size = static_cast<int>(blob.table.size());
  blob.entries.resize(header.entry_count);
  for (size_t i = 0; i < plan.cells.size(); ++i) {
    const Cell& cell = plan.cells[i];
    const auto [area, start] = compressed.bytecode.placements[i];
    if (start > starts.last) {
      fail(Failure::does_not_fit, "the program of ", describe(cell.character),
           " would start at byte ", start, ", but MameFont's ", header.form.name(),
           " table reaches ", starts.last, ". Choose fewer characters or a smaller size",
           header.form.large ? "" : ", or set table=auto");
    }
    blob.entries[cell.code - header.first_code] =
        Entry{start, areas[i][area], cell.extra, cell.step_back};
  }
  Bytes bytes = write_blob(blob, compressed.bytecode.bytes);
  if (detect_dialect(bytes) != header.dialect) {
    fail(Failure::does_not_fit,
         "this legacy font would be mistaken for a draft one. Set another table or packing");
  }
  return bytes;
}

}  // namespace fontkiln::mame
