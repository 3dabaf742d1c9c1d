#include "core/packing.hpp"

namespace fontkiln {

Packing::Place Packing::place_of(Size size, int x, int y) const {
  const int along = is_columns ? y : x;
  const int line = is_columns ? x : y;
  const int page = along / pixels_in_word();
  const int bit = along % pixels_in_word() * depth;
  return {is_paged ? page * (is_columns ? size.width : size.height) + line
                   : line * words_in_line(size) + page,
          is_low_bit_first ? bit : word_bits - depth - bit};
}

}  // namespace fontkiln
