// Reads a grammar for bison or yacc.
#include <utility>

#include "fgen/grammar/readers/yacc/yacc.hpp"

namespace fgen::detail::grammar {
namespace {

bool is_in_bison_name(char c) { return is_in_c_name(c) || c == '.' || c == '-'; }

class BisonReader {
 public:
  BisonReader(const Source& source, YaccFile& file) : in_(source), file_(file) {}

  void read() {
    while (!take("%%")) {
      if (in_.at_end())
        file_.place.fail("this grammar has no '%%' before its rules. Add that line.");
      if (in_.sees("%")) {
        declaration();
      } else if (in_.take("@")) {  // for autoconf or CMake to fill in
        in_.take_while([](char c) { return c != '\n'; });
      } else if (!in_.take(";")) {
        fail_expecting("a declaration such as %token, or '%%'");
      }
    }
    while (!take("%%") && !in_.at_end()) {
      if (in_.sees("%")) {
        declaration();
      } else if (!in_.take(";")) {
        rule();
      }
    }
    file_.program.add(in_.rest());
    resolve_aliases();
  }

 private:
  // Skips blanks and comments.
  TextCursor& ahead() {
    while (in_.take_while(is_space), in_.sees("//") || in_.sees("/*")) {
      if (in_.sees("/*") && in_.rest().find("*/", 2) == std::string_view::npos)
        in_.place().fail("this comment has no end. Add '*/'.");
      take_c_word(in_);
    }
    // A line for the C preprocessor, such as #line.
    while (in_.sees("#")) {
      in_.take_while([](char c) { return c != '\n'; });
      skip_c_blanks(in_);
    }
    return in_;
  }
  bool take(std::string_view word) { return ahead().take(word); }

  [[noreturn]] void fail_expecting(const std::string& what) {
    in_.place().fail("expected " + what + ", but found " + in_.found() +
                     explain_invisible(in_.rest().substr(0, 3)) +
                     ". Give the file that bison itself reads.");
  }

  bool sees_name() { return is_in_bison_name(ahead().peek()) && !is_digit(in_.peek()); }
  bool sees_symbol() { return sees_name() || in_.sees("'") || in_.sees("\""); }

  // A name, or a literal with its quotes. A literal may be marked for translation: _("number").
  Name symbol() {
    if (!sees_symbol()) fail_expecting("a name or a literal");
    const Place place = in_.place();
    elements_.add(place);
    const bool is_translated = in_.take("_(");
    if (sees_name()) return {std::string(in_.take_while(is_in_bison_name)), place};
    const std::string_view literal = take_c_word(in_);
    if (literal.size() < 3)
      place.fail("this literal is empty or has no end on its line. Correct it.");
    if (is_translated) take(")");
    const std::string text = c_unquoted(literal);
    elements_.add(place, text.size());
    const bool is_char = literal[0] == '\'' && text.size() == 1;
    return {is_char ? name_of_char_token(text[0]) : '"' + text + '"', place};
  }

  // What stands between the two, if `open` comes next.
  std::optional<std::string_view> take_between(char open, char close) {
    const Place place = ahead().place();
    if (in_.peek() != open) return std::nullopt;
    const std::string_view from = in_.rest();
    int depth = 0;
    do {
      if (in_.at_end())
        place.fail(quote({&open, 1}) + " is never closed. Add " + quote({&close, 1}) + ".");
      if (in_.take("->")) continue;
      depth += in_.peek() == open ? 1 : in_.peek() == close ? -1 : 0;
      in_.skip(1);
    } while (depth > 0);
    return from.substr(1, from.size() - in_.rest().size() - 2);
  }

  bool sees_rule() {
    if (!sees_name()) return false;
    const TextCursor start = in_;
    in_.take_while(is_in_bison_name);
    take_between('[', ']');
    take_between('(', ')');
    const bool found = ahead().sees(":");
    in_ = start;
    return found;
  }

