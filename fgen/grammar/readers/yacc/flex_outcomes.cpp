// Works out each thing that a rule of flex may do, and for which of its texts and start conditions.
#include "fgen/grammar/readers/yacc/flex.hpp"

namespace fgen::detail::grammar {
namespace {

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

// Whether the action has `variable = YY_START`.
bool saves_mode(const Code& action) {
  return std::adjacent_find(action.begin(), action.end(), [](auto& a, auto& b) {
           return a == "=" && (b == "YY_START" || b == "YYSTATE");
         }) != action.end();
}

class RuleFollower {
 public:
  RuleFollower(const FlexFile& file, const YaccFile& parser, YaccLexer& lexer)
      : file_(file), parser_(parser), lexer_(lexer) {}

  // Every action is run before any outcome is added, since `rank_of` needs all of `broad_`.
  std::vector<Outcome> follow_rules() {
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
      for (const std::string& name : setting.steps.raised) {
        if (lowered.contains(name)) nesting_.insert(&file_.rules[i]);
      }
      if (!file_.rules[i].is_for_end && !has_characters(file_.rules[i].pattern.body)) continue;
      follow_words(file_.rules[i], setting);
      follow(file_.rules[i], setting, effects);
    }
    return std::move(outcomes_);
  }

 private:
  // Of several effects of an action, that of the highest rank is drawn.
  enum Rank { refusal, token_after_error, skipping, keyword_as_name, plain_token };

  std::vector<Effect> effects_of(const FlexRule& rule, ActionSetting& setting) const {
    std::vector<Effect> effects = follow_action(rule.action, setting);
    if (steps_left_ > 0) return effects;
    rule.place.fail(
        "the actions up to here are too complex to follow. Move their code to another file.");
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
    } else if (setting.reads_mode || nesting_.contains(&rule)) {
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
        if (alternative.set.contains(c) && (is_narrow || parser_.uses_token(name_of_char_token(c))))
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
        if (!set.contains(c) || (!parser_.uses_token(token) && !setting.cases.contains(token)))
          continue;
        body.parts[index].set = CharSet(c, c);
        add_for(body, token);
      }
    }
    add_for(rule.pattern.body, are_all_split ? invalid_token : "");
  }

  // `let` may return LET or, like [a-z]+, NAME. It is then drawn as LET.
  Rank rank_of(const Effect& effect, const Expr& body) const {
    if (!parser_.uses_token(effect.token))
      return effect.token.empty() && !effect.fails ? skipping : refusal;
    if (effect.fails) return token_after_error;
    return is_fixed(body) && broad_.contains(effect.token) ? keyword_as_name : plain_token;
  }

  // Whether all that the rule does is to count a level of nesting, as `"/*" depth++;` does within a
  // comment. Counters are not followed, so a draw would not close that level.
  bool only_nests(const FlexRule& rule, const Effect& effect, const std::string& mode) const {
    return nesting_.contains(&rule) && effect.token.empty() && !effect.fails &&
           effect.mode_after(mode) == mode &&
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
      return std::pair(rank_of(a, body), !only_nests(rule, a, modes[0])) <
             std::pair(rank_of(b, body), !only_nests(rule, b, modes[0]));
    });
    const std::size_t first = outcomes_.size();
    for (Effect& effect : effects) {
      const bool is_last = &effect == &effects.back();
      const Rank rank = rank_of(effect, body);
      if (rank == refusal && !is_last) continue;
      if (rank == refusal) effect = {.fails = true, .token = invalid_token, .mode_changes = {}};
      const bool is_unlikely =
          !is_last || rank == token_after_error || only_nests(rule, effect, modes[0]);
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
      if (moves_on && !effect.fails && (effect.token.empty() || parser_.uses_token(effect.token)))
        outcomes_.push_back({&rule, *part, effect, modes, false, true});
      effect = {};
      effect.fails = true;
    }
  }

  const FlexFile& file_;
  const YaccFile& parser_;
  YaccLexer& lexer_;
  std::vector<Outcome> outcomes_;
  std::set<std::string> broad_;        // the tokens of patterns such as [a-z]+, with no fixed text
  std::set<const FlexRule*> nesting_;  // the rules that raise a counter that some action lowers
  ElementCounter elements_;
  static constexpr std::size_t most_steps = 2'000'000;
  std::size_t steps_left_ = most_steps;
};

}  // namespace

std::vector<Outcome> follow_flex_rules(const FlexFile& file, const YaccFile& parser,
                                       YaccLexer& lexer) {
  return RuleFollower(file, parser, lexer).follow_rules();
}

}  // namespace fgen::detail::grammar
