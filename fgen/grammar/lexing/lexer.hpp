// A lexer that decides as ANTLR's does: the longest match wins, then the earliest rule. A match
// that passes a predicate is *guarded*. It never wins, but is a rival of the match that does.
#pragma once

#include <map>
#include <unordered_map>

#include "fgen/core/boost.hpp"
#include "fgen/grammar/lexing/lexer_nfa.hpp"
#include "fgen/grammar/lexing/seen_pairs.hpp"

namespace fgen::detail::grammar {

// Builds a deterministic automaton from the LexerNfa lazily, and caches its states. So even
// matching changes a Lexer.
class Lexer {
 public:
  using State = std::uint32_t;
  static constexpr State dead = 0;
  static constexpr std::uint32_t no_pattern = unbounded;

  // What the lexer remembers between matches.
  struct Context {
    std::uint32_t mode = 0;
    std::uint32_t pushed_modes = 0;
    bool in_token = false;  // the last match had the command "more", so its token goes on
    bool hidden = false;    // a "more" chose a hidden channel
    // Only with Lexicon::indentation.
    bool in_line = false;  // the line has a token
    std::uint32_t brackets = 0;
    std::uint32_t indents = 0;  // a stack of columns

    friend bool operator==(const Context&, const Context&) = default;
  };

  struct Match {
    std::uint32_t pattern = no_pattern;
    std::size_t end = 0;
    std::size_t looked_at = 0;  // how far the lexer read to find `end`
    State open = dead;          // not dead if more text could still make the match longer
  };

  enum class Step { token, nothing, failed };

  explicit Lexer(const Lexicon& lexicon);

  const Lexicon& lexicon() const { return lexicon_; }
  const Pattern& pattern_at(std::uint32_t number) const { return lexicon_.patterns[number]; }
  const CharClasses& classes() const { return nfa_.classes; }

  using Matches = SmallVector<Match, 4>;

  // Matches once at `at`. With `last`, the input ends where `text` does. Appends to `rivals` the
  // matches that would win if their predicates were true, the longest of each pattern.
  Match match(std::uint32_t mode, std::string_view text, std::size_t at, bool last,
              Matches* rivals = nullptr);
  // Runs the commands of a match, and tells whether the parser sees a token. Under indentation, it
  // does not see the end of a blank line, nor a line end within brackets.
  Step apply(std::uint32_t pattern, Context& context);
  // Opens or closes one block if a line that starts at this column needs it, and returns the type
  // of the token that says so. Otherwise returns end_type.
  std::uint32_t change_block(std::uint32_t column, Context& context);

  State start(std::uint32_t mode);
  State step(State from, std::uint32_t on_class) {
    const State to = edges_[from * width_ + on_class];
    return to != unknown ? to : add_edge(from, on_class);
  }
  State step_past_end(State from) { return step(from, width_ - 1); }
  // The pattern that wins if the match ends in this state.
  std::uint32_t winner(State state) const { return winners_[state]; }
  // The patterns that would beat it there if their predicates were true.
  const std::vector<std::uint32_t>& rivals(State state) const { return rivals_[state]; }
  bool is_alive(State state, std::uint32_t pattern) const;
  // Cheaper than a step: whether `pattern` can go on with this class.
  bool can_take(State state, std::uint32_t pattern, std::uint32_t on_class) const;

  // Empties the cache if it has grown large, which invalidates every State and Context.
  void trim();
  // Whether one input has overfilled the cache. If so, no new state is built until trim().
  bool is_full() const;
  // A pattern that hit the work limit, as a left-recursive lexer rule does, or no_pattern.
  std::uint32_t runaway() const { return runaway_; }
  std::uint64_t work() const { return work_; }

 private:
  static constexpr State unknown = unbounded;

  // One position in the LexerNfa. A State is a list of threads, in order of priority.
  struct Thread {
    std::uint32_t pattern;
    std::uint32_t state;
    std::uint32_t calls;  // the stack of states to return to
    bool lazy;            // has passed a non-greedy loop
    bool guarded;         // has passed a predicate
    friend auto operator<=>(const Thread&, const Thread&) = default;
  };
  using Threads = std::vector<Thread>;

  struct StackTop {
    std::uint32_t value;
    std::uint32_t below;
    bool recursive;  // some value is in the stack twice
  };

  void reset();
  std::uint32_t push(std::uint32_t value, std::uint32_t below);
  void begin_pattern();
  bool follow(Thread from, bool accepted, bool at_end, Threads& to);
  bool takes(const Thread& thread, std::uint32_t on_class) const;
  Threads::const_iterator first_of(State state, std::uint32_t pattern) const;
  State add_edge(State from, std::uint32_t on_class);
  State add_state(Threads threads);

  const Lexicon& lexicon_;
  LexerNfa nfa_;
  std::size_t width_;  // the classes, and the end of the input

  std::map<Threads, State> numbers_;
  std::vector<const Threads*> threads_;
  std::vector<std::uint32_t> winners_;
  std::vector<std::vector<std::uint32_t>> rivals_;
  std::vector<State> edges_;
  std::vector<State> starts_;
  // Stacks of calls, modes and columns, as linked lists. Equal stacks have equal numbers; 0 is the
  // empty one.
  std::vector<StackTop> stacks_;
  std::unordered_map<std::uint64_t, std::uint32_t> stack_numbers_;
  std::size_t cached_bytes_ = 0;

  SeenPairs seen_;
  Threads pending_;
  std::size_t recursive_steps_ = 0;  // of one pattern, on one character
  std::uint64_t work_ = 0;
  std::uint32_t runaway_ = no_pattern;
};

// A lexer may match the empty text to change modes. More such matches in a row than this are taken
// for an endless loop.
inline constexpr int max_empty_matches = 16;

}  // namespace fgen::detail::grammar
