#include "c/other_code.hpp"

#include <map>

#include "c/tokens.hpp"

namespace fontkiln::c {
namespace {

using Names = std::vector<std::string_view>;
using Counts = std::map<std::string_view, int>;

/// A declaration or a function at the top level.
struct Statement {
  /// The words before its value or its body, outside of brackets: its type, name and qualifiers.
  Names head;
  Names body;
  bool has_value = false;
};

/// All branches of conditions are read, because every one of them would be lost.
class Outline {
 public:
  explicit Outline(std::string_view text) {
    Tokens tokens(text);
    for (std::string_view token; !(token = tokens.next()).empty();) {
      if (token == "#" && tokens.began_line()) {
        read_directive(tokens.rest_of_line());
      } else {
        read_token(token);
      }
    }
  }

  std::vector<Statement> statements = {{}};
  /// Those that are defined with a value.
  Names macros;
  /// How often each word occurs, and in how many heads.
  Counts uses;
  Counts in_heads;

 private:
  void read_directive(std::string_view line) {
    Tokens tokens(line);
    const std::string_view kind = tokens.next();
    // Each branch may open the same brace.
    if (kind.starts_with("if")) depths_.push_back(depth_);
    if (kind.starts_with("el") && !depths_.empty()) depth_ = depths_.back();
    if (kind == "endif" && !depths_.empty()) depths_.pop_back();
    Names words;
    for (std::string_view word; !(word = tokens.next()).empty(); ++uses[word])
      words.push_back(word);
    if (kind == "define" && words.size() > 1) macros.push_back(words[0]);
  }

  void read_token(std::string_view token) {
    Statement& it = statements.back();
    const bool opens_linkage = token == "{" && last_ == "\"C\"";
    last_ = token;
    if (is_name(token)) {
      ++uses[token];
      const bool is_head = depth_ == 0 && !it.has_value;
      const bool is_new = std::find(it.head.begin(), it.head.end(), token) == it.head.end();
      if (is_head && is_new) ++in_heads[token];
      if (!is_head || is_new) (is_head ? it.head : it.body).push_back(token);
    } else if (opens_linkage) {
      it = {};
    } else if (token == "{" || token == "(" || token == "[") {
      ++depth_;
    } else if (token == "}" || token == ")" || token == "]") {
      depth_ = std::max(0, depth_ - 1);
    }
    it.has_value |= token == "=" && depth_ == 0;
    if (depth_ == 0 && (token == ";" || (token == "}" && !it.has_value))) statements.emplace_back();
  }

  int depth_ = 0;
  std::vector<int> depths_;
  std::string_view last_;
};

bool has(const Names& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

/// The words of a head that can be its name: types and qualifiers recur, or look like such.
Names names_of(const Statement& statement, const Outline& file) {
  Names names = statement.head;
  std::erase_if(names, [&](auto it) { return file.in_heads.at(it) > 1 || it.ends_with("_t"); });
  return names;
}

}  // namespace

std::string lost_by_rewriting(std::string_view before, std::string_view after,
                              std::string_view symbol) {
  const Outline old(before);
  const Counts kept = Outline(after).uses;
  // The font's parts are what its symbol refers to, directly or through one another.
  std::vector<const Statement*> others;
  for (const Statement& it : old.statements) {
    if (it.has_value || !has(it.head, "extern")) others.push_back(&it);
  }
  Counts reached = {{symbol, 1}};
  const auto is_part = [&](const Statement* it) {
    const Names names = names_of(*it, old);
    const auto is_reached = [&](std::string_view name) { return reached.contains(name); };
    if (!has(it->head, symbol) && std::none_of(names.begin(), names.end(), is_reached))
      return false;
    for (const std::string_view word : it->body) reached[word] = 1;
    return true;
  };
  while (std::erase_if(others, is_part) > 0) continue;

  for (const Statement* it : others) {
    const Names names = names_of(*it, old);
    if (!names.empty() && !kept.contains(names.back())) return std::string(names.back());
  }
  for (const std::string_view macro : old.macros) {
    if (old.uses.at(macro) == 1 && !kept.contains(macro)) return std::string(macro);
  }
  return {};
}

}  // namespace fontkiln::c
