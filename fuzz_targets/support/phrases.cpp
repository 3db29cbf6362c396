#include "phrases.hpp"

#include <algorithm>
#include <charconv>

#include <fgen/combinators.hpp>
#include <fgen/corrupt.hpp>
#include <fgen/print.hpp>
#include <fgen/text.hpp>

namespace targets {
namespace {

bool take(std::string_view& rest, char expected) {
  if (!rest.starts_with(expected)) return false;
  rest.remove_prefix(1);
  return true;
}

std::string_view take_until(std::string_view& rest, std::size_t end) {
  const std::string_view taken = rest.substr(0, end);
  rest.remove_prefix(taken.size());
  return taken;
}

double take_weight(std::string_view& rest) {
  const std::size_t end = std::min(rest.find_first_not_of("0123456789"), rest.size());
  if (end == 0 || !rest.substr(end).starts_with("* ")) return 1;
  int weight = 1;
  std::from_chars(rest.data(), rest.data() + end, weight);
  rest.remove_prefix(end + 2);
  return weight;
}

std::string repeated(int times, const std::string& text) {
  std::string all;
  for (int i = 0; i < times; ++i) all += filled(std::to_string(i), text);
  return all;
}

}  // namespace

class Phrases::Choices {
 public:
  void read(Phrases& phrases, std::string_view& rest, bool in_choice) {
    weights_.push_back(take_weight(rest));
    gens_.push_back(phrases.read_phrase(rest, in_choice));
  }
  Text one() const { return gens_.size() == 1 ? gens_[0] : fgen::one_of(gens_, weights_); }

 private:
  std::vector<Text> gens_;
  std::vector<double> weights_;
};

Phrases::Phrases() {
  wrapper("list", [](const Text& item) { return fgen::join(item, ", ", 1, 4); });
  wrapper("many", [](const Text& item) { return fgen::join(item, "", 1, 6); });
  wrapper("corrupt", [](const Text& text) { return fgen::corrupt(text); });
  wrapper("times", [](const Text& text) {
    return fgen::map(repeated, fgen::element_of({2, 9, 20, 35, 55, 70, 130, 300}), text);
  });
}

void Phrases::rule(const std::string& name, std::string_view table) {
  Choices lines;
  do {
    std::string_view line = take_until(table, table.find('\n'));
    take_until(line, line.find_first_not_of(' '));
    if (!line.empty()) lines.read(*this, line, false);
  } while (take(table, '\n'));
  rule(name, lines.one());
}

// A rule that is defined before its first use needs no level of recursion.
void Phrases::rule(const std::string& name, const Text& gen) {
  const auto [entry, is_new] = named_.emplace(name, gen.named(name));
  if (!is_new) rules_.define(entry->second, gen);
}

void Phrases::wrapper(const std::string& name, Wrapper wrap) { wrappers_[name] = std::move(wrap); }

Text Phrases::phrase(std::string_view source) { return read_phrase(source, false); }

Text Phrases::finish(const Text& start, const fgen::Limits& limits) {
  return rules_.finish(start, limits);
}

Text Phrases::named(const std::string& name) {
  if (!named_.contains(name)) named_.emplace(name, rules_.declare<std::string>(name));
  return named_.at(name);
}

Text Phrases::read_phrase(std::string_view& rest, bool in_choice) {
  constexpr std::string_view escapes = "@|}(/";
  constexpr std::string_view escaped = "@|}{\n";
  std::vector<Text> parts;
  std::string literal;
  int braces = 0;
  while (!rest.empty() && !(in_choice && braces == 0 && (rest[0] == '|' || rest[0] == '}'))) {
    if (!take(rest, '@')) {
      braces += rest[0] == '{' ? 1 : rest[0] == '}' ? -1 : 0;
      literal += take_until(rest, 1);
    } else if (!rest.empty() && escapes.find(rest[0]) != std::string_view::npos) {
      literal += escaped[escapes.find(take_until(rest, 1))];
    } else {
      if (!literal.empty()) parts.push_back(fgen::pure(std::exchange(literal, {})));
      parts.push_back(read_hole(rest));
    }
  }
  if (!literal.empty() || parts.empty()) parts.push_back(fgen::pure(literal));
  return fgen::concat(parts);
}

Text Phrases::read_hole(std::string_view& rest) {
  const std::string_view whole = rest;
  const std::string name(take_until(rest, rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz_")));
  const auto wrap = wrappers_.find(name);
  if (!name.empty() && wrap == wrappers_.end()) return named(name);
  Choices choices;
  const bool opened = take(rest, '{');
  do {
    choices.read(*this, rest, true);
  } while (take(rest, '|'));
  if (!opened || !take(rest, '}')) {
    throw fgen::Error("the phrase at " + fgen::quoted(whole) +
                      " needs a choice in braces. For a literal @, write @@");
  }
  return name.empty() ? choices.one() : wrap->second(choices.one());
}

std::string filled(const std::string& name, std::string text) {
  constexpr std::string_view mark = "§";
  // Not by find(mark): the engine would trace its comparisons.
  for (std::size_t at = 0; (at = text.find(mark[0], at)) != std::string::npos; ++at) {
    if (text[at + 1] == mark[1]) text.replace(at, mark.size(), name);
  }
  return text;
}

Text decimal(std::int64_t min, std::int64_t max) {
  return fgen::map([](std::int64_t n) { return std::to_string(n); }, fgen::in_range(min, max));
}

Text quoted_text(char quote) {
  const auto enclose = [quote](std::string text) {
    std::erase_if(text, [quote](char c) { return c == quote || c == '\\'; });
    return quote + text + quote;
  };
  return fgen::map(enclose, fgen::printable_strings(0, 48));
}

Text unescaped_text() {
  const auto strip = [](std::string text) {
    std::erase_if(text, [](unsigned char c) {
      return c < ' ' || c == 0x7f || c == '"' || c == '\'' || c == '\\';
    });
    return text;
  };
  return fgen::map(strip, fgen::utf8_strings(0, 160));
}

}  // namespace targets
