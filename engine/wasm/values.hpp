#pragma once

#include <emscripten/bind.h>

#include <new>

#include "formats/formats.hpp"
#include "render/render.hpp"

namespace fontkiln::wasm {

using emscripten::val;

/// Anything that has a `to_js`, so that objects can be written as lists of names and values.
struct Value;
val object(std::initializer_list<std::pair<const char*, Value>> fields);

val to_js(std::string_view text);
val to_js(const Bitmap& bitmap);
val to_js(const Font& font);
val to_js(const Rendered& rendered);
val to_js(const Settings& settings);
val to_js(const Warning& warning);
val to_js(const Error& error);
inline val to_js(const val& value) { return value; }

template <class Number>
requires std::is_arithmetic_v<Number> val to_js(Number number) {
  if constexpr (std::is_same_v<Number, bool>) {
    return val(number);
  } else {
    return val(static_cast<double>(number));
  }
}

struct Value {
  template <class Type>
  Value(const Type& from) : js(to_js(from)) {}
  val js;
};

template <class Items, class Convert>
val array(const Items& items, Convert convert) {
  val out = val::array();
  int index = 0;
  for (const auto& item : items) out.set(index++, convert(item));
  return out;
}

template <class Items>
val array(const Items& items) {
  return array(items, [](const auto& item) { return to_js(item); });
}

/// A typed array with a copy of the numbers.
template <class Numbers>
val typed_array(const Numbers& numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data()))
      .template call<val>("slice");
}

Bytes bytes_from(const val& typed);
Settings settings_from(const val& strings);

std::vector<File> files_from(const val& named);

struct OpenFont {
  Bytes bytes;
  std::string code_page;
  int face = 0;
  std::vector<File> companions;
  Opened opened = {};

  Reading reading() const {
    return {Encoding::code_page(code_page), face,
            opened.companions.empty() ? companions : opened.companions};
  }
  ByteSpan own_bytes() const { return opened.own_bytes(bytes); }
};

/// The bitmap font that `{bytes, codepage, face, files}` stands for. The last one is kept, because
/// previews draw many texts with it.
const OpenFont& open_cached(const val& file);

val failure(std::string_view code, std::string_view message);

/// Thrown when the caller's progress function asks to stop.
struct Cancelled {};

/// `Guarded<f>::call` returns what `f` throws as a value, because C++ exceptions mean nothing to
/// JavaScript.
template <auto kFunction>
struct Guarded;

template <class... Arguments, val (*kFunction)(Arguments...)>
struct Guarded<kFunction> {
  static val call(Arguments... arguments) {
    try {
      return kFunction(arguments...);
    } catch (const Error& error) {
      return to_js(error);
    } catch (const Cancelled&) {
      return failure("cancelled", "the work was cancelled");
    } catch (const std::bad_alloc&) {
      return failure("limit",
                     "there is not enough memory. Choose fewer characters or a smaller size");
    } catch (const std::exception& error) {
      return failure("internal", error.what());
    }
  }
};

}  // namespace fontkiln::wasm
