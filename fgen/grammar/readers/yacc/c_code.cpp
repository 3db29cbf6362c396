#include "fgen/grammar/readers/yacc/c_code.hpp"

namespace fgen::detail::grammar {
namespace {

bool is_c_blank(std::string_view word) {
  return is_space(word[0]) || word == "\\\n" || word.starts_with("/*") || word.starts_with("//");
}

// A quote with no match on its line, as in the text of an #error, is a word by itself.
std::size_t c_word_size(std::string_view text) {
  constexpr std::size_t npos = std::string_view::npos;
  const auto past = [&](std::size_t found, std::size_t size) {
    return found == npos ? text.size() : found + size;
  };
  if (text.starts_with("/*")) return past(text.find("*/", 2), 2);
  if (text.starts_with("//")) return past(text.find('\n'), 0);
  if (const std::size_t open = text.starts_with("R\"") ? text.substr(0, 20).find('(') : npos;
      open != npos) {
    return past(text.find(")" + std::string(text.substr(2, open - 2)) + '"'), open);
  }
  if (text[0] == '"' || text[0] == '\'') {
    for (std::size_t at = 1; at < text.size() && text[at] != '\n'; at += text[at] == '\\' ? 2 : 1) {
      if (text[at] == text[0]) return at + 1;
    }
  }
  if (is_in_c_name(text[0])) {
    const auto goes_on = [&](char c) {
      return is_in_c_name(c) || (c == '\'' && is_digit(text[0]));
    };
    return std::find_if_not(text.begin(), text.end(), goes_on) - text.begin();
  }
  for (const char* pair : {"==", "!=", "<=", ">=", "&&", "||", "::", "->", "##", "++", "--",
                           "+=", "-=", "|=", "&=", "\\\n"}) {
    if (text.starts_with(pair)) return 2;
  }
  return 1;
}

std::string_view take_front_word(std::string_view& text) {
  const std::string_view word = text.substr(0, c_word_size(text));
  text.remove_prefix(word.size());
  return word;
}

Code words_of_line(std::string_view& text) {
  Code words;
  while (!text.empty() && text[0] != '\n') {
    const std::string_view word = take_front_word(text);
    if (!is_c_blank(word)) words.emplace_back(word);
  }
  return words;
}

int bracket_step(std::string_view word) {
  if (word.size() != 1) return 0;
  const char c = word[0];
  return c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
}

// Evaluates the condition of an #if, in which each name has been replaced by 0 or 1. A comparison
// is not evaluated: `A > 2` has the value of A.
bool condition_holds(CodeSpan condition, int depth = 0) {
  for (const bool is_or : {true, false}) {
    const std::vector<CodeSpan> parts = split_code(condition, is_or ? "||" : "&&");
    if (parts.size() < 2) continue;
    const auto decides = [&](CodeSpan part) { return condition_holds(part, depth + 1) == is_or; };
    return std::any_of(parts.begin(), parts.end(), decides) == is_or;
  }
  if (condition.empty() || depth > max_group_nesting) return false;
  if (condition[0] == "(") return condition_holds(take_brackets(condition), depth + 1);
  if (condition[0] != "!" && condition[0] != "defined") return condition[0] != "0";
  return condition_holds(condition.subspan(1), depth + 1) != (condition[0] == "!");
}

// The last name of each part between commas.
Code parameter_names(CodeSpan list) {
  Code names;
  for (const CodeSpan part : split_code(list, ",")) {
    const auto name = std::find_if(part.rbegin(), part.rend(), is_c_name);
    names.push_back(name == part.rend() ? "__VA_ARGS__" : *name);
  }
  return names;
}

}  // namespace

std::string_view take_c_word(TextCursor& in) {
  std::string_view rest = in.rest();
  const std::string_view word = rest.empty() ? rest : take_front_word(rest);
  in.skip(word.size());
  return word;
}

void skip_c_blanks(TextCursor& in) {
  while (is_space(in.peek()) || in.sees("/*") || in.sees("//")) take_c_word(in);
}

std::string_view take_c_block(TextCursor& in) {
  const Place place = in.place();
  const std::string_view from = in.rest();
  int depth = 0;
  do {
    if (in.at_end()) place.fail("this '{' is never closed. Add '}'.");
    const std::string_view word = take_c_word(in);
    depth += word == "{" ? 1 : word == "}" ? -1 : 0;
  } while (depth > 0);
  return from.substr(0, from.size() - in.rest().size());
}

unsigned char read_c_escape(TextCursor& in) {
  const bool is_hex = in.sees("x") && hex_value(in.peek(1)) >= 0;
  const int base = is_hex ? 16 : 8;
  in.skip(is_hex ? 1 : 0);
  int value = 0;
  int digits = 0;
  for (; digits < 3 - is_hex && hex_value(in.peek()) >= 0 && hex_value(in.peek()) < base;
       ++digits) {
    value = value * base + hex_value(static_cast<char>(in.next()));
  }
  if (digits > 0) return static_cast<unsigned char>(value);
  const char letter = in.peek();
  in.skip(1);
  const std::size_t which = std::string_view("abfnrtv").find(letter);
  return which == std::string_view::npos ? letter : "\a\b\f\n\r\t\v"[which];
}

std::string c_unquoted(std::string_view literal) {
  const Source source{{}, std::string(literal.substr(1, literal.size() - 2))};
  std::string text;
  for (TextCursor in(source); !in.at_end();) {
    text += in.take_while([](char c) { return c != '\\'; });
    if (in.take("\\")) text += static_cast<char>(read_c_escape(in));
  }
  return text;
}

bool take_word(CodeSpan& code, std::string_view word) {
  if (code.empty() || code[0] != word) return false;
  code = code.subspan(1);
  return true;
}

CodeSpan take_brackets(CodeSpan& code) {
  if (code.empty() || bracket_step(code[0]) != 1) return {};
  std::size_t end = 1;
  for (int depth = 1; end < code.size() && (depth += bracket_step(code[end])) > 0;) ++end;
  const CodeSpan inside = code.subspan(1, end - 1);
  code = code.subspan(std::min(end + 1, code.size()));
  return inside;
}

CodeSpan take_simple_statement(CodeSpan& code) {
  const CodeSpan from = code;
  do {
    const std::size_t left = code.size();
    take_brackets(code);
    if (code.size() == left) code = code.subspan(1);
  } while (!code.empty() && code[0] != ";" && code[0] != "return" && code[0] != "if" &&
           from[0] != ";");
  const CodeSpan taken = from.first(from.size() - code.size());
  take_word(code, ";");
  return taken;
}

CodeSpan bare(CodeSpan code) {
  while (true) {
    CodeSpan rest = code;
    if (code.size() > 2 && (code[0] == "::" || code[1] == "::")) {
      code = code.subspan(code[0] == "::" ? 1 : 2);
    } else if (code.size() > 4 && code[0] == "static_cast") {
      code = code.subspan(std::find(code.begin(), code.end(), "(") - code.begin());
    } else {
      if (code.empty() || code[0] != "(") return code;
      const CodeSpan inside = take_brackets(rest);
      if (!rest.empty() && !std::all_of(inside.begin(), inside.end(), is_c_name)) return code;
      code = rest.empty() ? inside : rest;
    }
  }
}

std::vector<CodeSpan> split_code(CodeSpan code, std::string_view separator) {
  std::vector<CodeSpan> parts;
  std::size_t begin = 0;
  int depth = 0;
  for (std::size_t at = 0; at <= code.size(); ++at) {
    if (at < code.size() && ((depth += bracket_step(code[at])) > 0 || code[at] != separator))
      continue;
    parts.push_back(code.subspan(begin, at - begin));
    begin = at + 1;
  }
  return parts;
}

void Conditionals::change(const std::string& directive, CodeSpan condition) {
  if (directive == "endif") return levels_.pop_back();
  Level& level = levels_.back();
  if (level != Level::waiting) {
    level = Level::done;
  } else if (directive == "else" || condition_holds(condition) != (directive == "ifndef")) {
    level = Level::active;
  }
}

void CProgram::define(std::string_view line) {
  std::string_view rest = line;
  const Code words = words_of_line(rest);
  if (words.size() < 2) return;
  CodeSpan body = CodeSpan(words).subspan(2);
  Definition& macro = macros_[words[1]] = {};
  const std::size_t name = line.find(words[1], line.find("define") + 6);
  macro.has_parameters = line.substr(name + words[1].size()).starts_with('(');
  if (macro.has_parameters) macro.parameters = parameter_names(take_brackets(body));
  macro.body.assign(body.begin(), body.end());
}

Code CProgram::words_of(std::string_view text, bool keeps_open) {
  const auto is_defined = [&](const std::string& name) { return macros_.contains(name); };
  const auto is_open = [&](const std::string& word) {
    return keeps_open && is_c_name(word) && word != "defined" && !is_defined(word);
  };
  Code code;
  Conditionals conditionals;
  std::vector<bool> open;  // for each conditional around here
  while (!text.empty()) {
    const std::string_view word = take_front_word(text);
    if (word != "#") {
      if (conditionals.is_active() && !is_c_blank(word)) code.emplace_back(word);
      continue;
    }
    const std::string_view from = text;
    const Code line = words_of_line(text);
    const std::string name = line.empty() ? "" : line[0];
    if (name == "define" && conditionals.is_active()) define(from);
    if (name.starts_with("if")) open.push_back(std::any_of(line.begin() + 1, line.end(), is_open));
    if (open.empty() || !open.back()) {
      conditionals.follow(line, is_defined);
    } else if (conditionals.is_active()) {
      if (name == "else" || name == "elif" || name == "endif") code.emplace_back("}");
      if (name == "else" || name == "elif") code.emplace_back("else");
      if (name.starts_with("if") || name == "elif") code.insert(code.end(), {"if", "(", ")"});
      if (name.starts_with("if") || name == "else" || name == "elif") code.emplace_back("{");
    }
    if (name == "endif" && !open.empty()) open.pop_back();
  }
  return code;
}

// Takes `name(...) {...}` for the definition of a function, and looks for no other in its body.
void CProgram::add(std::string_view text) {
  const Code words = words_of(text);
  for (CodeSpan rest = words; !rest.empty();) {
    const std::string& name = rest[0];
    rest = rest.subspan(1);
    if (!is_c_name(name) || rest.empty() || rest[0] != "(") continue;
    const CodeSpan parameters = take_brackets(rest);
    if (rest.empty() || rest[0] != "{") continue;
    const CodeSpan body = take_brackets(rest);
    functions_[name] = {true, parameter_names(parameters), {body.begin(), body.end()}};
  }
  code_.insert(code_.end(), words.begin(), words.end());
}

const CProgram::Definition* CProgram::function(const std::string& name) const {
  const auto found = functions_.find(name);
  return found == functions_.end() ? nullptr : &found->second;
}

Code CProgram::expanded(CodeSpan code) const {
  Code active;
  Code out;
  std::size_t budget = 4'000;
  expand(code, active, out, budget);
  return out;
}

void CProgram::expand(CodeSpan code, Code& active, Code& out, std::size_t& budget) const {
  constexpr std::size_t max_depth = 8;
  while (!code.empty()) {
    const std::string& word = code[0];
    code = code.subspan(1);
    const auto found = macros_.find(word);
    // A macro for a number stays a name, since that may be a token's: #define WHILE 258.
    if (found == macros_.end() || active.size() == max_depth || budget == 0 ||
        std::count(active.begin(), active.end(), word) != 0 ||
        (found->second.has_parameters
             ? code.empty() || code[0] != "("
             : found->second.body.size() == 1 && is_digit(found->second.body[0][0]))) {
      out.push_back(word);
      continue;
    }
    const Definition& macro = found->second;
    const std::vector<CodeSpan> arguments =
        split_code(macro.has_parameters ? take_brackets(code) : CodeSpan(), ",");
    Code body;
    for (const std::string& part : macro.body) {
      const std::size_t which = std::find(macro.parameters.begin(), macro.parameters.end(), part) -
                                macro.parameters.begin();
      const bool is_given = which < std::min(macro.parameters.size(), arguments.size());
      for (const std::string& each : is_given ? arguments[which] : CodeSpan(&part, 1)) {
        if (budget == 0) break;
        --budget;
        if (body.size() < 2 || body.back() != "##") {
          body.push_back(each);
        } else {
          body.pop_back();
          body.back() += each;
        }
      }
    }
    active.push_back(word);
    expand(body, active, out, budget);
    active.pop_back();
  }
}

}  // namespace fgen::detail::grammar
