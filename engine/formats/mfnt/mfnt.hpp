#pragma once

#include "core/format.hpp"

namespace fontkiln::mfnt {

constexpr std::string_view kName = "MFnt";
constexpr std::string_view kSignature = "MFnt";
constexpr size_t kHeaderSize = 12;
constexpr int kCodes = 256;
constexpr size_t kIndexSize = size_t{2} * kCodes;

constexpr int kPacked = 0x01;
constexpr int kItalic = 0x02;
constexpr int kBold = 0x04;
constexpr int kKerned = 0x08;

/// Reads a packed bit stream into `bitmap`, and lists its commands in `steps` if that is given.
void unpack(ByteReader& in, int word, Bitmap& bitmap, std::vector<Step>* steps);

struct Packing {
  /// The word length in pixels, or 0 for verbatim.
  int word = 0;
  int bytes = 0;
};

/// The word length that gives the shortest well-formed stream.
Packing best_packing(const Bitmap& bitmap);
Bytes pack(const Bitmap& bitmap, int word);

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::mfnt
