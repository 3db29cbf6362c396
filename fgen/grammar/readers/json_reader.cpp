// Reads the JSON grammars of AFL++ Grammar-Mutator, {"<a>": [["x", "<b>"], ...]}, and of the
// Fuzzing Book, {"<a>": ["x<b>", ...]}.
//
// A JSON library would lose two things needed here: the place of each string, and the difference
// between the escape \u00e9, which is one byte, and the letter itself, which is UTF-8.
#include <cstdlib>
#include <map>

#include "fgen/grammar/readers/sources.hpp"

namespace fgen::detail::grammar {
namespace {

class JsonGrammarReader {
 public:
  explicit JsonGrammarReader(const Source& source) : in_(source) {}

  Syntax read() {
    list("{", "}", [&] { rule(); });
    if (!sees("") || !in_.at_end()) fail_expecting("the end of the file");
    if (syntax_.rules.empty()) in_.place().fail("the grammar has no rules. Add \"<start>\".");
    for (Rule& each : syntax_.rules) link(each);
    return std::move(syntax_);
  }

 private:
  bool sees(std::string_view symbol) {
    while (is_space(in_.peek())) in_.next();
    return in_.sees(symbol);
  }

  bool take(std::string_view symbol) { return sees(symbol) && in_.take(symbol); }

  [[noreturn]] void fail_expecting(const std::string& what) const {
    in_.place().fail("found " + in_.found() + ", but expected " + what +
                     R"(. A JSON grammar looks like {"<start>": [["a", "<start>"], []]}.)");
  }

  void expect(std::string_view symbol) {
    if (!take(symbol)) fail_expecting(quote(symbol));
  }

  template <class ReadItem>
  void list(std::string_view open, std::string_view close, const ReadItem& read_item) {
    expect(open);
    while (!take(close)) {
      elements_.add(in_.place());
      read_item();
      if (!sees(close) && !take(",")) fail_expecting("',' or " + quote(close));
    }
  }

  void unicode_escape(std::string& out) {
    const Place place = in_.place();
    char32_t c = in_.hex(4);
    if (c >= 0xD800 && c < 0xDC00 && in_.take("\\u")) {
      c = 0x10000 + ((c & 0x3FF) << 10) + (in_.hex(4) & 0x3FF);
    }
    if (!scalar_values().contains(c)) place.fail("this is half a surrogate pair. Add the other.");
    c <= 0xFF ? out.push_back(static_cast<char>(c)) : append_utf8(c, out);
  }

  void escape(std::string& out) {
    constexpr std::string_view letters = "\"\\/bfnrt";
    constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
    if (in_.take("u")) return unicode_escape(out);
    const std::size_t which = letters.find(in_.peek());
    if (which == std::string_view::npos) {
      in_.place().fail("JSON has no escape " + in_.found() + ". Write a byte as \\u00XX.");
    }
    in_.next();
    out += meanings[which];
  }

  Expr string() {
    if (!sees("\"")) fail_expecting("a string");
    Expr literal(Kind::literal, in_.place());
    in_.next();
    while (!in_.take("\"")) {
      if (in_.at_end() || in_.peek() == '\n') {
        literal.place.fail("this string is still open at the end of its line. Close it.");
      }
      in_.take("\\") ? escape(literal.text) : append_utf8(in_.next(), literal.text);
    }
    return literal;
  }

  void rule() {
    const Expr name = string();
    if (!numbers_.emplace(name.text, numbers_.size()).second) {
      name.place.fail("rule " + quote(name.text) + " is defined twice. Rename or remove one.");
    }
    expect(":");
    Expr body(Kind::choice, name.place);
    list("[", "]", [&] { body.parts.push_back(alternative()); });
    share_probabilities(body);
    syntax_.rules.push_back({name.text, name.place, std::move(body)});
  }

  Expr alternative() {
    if (sees("\"")) return split(string());
    Expr sequence(Kind::sequence, in_.place());
    list("[", "]", [&] {
      if (sequence.parts.size() != 1 || !sees("{")) return sequence.parts.push_back(string());
      sequence = split(sequence.parts[0]);
      sequence.weight = probability();
    });
    return sequence;
  }

  // Reads the options in the Fuzzing Book's ["text", {"prob": 0.2}]. Returns -1 if there is no
  // "prob".
  double probability() {
    double value = -1;
    list("{", "}", [&] {
      const bool wanted = string().text == "prob";
      expect(":");
      if (sees("\"")) return void(string());
      std::string word;
      while (is_digit(in_.peek()) || is_letter(in_.peek()) || in_.sees(".") || in_.sees("-")) {
        append_utf8(in_.next(), word);
      }
      if (!wanted || word == "null") return;
      char* end = nullptr;
      value = std::strtod(word.c_str(), &end);
      if (word.empty() || *end != '\0' || !(value >= 0 && value <= 1)) {
        in_.place().fail(quote(word) + " is no probability. Write a number from 0 to 1.");
      }
    });
    return value;
  }

  // Alternatives without a probability share what the others leave.
  static void share_probabilities(Expr& choice) {
    double left = 1;
    std::size_t open = 0;
    for (const Expr& part : choice.parts)
      part.weight < 0 ? void(++open) : void(left -= part.weight);
    if (open == choice.parts.size()) return;
    for (Expr& part : choice.parts) {
      if (part.weight < 0) part.weight = std::max(left, 0.0) / static_cast<double>(open);
    }
  }

  // The length of the <name> that `text` starts with, or 0.
  static std::size_t name_length(std::string_view text) {
    if (!text.starts_with('<')) return 0;
    const std::size_t end = text.find_first_of("<> ", 1);
    return end != std::string_view::npos && end > 1 && text[end] == '>' ? end + 1 : 0;
  }

  // Cuts "x<b>y" into literals and names.
  Expr split(const Expr& whole) {
    Expr sequence(Kind::sequence, whole.place);
    for (std::string_view rest = whole.text; !rest.empty();) {
      const std::size_t name = name_length(rest);
      const std::string_view piece = rest.substr(0, name > 0 ? name : rest.find('<', 1));
      sequence.parts.push_back(
          make_text(name > 0 ? Kind::rule : Kind::literal, whole.place, std::string(piece)));
      elements_.add(whole.place);
      rest.remove_prefix(piece.size());
    }
    return sequence;
  }

  // Turns each string that is the name of a rule into a use of that rule.
  void link(Rule& user) {
    for_each_expr(user.body, [&](Expr& expr) {
      if (expr.text.empty()) return;
      if (const auto found = numbers_.find(expr.text); found != numbers_.end()) {
        expr.kind = Kind::rule;
        expr.index = found->second;
      } else if (name_length(expr.text) == expr.text.size()) {
        expr.place.fail("rule " + quote(user.name) + " uses " + quote(expr.text) +
                        ", which the grammar does not define. Define it; or, if it is plain "
                        "text, write its '<' as a string of its own.");
      }
    });
  }

  TextCursor in_;
  Syntax syntax_;
  ElementCounter elements_;
  std::map<std::string, std::uint32_t> numbers_;
};

}  // namespace

Syntax read_json_grammar(Sources& sources) { return JsonGrammarReader(sources.files[0]).read(); }

}  // namespace fgen::detail::grammar
