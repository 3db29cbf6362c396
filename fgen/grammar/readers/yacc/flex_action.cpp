// Works out what an action of flex does, by running it on symbols. A value is the name of a token
// or of a start condition, or else empty for unknown. Numbers are not tracked, so a condition on a
// counter is taken both ways.
#include <tuple>
#include <utility>

#include "fgen/grammar/readers/yacc/flex.hpp"

namespace fgen::detail::grammar {
namespace {

// The value of 0, EOF and YY_NULL, which end the input if they are returned.
constexpr char end_value[] = "the end";
// The value of yytext.
constexpr char text_value[] = "the text";

// One way through the code.
struct Way {
  friend bool operator==(const Way&, const Way&) = default;

  Effect effect;
  std::map<std::string, std::string> variables;
  std::string value;  // of the latest expression
  bool has_saved_mode = false;
  enum class Flow : std::uint8_t { runs, broke, returned } flow = Flow::runs;
};
using Ways = std::vector<Way>;
using Flow = Way::Flow;

void merge_ways(Ways& ways, const Ways& more) {
  constexpr std::size_t max_ways = 48;
  for (const Way& way : more) {
    std::erase(ways, way);
    if (ways.size() < max_ways) ways.push_back(way);
  }
}

bool is_current_mode(CodeSpan code) {
  return code.size() == 1 && (code[0] == "YY_START" || code[0] == "YYSTATE");
}

// The argument of yyless, as Effect::kept.
std::optional<int> kept_count(CodeSpan code) {
  const bool is_from_end = code.size() == 3 && code[0] == "yyleng" && code[1] == "-";
  if ((code.size() != 1 && !is_from_end) || code.back().size() != 1 || !is_digit(code.back()[0]))
    return std::nullopt;
  return (code.back()[0] - '0') * (is_from_end ? -1 : 1);
}

class ActionRunner {
 public:
  explicit ActionRunner(ActionSetting& setting) : setting_(setting) {}

  // Runs an action, or the body of a function.
  Ways body(const Code& code, Way way) {
    const Code expanded = setting_.program.expanded(code);
    add_steps(expanded, setting_.steps);
    for (const std::string& word : expanded) folds_case_ |= word == "tolower" || word == "toupper";
    return block(expanded, {std::move(way)});
  }

 private:
  Ways block(CodeSpan code, Ways ways) {
    while (!code.empty()) ways = statement(code, ways);
    return ways;
  }

  // False if the limits on work or depth are hit, and the code is to be skipped.
  bool can_afford(CodeSpan code) {
    setting_.steps_left -= std::min(setting_.steps_left, 1 + code.size() / 16);
    return setting_.steps_left > 0 && depth_ < max_group_nesting;
  }

  // Takes one statement off `code`, and runs it on the ways that have not stopped.
  Ways statement(CodeSpan& code, const Ways& ways) {
    if (code.empty() || !can_afford({})) return code = {}, ways;
    const CodeSpan from = code;
    Ways result;
    Ways running;
    for (const Way& way : ways) (way.flow == Flow::runs ? running : result).push_back(way);
    ++depth_;
    Ways after = run(code, std::move(running));
    --depth_;
    can_afford(from.first(from.size() - code.size()));
    for (Way& way : after) {
      if (way.flow != Flow::returned) way.value.clear();
    }
    merge_ways(result, after);
    return result;
  }

  static Ways resumed(Ways ways) {
    for (Way& way : ways) way.flow = way.flow == Flow::broke ? Flow::runs : way.flow;
    return ways;
  }

  Ways run(CodeSpan& code, Ways ways) {
    if (code[0] == "{") return block(take_brackets(code), std::move(ways));
    if (code[0] == "if") return if_chain(code, std::move(ways));
    if (take_word(code, "while") || take_word(code, "for")) {
      ways = evaluate(take_brackets(code), ways);
      Ways after = resumed(statement(code, ways));
      // A loop that calls yy_pop_state is taken to empty the stack, and so to end in INITIAL.
      for (Way& way : after) {
        auto& changes = way.effect.mode_changes;
        const auto is_as_before = [&](const Way& old) {
          return old.effect.mode_changes == changes;
        };
        if (!changes.empty() && changes.back().first == "popMode" &&
            std::none_of(ways.begin(), ways.end(), is_as_before))
          changes.back() = {"mode", setting_.modes[0]};
      }
      merge_ways(ways, after);
      return ways;
    }
    if (take_word(code, "do")) {
      ways = resumed(statement(code, ways));
      return statement(code, ways);  // its `while (...);`
    }
    if (take_word(code, "try")) return resumed(statement(code, ways));
    if (take_word(code, "catch")) return take_brackets(code), statement(code, {}), ways;
    if (take_word(code, "switch")) {
      const CodeSpan subject = take_brackets(code);
      ways = evaluate(subject, ways);
      if (const std::string later = later_char(bare(subject)); !later.empty()) {
        for (Way& way : ways) way.value = later;
      }
      return resumed(cases(take_brackets(code), std::move(ways)));
    }
    if (code.size() > 1 && code[1] == ":") return code = code.subspan(2), ways;
    return simple(take_simple_statement(code), std::move(ways));
  }

