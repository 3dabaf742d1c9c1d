#include "formats/mamefont/library.hpp"

#include <algorithm>

#include "formats/mamefont/machine.hpp"

namespace fontkiln::mame {
namespace {

constexpr std::array<std::string_view, 3> kLibraries = {
    "// Dialect: current, which MameFont's library reads at commit f6f9fcc. The legacy library,\n"
    "// against which its firmware examples compile, draws noise from it.\n",
    "// Dialect: legacy, which MameFont's library reads at commit 581bc81, as its firmware "
    "examples\n"
    "// do. The current library does not read it.\n",
    "// Dialect: draft, of MameFont's first description. Neither the current nor the legacy "
    "library\n"
    "// reads it.\n"};

/// A fact about the file, and the macro that leaves out the library's code for the other cases.
std::string fact(std::string_view name, std::string_view value, std::string_view macro) {
  return cat("// ", name, ": ", value, macro.empty() ? "" : cat(" (MAMEFONT_", macro, ")"), "\n");
}

std::string facts(const Header& header, const Usage& usage) {
  return cat(header.columns ? fact("Packing", "columns", "VERT_FRAG_ONLY")
                            : fact("Packing", "rows", "HORI_FRAG_ONLY"),
             header.far_first ? fact("Pixel order", "far", "FAR1ST_ONLY")
                              : fact("Pixel order", "near", "NEAR1ST_ONLY"),
             fact("Depth", cat(header.depth, " bpp"), cat(header.depth, "BPP_ONLY")),
             fact("Table", header.form.name(),
                  cat(header.form.large ? "LARGE" : "SMALL", "_ONLY, MAMEFONT_",
                      header.form.proportional ? "PROPORTIONAL" : "MONOSPACED", "_ONLY")),
             usage.long_copies ? fact("CPX", "used", "") : fact("CPX", "not used", "NO_CPX"),
             usage.slow_shifts ? fact("SFI", "used", "") : fact("SFI", "not used", "NO_SFI"));
}

}  // namespace

int buffer_size(const Header& header) {
  return Area{header.widest, 0, header.height, header.columns, header.depth}.byte_count();
}

Usage usage_of(ByteSpan bytes, const Blob& blob) {
  const bool draft = blob.header.dialect == Dialect::draft;
  Usage usage;
  for (const std::optional<Entry>& entry : blob.entries) {
    if (!entry) continue;
    size_t at = blob.code_offset + entry->start;
    for (int made = 0; made < entry->area.byte_count();) {
      const Instruction step = parse_instruction(&bytes[at], draft);
      usage.long_copies |= step.op == Op::long_copy;
      usage.slow_shifts |= step.op == Op::slow_shift;
      if (step.op == Op::copy || step.op == Op::long_copy) {
        usage.farthest_copy = std::max(usage.farthest_copy, step.distance);
        usage.strips_before = std::max(usage.strips_before,
                                       divide_up(step.distance - made, entry->area.strip_length()));
      }
      at += instruction_size(bytes[at], draft);
      made += step.count;
    }
  }
  return usage;
}

std::string narrow_fault(const Header& header, const Usage& usage, int stride) {
  const std::string limit = cat(" bytes, and 8-bit indices reach ", kNarrowReach);
  if (buffer_size(header) > kNarrowReach)
    return cat("the buffer takes ", buffer_size(header), limit);
  const int before = reaches_by_strips(header) ? usage.strips_before * stride - 1 : 0;
  const int farthest = std::max(usage.farthest_copy, before);
  return farthest > kNarrowReach ? cat("a copy goes back ", farthest, limit) : "";
}

std::string library_notes(ByteSpan bytes, std::string_view name) {
  const Blob blob = read_blob(bytes, detect_dialect(bytes));
  const Header& header = blob.header;
  std::string notes(kLibraries[static_cast<int>(header.dialect)]);
  if (header.dialect == Dialect::draft) return notes;
  const Usage usage = usage_of(bytes, blob);
  notes += cat(
      "// A library that is built with the macros in brackets is smaller, and draws this font.\n",
      facts(header, usage));
  const std::string size = cat(buffer_size(header), " bytes");
  const std::string fault = narrow_fault(header, usage, header.widest);
  if (fault.empty()) {
    notes += fact("Buffer", size, "FRAG_INDEX_8BIT");
    if (!reaches_by_strips(header) || usage.strips_before < 2) return notes;
    return cat(notes, "// With that macro, the buffer's stride must be at most ",
               (kNarrowReach + 1) / usage.strips_before, ".\n");
  }
  return cat(notes, fact("Buffer", size, ""), "#ifdef ", kNarrowMacro, "\n#error \"", kNarrowMacro,
             " must not be defined for ", name, ": ", fault, "\"\n#endif\n");
}

}  // namespace fontkiln::mame
