#include <algorithm>
#include <array>

#include "formats/u8g2/pack.hpp"

namespace fontkiln::u8g2 {
namespace {

constexpr Option height_option(size_t index, std::string_view help) {
  return {.name = kHeights[index],
          .type = OptionType::integer,
          .help = help,
          .least = INT8_MIN,
          .most = INT8_MAX,
          .rare = true};
}

constexpr std::array<Option, 8> kOptions = {{
    {.name = "mode",
     .type = OptionType::choice,
     .initial = "proportional",
     .help = "With a common height or monospace, new text in solid mode erases the old",
     .choices = "proportional|common-height|monospace"},
    {.name = "pad",
     .type = OptionType::flag,
     .initial = "false",
     .help = "Add blank margins where that saves bytes. In solid mode they erase their neighbours"},
    {.name = "cell",
     .type = OptionType::size,
     .help = "The cell of the mode monospace. By default the smallest that holds every glyph",
     .least = 1,
     .most = kMaxSize,
     .rare = true},
    {.name = "form",
     .type = OptionType::choice,
     .initial = "c",
     .help = "A C file, a header, or the bare bytes",
     .choices = "c|h|raw",
     .rare = true},
    height_option(0, "What getAscent gives. By default the top of A"),
    height_option(1, "What getDescent gives. By default the bottom of g"),
    height_option(2, "The extended ascent. By default the top of a bracket"),
    height_option(3, "The extended descent. By default the bottom of a bracket"),
}};

constexpr std::array<Variant, 3> kVariants = {
    {{"c", {"form", "c"}}, {"h", {"form", "h"}}, {"u8g2", {"form", "raw"}}}};

constexpr std::array kDepths = {1};

enum Mode { kProportional, kCommonHeight, kMonospace };

int mode_of(const Options& options) {
  return static_cast<int>(std::find(kModes, std::end(kModes), options.text("mode")) - kModes);
}

Capacity capacity(const Options& options) {
  const int mode = mode_of(options);
  if (options.has("cell") && mode != kMonospace)
    refuse_option("cell", "a cell can be set only in the mode monospace",
                  {{"mode", "monospace", true}});
  return {.encoding = Encoding(kLastCode),
          .max_size = kMaxSize,
          .fixed_cell = mode == kMonospace,
          .overhang = mode == kProportional,
          .lines = mode == kProportional ? Lines::apart : Lines::packed};
}

/// The font's box stands in for its line, and must cover every glyph.
void prepare(Font& font, const Job& job) {
  const bool is_proportional = mode_of(job.options) == kProportional;
  if (is_proportional) trim_glyphs(font);
  if (!is_proportional && job.options.flag("pad")) {
    warn(job.warnings, "option-ignored", "nothing is padded, because this mode decides the boxes",
         {{"pad", "false", true}});
  }
  Box rows = font_box(font);
  absorb_line_gap(font);
  const Box line = unite(rows, {rows.left, font.ascent, 1, std::max(0, font.line_height)});
  if (rows.empty() || (is_proportional && std::max(line.height, line.top) <= kMaxSize)) rows = line;
  font.ascent = rows.top;
  font.descent = -rows.bottom();
  font.line_height = rows.height;
  ByteWriter limits(kName);
  for (Glyph& glyph : font.glyphs) {
    limits.about(glyph.code);
    limits.checked(glyph.advance, INT8_MIN, INT8_MAX, "advance");
    if (!is_proportional) reframe(glyph, {0, rows.top, std::max(0, glyph.advance), rows.height});
    limits.checked(glyph.bitmap.width, 0, kMaxSize, "width");
    limits.checked(glyph.bitmap.height, 0, kMaxSize, "height");
    limits.checked(glyph.left, INT8_MIN, INT8_MAX, "left bearing");
    limits.checked(glyph.top, INT8_MIN + glyph.bitmap.height, INT8_MAX, "top");
  }
}

struct Records {
  Bytes bytes;
  /// One more than there are glyphs.
  std::vector<size_t> offsets = {0};
  size_t longest = 0;
};

Records records_of(std::span<const CodedGlyph> glyphs, const Plan& plan) {
  Records out;
  Packer packer(plan.fields.runs);
  for (size_t i = 0; i < glyphs.size(); ++i) {
    const Bytes stream =
        stream_of(*glyphs[i].glyph, plan.boxes[i], plan.fields, packer, plan.searches);
    if (glyphs[i].code > 0xFF) out.bytes.push_back(glyphs[i].code >> 8);
    out.bytes.push_back(glyphs[i].code & 0xFF);
    out.bytes.push_back(out.bytes.size() + 1 + stream.size() - out.offsets.back());
    out.bytes.insert(out.bytes.end(), stream.begin(), stream.end());
    out.longest = std::max(out.longest, out.bytes.size() - out.offsets.back());
    out.offsets.push_back(out.bytes.size());
  }
  return out;
}

void write_metrics(const Font& font, const Plan& plan, const Options& options, ByteWriter& out) {
  Box box;
  for (const Box& it : plan.boxes) box = unite(box, it);
  box = unite(box, {box.left, font.ascent, 1, font.line_height});
  out.u8(out.checked(box.width, 0, kMaxSize, "width of all glyphs together"), "width");
  out.u8(out.checked(box.height, 0, kMaxSize, "height of all glyphs together"), "height");
  out.s8(box.left, "left edge");
  out.s8(box.bottom(), "bottom");
  const auto ink_of = [&](char32_t code, const Box& otherwise) {
    const Box ink = font.find(code) != nullptr ? ink_box(*font.find(code)) : Box();
    return ink.empty() ? otherwise : ink;
  };
  const Box all = ink_box(font);
  const int ascent = ink_of('A', ink_of('1', all)).top;
  const int descent = std::min(0, ink_of('g', all).bottom());
  const Box bracket = ink_of('(', {0, ascent, 1, ascent - descent});
  const std::array heights = {ascent, descent, bracket.top, bracket.bottom()};
  for (size_t i = 0; i < heights.size(); ++i)
    out.s8(options.integer(kHeights[i], heights[i]), kHeights[i]);
}

/// As many blocks as bdfconv makes, which is near the quickest for a large font.
void write_table(std::span<const CodedGlyph> high, std::span<const size_t> offsets,
                 ByteWriter& out) {
  constexpr size_t kInBlock = 101;
  const size_t blocks = std::max<size_t>(1, high.size() / kInBlock);
  const auto start = [&](size_t block) { return block * high.size() / blocks; };
  for (size_t i = 0; i < blocks; ++i) {
    const size_t distance = i == 0 ? 4 * blocks : offsets[start(i)] - offsets[start(i - 1)];
    out.u16(static_cast<int64_t>(distance), "size of a block");
    out.u16(i + 1 == blocks ? kEndOfTable : high[start(i + 1) - 1].code, "code");
  }
}

Bytes array_of(const Font& font, const Job& job, bool is_preview) {
  const std::vector<CodedGlyph> glyphs = by_code(font, job.capacity.encoding);
  const bool pads = job.options.flag("pad") && mode_of(job.options) == kProportional;
  Plan plan = is_preview && !pads ? guess_plan(glyphs) : plan_font(glyphs, pads, job.progress);
  Records records = records_of(glyphs, plan);
  if (records.longest > kMaxRecord) {
    plan = plan_font(glyphs, pads, job.progress);
    records = records_of(glyphs, plan);
  }
  const auto first_from = [&](uint32_t code) -> size_t {
    return std::count_if(glyphs.begin(), glyphs.end(), [&](auto it) { return it.code < code; });
  };
  const size_t low_count = first_from(0x100);
  const size_t low_size = records.offsets[low_count];

  ByteWriter out(kName, Endian::big);
  const auto [runs, width, height, x, y, advance] = plan.fields;
  out.u8(std::ssize(glyphs) & 0xFF, "glyph count");
  for (const int field : {mode_of(job.options), runs.blank, runs.ink, width, height, x, y, advance})
    out.u8(field, "field");
  write_metrics(font, plan, job.options, out);
  for (const size_t offset :
       {records.offsets[first_from('A')], records.offsets[first_from('a')], low_size + 2})
    out.u16(static_cast<int64_t>(offset), "offset");
  out.bytes(ByteSpan(records.bytes).first(low_size));
  out.zeros(2);
  write_table(std::span(glyphs).subspan(low_count), std::span(records.offsets).subspan(low_count),
              out);
  out.bytes(ByteSpan(records.bytes).subspan(low_size));
  out.zeros(2);
  return out.take();
}

Written encode(const Font& font, const Job& job) {
  const bool is_preview = job.skips_source(font);
  Bytes bytes = array_of(font, job, is_preview);
  if (bytes.size() > INT16_MAX) {
    warn(job.warnings, "irregular",
         cat("the font has ", bytes.size(), " bytes, but an array on AVR holds at most ", INT16_MAX,
             ". For that processor, choose fewer characters or a smaller size"));
  }
  if (is_preview) return Written::provisional(std::move(bytes));
  const std::string& form = job.options.text("form");
  if (form == "raw") return bytes;
  const std::string text = source_of(font, bytes, job.name, form == "h");
  return {Bytes(text.begin(), text.end()), bytes.size()};
}

}  // namespace

constexpr Consumer kConsumers[] = {
    {"u8g2",
     "U8g2_for_Adafruit_GFX, Arduino, AVR, ESP32, ESP8266, STM32, OLED, LCD, SSD1306, SH1106, "
     "ST7920"},
};

constexpr Writer kWriter = {
    .options = kOptions,
    .depths = kDepths,
    .capacity = capacity,
    .prepare = prepare,
    .encode = encode,
    .variants = kVariants,
    .example = example,
    .advice = "Add the C file to your project, and take the lines for your library.",
    .consumers = kConsumers,
};

}  // namespace fontkiln::u8g2
