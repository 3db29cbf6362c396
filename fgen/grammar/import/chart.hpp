// Moves readings over one terminal. A reading is one way to parse the input so far. Readings that
// call the same rule at the same position share one call, so left recursion ends and ambiguity
// takes polynomial time. In an ordinary grammar, lookahead leaves few readings. A decision is
// recorded in a reading's trail only if lookahead left several ways open.
#pragma once

#include <optional>

#include "fgen/grammar/import/network.hpp"
#include "fgen/grammar/import/readings.hpp"
#include "fgen/grammar/lexing/seen_pairs.hpp"

namespace fgen::detail::grammar {

class Chart {
 public:
  // `beam` limits the steps at one terminal. Past it, once some reading has consumed the terminal,
  // the remaining readings, which have less priority, are dropped.
  Chart(Network& network, SeenPairs& seen, std::uint64_t beam, std::uint64_t steps);

  Reading first_reading() const {
    return {network_.entry(network_.start_rule()), Callers::outermost, 0};
  }
  // Sets `advanced` to what the readings become, both in order of priority. `decision` is first
  // added to their trails. Returns the trail of a whole sentence, if the terminal is the end.
  std::optional<std::uint32_t> advance(const std::vector<Reading>& readings, Terminal next,
                                       std::optional<std::uint32_t> decision,
                                       std::vector<Reading>& advanced);
  bool admits(const std::vector<Reading>& readings, Terminal next) const;
  // The whole trail of the reading that is closest to a sentence.
  std::uint32_t best_trail(const std::vector<Reading>& readings);
  bool exhausted() const;

  Callers callers;
  Trails trails;
  std::uint64_t steps_left;
  std::size_t merges = 0;
  bool dropped_readings = false;

 private:
  // The latest call of a rule.
  struct Call {
    std::size_t at = 0;
    std::uint32_t first = 0;  // the ends of its list of callers
    std::uint32_t last = 0;
    bool finished = false;  // the rule has already matched the empty text here
    std::uint32_t trail = 0;
  };

  bool is_new(const Reading& reading);
  void spend_step() { steps_left -= steps_left > 0; }
  bool step(Reading& reading, std::vector<Reading>& advanced);
  bool branch(const Network::State& state, Reading& reading);
  bool call(const Network::State& state, Reading& reading);
  void finish(std::uint32_t rule, const Reading& reading);

  Network& network_;
  SeenPairs& seen_;
  std::uint64_t beam_;
  std::vector<Call> calls_;
  // The state of the current call of advance(). `at_` numbers those calls.
  std::size_t at_ = 0;
  Terminal next_ = end_type;
  std::vector<Reading> pending_;
  std::optional<std::uint32_t> accepted_;
};

}  // namespace fgen::detail::grammar
