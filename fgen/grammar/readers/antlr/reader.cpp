// Reads one .g4 file.
#include "fgen/grammar/readers/antlr/antlr.hpp"
#include "fgen/grammar/readers/antlr/scanner.hpp"
#include "fgen/grammar/readers/characters.hpp"

namespace fgen::detail::grammar {
namespace {

class AntlrReader {
 public:
  AntlrReader(const Source& source, const AntlrFile& owner) : in_(source) {
    file_.either_case = owner.either_case;
    file_.odd_names = owner.odd_names;
  }

  AntlrFile read() {
    header();
    while (!in_.at_end()) declaration();
    return std::move(file_);
  }

 private:
  Name name(const std::string& what) {
    const Place place = in_.place();
    return {in_.name(what), place};
  }

  // Whether the file starts with a rule or a declaration, as corrections do, and not `grammar`.
  bool lacks_header() const {
    AntlrScanner ahead = in_;
    if (ahead.at_end() || ahead.take_word("options", "{") || ahead.take_word("tokens", "{") ||
        ahead.take_modifier("fragment") || ahead.take_modifier("mode")) {
      return true;
    }
    return ahead.sees_name() && !ahead.name("").empty() && ahead.sees(":");
  }

  void header() {
    file_.name.place = in_.place();
    if (lacks_header()) return;
    if (in_.take_word("lexer")) file_.role = AntlrFile::Role::lexer;
    if (in_.take_word("parser")) file_.role = AntlrFile::Role::parser;
    if (!in_.take_word("grammar")) {
      in_.fail_expecting("'grammar Name;' to start an ANTLR 4 grammar, or '{' to start a JSON one");
    }
    file_.name = name("the grammar's name");
    in_.expect(";", "after the grammar's name");
  }

  void declaration() {
    if (in_.take_word("options", "{")) {
      options(file_.either_case);
    } else if (in_.take_word("tokens", "{")) {
      in_.take("{");
      names(file_.tokens, "}");
    } else if (in_.take_word("channels", "{")) {
      in_.skip_code('{', '}');
    } else if (in_.take_modifier("import")) {
      names(file_.imports, ";");
    } else if (in_.take_modifier("mode")) {
      mode_ = in_.name("the mode's name");
      in_.expect(";", "after the mode's name");
    } else if (in_.sees("@")) {
      named_action();
    } else {
      rule();
    }
  }

  void names(std::vector<Name>& list, std::string_view close) {
    while (!in_.take(close)) {
      list.push_back(name("a name or " + quote(close)));
      if (in_.take("=")) list.back() = name("a grammar's name");
      in_.take(",");
    }
  }

  void options(bool& either_case) {
    in_.take("{");
    while (!in_.take("}")) {
      const auto [option, place] = name("an option or '}'");
      if (file_.name.text.empty() && option != "caseInsensitive" && option != "indentation") {
        place.fail(quote(option) +
                   " is no option of corrections. Use indentation or caseInsensitive.");
      }
      in_.expect("=", "after the option's name");
      if (option == "caseInsensitive") either_case = in_.take_word("true");
      if (option == "indentation") indentation();
      if (option == "tokenVocab") {
        in_.take("'");
        do {
          file_.vocabulary = name("the lexer grammar's name");
        } while (in_.take("/") || in_.take("."));
        in_.take("'");
      }
      in_.skip_past(";");
    }
  }

  void indentation() {
    const bool is_quoted = in_.take("'");
    file_.indentation.clear();
    for (const char* what : {"the end of a line", "the start of a block", "the end of a block"}) {
      file_.indentation.push_back(name(std::string("the token for ") + what +
                                       ", as in indentation = 'NEWLINE INDENT DEDENT'"));
      in_.take(",");
    }
    if (is_quoted) in_.expect("'", "after the three tokens");
  }

