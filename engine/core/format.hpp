#pragma once

#include "core/capacity.hpp"
#include "core/decoded.hpp"
#include "core/progress.hpp"

namespace fontkiln {

namespace c {
struct Declaration;
struct Source;
}  // namespace c

struct Format;
struct Icon;

/// What a writer works with.
struct Job {
  const Options& options;
  const Capacity& capacity;
  Warnings& warnings;
  const Progress& progress;
  /// What the user calls the font. Symbols and the names of further files are made from it.
  std::string_view name = "font";
  /// The font that glyphs are being added to, if that has this format, and its file's size.
  const Font* original = nullptr;
  size_t original_size = 0;
  /// The glyphs whose colours are our own work, so that rounding them loses nothing of the user's.
  std::u32string painted = {};
  /// Only the pixels count, and a slow search may be left out whatever that does to the size.
  bool is_provisional = false;

  /// Whether the preview of this font is to be made of bare bytes, because C is slow to write and
  /// read.
  bool skips_source(const Font& font) const { return is_provisional && font.glyphs.size() > 1000; }
};

struct Written {
  /// `in_memory` is for a source file, whose length says nothing of the font's.
  Written(Bytes main = {}, std::optional<size_t> in_memory = {})
      : bytes(std::move(main)), footprint(in_memory.value_or(bytes.size())), is_source(in_memory) {}

  static Written provisional(Written written) {
    written.is_provisional = true;
    return written;
  }

  Bytes bytes;
  std::vector<File> companions;
  /// Sentences about consumers that may need something else, where the result is not wrong.
  std::vector<std::string> advice;
  /// The bytes that the font takes on its device.
  size_t footprint;
  bool is_source;
  /// The writer has taken a short cut that `Job::is_provisional` allows.
  bool is_provisional = false;
};

/// A font that is written, and what the caller says about it.
struct FinishedFont {
  ByteSpan bytes;
  const Format& format;
  const Decoded& decoded;
  /// name, source, copyright, credits, command, text, address, codepage, baseline and icons.
  const Options& options;

  const std::string& stated(std::string_view option, const std::string& otherwise) const {
    return options.has(option) ? options.text(option) : otherwise;
  }
};

/// Another form of a finished font, or a file that goes with it.
struct Form {
  std::string_view id;
  std::string_view name;
  /// Separated by "|". Empty for a file that only accompanies the font.
  std::string_view extensions;
  File (*write)(const FinishedFont&);
};

struct Setting {
  std::string_view option;
  std::string_view value;
};

/// An extension that asks for a setting, as ".bin" does for a binary file.
struct Variant {
  std::string_view extension;
  Setting setting;
};

/// For a format whose own tools draw fonts in a picture, with a text file that describes it.
struct DesignReader {
  std::string_view name;
  bool (*is_description)(std::string_view text);
  /// Whether a picture looks like such a design.
  bool (*has_marks)(const Bitmap&);
  Font (*read)(const Bitmap&, std::string_view description, std::string_view name, const Encoding&);
};

/// An icon that a display library asks for by a fixed code.
struct StandardIcon {
  const char* name;
  /// Font Awesome has it there.
  char32_t code;
  /// Its name in Material's icon fonts.
  const char* in_material;
};

/// Icons that one word of the option `icons` stands for.
struct IconSet {
  std::string_view name;
  std::string_view label;
  std::span<const StandardIcon> icons;
};

/// Something that draws a format's fonts, as a user would name it.
struct Consumer {
  std::string_view name;
  /// The drivers, boards and tools by which people look for it.
  std::string_view keywords;
  /// What it needs of the format's options, if anything.
  Setting setting = {};
};

struct Writer {
  std::span<const Option> options;
  /// Every depth that some choice of options gives.
  std::span<const int> depths;
  Capacity (*capacity)(const Options&) = nullptr;
  /// Optional. Finishes a font that is within the capacity, so that `encode` loses nothing of it.
  void (*prepare)(Font&, const Job&) = nullptr;
  Written (*encode)(const Font&, const Job&) = nullptr;

