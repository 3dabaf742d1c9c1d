#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fontkiln {

/// A tag, or the text between two. An empty element such as `<a/>` gives a start and an end.
struct XmlItem {
  enum Kind { start, end, text };

  Kind kind = text;
  /// Of the element, without the prefix of its namespace.
  std::string_view name = {};
  /// With the entities read.
  std::string content = {};
  std::vector<std::pair<std::string_view, std::string>> attributes = {};
  size_t offset = 0;

  /// Empty if the element has none of this name.
  std::string_view attribute(std::string_view wanted) const;
};

/// The one reader of XML. It passes over comments and declarations, and expands no entity that a
/// file defines for itself. It refuses nothing: whether elements are closed is the caller's matter.
class XmlReader {
 public:
  explicit XmlReader(std::string_view text) : size_(text.size()), rest_(text) {}

  std::optional<XmlItem> next();

 private:
  std::string_view take(size_t length);
  std::string_view take_through(std::string_view end);
  void skip_spaces() { take(rest_.find_first_not_of(" \t\r\n")); }
  XmlItem take_tag(size_t offset);

  size_t size_;
  std::string_view rest_;
  /// The end of the empty element whose start came last.
  std::optional<XmlItem> pending_;
};

}  // namespace fontkiln
