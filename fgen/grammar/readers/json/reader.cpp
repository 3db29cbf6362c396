// Reads the JSON of a grammar: {"<a>": [["x", "<b>"], "x<b>", ...]}, or [["A", "x{B}"], ...].
//
// A JSON library would lose two things needed here: the place of each string, and the difference
// between the escape \u00e9, which is one byte, and the letter itself, which is UTF-8.
#include <cstdlib>
#include <map>

#include "fgen/grammar/readers/json/json.hpp"

namespace fgen::detail::grammar {
namespace {

class JsonGrammarReader {
 public:
  explicit JsonGrammarReader(const Source& source) : in_(source) {}

  JsonFile read() {
    file_.has_pairs = sees("[");
    file_.has_pairs ? list("[", "]", [&] { pair(); }) : list("{", "}", [&] { rule(); });
    if (!sees("") || !in_.at_end()) fail_expecting("the end of the file");
    if (file_.rules.empty()) in_.place().fail("the grammar has no rules. Add \"<start>\".");
    return std::move(file_);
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
    expect(":");
    if (name.text == "ebnf" && !sees("[")) {
      file_.ebnf = take("true");
      if (!*file_.ebnf) expect("false");
      return;
    }
    if (!numbers_.emplace(name.text, numbers_.size()).second) {
      name.place.fail("rule " + quote(name.text) + " is defined twice. Rename or remove one.");
    }
    Expr body(Kind::choice, name.place);
    list("[", "]", [&] { body.parts.push_back(alternative()); });
    share_probabilities(body);
    file_.rules.push_back({name.text, name.place, std::move(body)});
  }

  void pair() {
    expect("[");
    const Expr name = string();
    expect(",");
    const auto [number, is_new] = numbers_.emplace(name.text, numbers_.size());
    if (is_new) file_.rules.push_back({name.text, name.place, {Kind::choice, name.place}});
    file_.rules[number->second].body.parts.push_back(string());
    expect("]");
  }

  Expr alternative() {
    if (sees("\"")) return string();
    Expr sequence(Kind::sequence, in_.place());
    list("[", "]", [&] {
      if (sequence.is(Kind::literal)) fail_expecting("']' after the options");
      if (sequence.parts.size() != 1 || !sees("{")) return sequence.parts.push_back(string());
      sequence = Expr(sequence.parts[0]);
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
      std::string word = sees("\"") ? string().text : "";
      while (is_digit(in_.peek()) || is_letter(in_.peek()) || in_.sees(".") || in_.sees("-") ||
             in_.sees("+")) {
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

  TextCursor in_;
  JsonFile file_;
  ElementCounter elements_;
  std::map<std::string, std::uint32_t> numbers_;
};

}  // namespace

JsonFile read_json_file(const Source& source) { return JsonGrammarReader(source).read(); }

}  // namespace fgen::detail::grammar
