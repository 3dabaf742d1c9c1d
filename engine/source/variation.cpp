#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "source/freetype.hpp"
#include FT_MULTIPLE_MASTERS_H
#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_IDS_H

namespace fontkiln {
namespace {

constexpr double kFixedOne = 65536;

double from_fixed(FT_Fixed value) {
  return std::round(static_cast<double>(value) / kFixedOne * 1000) / 1000;
}

std::string name_with_id(FT_Face face, FT_UInt id) {
  std::string text;
  for (FT_UInt i = 0; text.empty() && i < FT_Get_Sfnt_Name_Count(face); ++i) {
    FT_SfntName name;
    if (FT_Get_Sfnt_Name(face, i, &name) != 0 || name.name_id != id) continue;
    ByteSpan bytes(name.string, name.string_len);
    if (name.platform_id == TT_PLATFORM_MACINTOSH) return printable(as_text(bytes));
    while (bytes.size() >= 2) append_utf8(text, take_utf16(bytes, Endian::big).value_or('?'));
  }
  return printable(text);
}

struct Instance {
  std::string name;
  std::vector<FT_Fixed> coordinates;
};

struct Variation {
  std::vector<Axis> axes;
  std::vector<FT_Fixed> coordinates;
  std::vector<Instance> instances;
};

Variation read_variation(FT_Face face) {
  FT_MM_Var* found = nullptr;
  if (!FT_HAS_MULTIPLE_MASTERS(face) || FT_Get_MM_Var(face, &found) != 0) return {};
  const auto release = [&](FT_MM_Var* it) { FT_Done_MM_Var(face->glyph->library, it); };
  const std::unique_ptr<FT_MM_Var, decltype(release)> data(found, release);
  Variation out;
  out.coordinates.resize(data->num_axis);
  FT_Get_Var_Design_Coordinates(face, data->num_axis, out.coordinates.data());
  for (const FT_Var_Axis& axis : std::span(data->axis, data->num_axis)) {
    std::string tag;
    for (const int shift : {24, 16, 8, 0}) tag += static_cast<char>(axis.tag >> shift);
    const std::string name = name_with_id(face, axis.strid);
    out.axes.push_back({printable(trim(tag)), name.empty() ? printable(tag) : name,
                        from_fixed(axis.minimum), from_fixed(out.coordinates[out.axes.size()]),
                        from_fixed(axis.maximum)});
  }
  if (!FT_IS_SFNT(face)) return out;
  for (const FT_Var_Named_Style& style : std::span(data->namedstyle, data->num_namedstyles)) {
    out.instances.push_back(
        {name_with_id(face, style.strid), {style.coords, style.coords + data->num_axis}});
  }
  return out;
}

std::string spell(double value) {
  std::string text = std::to_string(value);
  text.resize(text.find_last_not_of('0') + 1);
  return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
}

void choose_instance(Variation& variation, std::string_view wanted) {
  std::string names;
  for (const Instance& instance : variation.instances) {
    if (lower_case(instance.name) == lower_case(wanted)) {
      variation.coordinates = instance.coordinates;
      return;
    }
    names += cat(names.empty() ? "" : ", ", instance.name);
  }
  fail(Failure::usage, "the font has no instance \"", wanted,
       "\". It has: ", names.empty() ? "none" : names);
}

void set_axis(Variation& variation, std::string_view setting) {
  const auto parts = split(setting, '=');
  const auto value = parts.size() == 2 ? parse_decimal(trim(parts[1])) : std::nullopt;
  if (!value) fail(Failure::usage, "an axis is set as TAG=VALUE, not \"", setting, "\"");
  std::string offer;
  for (size_t i = 0; i < variation.axes.size(); ++i) {
    const Axis& axis = variation.axes[i];
    if (axis.tag == trim(parts[0]) && *value >= axis.least && *value <= axis.most) {
      variation.coordinates[i] = static_cast<FT_Fixed>(std::llround(*value * kFixedOne));
      return;
    }
    offer +=
        cat(i == 0 ? "" : ", ", axis.tag, " from ", spell(axis.least), " to ", spell(axis.most));
  }
  fail(Failure::usage, "the font cannot take the axis ", setting, ". It has: ", offer);
}

}  // namespace

void set_variation(FT_Face face, std::string_view instance, std::string_view axes) {
  if (instance.empty() && axes.empty()) return;
  Variation variation = read_variation(face);
  if (variation.axes.empty()) {
    refuse_option(axes.empty() ? "instance" : "axis",
                  "this is not a variable font, so it has no axes or instances");
  }
  if (!instance.empty()) in_option("instance", 0, [&] { choose_instance(variation, instance); });
  for (const std::string_view setting : split(axes, ',')) {
    if (!trim(setting).empty()) in_option("axis", 0, [&] { set_axis(variation, trim(setting)); });
  }
  if (FT_Set_Var_Design_Coordinates(face, variation.coordinates.size(),
                                    variation.coordinates.data()) != 0) {
    fail(Failure::damaged, "damaged font: its variation tables cannot be read");
  }
}

void describe_variation(FT_Face face, FaceInfo& info) {
  Variation variation = read_variation(face);
  info.axes = std::move(variation.axes);
  for (const Instance& instance : variation.instances) info.instances.push_back(instance.name);
}

}  // namespace fontkiln
