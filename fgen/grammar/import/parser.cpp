// A reading is one way to parse the input so far. All readings advance together, one terminal at a
// time. Readings that call the same rule at the same position share one call, so left recursion
// ends and ambiguity takes polynomial time. In an ordinary grammar, lookahead leaves few readings.
// A decision is recorded only if lookahead left several ways open; replay() recomputes the others.
#include "fgen/grammar/import/parser.hpp"

#include <algorithm>

#include "fgen/grammar/import/readings.hpp"

namespace fgen::detail::grammar {
namespace {

constexpr std::size_t base_parse_steps = 4'000'000;
constexpr std::size_t parse_steps_per_terminal = 4'000;
constexpr std::size_t max_parse_records = 16 << 20;

}  // namespace

class Parser::Run {
 public:
  // `beam` limits the steps at one terminal. Past it, once some reading has consumed the terminal,
  // the remaining readings, which have less priority, are dropped.
  Run(Parser& parser, std::span<const Terminal> input, std::size_t beam, std::size_t& steps_left)
      : network_(parser.network_),
        seen_(parser.seen_),
        input_(input),
        beam_(beam),
        steps_left_(steps_left),
        calls_(network_.rule_count()) {}

  bool dropped_readings() const { return dropped_; }

  Derivation parse() {
    const std::uint32_t start = network_.start_rule();
    calls_[start] = {0, Callers::outermost, Callers::outermost};
    readings_ = {{network_.entry(start), Callers::outermost, 0}};
    for (advance(); !advanced_.empty(); advance()) {
      readings_.swap(advanced_);
      callers_.collect(readings_);
      ++at_;
    }
    Derivation derivation{Derivation::Stop::whole, at_, {}, merges_};
    if (!accepted_) {
      derivation.stop = exhausted() ? Derivation::Stop::too_hard : Derivation::Stop::mismatch;
      trail_ = trail_of_best_prefix();
    }
    replay(derivation);
    return derivation;
  }

 private:
  // The latest call of a rule.
  struct Call {
    std::size_t at = std::numeric_limits<std::size_t>::max();
    std::uint32_t first = 0;  // the ends of its list of callers
    std::uint32_t last = 0;
    bool finished = false;  // the rule has already matched the empty text here
    std::uint32_t trail = 0;
  };

  Terminal terminal_at(std::size_t at) const { return at < input_.size() ? input_[at] : end_type; }

  bool exhausted() const {
    return steps_left_ == 0 || trails_.size() + callers_.size() > max_parse_records;
  }

  void advance() {
    next_ = terminal_at(at_);
    seen_.clear();
    advanced_.clear();
    pending_.assign(readings_.rbegin(), readings_.rend());
    const std::size_t steps_before = steps_left_;
    while (!pending_.empty() && !accepted_) {
      if (exhausted()) return advanced_.clear();
      if (steps_before - steps_left_ > beam_ && !advanced_.empty()) {
        dropped_ = true;
        return;
      }
      Reading reading = pending_.back();
      pending_.pop_back();
      spend_step();
      if (!network_.admits(reading.state, next_)) continue;
      while (is_new(reading) && step(reading)) spend_step();
    }
  }

  bool is_new(const Reading& reading) {
    const bool inserted = seen_.insert(reading.state, reading.call);
    merges_ += !inserted;
    return inserted;
  }

  void spend_step() { steps_left_ -= steps_left_ > 0; }

  // Moves the reading on by one state. False if it has consumed the terminal, failed, or handed
  // over to readings in `pending_`.
  bool step(Reading& reading) {
    const Network::State& state = network_[reading.state];
    switch (state.op) {
      case Network::State::scan:
        advanced_.push_back({state.next, reading.call, reading.trail});
        return false;
      case Network::State::end:
        reading.state = state.next;
        return network_.admits(state.next, next_);
      case Network::State::branch: return branch(state, reading);
      case Network::State::call: return call(state, reading);
      default: finish(state.other, reading); return false;
    }
  }

  bool branch(const Network::State& state, Reading& reading) {
    const std::span<const std::uint32_t> ways = network_.ways(reading.state, next_);
    if (ways.size() == 1) {
      reading.state = network_.target(state, ways[0]);
      return true;
    }
    for (std::size_t i = ways.size(); i-- > 0;) {
      pending_.push_back({network_.target(state, ways[i]), reading.call,
                          trails_.with_decision(reading.trail, ways[i])});
    }
    return false;
  }

  bool call(const Network::State& state, Reading& reading) {
    const std::uint32_t caller = callers_.add({state.next, reading.call, reading.trail});
    Call& latest = calls_[state.other];
    if (latest.at != at_) {
      latest = {at_, caller, caller};
      reading = {network_.entry(state.other), caller, 0};
    } else {
      latest.last = callers_[latest.last].next = caller;
      if (!latest.finished) return false;
      reading = {state.next, reading.call, trails_.join(reading.trail, latest.trail)};
    }
    return network_.admits(reading.state, next_);
  }

