// Turns the rules of flex into lexer rules: one for each thing that an action may do. Where an
// action may do several, or a pattern has a context, the rule is guarded, as if by a predicate.
#include <tuple>

#include "fgen/grammar/readers/yacc/flex.hpp"

namespace fgen::detail::grammar {
namespace {

// One thing that a rule may do, for the texts of `body` in these start conditions.
struct Outcome {
  const FlexRule* rule;
  Expr body;
  Effect effect;
  std::vector<std::string> modes;
  bool is_unlikely;
  bool looks_ahead = rule->pattern.looks_ahead;
};

bool is_one_char(const Expr& expr) {
  return expr.is(Kind::set) || (expr.is(Kind::literal) && expr.parts.size() == 1);
}

bool is_fixed(const Expr& expr) {
  return expr.is(Kind::literal) ||
         (expr.is(Kind::choice) && std::all_of(expr.parts.begin(), expr.parts.end(), is_fixed));
}

// False for a pattern of only the later bytes of UTF-8, which valid text never matches.
bool has_characters(const Expr& expr) {
  return expr.is(Kind::set) || std::any_of(expr.parts.begin(), expr.parts.end(), has_characters);
}

void add_alternatives(const Expr& expr, std::vector<Expr>& alternatives) {
  if (!expr.is(Kind::choice)) return alternatives.push_back(expr);
  for (const Expr& part : expr.parts) add_alternatives(part, alternatives);
}

// The start condition after an effect in `mode`, or empty if it is one from the stack.
std::string mode_after(const Effect& effect, const std::string& mode) {
  if (effect.mode_changes.empty()) return mode;
  return effect.mode_changes.back().first == "popMode" ? "" : effect.mode_changes.back().second;
}

// Whether the action has `variable = YY_START`.
bool saves_mode(const Code& action) {
  return std::adjacent_find(action.begin(), action.end(), [](auto& a, auto& b) {
           return a == "=" && (b == "YY_START" || b == "YYSTATE");
         }) != action.end();
}

class FlexTranslator {
 public:
  FlexTranslator(const FlexFile& file, const YaccFile& parser, YaccLexer& lexer)
      : file_(file), parser_(parser), lexer_(lexer) {}

  void translate() {
    follow_rules();
    open_closed_modes();
    find_modes_within_tokens();
    // A rule with a trailing context beats the others, since that counts in its length.
    std::stable_partition(outcomes_.begin(), outcomes_.end(),
                          [](const Outcome& each) { return each.looks_ahead; });
    const bool skips_line_ends = !has_line_end_token();
    std::set<std::string> sure;
    for (const Outcome& outcome : outcomes_) {
      add_rule(outcome);
      if (skips_line_ends) add_after_line_end(outcome);
      (outcome.is_unlikely ? lexer_.doubtful : sure).insert(outcome.effect.token);
    }
    for (const std::string& token : sure) lexer_.doubtful.erase(token);
    // Flex's own last rule copies any other character to the output.
    const FlexRule& last = file_.rules.back();
    const CharSet any = file_.skips_unmatched ? CharSet().complement() : CharSet();
    add_rule({&last, make_set(last.place, any), {}, file_.modes, false}, false);
  }

 private:
  // Of several effects of an action, that of the highest rank is drawn.
  enum Rank { refusal, token_after_error, skipping, keyword_as_name, plain_token };

  bool is_used(const std::string& token) const {
    const auto found = parser_.tokens.find(token);
    return found != parser_.tokens.end() && found->second.uses > 0;
  }

  // Whether the parser reads a token that names '\n', alone or in a small set.
  bool has_line_end_token() const {
    bool found = false;
    for (const Outcome& outcome : outcomes_) {
      if (!is_used(outcome.effect.token)) continue;
      for_each_expr(outcome.body, [&](const Expr& expr) {
        found |= expr.set.contains('\n') && expr.set.size() < 8;
      });
    }
    return found;
  }

