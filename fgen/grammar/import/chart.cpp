#include "fgen/grammar/import/chart.hpp"

#include <algorithm>

namespace fgen::detail::grammar {

Chart::Chart(Network& network, SeenPairs& seen, std::uint64_t beam, std::uint64_t steps)
    : steps_left(steps),
      network_(network),
      seen_(seen),
      beam_(beam),
      calls_(network.rule_count()) {}

bool Chart::exhausted() const {
  constexpr std::size_t max_records = 16 << 20;
  return steps_left == 0 || trails.size() + callers.size() > max_records;
}

bool Chart::admits(const std::vector<Reading>& readings, Terminal next) const {
  return std::any_of(readings.begin(), readings.end(),
                     [&](const Reading& reading) { return network_.admits(reading.state, next); });
}

std::optional<std::uint32_t> Chart::advance(const std::vector<Reading>& readings, Terminal next,
                                            std::optional<std::uint32_t> decision,
                                            std::vector<Reading>& advanced) {
  ++at_;
  next_ = next;
  accepted_.reset();
  seen_.clear();
  advanced.clear();
  pending_.assign(readings.rbegin(), readings.rend());
  for (std::size_t i = 0; decision && i < pending_.size(); ++i) {
    pending_[i].trail = trails.with_decision(pending_[i].trail, *decision);
  }
  const std::uint64_t steps_before = steps_left;
  while (!pending_.empty() && !accepted_) {
    if (exhausted()) {
      advanced.clear();
      break;
    }
    if (steps_before - steps_left > beam_ && !advanced.empty()) {
      dropped_readings = true;
      break;
    }
    Reading reading = pending_.back();
    pending_.pop_back();
    spend_step();
    if (!network_.admits(reading.state, next_)) continue;
    while (is_new(reading) && step(reading, advanced)) spend_step();
  }
  return accepted_;
}

inline bool Chart::is_new(const Reading& reading) {
  const bool inserted = seen_.insert(reading.state, reading.call);
  merges += !inserted;
  return inserted;
}

// Moves the reading on by one state. False if it has consumed the terminal, failed, or handed over
// to readings in `pending_`.
inline bool Chart::step(Reading& reading, std::vector<Reading>& advanced) {
  const Network::State& state = network_[reading.state];
  switch (state.op) {
    case Network::State::scan:
      advanced.push_back({state.next, reading.call, reading.trail});
      return false;
    case Network::State::end: reading.state = state.next; return network_.admits(state.next, next_);
    case Network::State::branch: return branch(state, reading);
    case Network::State::call: return call(state, reading);
    default: finish(state.other, reading); return false;
  }
}

inline bool Chart::branch(const Network::State& state, Reading& reading) {
  const std::span<const std::uint32_t> ways = network_.ways(reading.state, next_);
  if (ways.size() == 1) {
    reading.state = network_.target(state, ways[0]);
    return true;
  }
  for (std::size_t i = ways.size(); i-- > 0;) {
    pending_.push_back({network_.target(state, ways[i]), reading.call,
                        trails.with_decision(reading.trail, ways[i])});
  }
  return false;
}

inline bool Chart::call(const Network::State& state, Reading& reading) {
  const std::uint32_t caller = callers.add({state.next, reading.call, reading.trail});
  Call& latest = calls_[state.other];
  if (latest.at != at_) {
    latest = {at_, caller, caller};
    reading = {network_.entry(state.other), caller, 0};
  } else {
    latest.last = callers[latest.last].next = caller;
    if (!latest.finished) return false;
    reading = {state.next, reading.call, trails.join(reading.trail, latest.trail)};
  }
  return network_.admits(reading.state, next_);
}

inline void Chart::finish(std::uint32_t rule, const Reading& reading) {
  if (reading.call == Callers::outermost) {
    if (next_ == end_type) accepted_ = reading.trail;
    return;
  }
  if (Call& latest = calls_[rule]; latest.at == at_ && latest.first == reading.call) {
    latest.finished = true;
    latest.trail = reading.trail;
  }
  const std::size_t before = pending_.size();
  for (std::uint32_t number = reading.call; number != 0; number = callers[number].next) {
    const Reading resume = callers[number].resume;
    spend_step();
    if (!network_.admits(resume.state, next_)) continue;
    pending_.push_back({resume.state, resume.call, trails.join(resume.trail, reading.trail)});
  }
  std::reverse(pending_.begin() + static_cast<std::ptrdiff_t>(before), pending_.end());
}

std::uint32_t Chart::best_trail(const std::vector<Reading>& readings) {
  const std::span compared(readings.data(), std::min<std::size_t>(readings.size(), 64));
  const auto distance = [&](Reading reading) {
    std::size_t sum = network_[reading.state].distance;
    while (reading.call != Callers::outermost) {
      reading = callers[reading.call].resume;
      sum += network_[reading.state].distance;
    }
    return sum;
  };
  Reading best = *std::min_element(compared.begin(), compared.end(),
                                   [&](Reading a, Reading b) { return distance(a) < distance(b); });
  std::uint32_t trail = best.trail;
  while (best.call != Callers::outermost) {
    best = callers[best.call].resume;
    trail = trails.join(best.trail, trail);
  }
  return trail;
}

}  // namespace fgen::detail::grammar