  // A loop takes each `else if`, since a chain of keywords may be longer than code may nest.
  Ways if_chain(CodeSpan& code, Ways ways) {
    Ways done;
    bool has_else = true;
    while (has_else && take_word(code, "if")) {
      auto [yes, no] = branch(take_brackets(code), ways);
      merge_ways(done, statement(code, yes));
      ways = std::move(no);
      has_else = take_word(code, "else");
    }
    merge_ways(done, has_else ? statement(code, ways) : ways);
    return done;
  }

  Ways simple(CodeSpan code, Ways ways) {
    const std::string word = code[0];
    const bool returns = take_word(code, "return");
    if (take_word(code, "BEGIN")) return change_mode("mode", code, std::move(ways));
    const std::string returned = returns && calls_.empty() ? token_returned_as(bare(code)) : "";
    ways = evaluate(code, ways);
    for (Way& way : ways) {
      if (!returned.empty()) way.value = returned;
      // A call that is passed a token gives it, as in push_parse(state, NAME).
      if (!returns && code.size() > 1 && code[1] == "(" && is_token(way.value))
        way.effect.token = way.value;
      if (word == "break" || word == "continue") way.flow = Flow::broke;
      way.effect.fails |= word == "throw" || word == "goto";
      way.effect.is_obscure |= word == "REJECT";
      if (returns || word == "throw" || word == "goto") way.flow = Flow::returned;
    }
    return ways;
  }

  // The token of `return 300` or `return yytext[1]`, or empty. Elsewhere than after an action's own
  // `return`, these are seldom tokens.
  std::string token_returned_as(CodeSpan code) {
    if (code.size() == 1) return setting_.parser.token_with_number(c_integer(code[0]));
    return later_char(code);
  }

  std::string later_char(CodeSpan code) {
    const bool is_char = code.size() == 4 && code[0] == "yytext" && is_digit(code[2][0]);
    return is_char && c_integer(code[2]) > 0 ? char_at(c_integer(code[2])) : "";
  }

  // Only the first index that an action reads is followed.
  std::string char_at(std::size_t index) {
    if (!setting_.char_read) setting_.char_read = index;
    return setting_.char_read == index ? setting_.char_token : "";
  }

  // Takes `label:` off the code, and returns the label's value.
  std::string take_label(CodeSpan& code) {
    const CodeSpan label = code.first(std::find(code.begin(), code.end(), ":") - code.begin());
    code = code.subspan(std::min(label.size() + 1, code.size()));
    return value_of(label, {});
  }

  // Runs the body of a switch. The ways in `waiting` have not met their label yet.
  Ways cases(CodeSpan code, Ways waiting) {
    std::set<std::string> labels;
    for (CodeSpan rest = code; !rest.empty();) {
      if (take_word(rest, "case")) {
        labels.insert(take_label(rest));
      } else if (const std::size_t left = rest.size(); take_brackets(rest), rest.size() == left) {
        rest = rest.subspan(1);
      }
    }
    setting_.cases.insert(labels.begin(), labels.end());
    Ways ways;
    bool has_default = false;
    while (!code.empty() && can_afford(code)) {
      const bool is_default = take_word(code, "default");
      has_default |= is_default;
      if (!is_default && !take_word(code, "case")) {
        ways = statement(code, ways);
        continue;
      }
      const std::string value = take_label(code);
      std::erase_if(waiting, [&](const Way& way) {
        const bool is_listed = !way.value.empty() && labels.contains(way.value);
        if (is_listed ? way.value == value : value.empty() || way.value.empty())
          merge_ways(ways, {way});
        return is_listed && way.value == value;
      });
    }
    if (has_default) waiting.clear();
    merge_ways(waiting, ways);
    return waiting;
  }

  // The ways on which a condition may be true, and those on which it may be false.
  std::pair<Ways, Ways> branch(CodeSpan condition, const Ways& ways) {
    std::pair<Ways, Ways> result;
    const bool tests_length = std::count(condition.begin(), condition.end(), "yyleng") != 0;
    for (const Way& way : evaluate(condition, ways)) {
      const std::optional<bool> holds = decide(condition, way, tests_length);
      if (holds.value_or(true)) result.first.push_back(way);
      if (!holds.value_or(false)) result.second.push_back(way);
    }
    return result;
  }