  std::vector<Effect> effects_of(const FlexRule& rule, ActionSetting& setting) const {
    std::vector<Effect> effects = follow_action(rule.action, setting);
    if (steps_left_ > 0) return effects;
    rule.place.fail(
        "the actions up to here are too complex to follow. Move their code to another file.");
  }

  // Every action is run before any outcome is added, since `rank_of` needs all of `broad_`.
  void follow_rules() {
    bool saves_modes = false;
    for (const FlexRule& rule : file_.rules)
      saves_modes |= saves_mode(file_.program.expanded(rule.action));
    std::set<std::string> lowered;
    std::vector<std::pair<ActionSetting, std::vector<Effect>>> runs;
    for (const FlexRule& rule : file_.rules) {
      ActionSetting setting{parser_, file_.program, file_.modes, rule.modes[0],
                            {},      steps_left_,   saves_modes};
      const std::vector<Effect> effects = effects_of(rule, setting);
      runs.emplace_back(setting, effects);
      lowered.merge(setting.steps.lowered);
      if (rule.is_for_end || is_fixed(rule.pattern.body)) continue;
      for (const Effect& effect : effects) broad_.insert(effect.token);
    }
    for (std::size_t i = 0; i < runs.size(); ++i) {
      auto& [setting, effects] = runs[i];
      nests_ = std::any_of(setting.steps.raised.begin(), setting.steps.raised.end(),
                           [&](const std::string& name) { return lowered.contains(name); });
      if (!file_.rules[i].is_for_end && !has_characters(file_.rules[i].pattern.body)) continue;
      follow_words(file_.rules[i], setting);
      follow(file_.rules[i], setting, effects);
    }
  }

  // `[a-z]+ if (!strcmp(yytext, "if")) return IF;` is as if "if" had a rule of its own before it.
  void follow_words(const FlexRule& rule, const ActionSetting& setting) {
    for (const auto& [word, ignores_case] : setting.words) {
      // Running a long chain once for each word could use up the steps. Its last tokens are
      // guessed.
      lexer_.looks_up |= steps_left_ < most_steps / 2;
      if (steps_left_ < most_steps / 2 || rule.is_for_end) return;
      ActionSetting own = setting;
      own.text = word;
      own.char_token =
          own.char_read < word.size() ? name_of_char_token(word[own.char_read.value_or(0)]) : "";
      add(rule, make_lexer_literal(rule.place, word, ignores_case), rule.modes,
          effects_of(rule, own));
    }
  }

  // `effects` are those of a first run. An action that reads YY_START or a character of yytext is
  // run again for each value of those.
  void follow(const FlexRule& rule, ActionSetting& setting, const std::vector<Effect>& effects) {
    if (rule.is_for_end) {
      for (const Effect& effect : effects) {
        if (rule.modes[0] == file_.modes[0] && !effect.fails)
          lexer_.given_at_end.insert(effect.token);
      }
    } else if (setting.reads_mode || nests_) {
      for (const std::string& mode : rule.modes) follow_in(rule, {mode}, setting);
    } else if (setting.char_read) {
      follow_in(rule, rule.modes, setting);
    } else {
      add(rule, rule.pattern.body, rule.modes, effects);
    }
  }

  void follow_in(const FlexRule& rule, const std::vector<std::string>& modes,
                 ActionSetting& setting) {
    setting.mode = modes[0];
    const auto add_for = [&](const Expr& body, const std::string& char_token) {
      setting.char_token = char_token;
      add(rule, body, modes, effects_of(rule, setting));
    };
    if (!setting.char_read) return add_for(rule.pattern.body, {});
    std::vector<Expr> alternatives;
    add_alternatives(rule.pattern.body, alternatives);
    *setting.char_read == 0 ? split_by_first_char(rule, alternatives, add_for)
                            : split_by_later_char(rule, alternatives, setting, add_for);
  }