  void finish(std::uint32_t rule, const Reading& reading) {
    if (Call& latest = calls_[rule]; latest.at == at_ && latest.first == reading.call) {
      latest.finished = true;
      latest.trail = reading.trail;
    }
    std::uint32_t number = reading.call;
    if (number == Callers::outermost) {
      accepted_ = next_ == end_type;
      trail_ = reading.trail;
      number = callers_[number].next;
    }
    const std::size_t before = pending_.size();
    for (; number != 0; number = callers_[number].next) {
      const Reading resume = callers_[number].resume;
      spend_step();
      if (!network_.admits(resume.state, next_)) continue;
      pending_.push_back({resume.state, resume.call, trails_.join(resume.trail, reading.trail)});
    }
    std::reverse(pending_.begin() + static_cast<std::ptrdiff_t>(before), pending_.end());
  }

  // Of the readings that got furthest, the one that is closest to a whole sentence.
  std::uint32_t trail_of_best_prefix() {
    constexpr std::size_t max_compared = 64;
    readings_.resize(std::min(readings_.size(), max_compared));
    const auto distance = [&](Reading reading) {
      std::size_t sum = network_[reading.state].distance;
      while (reading.call != Callers::outermost) {
        reading = callers_[reading.call].resume;
        sum += network_[reading.state].distance;
      }
      return sum;
    };
    Reading best = *std::min_element(readings_.begin(), readings_.end(), [&](Reading a, Reading b) {
      return distance(a) < distance(b);
    });
    std::uint32_t trail = best.trail;
    while (best.call != Callers::outermost) {
      best = callers_[best.call].resume;
      trail = trails_.join(best.trail, trail);
    }
    return trail;
  }

  // Walks the winning reading again, to fill in the decisions that lookahead made.
  void replay(Derivation& derivation) {
    std::vector<std::uint32_t> recorded;
    if (trail_ != 0) recorded.push_back(trail_);
    std::vector<std::uint32_t> returns;
    std::uint32_t number = network_.entry(network_.start_rule());
    // Rules that match nothing can nest to a derivation of exponential size.
    std::size_t steps = base_parse_steps + parse_steps_per_terminal / 8 * at_;
    for (std::size_t at = 0; accepted_ || at < at_;) {
      if (steps-- == 0) {
        derivation.stop = Derivation::Stop::too_hard;
        derivation.matched = at;
        return;
      }
      const Network::State& state = network_[number];
      if (state.op == Network::State::branch) {
        const std::span<const std::uint32_t> ways = network_.ways(number, terminal_at(at));
        derivation.decisions.push_back(ways.size() == 1 ? ways[0] : trails_.pop_front(recorded));
        number = network_.target(state, derivation.decisions.back());
      } else if (state.op == Network::State::call) {
        returns.push_back(state.next);
        number = network_.entry(state.other);
      } else if (state.op == Network::State::finish) {
        if (returns.empty()) return;
        number = returns.back();
        returns.pop_back();
      } else {
        at += state.op == Network::State::scan;
        number = state.next;
      }
    }
  }

  Network& network_;
  SeenPairs& seen_;
  std::span<const Terminal> input_;
  std::size_t beam_;
  std::size_t& steps_left_;

  std::size_t at_ = 0;
  Terminal next_ = end_type;
  std::vector<Reading> readings_;  // as they arrived at this terminal, in order of priority
  std::vector<Reading> pending_;
  std::vector<Reading> advanced_;
  std::vector<Call> calls_;
  Callers callers_;
  Trails trails_;
  std::size_t merges_ = 0;
  bool dropped_ = false;
  bool accepted_ = false;
  std::uint32_t trail_ = 0;
};

Parser::Parser(const Syntax& syntax, std::uint32_t start_rule)
    : network_(syntax, start_rule), seen_(network_.size()) {}

// A narrow beam keeps even a very ambiguous grammar linear, and seldom drops the last good reading.
// If a run fails after dropping some, it is repeated with a wider beam.
Derivation Parser::parse(std::span<const Terminal> input) {
  std::size_t steps_left = base_parse_steps + parse_steps_per_terminal * input.size();
  Derivation best;
  for (std::size_t beam = parse_steps_per_terminal / 4;; beam *= 16) {
    Run run(*this, input, beam, steps_left);
    Derivation derivation = run.parse();
    const Derivation::Stop stop = derivation.stop;
    if (derivation.matched >= best.matched) best = std::move(derivation);
    best.stop = stop;
    if (stop != Derivation::Stop::mismatch || !run.dropped_readings()) return best;
  }
}

}  // namespace fgen::detail::grammar