  // Empty if it is not known whether the condition holds.
  std::optional<bool> decide(CodeSpan condition, const Way& way, bool tests_length, int depth = 0) {
    condition = bare(condition);
    for (const bool is_or : {true, false}) {
      const std::vector<CodeSpan> parts = split_code(condition, is_or ? "||" : "&&");
      if (parts.size() < 2 || depth == 4) continue;
      std::set<std::optional<bool>> results;
      for (const CodeSpan part : parts) results.insert(decide(part, way, tests_length, depth + 1));
      if (results.contains(is_or)) return is_or;
      return results.contains(std::nullopt) ? std::nullopt : std::optional(!is_or);
    }
    if (const auto test = read_word_test(condition)) {
      if (value_of(test->subject, way) != text_value || (test->has_length && !tests_length))
        return std::nullopt;
      setting_.words[test->word] |= test->ignores_case || folds_case_;
      return (setting_.text == test->word) == test->holds_if_equal;
    }
    if (condition.size() == 3 && condition[0] == "yyleng" && condition[1] == "==" &&
        is_digit(condition[2][0]) && !setting_.text.empty())
      return c_integer(condition[2]) == std::ssize(setting_.text);
    const std::optional<Equality> equality = read_equality(condition);
    if (!equality) return std::nullopt;
    const std::string left = value_of(equality->sides[0], way);
    const std::string right = left.empty() ? "" : value_of(equality->sides[1], way);
    if (right.empty() || left == text_value || right == text_value) return std::nullopt;
    return (left == right) == equality->holds_if_equal;
  }

  bool is_token(const std::string& value) const { return setting_.parser.tokens.contains(value); }
  bool is_mode(const std::string& value) const {
    return std::count(setting_.modes.begin(), setting_.modes.end(), value) != 0;
  }

  // The value of an expression with no effects.
  std::string value_of(CodeSpan code, const Way& way) {
    code = bare(code);
    std::string text;
    for (const std::string& word : code.first(std::min<std::size_t>(code.size(), 7))) text += word;
    if (text == "yytext[0]" || text == "*yytext" || text == "YYText()[0]" || text == "*YYText()") {
      return char_at(0);
    }
    if (text == "yytext" || text == "YYText()" || text == "std::string(yytext)" ||
        text == "string(yytext)")
      return text_value;
    if (is_current_mode(code)) return setting_.reads_mode = true, setting_.mode;
    if (const auto found = way.variables.find(text); found != way.variables.end())
      return found->second;
    if (code.size() != 1) return {};
    if (text.size() > 2 && text[0] == '\'') return name_of_char_token(c_unquoted(text)[0]);
    const std::string token = setting_.parser.token_in_code(text);
    return !token.empty() ? token : is_mode(text) ? text : "";
  }

  Ways evaluate(CodeSpan code, Ways ways) {
    if (ways.empty() || !can_afford(code)) return ways;
    code = bare(code);
    ++depth_;
    CodeSpan rest = code.subspan(code.empty() ? 0 : 1);
    const bool is_call = !rest.empty() && rest[0] == "(" && (take_brackets(rest), rest.empty());
    if (const auto sides = split_code(code, "="); sides.size() > 1) {
      ways = evaluate(sides.back(), std::move(ways));
      for (const CodeSpan side : std::span(sides).first(sides.size() - 1)) assign(side, ways);
      for (Way& way : ways) way.has_saved_mode |= is_current_mode(bare(sides.back()));
    } else if (const auto parts = split_code(code, "?"); parts.size() > 1) {
      const CodeSpan both = code.subspan(parts[0].size() + 1);
      const CodeSpan first = split_code(both, ":")[0];
      auto [yes, no] = branch(parts[0], ways);
      ways = evaluate(first, yes);
      merge_ways(ways, evaluate(both.subspan(std::min(first.size() + 1, both.size())), no));
    } else if (is_call) {
      ways =
          call(code[0], split_code(code.subspan(2, std::max<std::size_t>(code.size(), 3) - 3), ","),
               ways);
    } else {
      const auto reads = [](const std::string& word) {
        return word == "input" || word == "yyinput";
      };
      for (Way& way : ways) {
        way.value = code.size() == 1 && (code[0] == "0" || code[0] == "EOF" || code[0] == "YY_NULL")
                        ? end_value
                        : value_of(code, way);
        way.effect.reads_on |= std::any_of(code.begin(), code.end(), reads);
      }
    }
    --depth_;
    return ways;
  }

  static void assign(CodeSpan target, Ways& ways) {
    const bool is_member = target.size() == 3 && (target[1] == "." || target[1] == "->");
    const auto declares = [](const std::string& word) { return is_c_name(word) || word == "*"; };
    if (target.empty() || target[0] == "*" ||
        (!is_member && !std::all_of(target.begin(), target.end(), declares)))
      return;
    const std::string name = is_member ? target[0] + target[1] + target[2] : target.back();
    for (Way& way : ways) {
      if (way.value == end_value) way.value.clear();
      way.variables.erase(name);
      // A member may keep a token or a start condition for a later action, which is not followed.
      if (is_member ? way.value == text_value : !way.value.empty()) way.variables[name] = way.value;
    }
  }

