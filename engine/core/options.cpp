#include "core/options.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"

namespace fontkiln {
namespace {

/// Chips are sold by the kilobyte, so "32k" and "1m" are numbers too.
std::optional<int64_t> parse_quantity(std::string_view text) {
  const int shift = text.ends_with('k') ? 10 : text.ends_with('m') ? 20 : 0;
  const auto value = parse_integer(text.substr(0, text.size() - (shift != 0)));
  return value ? std::optional(*value * (int64_t{1} << shift)) : std::nullopt;
}

std::optional<Size> parse_size(std::string_view text) {
  constexpr std::string_view kTimes = "×";
  const size_t sign = text.find(kTimes);
  const auto parts = sign == std::string_view::npos
                         ? split(text, 'x')
                         : std::vector{text.substr(0, sign), text.substr(sign + kTimes.size())};
  if (parts.size() != 2) return std::nullopt;
  const auto width = parse_digits(trim(parts[0]), 10);
  const auto height = parse_digits(trim(parts[1]), 10);
  if (!width || !height || *width > INT32_MAX || *height > INT32_MAX) return std::nullopt;
  return Size{static_cast<int>(*width), static_cast<int>(*height)};
}

std::optional<Rgb> parse_colour(std::string_view text) {
  const auto bytes = parse_hex(text.substr(text.starts_with('#') ? 1 : 0));
  if (!bytes || bytes->size() != 3) return std::nullopt;
  return Rgb{(*bytes)[0], (*bytes)[1], (*bytes)[2]};
}

bool is_choice(const Option& option, const std::string& value) {
  const auto choices = split(option.choices, '|');
  return !value.empty() && std::find(choices.begin(), choices.end(), value) != choices.end();
}

/// What the option takes, if `value` is not that; otherwise nothing.
std::string complaint(const Option& option, const std::string& value) {
  const auto within = [&](double number) {
    return number >= static_cast<double>(option.least) &&
           number <= static_cast<double>(option.most);
  };
  const std::string range = cat(" from ", option.least, " to ", option.most);
  switch (option.type) {
    case OptionType::flag:
      return value == "true" || value == "false" ? "" : "true or false";
    case OptionType::integer: {
      const auto number = parse_quantity(value);
      if (is_choice(option, value) || (number && within(static_cast<double>(*number)))) return "";
      return cat(option.choices, option.choices.empty() ? "" : " or ", "a whole number", range);
    }
    case OptionType::decimal: {
      const auto number = parse_decimal(value);
      return number && within(*number) ? "" : "a number" + range;
    }
    case OptionType::choice:
      return is_choice(option, value) ? "" : cat("one of ", option.choices);
    case OptionType::size: {
      const auto size = parse_size(value);
      return size && within(size->width) && within(size->height) ? "" : "WxH, each" + range;
    }
    case OptionType::colour:
      return parse_colour(value) ? "" : "a colour such as #ff8800";
    case OptionType::text:
      break;
  }
  return "";
}

}  // namespace

Options::Options(std::span<const Option> list, const Settings& given, std::string_view owner) {
  for (const Option& option : list) values_.emplace(option.name, option.initial);
  for (const auto& [name, spelled] : given) {
    const auto option = std::find_if(list.begin(), list.end(),
                                     [&name = name](const Option& it) { return it.name == name; });
    if (option == list.end()) {
      std::string names;
      for (const Option& it : list) names += cat(" ", it.name);
      refuse_option(name, cat(owner, " has no option \"", name, "\". It has:", names));
    }
    std::string value = spelled;
    if (option->type != OptionType::text) {
      value = lower_case(trim(spelled));
      if (value == "auto" && option->initial.empty() && !is_choice(*option, value)) continue;
    }
    if (const std::string takes = complaint(*option, value); !takes.empty()) {
      refuse_option(name, cat(name, " must be ", takes, ", not \"", spelled, "\""));
    }
    values_[name] = value;
  }
}

const std::string& Options::text(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end()) fail(Failure::usage, "there is no option ", name);
  return found->second;
}

int64_t Options::wide(std::string_view name, int64_t otherwise) const {
  return parse_quantity(text(name)).value_or(otherwise);
}

int Options::integer(std::string_view name, int otherwise) const {
  return static_cast<int>(wide(name, otherwise));
}

double Options::decimal(std::string_view name) const {
  return parse_decimal(text(name)).value_or(0);
}

std::optional<Size> Options::size(std::string_view name) const { return parse_size(text(name)); }

Rgb Options::colour(std::string_view name) const {
  return parse_colour(text(name)).value_or(kWhite);
}

}  // namespace fontkiln
