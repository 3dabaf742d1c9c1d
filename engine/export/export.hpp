#pragma once

#include "formats/formats.hpp"

namespace fontkiln {

/// The format's own forms, and the shared ones that follow from its properties.
std::vector<Form> forms_of(const Format& format);

/// The bitmap font in `bytes` in the form with the id `kind`.
File export_file(ByteSpan bytes, std::string_view kind, const Settings& settings,
                 std::span<const File> companions = {});

}  // namespace fontkiln