  // The rest is optional.
  /// For a slow search: a setting that gives the same pixels sooner, in a file that is no smaller.
  Setting quick = {};
  /// Of those with one setting, the first names the file.
  std::span<const Variant> variants = {};
  /// Those that only this format has.
  std::span<const Form> forms = {};
  /// The text of our C reader, which brings an example with it.
  std::string_view reader = {};
  /// For a format that other people's libraries draw: the lines that each needs.
  File (*example)(const FinishedFont&) = nullptr;
  /// A sentence to go with that example.
  std::string_view advice = {};
  const IconSet* icon_set = nullptr;
  const DesignReader* designs = nullptr;
  /// For a format whose programs are not in C: a file that gives its icons their names.
  File (*name_icons)(std::string_view identifier, std::span<const Icon>) = nullptr;
  std::span<const Consumer> consumers = {};
};

enum class Match {
  no,
  /// It begins like this format but may be another; worth decoding only for the error message.
  perhaps,
  yes,
};

/// For a format whose fonts are variables in C.
struct InC {
  /// What its library's headers define, as directives.
  std::string_view macros;
  /// The name of the font that this declares. Empty if it is none of the format's.
  std::string_view (*font_in)(const c::Declaration&);
  Decoded (*decode)(const c::Source&, const c::Declaration&, const Reading&);
  /// Optional. Whether this is a table that only the format's fonts have.
  bool (*is_part)(const c::Declaration&) = nullptr;
};

/// For a format whose files may hold nothing but pixels, in C or as bytes.
struct BareReader {
  /// Takes the layout from the reading.
  Decoded (*decode)(ByteSpan, const Reading&);
  /// The layouts in which the file looks like letters, the likeliest first.
  std::vector<std::string> (*guess)(ByteSpan);
};

/// A font's bytes and name, out of a text that spells them.
struct Unwrapped {
  Bytes bytes;
  std::string name;
};

/// What those have who want a format.
enum class Audience { display_library, own_code, boot_screen, game };

/// What a format is taken for when the user names none.
enum class Role { none, first_choice, interchange };

struct Format {
  std::string_view id;
  std::string_view name;
  std::string_view summary;
  Audience audience = Audience::own_code;
  Role role = Role::none;
  /// Separated by "|". The first is the usual one. Other formats may have them too.
  std::string_view extensions;
  /// The boundary that the font's bytes must lie on in memory; 0 if they are not used in place.
  int alignment = 0;
  /// Both are null for a format that exists only in C.
  Match (*probe)(ByteSpan) = nullptr;
  Decoded (*decode)(ByteSpan, const Reading&) = nullptr;
  const Writer* writer = nullptr;

  // The rest is optional.
  const InC* in_c = nullptr;
  /// The font in a JSON file of the format's own tools, if the text is one.
  std::optional<Unwrapped> (*unwrap_json)(std::string_view text) = nullptr;
  /// The names of the files that go with this one, as it spells them.
  std::vector<std::string> (*companions)(ByteSpan) = nullptr;
  /// The program of the glyph with this code in the file.
  std::vector<Step> (*explain)(ByteSpan, uint32_t code) = nullptr;
  /// The texture sheet with this index, if there is one.
  std::optional<Bitmap> (*texture)(ByteSpan, const Reading&, int index) = nullptr;
  const BareReader* bare = nullptr;
  /// Its files are outline fonts too, which FreeType can draw at other sizes.
  bool is_outline = false;
};

inline Capacity default_capacity(const Format& format) {
  return format.writer->capacity(Options(format.writer->options, {}, format.name));
}

/// Keeps writers and inspectors out of the viewer, which only decodes and draws.
template <class Pointer>
constexpr Pointer unless_viewer([[maybe_unused]] Pointer pointer) {
#ifdef FONTKILN_VIEWER
  return nullptr;
#else
  return pointer;
#endif
}

constexpr const char* spell(bool flag) { return flag ? "true" : "false"; }

}  // namespace fontkiln