  // Calls `add_for` with each part of the pattern that has one first character, and with the token
  // of that character. If other texts remain, it is then called with the whole pattern.
  template <class AddFor>
  void split_by_first_char(const FlexRule& rule, const std::vector<Expr>& alternatives,
                           const AddFor& add_for) const {
    bool has_others = false;
    for (const Expr& alternative : alternatives) {
      if (alternative.is(Kind::literal)) {
        add_for(alternative, name_of_char_token(alternative.text[0]));
        continue;
      }
      // A wide set is split only into the characters that are tokens.
      const bool is_narrow = alternative.is(Kind::set) && alternative.set.size() < 32;
      for (char c = 1; c < 0x7F; ++c) {
        if (alternative.set.contains(c) && (is_narrow || is_used(name_of_char_token(c))))
          add_for(make_lexer_literal(rule.place, {&c, 1}, false), name_of_char_token(c));
      }
      has_others |= !is_narrow;
    }
    const bool are_chars = std::all_of(alternatives.begin(), alternatives.end(), is_one_char);
    if (has_others) add_for(rule.pattern.body, are_chars ? invalid_token : "");
  }

  // Likewise for `\\. return yytext[1];`, if the elements up to `index` are single characters.
  template <class AddFor>
  void split_by_later_char(const FlexRule& rule, const std::vector<Expr>& alternatives,
                           const ActionSetting& setting, const AddFor& add_for) const {
    const std::size_t index = setting.char_read.value_or(0);
    bool are_all_split = true;
    for (const Expr& alternative : alternatives) {
      Expr body(Kind::sequence, rule.place, elements_of(alternative));
      std::size_t chars = 0;
      while (chars < body.parts.size() && is_one_char(body.parts[chars])) ++chars;
      are_all_split &= index < chars;
      const CharSet set = index < chars ? body.parts[index].set : CharSet();
      for (char c = 1; c < 0x7F; ++c) {
        const std::string token = name_of_char_token(c);
        if (!set.contains(c) || (!is_used(token) && !setting.cases.contains(token))) continue;
        body.parts[index].set = CharSet(c, c);
        add_for(body, token);
      }
    }
    add_for(rule.pattern.body, are_all_split ? invalid_token : "");
  }

  // `let` may return LET or, like [a-z]+, NAME. It is then drawn as LET.
  Rank rank_of(const Effect& effect, const Expr& body) const {
    if (!is_used(effect.token)) return effect.token.empty() && !effect.fails ? skipping : refusal;
    if (effect.fails) return token_after_error;
    return is_fixed(body) && broad_.contains(effect.token) ? keyword_as_name : plain_token;
  }

  // Whether all that the rule does is to count a level of nesting, as `"/*" depth++;` does within a
  // comment. Counters are not followed, so a draw would not close that level.
  bool only_nests(const Effect& effect, const std::string& mode) const {
    return nests_ && effect.token.empty() && !effect.fails && mode_after(effect, mode) == mode &&
           std::all_of(effect.mode_changes.begin(), effect.mode_changes.end(),
                       [](const auto& change) { return change.first == "mode"; });
  }

  // Adds an outcome for each effect. The likeliest is last, and the others are guarded.
  void add(const FlexRule& rule, const Expr& body, const std::vector<std::string>& modes,
           std::vector<Effect> effects) {
    for (const Effect& effect : effects) {
      lexer_.looks_up |= effect.looks_up;
      if (effect.is_obscure) lexer_.obscure.emplace(rule.place.offset, rule.place);
    }
    // A token that is looked up gets its rule later, from guess_spellings.
    std::erase_if(effects, [](const Effect& effect) { return effect.looks_up; });
    add_look_aheads(rule, body, modes, effects);
    std::stable_sort(effects.begin(), effects.end(), [&](const Effect& a, const Effect& b) {
      return std::pair(rank_of(a, body), !only_nests(a, modes[0])) <
             std::pair(rank_of(b, body), !only_nests(b, modes[0]));
    });
    const std::size_t first = outcomes_.size();
    for (Effect& effect : effects) {
      const bool is_last = &effect == &effects.back();
      const Rank rank = rank_of(effect, body);
      if (rank == refusal && !is_last) continue;
      if (rank == refusal) effect = {.fails = true, .token = invalid_token, .mode_changes = {}};
      const bool is_unlikely =
          !is_last || rank == token_after_error || only_nests(effect, modes[0]);
      add_outcome({&rule, body, effect, modes, is_unlikely}, first);
    }
  }

