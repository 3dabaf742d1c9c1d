#pragma once

#include <functional>

#include "core/bytes.hpp"

namespace fontkiln {

/// Other threads, each with an engine of its own, in which it calls `Face::draw_batches`. They take
/// the batches of a task from its end, while the caller works from its start.
struct Helpers {
  std::function<void(ByteSpan font, ByteSpan task, int batches)> start;
  /// What a helper has made of this batch. If that is nothing, the batch is the caller's.
  std::function<Bytes(int batch)> claim;
};

/// Ways to draw many glyphs sooner. Neither changes a pixel.
struct DrawingAids {
  /// Keeps what was drawn for the next time, at a cost in memory.
  bool keeps_glyphs = false;
  const Helpers* helpers = nullptr;
};

}  // namespace fontkiln
