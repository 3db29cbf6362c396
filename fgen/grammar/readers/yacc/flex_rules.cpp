// Turns the outcomes of flex's rules into lexer rules. Where an action may do several things, or a
// pattern has a context, the rule is guarded, as if by a predicate.
#include "fgen/grammar/readers/yacc/flex.hpp"

namespace fgen::detail::grammar {
namespace {

class FlexTranslator {
 public:
  FlexTranslator(const FlexFile& file, const YaccFile& parser, YaccLexer& lexer)
      : file_(file),
        parser_(parser),
        lexer_(lexer),
        outcomes_(follow_flex_rules(file, parser, lexer)) {}

  void translate() {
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
  // Whether the parser reads a token that names '\n', alone or in a small set.
  bool has_line_end_token() const {
    bool found = false;
    for (const Outcome& outcome : outcomes_) {
      if (!parser_.uses_token(outcome.effect.token)) continue;
      for_each_expr(outcome.body, [&](const Expr& expr) {
        found |= expr.set.contains('\n') && expr.set.size() < 8;
      });
    }
    return found;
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
      if (!parser_.uses_token(outcome.effect.token) ||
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
      if (!parser_.uses_token(outcome.effect.token)) continue;
      for (const std::string& mode : outcome.modes) {
        within_tokens_.insert(mode);
        others.insert(outcome.effect.mode_after(mode));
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
    if (!outcome.rule->pattern.starts_line || !parser_.uses_token(outcome.effect.token) ||
        outcome.is_unlikely)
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
            (effect.keeps_text || within_tokens_.contains(effect.mode_after(mode)));
        if (is_within == joins) rule.further_modes.push_back(name_of(mode));
      }
      if (rule.further_modes.empty()) continue;
      rule.mode = rule.further_modes[0];
      rule.further_modes.erase(rule.further_modes.begin());
      rule.name = effect.token.empty() ? "skipped text" : effect.token;
      rule.place = place;
      rule.looks_ahead = as_written && outcome.looks_ahead;
      rule.is_refusal = effect.token == invalid_token;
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
  std::set<std::string> within_tokens_;  // see find_modes_within_tokens
};

}  // namespace

void translate_flex_rules(const FlexFile& file, const YaccFile& parser, YaccLexer& lexer) {
  FlexTranslator(file, parser, lexer).translate();
}

}  // namespace fgen::detail::grammar
