#pragma once

#include "core/format.hpp"

namespace fontkiln::mame {

/// For the designs of ShapoFont, from which MameFont's own fonts are compiled.
extern const DesignReader kDesignReader;

}  // namespace fontkiln::mame
