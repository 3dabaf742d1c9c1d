#pragma once

#include "wasm/values.hpp"

namespace fontkiln::wasm {

val describe_limits(const Limits& limits);

}  // namespace fontkiln::wasm
