// The text of an odds file. docs/languages.md describes it.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fgen/error.hpp>
#include <sstream>

#include "fgen/grammar/learning/options.hpp"

namespace fgen::detail::grammar {
namespace {

constexpr std::string_view after_mark = "  after ";
constexpr std::string_view start_key = "start";
constexpr std::string_view growth_key = "growth";

std::string number(double value) {
  char text[32];
  std::snprintf(text, sizeof text, "%.2g", value);
  return text;
}

// Calls `visit` with each line that is not blank or a comment, and its offset.
template <class Visit>
void for_each_line(std::string_view text, const Visit& visit) {
  for (std::size_t at = 0; at < text.size();) {
    std::string_view line = text.substr(at, text.find('\n', at) - at);
    const std::size_t offset = std::exchange(at, at + line.size() + 1);
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    line.remove_prefix(margin_of(line).size());
    if (!line.empty() && line[0] != '#') visit(line, offset);
  }
}

// Takes the first word off the line, with the blanks after it.
std::string_view take_first_word(std::string_view& line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  line.remove_prefix(word.size());
  line.remove_prefix(margin_of(line).size());
  return word;
}

double read_factor(std::string_view word, Place place) {
  std::istringstream in{std::string(word)};
  in.imbue(std::locale::classic());
  double factor = -1;
  if (!(in >> factor) || !in.eof() || factor < 0 || factor > 1e9) {
    place.fail(quote(word) + " is no factor. Start the line with a number from 0 to 1e9. Is this " +
               "a file that `tune` wrote?");
  }
  // Draws need some way on, even where all have the factor 0.
  return std::max(factor, 1e-9);
}

std::optional<TokenContext> find_context(const Options& options, std::string_view text) {
  const std::vector<std::string>& names = options.token_names();
  const auto type_of = [&](std::string_view name) {
    return static_cast<std::uint16_t>(std::find(names.begin(), names.end(), name) - names.begin());
  };
  if (type_of(text) < names.size()) return TokenContext{type_of(text)};
  for (std::size_t space = 0; (space = text.find(' ', space + 1)) != text.npos;) {
    const TokenContext context{type_of(text.substr(space + 1)), type_of(text.substr(0, space))};
    if (std::max(context.last, context.earlier) < names.size()) return context;
  }
  return std::nullopt;
}

std::optional<Use> find_use(Options& options, std::string_view line) {
  // A name may itself hold `after_mark`, in a literal.
  const std::size_t split =
      options.find(std::string(line)) != unbounded ? line.npos : line.rfind(after_mark);
  const std::optional<TokenContext> context =
      split == line.npos ? TokenContext()
                         : find_context(options, line.substr(split + after_mark.size()));
  const std::string name(line.substr(0, split));
  std::uint32_t option = options.find(name);
  const std::size_t word = name.find(": \"");
  if (option == unbounded && word != name.npos && name.size() > word + 3 && name.ends_with('"')) {
    option = options.find(name.substr(0, word) + ": usual");
    if (option != unbounded && options[option].piece->vocabulary) {
      option = options.word(option, name.substr(word + 3, name.size() - word - 4));
    }
  }
  if (option == unbounded || !context) return std::nullopt;
  return Use{option, *context};
}

}  // namespace

std::string write_odds(const Options& options, const LearnedOdds& odds, const std::string& start) {
  std::vector<std::pair<std::string, double>> lines;
  for (const auto& [key, factor] : odds.factors) {
    const auto [option, context] = Use::from_key(key);
    std::string line = options[option].name;
    if (context.last != TokenContext::any) line += after_mark;
    if (context.earlier != TokenContext::any) line += options.token_names()[context.earlier] + " ";
    if (context.last != TokenContext::any) line += options.token_names()[context.last];
    lines.emplace_back(line, factor);
  }
  std::sort(lines.begin(), lines.end());
  std::string text =
      "# Odds for fgen. Each number multiplies the odds of a choice, everywhere or only after the\n"
      "# tokens named. `growth` does so for one more element of any list.\n";
  text.append(start_key).append(" " + start + "\n");
  text.append(growth_key).append(" " + number(odds.growth) + "\n");
  for (const auto& [line, factor] : lines) {
    const std::string digits = number(factor);
    text += digits + std::string(8 - std::min<std::size_t>(7, digits.size()), ' ') + line + "\n";
  }
  return text;
}

std::string start_rule_of_odds(const Source& source) {
  std::string start;
  for_each_line(source.text, [&](std::string_view line, std::size_t /*offset*/) {
    if (take_first_word(line) == start_key) start = line;
  });
  return start;
}

LearnedOdds read_odds(Options& options, const Source& source, std::vector<std::string>& warnings) {
  LearnedOdds odds;
  std::size_t lines = 0;
  std::size_t unfit = 0;
  std::string first_unfit;
  for_each_line(source.text, [&](std::string_view line, std::size_t offset) {
    const Place place{&source, offset};
    const std::string_view word = take_first_word(line);
    if (word == start_key) return;
    if (word == growth_key) {
      odds.growth = read_factor(take_first_word(line), place);
      return;
    }
    const double factor = read_factor(word, place);
    ++lines;
    if (const std::optional<Use> use = find_use(options, line)) {
      odds.factors[use->key()] = factor;
    } else if (unfit++ == 0) {
      first_unfit = place.describe("the grammar has no choice " + quote(line));
    }
  });
  const std::string problem = first_unfit + "; " + std::to_string(unfit) + " of " +
                              std::to_string(lines) + " lines do not fit. ";
  if (2 * unfit > lines)
    throw Error(problem + "Give the grammar that was tuned, or tune this one.");
  if (unfit > 0) warnings.push_back(problem + "If the grammar has changed, tune it again.");
  return odds;
}

}  // namespace fgen::detail::grammar
