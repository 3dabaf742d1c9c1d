#pragma once

#include "pipeline/open/code_table.hpp"

namespace fontkiln {

/// Each letter with the character to write for it, and each icon with its codes.
std::string table_as_json(const CodeTable& table);

/// The same with the lines that the user wrote: all that a later build needs.
std::string table_as_record(const CodeTable& table);

/// For a script inserter: a line for each of the font's glyphs, and then those that the user wrote.
std::string table_as_tbl(const CodeTable& table, const Font& font, const Capacity& capacity);

}  // namespace fontkiln
