// Turns the rules of flex into lexer rules: one for each thing that an action may do. Where an
// action may do several, or a pattern has a context, the rule is guarded, as if by a predicate.
#include <tuple>

#include "fgen/grammar/readers/yacc/flex.hpp"

namespace fgen::detail::grammar {
namespace {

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

void add_alternatives(const Expr& expr, std::vector<Expr>& alternatives) {
  if (!expr.is(Kind::choice)) return alternatives.push_back(expr);
  for (const Expr& part : expr.parts) add_alternatives(part, alternatives);
}

// The start condition after an effect in `mode`, or empty if it is one from the stack.
std::string mode_after(const Effect& effect, const std::string& mode) {
  if (effect.mode_changes.empty()) return mode;
  return effect.mode_changes.back().first == "popMode" ? "" : effect.mode_changes.back().second;
}

class FlexTranslator {
 public:
  FlexTranslator(const FlexFile& file, const YaccFile& parser, YaccLexer& lexer)
      : file_(file), parser_(parser), lexer_(lexer) {}

  void translate() {
    for (const FlexRule& rule : file_.rules) {
      const Code code = file_.program.expanded(rule.action);
      saves_modes_ |= std::adjacent_find(code.begin(), code.end(), [](auto& a, auto& b) {
                        return a == "=" && (b == "YY_START" || b == "YYSTATE");
                      }) != code.end();
    }
    for (const FlexRule& rule : file_.rules) {
      if (rule.is_for_end || is_fixed(rule.pattern.body)) continue;
      ActionSetting setting = setting_for(rule);
      for (const Effect& effect : follow_action(rule.action, setting)) broad_.insert(effect.token);
    }
    for (const FlexRule& rule : file_.rules) {
      follow(rule);
      if (steps_left_ == 0)
        rule.place.fail(
            "the actions up to here are too complex to follow. Move their code to another file.");
    }
    open_closed_modes();
    find_modes_within_tokens();
    // A rule with a trailing context beats the others, since that counts in its length.
    std::stable_partition(outcomes_.begin(), outcomes_.end(),
                          [](const Outcome& each) { return each.looks_ahead; });
    const bool skips_line_ends =
        std::none_of(outcomes_.begin(), outcomes_.end(), [&](const Outcome& each) {
          bool found = false;
          for_each_expr(each.body, [&](const Expr& expr) {
            found |= expr.set.contains('\n') && expr.set.size() < 8;
          });
          return found && is_used(each.effect.token);
        });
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
  ActionSetting setting_for(const FlexRule& rule) {
    return {parser_, file_.program, file_.modes, rule.modes[0], {}, steps_left_, saves_modes_};
  }

  bool is_used(const std::string& token) const {
    const auto found = parser_.tokens.find(token);
    return found != parser_.tokens.end() && found->second.uses > 0;
  }

  // Runs the action once for each start condition and first character, if it reads them.
  void follow(const FlexRule& rule) {
    ActionSetting setting = setting_for(rule);
    const std::vector<Effect> effects = follow_action(rule.action, setting);
    if (rule.is_for_end) {
      for (const Effect& effect : effects) {
        if (rule.modes[0] == file_.modes[0] && !effect.fails)
          lexer_.given_at_end.insert(effect.token);
      }
      return;
    }
    if (!setting.reads_mode) return follow_in(rule, rule.modes, setting);
    for (const std::string& mode : rule.modes) follow_in(rule, {mode}, setting);
  }

  void follow_in(const FlexRule& rule, const std::vector<std::string>& modes,
                 ActionSetting& setting) {
    setting.mode = modes[0];
    std::vector<Expr> alternatives;
    if (setting.reads_first_char) add_alternatives(rule.pattern.body, alternatives);
    const auto add_for = [&](const Expr& body, char first) {
      setting.first_char = name_of_char_token(first);
      add(rule, body, modes, follow_action(rule.action, setting));
    };
    bool has_others = !setting.reads_first_char;
    for (const Expr& alternative : alternatives) {
      if (alternative.is(Kind::literal)) add_for(alternative, alternative.text[0]);
      // A wide set is split only into the characters that are tokens.
      for (char c = 1; alternative.is(Kind::set) && c < 0x7F; ++c) {
        if (alternative.set.contains(c) &&
            (alternative.set.size() < 32 || is_used(name_of_char_token(c))))
          add_for(make_lexer_literal(rule.place, {&c, 1}, false), c);
      }
      has_others |= !alternative.is(Kind::literal) &&
                    (!alternative.is(Kind::set) || alternative.set.size() >= 32);
    }
    const bool are_chars =
        !alternatives.empty() && std::all_of(alternatives.begin(), alternatives.end(), is_one_char);
    setting.first_char = are_chars ? invalid_token : "";
    if (has_others) add(rule, rule.pattern.body, modes, follow_action(rule.action, setting));
  }

  void add(const FlexRule& rule, const Expr& body, const std::vector<std::string>& modes,
           std::vector<Effect> effects) {
    // A word that is a keyword at times, and otherwise a name, is taken for the keyword.
    enum Rank { refusal, token_after_error, skipping, name, token };
    const auto rank = [&](const Effect& effect) {
      if (!is_used(effect.token)) return effect.token.empty() && !effect.fails ? skipping : refusal;
      return effect.fails                                      ? token_after_error
             : is_fixed(body) && broad_.contains(effect.token) ? name
                                                               : token;
    };
    for (const Effect& effect : effects) {
      lexer_.looks_up |= effect.looks_up;
      if (effect.is_obscure) lexer_.obscure.emplace(rule.place.offset, rule.place);
    }
    // Guesses are left to match what is looked up.
    std::erase_if(effects, [](const Effect& effect) { return effect.looks_up; });
    add_look_aheads(rule, body, modes, effects);
    std::stable_sort(effects.begin(), effects.end(),
                     [&](const Effect& a, const Effect& b) { return rank(a) < rank(b); });
    const std::size_t first = outcomes_.size();
    for (Effect& effect : effects) {
      const bool is_last = &effect == &effects.back();
      if (rank(effect) == refusal && !is_last) continue;
      const bool is_unlikely = !is_last || rank(effect) == token_after_error;
      if (rank(effect) == refusal)
        effect = {.fails = true, .token = invalid_token, .mode_changes = {}};
      if (modes.size() == 1 && effect.mode_changes.size() == 1 &&
          effect.mode_changes[0] == std::pair<std::string, std::string>("mode", modes[0])) {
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
      for_each_expr(body, [&](const Expr&) { elements_.add(rule.place); });
      outcomes_.push_back({&rule, body, effect, modes, is_unlikely});
    }
  }

  // Takes over the effects that use less of the text than the pattern, or all the rest. If the
  // likeliest is such, a refusal stays in its place, so that no later rule has the match.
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

  // A string is often collected in a start condition of its own: no token enters that, and each
  // that is given there leaves it. All the matches from the opening quote on are then one token.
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

  // The rest of a comment or a string that an action reads by itself, going by its opening.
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
  std::set<std::string> broad_;  // the tokens of patterns that are no fixed texts
  std::set<std::string> within_tokens_;
  bool saves_modes_ = false;
  ElementCounter elements_;
  std::size_t steps_left_ = 2'000'000;
};

}  // namespace

void translate_flex_rules(const FlexFile& file, const YaccFile& parser, YaccLexer& lexer) {
  FlexTranslator(file, parser, lexer).translate();
}

}  // namespace fgen::detail::grammar