  // It replaces the outcomes from `first` on that do the same.
  void add_outcome(Outcome outcome, std::size_t first) {
    Effect& effect = outcome.effect;
    // <A>x BEGIN(A) changes nothing.
    if (outcome.modes.size() == 1 && effect.mode_changes.size() == 1 &&
        effect.mode_changes[0] == std::pair<std::string, std::string>("mode", outcome.modes[0])) {
      effect.mode_changes.clear();
    }
    const auto is_alike = [&](const Outcome& other) {
      return other.effect.token == effect.token &&
             other.effect.mode_changes == effect.mode_changes &&
             other.effect.reads_on == effect.reads_on;
    };
    outcomes_.erase(std::remove_if(outcomes_.begin() + static_cast<std::ptrdiff_t>(first),
                                   outcomes_.end(), is_alike),
                    outcomes_.end());
    for_each_expr(outcome.body, [&](const Expr&) { elements_.add(outcome.rule->place); });
    outcomes_.push_back(std::move(outcome));
  }

  // Adds the outcomes of effects that do not consume just what the pattern matches: yyless() takes
  // less, and yyterminate() all the rest. Each such effect is then replaced by a refusal, so that
  // no later rule gets the pattern's texts.
  void add_look_aheads(const FlexRule& rule, const Expr& body,
                       const std::vector<std::string>& modes, std::vector<Effect>& effects) {
    for (Effect& effect : effects) {
      std::optional<Expr> part = effect.kept ? kept_part(body, *effect.kept) : std::nullopt;
      if (effect.kept && !part) lexer_.obscure.emplace(rule.place.offset, rule.place);
      if (effect.ends_input) {
        part =
            Expr(Kind::sequence, body.place,
                 {body, make_repeat(make_set(body.place, CharSet().complement()), 0, unbounded)});
        effect = {};
      }
      if (!part) continue;
      const bool moves_on = effect.kept != 0 || !effect.mode_changes.empty();
      if (moves_on && !effect.fails && (effect.token.empty() || is_used(effect.token)))
        outcomes_.push_back({&rule, *part, effect, modes, false, true});
      effect = {};
      effect.fails = true;
    }
  }

  // A start condition that no action enters is entered by the parser. Its tokens may be anywhere.
  void open_closed_modes() {
    std::set<std::string> entered{file_.modes[0]};
    for (const Outcome& outcome : outcomes_) {
      for (const auto& [command, mode] : outcome.effect.mode_changes) {
        if (outcome.modes != std::vector{mode}) entered.insert(mode);
      }
    }
    std::vector<Outcome> opened;
    for (const Outcome& outcome : outcomes_) {
      const auto is_entered = [&](const std::string& mode) { return entered.contains(mode); };
      if (!is_used(outcome.effect.token) ||
          std::any_of(outcome.modes.begin(), outcome.modes.end(), is_entered))
        continue;
      Outcome& copy = opened.emplace_back(outcome);
      copy.modes = {file_.modes[0]};
      copy.effect.mode_changes.clear();
      copy.body.guarded = true;
    }
    outcomes_.insert(outcomes_.begin(), opened.begin(), opened.end());
  }

  // A string is often collected in a start condition of its own. No rule that returns a token
  // enters that condition, and each that returns one there leaves it. All the matches from the
  // opening quote on are then one token.
  void find_modes_within_tokens() {
    std::set<std::string> others{file_.modes[0]};
    for (const Outcome& outcome : outcomes_) {
      if (!is_used(outcome.effect.token)) continue;
      for (const std::string& mode : outcome.modes) {
        within_tokens_.insert(mode);
        others.insert(mode_after(outcome.effect, mode));
      }
    }
    for (const std::string& mode : others) within_tokens_.erase(mode);
  }

