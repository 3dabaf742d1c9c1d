// Apart from the rest of the writer, because this alone is built for speed.
#include "c/writing.hpp"

namespace fontkiln::c {

std::string byte_rows(ByteSpan bytes) {
  std::string rows(6 * bytes.size() + 2 * ((bytes.size() + 15) / 16) + 1, ' ');
  char* at = rows.data();
  for (size_t i = 0; i < bytes.size(); ++i) {
    if (i % 16 == 0) {
      *at = '\n';
      at += 2;
    }
    for (const char letter :
         {' ', '0', 'x', kHexDigits[bytes[i] >> 4], kHexDigits[bytes[i] & 15], ','})
      *at++ = letter;
  }
  *at = '\n';
  return rows;
}

std::string number_rows(std::span<const int> numbers) {
  std::string rows;
  for (size_t i = 0; i < numbers.size(); ++i)
    append(rows, {i % 16 == 0 ? "\n  " : " ", numbers[i], ","});
  return rows + "\n";
}

}  // namespace fontkiln::c
