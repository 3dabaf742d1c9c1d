#include <algorithm>

#include "c/preprocessor.hpp"

namespace fontkiln::c {
namespace {

/// By how tightly they bind.
constexpr std::pair<std::string_view, int> kOperators[] = {
    {"||", 1}, {"&&", 2}, {"|", 3}, {"^", 4},  {"&", 5},  {"==", 6},
    {"!=", 6}, {"<", 7},  {">", 7}, {"<=", 7}, {">=", 7}, {"<<", 8},
    {">>", 8}, {"+", 9},  {"-", 9}, {"*", 10}, {"/", 10}, {"%", 10}};

int binding_of(std::string_view token) {
  if (token == ",") return 0;
  for (const auto& [sign, binding] : kOperators) {
    if (sign == token) return binding;
  }
  return 0;
}

/// Nothing where C would not agree on the result.
std::optional<int64_t> apply(std::string_view sign, int64_t a, int64_t b) {
  constexpr int64_t kLargest = INT32_MAX;
  const int binding = binding_of(sign);
  if (binding == 1 || binding == 2) return binding == 1 ? a != 0 || b != 0 : a != 0 && b != 0;
  if (binding == 6 || binding == 7) {
    return a == b ? sign.ends_with('=') && sign != "!=" : sign[0] == '!' || sign[0] == "><"[a < b];
  }
  if (std::max(std::abs(a), std::abs(b)) > kLargest) return std::nullopt;
  if (binding == 8 && (b < 0 || b > 31)) return std::nullopt;
  switch (sign[0]) {
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    case '&':
      return a & b;
    case '<':
      return a * (int64_t{1} << b);
    case '>':
      return a >> b;
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    default:
      return b == 0 ? std::nullopt : std::optional(sign == "/" ? a / b : a % b);
  }
}

Constant take_expression(Preprocessor& in, int least_binding, int depth);
Constant take_operand(Preprocessor& in, int depth);

/// After an opening bracket: a cast and its operand, or an expression.
Constant take_bracketed(Preprocessor& in, int depth) {
  if (!is_name(in.peek())) {
    const Constant inner = take_expression(in, 1, depth);
    return in.accept(")") ? inner : Constant{{}, "("};
  }
  const std::string_view name = in.take();
  const bool is_alone = in.peek() == ")";
  in.skip_brackets();
  if (in.peek() != "," && in.peek() != "}" && in.peek() != ")") return take_operand(in, depth);
  return {{}, is_alone ? name : "("};
}

Constant take_named(Preprocessor& in, std::string_view name) {
  while (in.accept("::")) name = in.take();
  // The address of an array's first item is the array's.
  if (in.accept("[") && !(in.accept("0") && in.accept("]"))) {
    in.skip_brackets();
    return {{}, "["};
  }
  if (in.accept("(")) in.skip_brackets();
  return {{}, name};
}

Constant take_operand(Preprocessor& in, int depth) {
  check_depth(++depth);
  const std::string_view token = in.peek();
  if (token == "," || token == "}" || token == ";") return {{}, token};
  in.take();
  if (const auto number = number_in(token)) return {number};
  if (token == "(") return take_bracketed(in, depth);
  if (is_name(token)) return take_named(in, token);
  if (token.size() != 1 || std::string_view("-+!~&").find(token) == std::string_view::npos)
    return {{}, token};
  Constant operand = take_operand(in, depth);
  if (operand.number && token != "+") {
    const int64_t number = *operand.number;
    operand.number = token == "-" ? -number : token == "~" ? ~number : number == 0;
  }
  return operand;
}

Constant take_expression(Preprocessor& in, int least_binding, int depth) {
  Constant left = take_operand(in, depth);
  for (int binding = 0; (binding = binding_of(in.peek())) >= least_binding;) {
    const std::string_view sign = in.take();
    const Constant right = take_expression(in, binding + 1, depth + 1);
    const bool are_numbers = left.number && right.number;
    left = {are_numbers ? apply(sign, *left.number, *right.number) : std::nullopt, sign};
  }
  return left;
}

}  // namespace

Constant take_constant(Preprocessor& in) { return take_expression(in, 1, 0); }

}  // namespace fontkiln::c
