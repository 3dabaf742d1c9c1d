#pragma once

#include <functional>
#include <string_view>

namespace fontkiln {

/// Told now and then what long work is doing, and how much of it is done, from 0 to 1.
/// It may throw to cancel the work.
using Progress = std::function<void(std::string_view stage, double done)>;

inline void report(const Progress& progress, std::string_view stage, size_t done, size_t total) {
  if (progress) progress(stage, static_cast<double>(done) / static_cast<double>(total));
}

}  // namespace fontkiln
