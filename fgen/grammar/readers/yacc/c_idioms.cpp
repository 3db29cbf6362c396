#include "fgen/grammar/readers/yacc/c_idioms.hpp"

namespace fgen::detail::grammar {
namespace {

bool has_part(std::string_view name, std::string_view part) {
  return lower_case(name).find(part) != std::string::npos;
}

// Whether the function gives 0 for equal texts.
bool gives_order(std::string_view function) {
  return has_part(function, "cmp") || has_part(function, "compare");
}

bool is_zero(CodeSpan code) { return code.size() == 1 && code[0] == "0"; }

std::optional<WordTest> test_of_pair(const std::vector<CodeSpan>& pair, bool holds_if_equal) {
  for (std::size_t side = 0; side < 2 && pair.size() == 2; ++side) {
    if (pair[side].size() == 1 && is_c_string(pair[side][0]))
      return WordTest{pair[1 - side], c_unquoted(pair[side][0]), holds_if_equal};
  }
  return std::nullopt;
}

// The last name of the variable that starts `code`, as `c` is of `a->b().c`. Empty if none.
std::string last_name(CodeSpan code) {
  std::string name;
  while (!code.empty() && is_c_name(code[0])) {
    name = code[0];
    code = code.subspan(1);
    take_brackets(code);
    if (code.empty() || (code[0] != "->" && code[0] != ".")) break;
    code = code.subspan(1);
  }
  return name;
}

}  // namespace

bool compares_texts(std::string_view function) {
  return is_c_name(function) &&
         (gives_order(function) || has_part(function, "equal") || has_part(function, "streq"));
}

std::optional<Equality> read_equality(CodeSpan condition) {
  for (const bool is_equal : {false, true}) {
    const std::vector<CodeSpan> sides = split_code(condition, is_equal ? "==" : "!=");
    if (sides.size() == 2) return Equality{sides, is_equal};
  }
  return std::nullopt;
}

std::optional<WordTest> read_word_test(CodeSpan condition) {
  bool is_negated = false;
  for (int depth = 0; depth < 8 && condition.size() > 2; ++depth) {
    CodeSpan rest = condition.subspan(condition[0] == "(" ? 0 : 1);
    const CodeSpan inside = take_brackets(rest);
    if (const std::optional<Equality> equality = read_equality(condition)) {
      const auto& [sides, holds_if_equal] = *equality;
      if (!is_zero(sides[0]) && !is_zero(sides[1]))
        return test_of_pair(sides, holds_if_equal != is_negated);
      condition = sides[is_zero(sides[0]) ? 1 : 0];
      is_negated ^= holds_if_equal;
    } else if (condition[0] == "!") {
      condition = condition.subspan(1);
      is_negated = !is_negated;
    } else if (rest.empty() && condition[0] == "(") {
      condition = inside;
    } else if (rest.empty() && compares_texts(condition[0])) {
      std::vector<CodeSpan> arguments = split_code(inside, ",");
      const bool has_length = arguments.size() == 3;
      if (has_length) arguments.pop_back();
      auto test = test_of_pair(arguments, gives_order(condition[0]) == is_negated);
      if (!test) break;
      test->has_length = has_length;
      for (const char* part : {"case", "icmp", "iequal"})
        test->ignores_case |= has_part(condition[0], part);
      return test;
    } else {
      break;
    }
  }
  return std::nullopt;
}

void add_steps(CodeSpan code, Steps& steps) {
  constexpr std::size_t longest_variable = 16;
  for (std::size_t at = 0; at + 1 < code.size(); ++at) {
    const std::string& sign = code[at];
    const bool is_doubled = sign == "++" || sign == "--";
    const bool is_assigned = (sign == "+" || sign == "-") && at > 2 && code[at - 2] == "=" &&
                             code[at - 3] == code[at - 1];
    const bool is_by_one = (sign == "+=" || sign == "-=" || is_assigned) && code[at + 1] == "1";
    if (!is_doubled && !is_by_one) continue;
    const std::size_t next = at + (code[at + 1] == "(" ? 2 : 1);
    std::string name =
        last_name(code.subspan(next, std::min(longest_variable, code.size() - next)));
    if (name.empty() && at > 0) name = code[at - (at > 1 && code[at - 1] == ")" ? 2 : 1)];
    if (is_c_name(name)) (sign[0] == '+' ? steps.raised : steps.lowered).insert(name);
  }
}

}  // namespace fgen::detail::grammar