  void action() {
    if (!in_.sees("{")) in_.fail_expecting("'{' to open an action");
    file_.code.push_back(in_.place());
    in_.skip_code('{', '}');
  }

  void named_action() {
    in_.take("@");
    do {
      in_.name("the action's name");
    } while (in_.take("::"));
    action();
  }

  void skip_arguments() {
    if (in_.sees("[")) in_.skip_code('[', ']');
  }

  void skip_element_options() {
    if (in_.take("<")) in_.skip_past(">");
  }

  // Reads one options block or named action, such as @init {...}, if one is next. They may stand
  // before the colon of a rule or group.
  bool prequel() {
    if (in_.take_word("options", "{")) {
      options(either_case_);
    } else if (in_.sees("@")) {
      named_action();
    } else {
      return false;
    }
    return true;
  }

  void signature() {
    do {
      skip_arguments();
      if (in_.take_word("throws")) {
        do {
          in_.name("an exception's name");
        } while (in_.take(",") || in_.take("."));
      }
    } while (in_.take_word("returns") || in_.take_word("locals") || prequel());
  }

  void rule() {
    AntlrRule rule;
    while (in_.take_modifier("public") || in_.take_modifier("private") ||
           in_.take_modifier("protected")) {
    }
    rule.fragment = in_.take_modifier("fragment");
    rule.place = in_.place();
    rule.name = in_.name("a rule");
    rule.mode = mode_.value_or(std::string(default_mode));
    rule.has_mode = mode_.has_value();
    in_lexer_ = file_.is_token(rule.name);
    either_case_ = file_.either_case;
    signature();
    in_.expect(":", "after the name of rule " + quote(rule.name));
    rule.body = Expr(Kind::choice, rule.place);
    do {
      rule.body.parts.push_back(alternative(0));
      rule.commands.push_back(commands());
      if (in_.take("#")) in_.name("the alternative's label");
    } while (in_.take("|"));
    in_.expect(";", "to end rule " + quote(rule.name));
    while (in_.take_word("catch", "[") || in_.take_word("finally", "{")) {
      skip_arguments();
      action();
    }
    (in_lexer_ ? file_.lexer_rules : file_.parser_rules).push_back(std::move(rule));
  }

  std::vector<LexerCommand> commands() {
    std::vector<LexerCommand> list;
    if (!in_lexer_ || !in_.take("->")) return list;
    do {
      LexerCommand command{name("a lexer command"), {}};
      if (in_.take("(")) {
        command.argument = name("the command's argument");
        in_.expect(")", "after the command's argument");
      }
      list.push_back(std::move(command));
    } while (in_.take(","));
    return list;
  }

  bool sees_element() {
    return in_.sees_name() || in_.sees("'") || in_.sees("(") || in_.sees("[") || in_.sees("~") ||
           in_.sees(".");
  }

  Expr alternative(int depth) {
    const Place place = in_.place();
    elements_.add(place);
    std::vector<Expr> parts;
    bool guarded = false;
    bool rare = false;
    skip_element_options();
    while (true) {
      if (in_.take("{rare}?")) {
        guarded = rare = true;
      } else if (in_.sees("{")) {
        action();
        guarded |= in_.take("?");
        skip_element_options();
      } else if (sees_element()) {
        parts.push_back(with_suffix(atom(depth)));
      } else {
        Expr sequence = make_group(Kind::sequence, place, std::move(parts));
        sequence.guarded |= guarded;
        sequence.rare |= rare;
        return sequence;
      }
    }
  }

  Expr with_suffix(Expr element) {
    skip_element_options();
    const std::optional<RepeatCounts> counts = take_repeat_sign(in_);
    if (!counts) return element;
    element = make_repeat(std::move(element), counts->min, counts->max);
    element.greedy = !in_.take("?");
    return element;
  }

