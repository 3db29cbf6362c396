// Everything that a draw from a grammar decides, by number and by name, and the odds of each.
#pragma once

#include <unordered_map>

#include "fgen/grammar/drawing/graph.hpp"

namespace fgen::detail::grammar {

// An option, taken in a context.
struct Use {
  std::uint64_t key() const {
    return std::uint64_t{option} << 32 | std::uint32_t{context.last} << 16 | context.earlier;
  }
  static Use from_key(std::uint64_t key) {
    return {static_cast<std::uint32_t>(key >> 32),
            {static_cast<std::uint16_t>(key >> 16), static_cast<std::uint16_t>(key)}};
  }

  std::uint32_t option;
  TokenContext context;
};

// What `tune` learns.
struct LearnedOdds {
  // By Use::key. Each multiplies the odds of its option wherever its context fits.
  std::map<std::uint64_t, double> factors;
  // Multiplies the odds of one more element in every list.
  double growth = 1;
};

class Options {
 public:
  // An alternative, the end or the going on of a repeat, or a way to write a token.
  struct Option {
    // Null for the spacing of any token.
    Piece* piece;
    char label;
    // The options among which it is chosen are [first, first + count).
    std::uint32_t first;
    std::uint32_t count;
    // Before any learning.
    double weight;
    // As in "stat: 'break'".
    std::string name;
  };

  // `vocabulary` is null without a lexer.
  Options(Piece& start, const Vocabulary* vocabulary);

  std::size_t size() const { return options_.size(); }
  const Option& operator[](std::uint32_t option) const { return options_[option]; }
  bool is_spacing(std::uint32_t option) const;
  // Whether it is not a way to write a token.
  bool is_structure(std::uint32_t option) const;
  const Piece& start() const { return start_; }
  // The first of the piece's options, or `unbounded`.
  std::uint32_t first_of(const Piece& piece) const;
  // That a token stands in the text at all is no choice, but can be blamed like one.
  std::uint32_t presence_of(const Piece& token) const { return first_of(token) - 1; }
  bool is_presence(std::uint32_t option) const { return options_[option].name.empty(); }
  // The option of writing this word for the token of `spelling`, which is added if need be. It is
  // `unbounded` if that token has too many.
  std::uint32_t word(std::uint32_t spelling, std::string_view text);
  // `unbounded` if there is none.
  std::uint32_t find(const std::string& name) const;
  const std::vector<std::string>& token_names() const { return token_names_; }

  // What well-formed choices decide, in order. For each way of spelling a token, `texts`
  // gets the index of that use and the spelling.
  using Texts = std::vector<std::pair<std::size_t, std::string>>;
  std::vector<Use> uses_in(std::string_view choices, Texts* texts = nullptr) const;

  // Makes the graph draw by these odds, in place of any earlier ones.
  void apply(const LearnedOdds& odds);

 private:
  class Walk;

  void survey(Piece& rule, std::vector<Piece*>& pending);
  void add_options(Piece& piece, const std::string& owner);
  void add(Piece* piece, const std::string& prefix,
           const std::vector<std::pair<WeightedChoice, std::string>>& ways);
  std::string outline(const Piece& piece, std::size_t width) const;
  std::string outline_inside(const Piece& piece, std::size_t width) const;

  Piece& start_;
  std::vector<Option> options_;
  std::unordered_map<const Node*, std::uint32_t> first_options_;
  std::unordered_map<std::string, std::uint32_t> by_name_;
  std::vector<std::string> token_names_;
  std::vector<Piece*> tokens_;
};

// The text of an odds file, and back. Lines that fit no option are counted in a warning. Throws
// Error for a malformed file, and for one of which most lines do not fit.
std::string write_odds(const Options& options, const LearnedOdds& odds, const std::string& start);
LearnedOdds read_odds(Options& options, const Source& source, std::vector<std::string>& warnings);
// The start rule that the file names, or empty.
std::string start_rule_of_odds(const Source& source);

}  // namespace fgen::detail::grammar
