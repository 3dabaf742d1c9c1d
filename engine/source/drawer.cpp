#include "source/drawer.hpp"

#include <cstring>

namespace fontkiln {
namespace {

constexpr size_t kInBatch = 128;
/// With fewer glyphs, the work is done before a helper has started.
constexpr size_t kFewestForHelpers = 3000;

/// Helpers run the same build, so plain values cross as their bytes.
template <class Value>
void put(Bytes& out, std::span<const Value> values) {
  static_assert(std::is_trivially_copyable_v<Value>);
  const auto* bytes = reinterpret_cast<const uint8_t*>(values.data());
  out.insert(out.end(), bytes, bytes + values.size_bytes());
}

template <class Value>
void take(ByteSpan bytes, size_t& at, std::span<Value> values) {
  if (!values.empty()) std::memcpy(values.data(), &bytes[at], values.size_bytes());
  at += values.size_bytes();
}

/// The pixels follow it.
struct Record {
  char32_t code = 0;
  int advance = 0;
  Box box = {};
  enum State { kDamaged, kDrawn, kVanished } state = kDamaged;
};

void put_glyph(Bytes& out, char32_t code, const std::optional<Drawn>& drawn) {
  const Record record = drawn ? Record{code, drawn->glyph.advance, drawn->glyph.box(),
                                       drawn->vanished ? Record::kVanished : Record::kDrawn}
                              : Record{code};
  put<Record>(out, {&record, 1});
  if (drawn) put<uint8_t>(out, drawn->glyph.bitmap.coverage);
}

Record record_at(ByteSpan bytes, size_t& at) {
  Record record;
  take<Record>(bytes, at, {&record, 1});
  return record;
}

std::optional<Drawn> take_glyph(ByteSpan bytes, size_t& at) {
  const auto [code, advance, box, state] = record_at(bytes, at);
  if (state == Record::kDamaged) return std::nullopt;
  Drawn drawn = {{code, advance, box.left, box.top, Bitmap(box.width, box.height)},
                 state == Record::kVanished};
  take<uint8_t>(bytes, at, drawn.glyph.bitmap.coverage);
  return drawn;
}

/// The instance, the axes and the glyphs follow it.
struct TaskHeader {
  RasterSettings raster;
  int face = 0;
  int size = 0;
  size_t instance = 0;
  size_t axes = 0;
  size_t glyphs = 0;
};

}  // namespace

struct KeptGlyphs {
  std::string face;
  RasterSettings raster;
  Bytes records = {};
  /// By a glyph's index: one more than the offset of its newest record.
  std::vector<uint32_t> places = {};

  std::optional<size_t> find(MappedGlyph glyph) const {
    if (glyph.index >= places.size() || places[glyph.index] == 0) return std::nullopt;
    size_t at = places[glyph.index] - 1;
    // Retouching goes by the character, and two may share a glyph.
    return record_at(records, at).code == glyph.code
               ? std::optional<size_t>(places[glyph.index] - 1)
               : std::nullopt;
  }
};

namespace {

constexpr size_t kMostKeptBytes = 32 << 20;

/// The glyphs that were drawn in this way. Those of the ways longest unused are forgotten.
std::shared_ptr<KeptGlyphs> kept_for(const std::string& face, const RasterSettings& raster) {
  constexpr size_t kMostWays = 24;
  thread_local std::vector<std::shared_ptr<KeptGlyphs>> all;
  const auto found = std::find_if(
      all.begin(), all.end(), [&](auto& it) { return it->face == face && it->raster == raster; });
  auto kept = found != all.end() ? *found : std::make_shared<KeptGlyphs>(KeptGlyphs{face, raster});
  std::erase(all, kept);
  all.insert(all.begin(), kept);
  size_t count = 1;
  for (size_t bytes = kept->records.size(); count < std::min(all.size(), kMostWays); ++count) {
    if ((bytes += all[count]->records.size()) > kMostKeptBytes) break;
  }
  all.resize(count);
  return kept;
}

}  // namespace

Drawer::Drawer(FT_Face face, const FaceChoice& choice, std::optional<uint64_t> file,
               const RasterSettings& raster, std::vector<MappedGlyph> wanted,
               const Helpers* helpers)
    : face_(face), raster_(raster), wanted_(std::move(wanted)), helpers_(helpers) {
  const FT_Size_Metrics& size = face->size->metrics;
  if (file) {
    kept_ = kept_for(cat(*file, " ", choice.index, " ", size.y_ppem, " ", size.y_scale, " ",
                         choice.instance, "\n", choice.axes),
                     raster);
    kept_->places.resize(face->num_glyphs);
  }
  std::vector<MappedGlyph> fresh;
  places_.reserve(wanted_.size());
  for (const MappedGlyph glyph : wanted_) {
    if (!places_.emplace_back(kept_ ? kept_->find(glyph) : std::nullopt)) fresh.push_back(glyph);
  }
  if (fresh.size() < kFewestForHelpers) helpers_ = nullptr;
  if (helpers_ == nullptr) return;
  const TaskHeader header = {
      raster, choice.index, size.y_ppem, choice.instance.size(), choice.axes.size(), fresh.size()};
  Bytes task;
  put<TaskHeader>(task, {&header, 1});
  put<char>(task, choice.instance + choice.axes);
  put<MappedGlyph>(task, fresh);
  helpers_->start(choice.file, task, static_cast<int>((fresh.size() + kInBatch - 1) / kInBatch));
}

std::optional<Drawn> Drawer::next() {
  const MappedGlyph glyph = wanted_[done_];
  if (auto place = places_[done_++]) return take_glyph(kept_->records, *place);
  std::optional<Drawn> drawn = draw_new(glyph);
  if (kept_ && kept_->records.size() < kMostKeptBytes && glyph.index < kept_->places.size()) {
    kept_->places[glyph.index] = kept_->records.size() + 1;
    put_glyph(kept_->records, glyph.code, drawn);
  }
  return drawn;
}

std::optional<Drawn> Drawer::draw_new(MappedGlyph glyph) {
  if (helpers_ != nullptr && new_ % kInBatch == 0) {
    batch_ = helpers_->claim(static_cast<int>(new_ / kInBatch));
    in_batch_ = 0;
  }
  ++new_;
  return batch_.empty() ? draw(face_, glyph, raster_) : take_glyph(batch_, in_batch_);
}

void draw_batches(ByteSpan task, const std::function<FT_Face(const FaceChoice&)>& open,
                  const std::function<int()>& take_batch,
                  const std::function<void(ByteSpan)>& give) {
  size_t at = 0;
  TaskHeader header;
  take<TaskHeader>(task, at, {&header, 1});
  FaceChoice choice = {
      {}, header.face, std::string(header.instance, ' '), std::string(header.axes, ' ')};
  std::vector<MappedGlyph> glyphs(header.glyphs);
  take<char>(task, at, choice.instance);
  take<char>(task, at, choice.axes);
  take<MappedGlyph>(task, at, glyphs);
  FT_Face face = open(choice);
  set_outline_size(face, {header.size}, 0, FT_LOAD_DEFAULT);
  Bytes records;
  for (int batch = 0; (batch = take_batch()) >= 0; give(records)) {
    records.clear();
    const auto rest = std::span(glyphs).subspan(batch * kInBatch);
    for (const MappedGlyph glyph : rest.first(std::min(kInBatch, rest.size())))
      put_glyph(records, glyph.code, draw(face, glyph, header.raster));
  }
}

}  // namespace fontkiln