  // Appends what an action reads with input(). That is guessed from the pattern: after "/*" it is
  // all up to "*/", after a quote all up to the next, and otherwise the rest of the line.
  static Expr with_rest(const Expr& body) {
    const Expr& opening = body.is(Kind::choice) ? body.parts[0] : body;
    const Place place = body.place;
    const std::string& text = opening.text;
    if (!opening.is(Kind::literal)) return body;
    const std::string close = text == "/*"                  ? "*/"
                              : text == "(*"                ? "*)"
                              : text == "\"" || text == "'" ? text
                                                            : "";
    Expr rest =
        make_repeat(make_set(place, (close.empty() ? CharSet('\n', '\n') : CharSet()).complement()),
                    0, unbounded);
    rest.greedy = close.empty();
    return {Kind::sequence, place, {opening, rest, make_lexer_literal(place, close, false)}};
  }

  // A token that must start a line is drawn with a line end before it.
  void add_after_line_end(Outcome outcome) {
    if (!outcome.rule->pattern.starts_line || !is_used(outcome.effect.token) || outcome.is_unlikely)
      return;
    const Place place = outcome.body.place;
    outcome.body =
        Expr(Kind::sequence, place, {make_lexer_literal(place, "\n", false), outcome.body});
    add_rule(outcome, false);
  }

  // A rule that is not `as_written` is one of fgen's own, and has no predicate.
  void add_rule(const Outcome& outcome, bool as_written = true) {
    const Effect& effect = outcome.effect;
    const Place place = outcome.rule->place;
    const auto name_of = [&](const std::string& mode) {
      return mode == file_.modes[0] ? std::string(default_mode) : mode;
    };
    Expr body = effect.reads_on ? with_rest(outcome.body) : outcome.body;
    const bool is_guarded =
        as_written && (outcome.body.guarded || outcome.is_unlikely ||
                       outcome.rule->pattern.starts_line || outcome.looks_ahead);
    if (body.is(Kind::choice) && body.parts.size() == 1) body = Expr(body.parts[0]);
    // A literal in a correction stands for the token whose rule is just that literal.
    if (effect.token == invalid_token) body = Expr(Kind::sequence, place, {body});
    body.guarded = is_guarded;
    for (const bool joins : {false, true}) {
      AntlrRule rule;
      for (const std::string& mode : outcome.modes) {
        const bool is_within =
            as_written && effect.token.empty() &&
            (effect.keeps_text || within_tokens_.contains(mode_after(effect, mode)));
        if (is_within == joins) rule.further_modes.push_back(name_of(mode));
      }
      if (rule.further_modes.empty()) continue;
      rule.mode = rule.further_modes[0];
      rule.further_modes.erase(rule.further_modes.begin());
      rule.name = effect.token.empty() ? "skipped text" : effect.token;
      rule.place = place;
      rule.looks_ahead = as_written && outcome.looks_ahead;
      rule.body = Expr(Kind::choice, place, {body});
      std::vector<LexerCommand>& commands = rule.commands.emplace_back();
      if (effect.token.empty()) commands.push_back({{joins ? "more" : "skip", place}, {}});
      for (const auto& [command, mode] : effect.mode_changes)
        commands.push_back({{command, place}, {name_of(mode), place}});
      lexer_.rules.push_back(std::move(rule));
    }
  }

  const FlexFile& file_;
  const YaccFile& parser_;
  YaccLexer& lexer_;
  std::vector<Outcome> outcomes_;
  std::set<std::string> broad_;  // the tokens of patterns such as [a-z]+, with no fixed text
  bool nests_ = false;           // the rule at hand raises a counter that some action lowers
  std::set<std::string> within_tokens_;  // see find_modes_within_tokens
  ElementCounter elements_;
  static constexpr std::size_t most_steps = 2'000'000;
  std::size_t steps_left_ = most_steps;
};

}  // namespace

void translate_flex_rules(const FlexFile& file, const YaccFile& parser, YaccLexer& lexer) {
  FlexTranslator(file, parser, lexer).translate();
}

}  // namespace fgen::detail::grammar
