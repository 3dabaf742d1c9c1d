#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "source/freetype.hpp"
#include FT_WINFONTS_H

namespace fontkiln {
namespace {

constexpr long kMostFaces = 256;

bool has_font_signature(ByteSpan bytes) {
  using namespace std::string_view_literals;
  const std::string_view start = as_text(bytes).substr(0, 4);
  return start == "\0\1\0\0"sv || start == "OTTO" || start == "ttcf" || start == "wOFF" ||
         start == "wOF2" || start == "\1fcp";
}

}  // namespace

void Face::Close::operator()(FT_LibraryRec_* library) const { FT_Done_FreeType(library); }
void Face::Close::operator()(FT_FaceRec_* face) const { FT_Done_Face(face); }

Face::Face(ByteSpan bytes, Options options) : bytes_(bytes), options_(std::move(options)) {
  check_complete(bytes);
#ifdef __EMSCRIPTEN__
  if (as_text(bytes).starts_with("wOF2")) load_brotli_words();
#endif
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) throw std::bad_alloc();
  library_.reset(library);
}

Face::Handle Face::open_face(long index) const {
  FT_Face face = nullptr;
  const FT_Error error = FT_New_Memory_Face(library_.get(), bytes_.data(),
                                            static_cast<FT_Long>(bytes_.size()), index, &face);
  Handle opened(face);
#ifdef __EMSCRIPTEN__
  check_glyph_names();
#endif
  if (error == 0) return opened;
  if (error == FT_Err_Out_Of_Memory) throw std::bad_alloc();
  if (error == FT_Err_Array_Too_Large && as_text(bytes_).starts_with("wOF2")) {
    fail(Failure::limit, "the font unpacks to more than the limit of ", kMaxFileBytes >> 20, " MB");
  }
  if (index == 0 && !has_font_signature(bytes_)) return nullptr;
  fail_damaged("font", 0, cat("FreeType cannot read its tables (error 0x", hex(error, 2), ")"));
}

std::vector<File> Face::tables_in(ByteSpan bytes, std::span<const std::string_view> tags) {
  const Face file(bytes, Options({}, {}, "a font"));
  const Handle face = file.open_face(0);
  std::vector<File> tables;
  for (const std::string_view tag : tags)
    tables.push_back({std::string(tag), face ? sfnt_table(face.get(), tag) : Bytes()});
  return tables;
}

std::optional<Face> Face::open(ByteSpan bytes, const Options& options) {
  Face out(bytes, options);
  out.face_ = out.open_face(0);
  if (!out.face_) return std::nullopt;
  if (const int index = options.integer("face"); index >= out.face_->num_faces) {
    refuse_option("face", cat("there is no face ", index, ": the file has faces 0 to ",
                              out.face_->num_faces - 1));
  } else if (index > 0) {
    out.face_ = out.open_face(index);
  }
  FT_Face face = out.face_.get();
  if (!out.scalable() && has_colour_glyphs(face)) {
    fail(Failure::unsupported, "this font has only colour pictures, as emoji fonts do, and no ",
         "outlines. Choose a monochrome font, such as Noto Emoji or Symbola");
  }
  if (!out.scalable() && face->num_fixed_sizes == 0) {
    fail_damaged("font", 0, "it has neither outlines nor bitmaps");
  }
  set_variation(face, options.text("instance"), options.text("axis"));
  out.charmap_ = read_charmap(face, options.text("source-codepage"), out.charmap_warnings_);
  if (out.scalable()) out.pixel_grid_ = detect_pixel_grid(face, out.charmap_);
  return out;
}

bool Face::scalable() const { return FT_IS_SCALABLE(face_); }

int Face::pixel_size() const { return static_cast<int>(std::lround(pixel_grid_)); }

unsigned index_in(std::span<const MappedGlyph> charmap, char32_t code) {
  if (charmap.empty()) return 0;
  // Bisects without a branch, which a large font would have mispredicted half of the time.
  const MappedGlyph* found = charmap.data();
  for (size_t count = charmap.size(); count > 1; count -= count / 2)
    found += found[count / 2].code <= code ? count / 2 : 0;
  return found->code == code ? found->index : 0;
}

unsigned Face::index_of(char32_t code) const { return index_in(charmap_, code); }

std::vector<char32_t> Face::characters() const {
  std::vector<char32_t> codes;
  codes.reserve(charmap_.size());
  for (const MappedGlyph glyph : charmap_) codes.push_back(glyph.code);
  return codes;
}

std::vector<Face::Handle> Face::sibling_sizes() const {
  std::vector<Handle> faces;
  FT_WinFNT_HeaderRec header;
  if (options_.has("face") || FT_Get_WinFNT_Header(face_.get(), &header) != 0) return faces;
  for (long i = 0; i < std::min(face_->num_faces, kMostFaces); ++i) faces.push_back(open_face(i));
  return faces;
}

void Face::select_size(const Sizing& sizing) {
  struct Strike {
    Handle* face;
    int index;
    int size;
  };
  std::vector<Handle> siblings = sibling_sizes();
  std::vector<Strike> strikes;
  for (Handle& face : siblings.empty() ? std::span(&face_, 1) : std::span(siblings)) {
    for (int i = 0; i < face->num_fixed_sizes; ++i) {
      strikes.push_back({&face, i, strike_size(face.get(), i, sizing.by)});
    }
  }
  const Strike best = *std::min_element(strikes.begin(), strikes.end(), [&](Strike a, Strike b) {
    return std::abs(a.size - sizing.pixels) < std::abs(b.size - sizing.pixels);
  });
  if (best.size != sizing.pixels && !sizing.flexible) {
    std::string sizes;
    for (const Strike strike : strikes) sizes += cat(sizes.empty() ? "" : ", ", strike.size);
    refuse_option("size", cat("this font has only bitmaps, and none of ", sizing.pixels,
                              " px. It has these sizes: ", sizes));
  }
  if (best.face != &face_) {
    face_ = std::move(*best.face);
    charmap_warnings_.clear();
    charmap_ = read_charmap(face_.get(), options_.text("source-codepage"), charmap_warnings_);
  }
  if (FT_Select_Size(face_.get(), best.index) != 0) {
    fail_damaged("font", 0, cat("its bitmaps of ", best.size, " px cannot be read"));
  }
}

FaceInfo Face::describe() const {
  FaceInfo info;
  info.name = name_of(face_.get());
  info.family = printable(face_->family_name != nullptr ? face_->family_name : "");
  info.copyright = copyright_of(face_.get());
  info.scalable = scalable();
  info.pixel_size = pixel_size();
  info.characters = charmap_.size();
  const auto is_icon = [](MappedGlyph it) { return is_private(it.code); };
  // A Windows symbol font has each of its glyphs twice, and once for private use.
  info.has_icons =
      2 * std::count_if(charmap_.begin(), charmap_.end(), is_icon) > std::ssize(charmap_);
  describe_variation(face_.get(), info);
  if (scalable()) info.features = feature_tags(face_.get());
  const std::vector<Handle> siblings = sibling_sizes();
  for (const Handle& face : siblings.empty() ? std::span(&face_, 1) : std::span(siblings)) {
    for (int i = 0; i < face->num_fixed_sizes; ++i) {
      info.sizes.push_back(strike_size(face.get(), i, SizeBy::em));
    }
  }
  for (long i = 0; siblings.empty() && i < std::min(face_->num_faces, kMostFaces); ++i) {
    info.faces.push_back(face_->num_faces == 1 ? info.name : name_of(open_face(i).get()));
  }
  return info;
}

}  // namespace fontkiln