  Expr atom(int depth) {
    const Place place = in_.place();
    check_group_nesting(place, depth);
    elements_.add(place);
    if (in_.take("(")) return group(place, depth + 1);
    if (in_.take("~")) return negation(place, atom(depth + 1));
    if (in_.take(".")) return negation(place, Expr(Kind::choice, place));
    if (in_.sees("'")) return literal_or_range(place);
    if (in_.sees("[")) {
      if (!in_lexer_) place.fail("a parser rule cannot hold a [set]. Move it to a lexer rule.");
      CharSet set = in_.char_set(either_case_);
      elements_.add(place, set.ranges().size() / 4);
      return make_set(place, std::move(set));
    }
    std::string word = in_.name("a rule, a literal or a group");
    if (in_.take("=") || in_.take("+=")) return atom(depth + 1);
    if (word == "EOF") return {Kind::end, place};
    if (!in_lexer_) skip_arguments();
    return make_text(Kind::rule, place, std::move(word));
  }

  Expr group(Place place, int depth) {
    while (prequel()) {
    }
    in_.take(":");
    std::vector<Expr> alternatives;
    do {
      alternatives.push_back(alternative(depth));
    } while (in_.take("|"));
    in_.expect(")", "to close the group");
    // The group is kept: in ANTLR, `A: 'a';` makes A the token of the literal 'a' in parser rules,
    // and `A: ('a');` does not.
    if (alternatives[0].is(Kind::literal) && in_lexer_)
      return {Kind::choice, place, std::move(alternatives)};
    return make_group(Kind::choice, place, std::move(alternatives));
  }

  Expr range(Place place, char32_t first, char32_t last) const {
    CharSet set;
    set.add(first, last, either_case_);
    return make_set(place, std::move(set));
  }

  Expr literal_or_range(Place place) {
    const std::u32string text = in_.literal();
    if (in_.take("..")) {
      const std::u32string last = in_.literal();
      if (!in_lexer_) place.fail("a parser rule cannot hold a range. Move it to a lexer rule.");
      if (text.size() != 1 || last.size() != 1 || last < text) {
        place.fail("this is no range. Write one character at each end, the lower first.");
      }
      return range(place, text[0], last[0]);
    }
    if (text.empty()) place.fail("a literal cannot be empty. Leave it out.");
    elements_.add(place, text.size());
    Expr literal(Kind::literal, place);
    for (const char32_t c : text) {
      append_utf8(c, literal.text);
      literal.parts.push_back(range(place, c, c));
    }
    return literal;
  }

  static void add_members(CharSet& set, const Expr& expr) {
    if (expr.is(Kind::set)) {
      set.add(expr.set);
    } else if (expr.is(Kind::choice) || (expr.is(Kind::literal) && expr.parts.size() == 1)) {
      for (const Expr& part : expr.parts) add_members(set, part);
    } else if (!expr.is(Kind::end)) {
      expr.place.fail("'~' takes only single characters, ranges and sets. Spell this one out.");
    }
  }

  Expr negation(Place place, Expr excluded) const {
    if (in_lexer_) {
      CharSet set;
      add_members(set, excluded);
      return make_set(place, set.complement());
    }
    if (excluded.is(Kind::choice)) return {Kind::other_token, place, std::move(excluded.parts)};
    return {Kind::other_token, place, {std::move(excluded)}};
  }

  AntlrScanner in_;
  AntlrFile file_;
  ElementCounter elements_;
  std::optional<std::string> mode_;
  bool in_lexer_ = false;
  bool either_case_ = false;
};

}  // namespace

bool is_token_name(std::string_view name) {
  std::size_t at = 0;
  const char32_t first = decode_utf8(name, at);
  return first < 0x80 ? is_upper(first) : to_lower(first) != first;
}

bool AntlrFile::is_token(std::string_view symbol) const {
  return is_token_name(symbol) != odd_names.contains(symbol);
}

AntlrFile read_antlr_file(const Source& source, const AntlrFile& owner) {
  return AntlrReader(source, owner).read();
}

}  // namespace fgen::detail::grammar
