#include "c/preprocessor.hpp"

#include <algorithm>

namespace fontkiln::c {
namespace {

constexpr size_t kMaxMacros = 1 << 16;

void spend(Macros& macros, size_t tokens) {
  macros.expanded += static_cast<int64_t>(tokens);
  if (macros.expanded <= kMaxExpansion) return;
  fail(Failure::limit, "the macros of this C source expand past the limit of ", kMaxExpansion,
       " tokens");
}

void define(std::string_view line, std::string_view asked, Macros& macros) {
  Tokens tokens(line);
  const std::string_view name = tokens.next();
  Macro macro = {line.substr(tokens.offset() + name.size()).starts_with('(')};
  for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
    macro.body.push_back(token);
    spend(macros, 1);
  }
  if (macro.takes_arguments) {
    const auto end = std::find(macro.body.begin(), macro.body.end(), ")");
    std::copy_if(macro.body.begin(), end, std::back_inserter(macro.parameters), is_name);
    macro.body.erase(macro.body.begin(), end + (end != macro.body.end()));
  }
  if (macros.defined.size() == kMaxMacros) {
    fail(Failure::limit, "this C source has more macros than the limit of ", kMaxMacros);
  }
  macro.is_default = name == asked;
  macros.defined[name] = std::move(macro);
}

}  // namespace

void check_depth(int depth) {
  if (depth <= kMaxDepth) return;
  fail(Failure::limit, "this C source is nested deeper than the limit of ", kMaxDepth);
}

bool Preprocessor::holds(std::string_view directive, std::string_view condition) {
  if (directive == "ifndef") return !macros_.defined.contains(Tokens(condition).next());
  Preprocessor in(condition, macros_);
  in.is_condition_ = true;
  const bool result = directive == "ifdef" ? in.in_condition("defined") == "1"
                                           : take_constant(in).number.value_or(0) != 0;
  // Expansions that the expression left unread must end too.
  while (!in.take().empty()) continue;
  met_unknown_ |= in.met_unknown_;
  return result || (in.met_unknown_ && unknown_ == Unknown::on);
}

void Preprocessor::obey(std::string_view line) {
  Tokens tokens(line);
  const std::string_view directive = tokens.next();
  const std::string_view rest = tokens.rest_of_line();
  const bool is_live = branches_.empty() || branches_.back() == Branch::taken;
  if (directive.starts_with("if")) {
    asked_ = directive == "ifndef" ? Tokens(rest).next() : "";
    check_depth(static_cast<int>(branches_.size()) + 1);
    branches_.push_back(!is_live                 ? Branch::done
                        : holds(directive, rest) ? Branch::taken
                                                 : Branch::sought);
  } else if (directive.starts_with("el") && !branches_.empty()) {
    Branch& branch = branches_.back();
    if (branch != Branch::sought) {
      branch = Branch::done;
    } else if (directive == "else" || holds(directive.substr(2), rest)) {
      branch = Branch::taken;
    }
  } else if (directive == "endif" && !branches_.empty()) {
    branches_.pop_back();
  } else if (directive == "define" && is_live) {
    define(rest, asked_, macros_);
  } else if (directive == "undef" && is_live) {
    macros_.defined.erase(Tokens(rest).next());
  }
}

std::string_view Preprocessor::unexpanded() {
  while (!pending_.empty()) {
    const Pending next = pending_.back();
    pending_.pop_back();
    if (!next.ends_macro) return next.token;
    macros_.defined[next.token].expanding = false;
  }
  while (true) {
    const std::string_view token = tokens_.next();
    if (token == "#" && tokens_.began_line() && !is_condition_) {
      obey(tokens_.rest_of_line());
    } else if (token.empty() || branches_.empty() || branches_.back() == Branch::taken) {
      return token;
    }
  }
}

std::vector<std::vector<std::string_view>> Preprocessor::take_arguments() {
  std::vector<std::vector<std::string_view>> arguments(1);
  for (int depth = 0;; spend(macros_, 1)) {
    const std::string_view token = unexpanded();
    depth += (token == "(") - (token == ")");
    if (token.empty() || depth < 0) return arguments;
    if (token == "," && depth == 0) {
      arguments.emplace_back();
    } else {
      arguments.back().push_back(token);
    }
  }
}

bool Preprocessor::expand(std::string_view name, const Macro& defined) {
  // A directive among the arguments may remove the definition.
  const Macro macro = defined;
  met_unknown_ |=
      is_condition_ && macro.is_default && macro.body.size() == 1 && macro.body[0] == "0";
  spend(macros_, 1 + macro.body.size() + macro.parameters.size());
  std::vector<std::vector<std::string_view>> arguments;
  if (macro.takes_arguments) {
    if (const std::string_view next = unexpanded(); next != "(") {
      pending_.push_back({next});
      return false;
    }
    arguments = take_arguments();
  }
  macros_.defined[name].expanding = true;
  pending_.push_back({name, true});
  for (auto token = macro.body.rbegin(); token != macro.body.rend(); ++token) {
    const size_t index = std::find(macro.parameters.begin(), macro.parameters.end(), *token) -
                         macro.parameters.begin();
    const auto tokens = index < std::min(macro.parameters.size(), arguments.size())
                            ? std::span<const std::string_view>(arguments[index])
                            : std::span(&*token, 1);
    spend(macros_, tokens.size() + index);
    for (size_t left = tokens.size(); left > 0; --left) pending_.push_back({tokens[left - 1]});
  }
  return true;
}

/// The number that a name without a macro stands for.
std::string_view Preprocessor::in_condition(std::string_view name) {
  const std::string_view next = unexpanded();
  std::string_view asked = next;
  if (next == "(") {
    const auto arguments = take_arguments();
    asked = arguments[0].empty() ? "" : arguments[0][0];
  } else if (name != "defined") {
    pending_.push_back({next});
  }
  if (name == "defined" && macros_.defined.contains(asked)) return "1";
  met_unknown_ = true;
  return "0";
}

std::string_view Preprocessor::expanded() {
  while (true) {
    const std::string_view token = unexpanded();
    if (!is_name(token)) return token;
    const auto found = macros_.defined.find(token);
    if (found == macros_.defined.end() || found->second.expanding || !expand(token, found->second))
      return is_condition_ ? in_condition(token) : token;
  }
}

std::string_view Preprocessor::peek() {
  if (!peeked_) peeked_ = expanded();
  return *peeked_;
}

std::string_view Preprocessor::take() {
  const std::string_view token = peek();
  peeked_.reset();
  return token;
}

bool Preprocessor::accept(std::string_view token) {
  if (peek() != token) return false;
  take();
  return true;
}

void Preprocessor::skip_brackets() {
  for (int64_t depth = 1; depth > 0 && !peek().empty() && peek() != ";";) {
    const std::string_view token = take();
    depth += (token == "(" || token == "[") - (token == ")" || token == "]");
  }
}

}  // namespace fontkiln::c
