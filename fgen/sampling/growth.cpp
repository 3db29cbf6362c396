#include "fgen/sampling/growth.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "fgen/sampling/draws.hpp"
#include "fgen/sampling/variety.hpp"

namespace fgen::detail {
namespace {

/// A reward is a gain of about one new part.
constexpr Bandit::Temper growing_temper{
    .imagined = 2, .least = 1.0 / 4, .most = 16, .memory = 256, .round = 64};

}  // namespace

Growth::Growth(Source& source, Breeder& breeder, const std::vector<const Operator*>& edits)
    : source_(source), breeder_(breeder), edits_(edits), bandit_(growing_temper), mending_(source) {
  for (const Operator* op : edits_) bandit_.add_arm(op->is(trait::removes) ? 0 : 1);
}

void Growth::start() {
  Random& random = source_.random;
  Trace& trace = traces_[current_];
  trace.scan(*source_.root, breeder_.pick_any());
  variety_ = variety_of(trace);
  // Without a bound of its own, every walk would end at the generator's.
  const std::size_t room = random.one_in(8) ? source_.max_size : 48 * draw_room(16, random);
  most_bytes_ = std::min(trace.choices().size() + room, source_.max_size);
  steps_left_ = patience_ = std::size_t{32} << random.below(4);
}

Proposal Growth::propose(std::string& out) {
  if (mending_.under_way()) return mending_.propose(out);
  if (steps_left_ == 0) start();
  --steps_left_;
  source_.measures = true;
  const Trace& trace = traces_[current_];
  for (int attempt = 0; attempt < 8; ++attempt) {
    edit_ = bandit_.pick(source_.random);
    const std::size_t size = trace.choices().size();
    if (breeder_.breed(*edits_[edit_], trace, most_bytes_ - std::min(most_bytes_, size), out) &&
        out.size() >= size && out.size() <= most_bytes_) {
      return Proposal::Made;
    }
    bandit_.record(edit_, 0, 0.25);
  }
  return Proposal::None;
}

std::size_t Growth::offer(std::string_view choices) {
  Trace& candidate = traces_[current_ ^ 1];
  if (!candidate.scan(*source_.root, choices)) return 0;
  const std::size_t variety = variety_of(candidate);
  if (variety < variety_) return 0;
  current_ ^= 1;
  return variety - std::exchange(variety_, variety);
}

void Growth::report(std::string_view choices, const Outcome& outcome) {
  const std::size_t gain = outcome.valid ? offer(choices) : 0;
  if (gain > 0) steps_left_ = patience_;
  bandit_.record(edit_, std::sqrt(static_cast<double>(gain) / 16), 1);
  const std::string_view old = traces_[current_].choices();
  if (mending_.under_way()) {
    mending_.report(choices, outcome);
  } else if (!outcome.valid && outcome.headway != nullptr && choices.size() > old.size() &&
             source_.random.one_in(2)) {
    const auto changed = std::mismatch(old.begin(), old.end(), choices.begin()).first - old.begin();
    mending_.start(choices, *outcome.headway, static_cast<std::size_t>(changed),
                   draw_room(4, source_.random));
  }
}

}  // namespace fgen::detail