  // `caller = YY_START; BEGIN(A);` counts as a push. BEGIN of an unknown value counts as a pop if
  // some action saves YY_START so, and otherwise as BEGIN(INITIAL).
  Ways change_mode(const std::string& command, CodeSpan argument, Ways ways) {
    constexpr std::size_t max_changes = 8;
    const CodeSpan name = bare(argument);
    const bool is_named = name.size() == 1 && is_mode(name[0]);
    ways = evaluate(argument, std::move(ways));
    for (Way& way : ways) {
      std::pair change(command, is_named             ? name[0]
                                : is_mode(way.value) ? way.value
                                                     : setting_.modes[0]);
      if (command == "mode" && !is_named && way.value.empty() && setting_.saves_modes)
        change.first = "popMode";
      if (change.first == "mode" && std::exchange(way.has_saved_mode, false))
        change.first = "pushMode";
      auto& changes = way.effect.mode_changes;
      if (change.first == "mode" && !changes.empty() && changes.back().first == "mode")
        changes.pop_back();
      if (changes.size() < max_changes) changes.push_back(change);
      way.value.clear();
    }
    return ways;
  }

  Ways call(const std::string& name, const std::vector<CodeSpan>& arguments, Ways ways) {
    if (name == "BEGIN") return change_mode("mode", arguments[0], std::move(ways));
    if (name == "yy_push_state") return change_mode("pushMode", arguments[0], std::move(ways));
    if (name == "yy_pop_state") return change_mode("popMode", {}, std::move(ways));
    const std::string lower = lower_case(name);
    const std::string token = setting_.parser.token_in_code(name);
    const bool fails = token.empty() && (lower.find("error") != lower.npos || lower == "exit" ||
                                         lower.find("fatal") != lower.npos || lower == "abort" ||
                                         (arguments[0].size() == 1 && arguments[0][0] == "stderr"));
    const CProgram::Definition* function = setting_.program.function(name);
    if (function != nullptr && token.empty() && !fails && calls_.size() < 4 &&
        std::count(calls_.begin(), calls_.end(), function) == 0) {
      return inlined(*function, arguments, ways);
    }
    for (Way& way : ways) {
      Effect& effect = way.effect;
      effect.fails |= fails;
      effect.keeps_text |= name == "yymore";
      effect.reads_on |= name == "input" || name == "yyinput";
      if (name == "yyless") effect.kept = kept_count(bare(arguments[0]));
      effect.is_obscure |= name == "unput" || (name == "yyless" && !effect.kept);
      // As in make_token(IF), and keyword_or(yytext, NAME).
      way.value = token;
      for (const CodeSpan argument : arguments) {
        if (fails || !way.value.empty() || argument.empty()) break;
        const std::string value = value_of(argument, way);
        if ((is_token(value) && value[0] != '\'') ||
            (value == text_value && lower.ends_with("dup")))
          way.value = value;
      }
      if (name == "yyterminate")
        std::tie(way.value, way.flow) = std::pair(end_value, Flow::returned);
    }
    return ways;
  }

  Ways inlined(const CProgram::Definition& function, const std::vector<CodeSpan>& arguments,
               const Ways& ways) {
    Ways result;
    calls_.push_back(&function);
    for (const Way& caller : ways) {
      Way callee{caller.effect, {}, {}};
      for (std::size_t i = 0; i < std::min(arguments.size(), function.parameters.size()); ++i)
        callee.variables[function.parameters[i]] = value_of(arguments[i], caller);
      for (const Way& way : body(function.body, callee))
        merge_ways(result, {{way.effect, caller.variables, way.value}});
    }
    calls_.pop_back();
    return result;
  }

  ActionSetting& setting_;
  std::vector<const CProgram::Definition*> calls_;
  int depth_ = 0;
  bool folds_case_ = false;
};

}  // namespace

std::vector<Effect> follow_action(const Code& action, ActionSetting& setting) {
  std::vector<Effect> effects;
  for (Way& way : ActionRunner(setting).body(action, {})) {
    Effect& effect = way.effect;
    if (way.flow == Flow::returned && !way.value.empty()) effect.token = way.value;
    effect.ends_input = effect.token == end_value && !effect.fails;
    effect.looks_up = way.flow == Flow::returned && effect.token.empty() && !effect.fails;
    std::erase(effects, effect);
    effects.push_back(effect);
  }
  return effects;
}

}  // namespace fgen::detail::grammar
