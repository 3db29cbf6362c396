// Reads a grammar for lemon, with no macro defined for its %ifdef.
#include "fgen/grammar/readers/yacc/yacc.hpp"

namespace fgen::detail::grammar {
namespace {

class LemonReader {
 public:
  LemonReader(const Source& source, YaccFile& file) : in_(source), file_(file) {}

  void read() {
    while (!ahead().at_end()) {
      if (in_.take("%")) {
        declaration();
      } else {
        rule();
      }
    }
    if (!conditionals_.is_closed())
      in_.place().fail("a conditional is still open at the end. Add its %endif.");
  }

 private:
  // Skips comments, conditionals, and the lines that those leave out.
  TextCursor& ahead() {
    for (skip_c_blanks(in_); !in_.at_end(); skip_c_blanks(in_)) {
      TextCursor past = in_;
      const bool is_directive = past.take("%");
      if (!is_directive && conditionals_.is_active()) break;
      const Code line = file_.program.words_of(past.take_while([](char c) { return c != '\n'; }));
      const bool is_conditional =
          is_directive && conditionals_.follow(line, [](const std::string&) { return false; });
      if (!is_conditional && conditionals_.is_active()) break;
      in_ = past;
    }
    return in_;
  }

  [[noreturn]] void fail_expecting(const std::string& what) {
    in_.place().fail("expected " + what + ", but found " + in_.found() +
                     explain_invisible(in_.rest().substr(0, 3)) +
                     ". Give the file that lemon itself reads; one for bison needs a line '%%'.");
  }

  // A token's name starts with a capital.
  Name name(const std::string& what) {
    const Place place = ahead().place();
    if (!is_letter(in_.peek())) fail_expecting(what);
    elements_.add(place);
    Name name{std::string(in_.take_while(is_in_c_name)), place};
    if (is_upper(name.text[0])) file_.declare(name);
    return name;
  }

  std::vector<Name> names() {
    std::vector<Name> list;
    while (!ahead().take(".")) {
      if (!in_.take("|") && !in_.take("/")) list.push_back(name("a token, or '.' to end the list"));
    }
    return list;
  }

  void declaration() {
    using Side = Precedence::Side;
    const std::string_view word = in_.take_while(is_in_c_name);
    if (word == "left" || word == "right" || word == "nonassoc") {
      const Side side = word == "left" ? Side::left : word == "right" ? Side::right : Side::none;
      ++levels_;
      for (const Name& token : names()) file_.precedences[token.text] = {levels_, side};
    } else if (word == "token" || word == "fallback" || word == "wildcard") {
      const std::vector<Name> list = names();
      for (const Name& token : list) {
        if (!is_upper(token.text[0]))
          token.place.fail(quote(token.text) + " is no token. Start it with a capital letter.");
        if (word == "wildcard") file_.wildcard = token.text;
        if (word == "fallback" && &token != list.data())
          file_.declare(token).fallback = list[0].text;
      }
    } else if (word == "token_class") {
      const Name rule = name("the name of the class");
      for (const Name& token : names())
        file_.productions.push_back({rule, {make_text(Kind::rule, token.place, token.text)}});
    } else if (word == "start_symbol") {
      file_.start = name("the start symbol");
    } else {
      if (word == "type" || word == "destructor") name("a symbol");
      const std::string_view value = ahead().sees("{") ? take_c_block(in_) : take_c_word(in_);
      if (word == "token_prefix") file_.prefix = value;
    }
  }

  // Empty if there is none.
  std::string label() {
    if (!ahead().take("(")) return {};
    std::string text(ahead().take_while(is_in_c_name));
    in_.until(")", "this label has no end. Add ')'.");
    return text;
  }

  void rule() {
    Production production{name("a rule or a declaration")};
    label();
    if (!ahead().take("::=")) fail_expecting("'::=' after " + quote(production.rule.text));
    if (file_.start.text.empty()) file_.start = production.rule;
    SymbolLabels labels;
    while (!ahead().take(".")) {
      std::vector<Expr> choice;
      do {
        const Name symbol = name("a symbol, or '.' to end the rule");
        choice.push_back(make_text(Kind::rule, symbol.place, symbol.text));
      } while (ahead().take("|") || in_.take("/"));
      const Place place = choice[0].place;
      production.symbols.push_back(make_group(Kind::choice, place, std::move(choice)));
      labels[label()] = production.symbols.size() - 1;
    }
    while (ahead().sees("{") || in_.sees("[")) {
      if (!in_.take("[")) {
        read_action(take_c_block(in_), labels, production);
        continue;
      }
      production.precedence = name("the token of the rule's precedence").text;
      if (!ahead().take("]")) fail_expecting("']'");
    }
    file_.productions.push_back(std::move(production));
  }

  TextCursor in_;
  YaccFile& file_;
  Conditionals conditionals_;
  ElementCounter elements_;
  int levels_ = 0;
};

}  // namespace

void read_lemon_file(const Source& source, YaccFile& file) { LemonReader(source, file).read(); }

}  // namespace fgen::detail::grammar
