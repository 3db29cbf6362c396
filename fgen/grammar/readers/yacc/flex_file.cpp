// Reads the sections of a flex file.
#include "fgen/grammar/readers/yacc/flex.hpp"

namespace fgen::detail::grammar {
namespace {

bool is_in_flex_name(char c) { return is_in_c_name(c) || c == '-'; }

class FlexReader {
 public:
  FlexReader(const Source& source, bool either_case) : in_(source), options_{either_case} {}

  FlexFile read() {
    const Place start = in_.place();
    if (const std::size_t mark = in_.rest().find("/*!re2c"); mark != std::string_view::npos) {
      Place{start.source, mark}.fail(
          "this lexer is for re2c, not flex. Leave it out, and its tokens are guessed.");
    }
    while (!in_.take("%%")) {
      if (in_.at_end()) start.fail("this lexer has no '%%' before its rules. Add that line.");
      definition();
    }
    rest_of_line();
    // Before the first rule, an indented line is code.
    std::string code;
    while (in_.sees("%{") || is_space(in_.peek()))
      code += in_.take("%{") ? block() : line_of_code();
    file_.program.add(code);
    rules({}, 0);
    if (in_.take("%%")) file_.program.add(in_.rest());
    if (!in_.at_end() && in_.sees("}")) in_.place().fail("this '}' closes nothing. Remove it.");
    if (file_.rules.empty()) start.fail("this lexer has no rules. Add them after its '%%'.");
    for (std::size_t i = file_.rules.size(); i-- > 0;) {
      if (actions_[i] == "|" && i + 1 < actions_.size()) actions_[i] = actions_[i + 1];
      file_.rules[i].action = file_.program.words_of(actions_[i], true);
      elements_.add(file_.rules[i].place, file_.rules[i].action.size() / 8);
    }
    return std::move(file_);
  }

 private:
  std::string_view rest_of_line() {
    const std::string_view line = in_.take_while([](char c) { return c != '\n'; });
    in_.take("\n");
    return line;
  }

  std::string_view block() { return in_.until("%}", "this '%{' is never closed. Add '%}'."); }

  // Reads up to the first line end that is outside comments and, for an action, outside braces.
  std::string_view line_of_code(bool is_action = false) {
    const std::string_view from = in_.rest();
    while (!in_.at_end() && !in_.take("\n")) {
      (is_action && in_.sees("{")) ? take_c_block(in_) : take_c_word(in_);
    }
    return from.substr(0, from.size() - in_.rest().size());
  }

  void definition() {
    const Place place = in_.place();
    if (in_.take("%{")) return file_.program.add(block());
    if (in_.take("%top")) {
      skip_c_blanks(in_);
      return file_.program.add(take_c_block(in_));
    }
    if (in_.take("%")) return directive();
    if (!is_in_flex_name(in_.peek())) return file_.program.add(line_of_code());
    const std::string_view name = in_.take_while(is_in_flex_name);
    if (in_.take_while(is_blank).empty() || in_.sees("\n")) {
      place.fail("the definition of " + quote(name) + " has no pattern. Write one after a space.");
    }
    definitions_.insert_or_assign(std::string(name), in_);
    rest_of_line();
  }

  void directive() {
    const Place place = in_.place();
    const std::string name = lower_case(in_.take_while(is_in_c_name));
    const Source line{{}, std::string(line_of_code())};
    TextCursor words(line);
    for (skip_c_blanks(words); !words.at_end(); skip_c_blanks(words)) {
      const std::string word(words.take_while(is_in_flex_name));
      if (word.empty()) {
        take_c_word(words);
      } else if (name == "option") {
        const bool is_negated = word.starts_with("no");
        const std::string option = word.substr(is_negated ? 2 : 0);
        if (option == "case-insensitive" || option == "caseless")
          options_.either_case = !is_negated;
        if (option == "case-sensitive" || option == "caseful") options_.either_case = is_negated;
        if (option == "lex-compat" || option == "posix-compat")
          options_.counts_bind_loosely = !is_negated;
        file_.skips_unmatched &= word != "nodefault";
      } else if (name.starts_with('s') || name.starts_with('x')) {
        constexpr std::size_t max_modes = 1000;
        if (file_.modes.size() == max_modes)
          place.fail("this lexer has over 1000 start conditions. Merge some.");
        file_.modes.push_back(word);
        if (name[0] == 's') inclusive_.push_back(word);
      }
    }
  }

  // Reads up to the end of the section, or of a scope such as <A>{...}.
  void rules(const std::vector<std::string>& scope, int depth) {
    check_group_nesting(in_.place(), depth);
    while (true) {
      in_.take_while(is_space);
      if (in_.at_end() || in_.sees("%%") || in_.sees("}")) return;
      if (in_.take("%{")) {
        file_.program.add(block());
      } else if (in_.sees("/*") || in_.sees("//")) {
        take_c_word(in_);
      } else {
        rule(scope, depth);
      }
    }
  }

  void start_conditions(std::vector<std::string>& modes) {
    do {
      skip_c_blanks(in_);
      const Place place = in_.place();
      const bool is_all = in_.take("*");
      const std::string name(in_.take_while(is_in_flex_name));
      if (!is_all && std::count(file_.modes.begin(), file_.modes.end(), name) == 0) {
        place.fail("no start condition is called " + quote(name) +
                   ". Declare it with %x or %s; or, for the character '<', write it in quotes.");
      }
      for (const std::string& mode : file_.modes) {
        if ((is_all || mode == name) && std::count(modes.begin(), modes.end(), mode) == 0)
          modes.push_back(mode);
      }
      skip_c_blanks(in_);
    } while (in_.take(","));
    if (!in_.take(">")) in_.place().fail("these start conditions have no end. Add '>'.");
  }

  void rule(std::vector<std::string> modes, int depth) {
    const Place place = in_.place();
    if (!in_.sees("<<EOF>>") && in_.take("<")) {
      start_conditions(modes);
      in_.take_while(is_space);
      if (in_.sees("{") && !is_in_flex_name(in_.peek(1))) {
        in_.skip(1);
        rules(modes, depth + 1);
        if (!in_.take("}")) place.fail("the scope of these start conditions has no end. Add '}'.");
        return;
      }
    }
    elements_.add(place, modes.size());
    FlexRule rule{place, modes.empty() ? inclusive_ : modes, {}, in_.take("<<EOF>>"), {}};
    if (!rule.is_for_end) rule.pattern = read_flex_pattern(in_, definitions_, options_, elements_);
    in_.take_while(is_blank);
    const std::string_view action = in_.take("%{") ? block() : line_of_code(true);
    actions_.push_back(action.starts_with('|') ? "|" : action);
    file_.rules.push_back(std::move(rule));
  }

  TextCursor in_;
  FlexOptions options_;
  FlexFile file_;
  FlexDefinitions definitions_;
  std::vector<std::string> inclusive_{"INITIAL"};
  std::vector<std::string_view> actions_;
  ElementCounter elements_;
};

}  // namespace

void read_flex_file(const Source& source, const YaccFile& parser, bool either_case,
                    YaccLexer& lexer) {
  const FlexFile file = FlexReader(source, either_case).read();
  translate_flex_rules(file, parser, lexer);
  read_keyword_tables(file.program.code(), parser, lexer);
}

}  // namespace fgen::detail::grammar