  void declaration() {
    using Side = Precedence::Side;
    if (in_.take("%{"))
      return file_.program.add(in_.until("%}", "this '%{' is never closed. Add '%}'."));
    in_.take("%");
    const std::string_view name = in_.take_while(is_in_bison_name);
    if (name == "start") {
      if (file_.start.text.empty()) file_.start = symbol();
    } else if (name == "token" || name == "term" || name == "type") {
      return symbols(name != "type", {});
    } else if (name == "left" || name == "right") {
      return symbols(true, {++levels_, name == "left" ? Side::left : Side::right});
    } else if (name == "nonassoc" || name == "binary" || name == "precedence") {
      return symbols(true, {++levels_, name == "precedence" ? Side::unknown : Side::none});
    } else if (name == "define" && take("api.token.prefix")) {
      take("{") || take("\"");
      file_.prefix = ahead().take_while(is_in_c_name);
    }
    while (!ahead().at_end() && !in_.sees("%") && !in_.sees(";") && !sees_rule()) {
      if (in_.sees("{")) {
        const std::string_view block = take_c_block(in_);
        if (name == "code") file_.program.add(block.substr(1, block.size() - 2));
      } else if (!take_between('<', '>')) {
        take_c_word(in_);
      }
    }
  }

  void symbols(bool are_tokens, Precedence precedence) {
    bool has_value = false;
    YaccToken* last = nullptr;
    while (!sees_rule()) {
      if (take_between('<', '>')) {
        has_value = true;
      } else if (is_digit(in_.peek())) {
        const std::string_view number = take_c_word(in_);
        if (last == nullptr) continue;
        last->number = c_integer(number);
        last->is_end |= number == "0";
      } else if (sees_symbol()) {
        const Name name = symbol();
        if (has_value) typed_.insert(name.text);
        if (precedence.level > 0) file_.precedences[name.text] = precedence;
        if (name.text[0] != '"') {
          last = are_tokens ? &file_.declare(name) : nullptr;
        } else if (last != nullptr && precedence.level == 0) {
          std::exchange(last, nullptr)->alias = name.text.substr(1, name.text.size() - 2);
        }
      } else if (!in_.take(",")) {
        return;
      }
    }
  }

  void rule() {
    if (!sees_rule()) fail_expecting("a rule, as in 'name: ...'");
    const Name name = symbol();
    take_between('[', ']');
    take_between('(', ')');
    take(":");
    do {
      file_.productions.push_back(production(name));
      while (take(";")) {
      }
    } while (take("|"));
  }

  Production production(const Name& rule) {
    Production production{rule};
    elements_.add(ahead().place());
    SymbolLabels labels;
    std::size_t position = 0;  // as in $1, which counts actions too
    while (!sees_rule()) {
      const TextCursor start = in_;
      if (sees_symbol()) {
        Name name = symbol();
        const std::size_t index = production.symbols.size();
        labels["$" + std::to_string(++position)] = labels["$" + name.text] = index;
        if (const auto label = take_between('[', ']')) labels["$" + std::string(*label)] = index;
        production.symbols.push_back(make_text(Kind::rule, name.place, std::move(name.text)));
      } else if (in_.sees("{")) {
        read_action(take_c_block(in_), labels, production);
        ++position;
      } else if (in_.take("%")) {
        const std::string_view name = in_.take("?") ? "?" : in_.take_while(is_in_bison_name);
        if (name == "prec") {
          production.precedence = symbol().text;
        } else if (name == "dprec" || name.starts_with("expect")) {
          take_c_word(ahead());
        } else if (name != "empty" && name != "merge" && name != "?") {
          in_ = start;
          break;
        }
      } else if (!take_between('[', ']') && !take_between('<', '>') && !take_between('(', ')') &&
                 !in_.take("=")) {
        break;
      }
    }
    return production;
  }

  void resolve_aliases() {
    std::map<std::string, std::string> names;
    for (const auto& [name, token] : file_.tokens) names['"' + token.alias + '"'] = name;
    const auto resolve = [&](std::string& name) {
      if (const auto found = names.find(name); found != names.end()) name = found->second;
    };
    for (Production& production : file_.productions) {
      resolve(production.precedence);
      for (Expr& symbol : production.symbols) {
        resolve(symbol.text);
        const std::string& name = symbol.text;
        if (name[0] == '\'' || name[0] == '"' || name == "YYEOF") {
          YaccToken& token = file_.declare({name, symbol.place});
          token.is_end |= name == "YYEOF" || name == name_of_char_token('\0');
        }
      }
    }
    for (const auto& [alias, name] : names) {
      if (file_.precedences.contains(alias)) file_.precedences[name] = file_.precedences[alias];
    }
    for (auto& [name, token] : file_.tokens) token.has_value = typed_.contains(name);
  }

  TextCursor in_;
  YaccFile& file_;
  ElementCounter elements_;
  std::set<std::string> typed_;
  int levels_ = 0;
};

}  // namespace

void read_bison_file(const Source& source, YaccFile& file) { BisonReader(source, file).read(); }

}  // namespace fgen::detail::grammar
