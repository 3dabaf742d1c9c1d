#pragma once

#include "pipeline/draft.hpp"

namespace fontkiln {

/// Fits `font` to the format, in place, and encodes it.
Written fit_and_encode(Font& font, const Format& format, const Job& job,
                       const std::optional<Cell>& planned = {});

/// The same for a draft. If `is_quick`, a format with a slow search makes only a short one.
Written encode(const Plan& plan, Draft& draft, const Progress& progress, bool is_quick = false);

Decoded read_back(const Plan& plan, const Written& written);

}  // namespace fontkiln
