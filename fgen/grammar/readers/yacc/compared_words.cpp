#include "fgen/grammar/readers/yacc/compared_words.hpp"

#include "fgen/grammar/lexing/lexer.hpp"
#include "fgen/grammar/readers/yacc/flex.hpp"

namespace fgen::detail::grammar {
namespace {

// The right-hand sides of one symbol, by their rules.
using UnitProductions = std::multimap<std::string, Expr>;

// The symbol, and all that can be the whole of it.
std::set<std::string> whole_forms(const Expr& symbol, const UnitProductions& units) {
  std::set<std::string> forms;
  for (std::vector pending{&symbol}; !pending.empty();) {
    const Expr& next = *pending.back();
    pending.pop_back();
    for_each_expr(next, [&](const Expr& form) {
      if (!forms.insert(form.text).second) return;
      for (auto [unit, end] = units.equal_range(form.text); unit != end; ++unit)
        pending.push_back(&unit->second);
    });
  }
  return forms;
}

std::vector<std::string> likely_spellings(const std::string& word) {
  return {word,      lower_case(word), upper_case(word), '"' + word + '"', '\'' + word + '\'',
          '$' + word};
}

// A pattern with no body that does what the lexer does with the text, if that is to give one token.
// A string may take several matches.
std::optional<Pattern> read_as_one_token(Lexer& lexer, std::uint32_t mode, std::string_view text) {
  lexer.trim();
  Pattern whole;
  whole.mode = mode;
  Lexer::Context context{.mode = mode};
  for (std::size_t at = 0; at < text.size();) {
    const Lexer::Match match = lexer.match(context.mode, text, at, true);
    const Lexer::Step step = lexer.apply(match.pattern, context);
    if (step == Lexer::Step::failed || match.end == at) break;
    const Pattern& part = lexer.pattern_at(match.pattern);
    whole.type = part.type;
    for (const Pattern::ModeChange change : part.mode_changes) whole.mode_changes.push_back(change);
    at = match.end;
    if (step == Lexer::Step::token && at == text.size()) return whole;
    if (!context.in_token) break;
  }
  return std::nullopt;
}

}  // namespace

ComparedWords::ComparedWords(YaccFile& file, AntlrFile& grammar) {
  constexpr std::size_t most_words = 1000;
  UnitProductions units;
  for (const Production& production : file.productions) {
    if (production.symbols.size() == 1) units.emplace(production.rule.text, production.symbols[0]);
  }
  for (Production& production : file.productions) {
    for (const auto& [index, texts] : production.compared_words) {
      Expr& symbol = production.symbols[index];
      // Recursion must stay plain to see, for precedence and for lists.
      if (symbol.text == production.rule.text || texts.empty() ||
          words_.size() + texts.size() > most_words)
        continue;
      const std::set<std::string> forms = whole_forms(symbol, units);
      const Place place = symbol.place;
      symbol = Expr(Kind::choice, place, {symbol});
      for (const std::string& text : texts) {
        const std::string token = "Word " + std::to_string(words_.size()) + ' ' + quote(text);
        words_[token] = {text, place, forms};
        grammar.tokens.push_back({token, place});
        symbol.parts.push_back(make_text(Kind::rule, place, token));
      }
      // The target's own code asks for these words, so they are not tuned down as other keywords
      // beside a name are.
      for (Expr& part : symbol.parts) part.weight = 1;
    }
  }
}

void ComparedWords::spell(Lexicon& lexicon) const {
  if (words_.empty()) return;
  Lexer lexer(lexicon);
  std::vector<Pattern> patterns;
  for (std::uint32_t type = 0; type < lexicon.types.size(); ++type) {
    const auto found = words_.find(lexicon.types[type].name);
    if (found == words_.end()) continue;
    const Word& word = found->second;
    lexicon.types[type].is_reported = true;
    const std::size_t before = patterns.size();
    for (const std::string& text : likely_spellings(word.text)) {
      for (std::uint32_t mode = 0; mode < lexicon.modes; ++mode) {
        const std::optional<Pattern> real = read_as_one_token(lexer, mode, text);
        if (!real || !word.tokens.contains(lexicon.types[real->type].name)) continue;
        // It is guarded, so that the word is still the real token everywhere else.
        Pattern& own = patterns.emplace_back(*real);
        own.type = type;
        own.body = make_lexer_literal(word.place, text, false);
        own.body.guarded = true;
      }
      if (patterns.size() > before) break;
    }
  }
  lexicon.patterns.insert(lexicon.patterns.begin(), patterns.begin(), patterns.end());
}

}  // namespace fgen::detail::grammar
