#pragma once

#include "core/format.hpp"

namespace fontkiln::psf {

constexpr std::string_view kName = "PSF";
constexpr std::string_view kSignature1 = "\x36\x04";
constexpr std::string_view kSignature2 = "\x72\xB5\x4A\x86";
constexpr int kHeaderSize2 = 32;
/// The modes of version 1.
enum { kMany = 1, kTable = 2, kSequences = 4 };

extern const Writer kWriter;
extern const Format kFormat;

}  // namespace fontkiln::psf
