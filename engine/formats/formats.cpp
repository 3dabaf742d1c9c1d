#include "formats/formats.hpp"

#ifdef FONTKILN_SMALL_VIEWER
#define ON_DEMAND(name)
#else
#define ON_DEMAND ALWAYS
#endif

namespace fontkiln {

#define ALWAYS(name)           \
  namespace name {             \
  extern const Format kFormat; \
  }
#include "formats/list.def"
#undef ALWAYS

std::span<const Format* const> formats() {
  static constexpr const Format* kFormats[] = {
#define ALWAYS(name) &name::kFormat,  // NOLINT(bugprone-macro-parentheses)
#include "formats/list.def"
  };
  return kFormats;
}

std::vector<IconSet> icon_sets() {
  std::vector<IconSet> sets;
  for (const Format* format : formats()) {
    if (format->writer->icon_set != nullptr) sets.push_back(*format->writer->icon_set);
  }
  return sets;
}

const Format& format_named(std::string_view id) {
  std::string ids;
  for (const Format* format : formats()) {
    if (format->id == id) return *format;
    ids += cat(" ", format->id);
  }
  fail(Failure::usage, id.empty() ? "a format is needed" : cat("there is no format \"", id, "\""),
       ". Choose from:", ids);
}

}  // namespace fontkiln
