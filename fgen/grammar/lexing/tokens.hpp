// A text as the parser reads it. Predicates are unknown, so several tokens may start at one place.
#pragma once

#include "fgen/grammar/lexing/lexer.hpp"

namespace fgen::detail::grammar {

// A token that the parser sees, in [begin, end). Hidden text lies in [from, begin). In a grammar
// without a lexer each byte is a token, and its type is its value plus one.
struct Token {
  std::uint32_t type;
  std::uint32_t from;
  std::uint32_t begin;
  std::uint32_t end;
};

// A place between two tokens.
struct Spot {
  friend bool operator==(const Spot&, const Spot&) = default;

  std::uint32_t offset = 0;
  std::uint32_t empty_matches = 0;  // in a row, up to here
  Lexer::Context context = {};
};

class TokenSource {
 public:
  struct Next {
    Token token;
    Spot after;
    std::uint32_t guards;  // how many predicates it takes to be true
  };
  using Nexts = SmallVector<Next, 4>;

  // `lexer` is null for a grammar without one.
  TokenSource(Lexer* lexer, std::string_view text);

  std::size_t size() const { return text_.size(); }
  bool has_lexer() const { return lexer_ != nullptr; }
  // Sets `nexts` to the tokens that can follow, the likelier first. At the end of the text, one has
  // end_type.
  void list(const Spot& spot, Nexts& nexts);
  // Moves past the next match, hidden or not, or else past one character.
  void skip(Spot& spot);
  // The likeliest next token. Where none can be read, it has end_type, and is the character at
  // which that fails.
  Token describe(const Spot& spot);
  // Whether a limit on work or memory was hit, after which no token follows.
  bool too_hard() const;
  void renew_budget();

 private:
  static constexpr std::size_t max_forks = 128;

  void list_after(Next sofar, Nexts& nexts);
  void queue_fork(const Next& from, const Next& to);
  bool take(const Lexer::Match& match, Next& sofar, Nexts& nexts);
  void add(const Next& next, Nexts& nexts);

  Lexer* lexer_;
  std::string_view text_;
  std::uint64_t work_limit_ = 0;
  std::uint64_t looked_at_ = 0;
  // The state of the current call of list().
  Spot spot_;
  std::vector<Next> forks_;
  std::uint32_t failed_at_ = 0;
};

}  // namespace fgen::detail::grammar
