#include "export/c_checks.hpp"

namespace fontkiln {

std::string macro_checks(std::string_view name, const ReaderNeeds& reader) {
  std::string lines;
  for (const auto& [macro, value] : reader.required) {
    const std::string needed = cat(macro, "_NEEDED");
    lines +=
        cat("#if (defined(", macro, ") && ", macro, " != ", value, ") || (defined(", needed,
            ") && ", needed, " != ", value, ")\n#error \"", name, " needs ", macro, " to be ",
            value, ". Include it before the reader, and keep fonts that need another value in ",
            "another file\"\n#else\n#define ", needed, " ", value, "\n#endif\n");
  }
  return lines.empty() ? lines : lines + "\n";
}

std::string size_check(std::string_view name, size_t size) {
  if (size <= INT16_MAX) return {};
  return cat("#ifdef __AVR__\n#error \"", name, " has ", size,
             " bytes, and an array on AVR at most ", INT16_MAX,
             ". Choose fewer characters, a smaller size or a format such as MameFont\"\n",
             "#endif\n\n");
}

}  // namespace fontkiln
