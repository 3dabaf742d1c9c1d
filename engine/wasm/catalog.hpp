#pragma once

#include "wasm/values.hpp"

namespace fontkiln::wasm {

val describe_capacity(const Capacity& capacity);

}  // namespace fontkiln::wasm
