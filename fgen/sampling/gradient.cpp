#include "fgen/sampling/gradient.hpp"

#include <numeric>

#include "fgen/core/hash.hpp"
#include "fgen/core/weightless.hpp"

namespace fgen::detail {
namespace {

/// How many of a wide leaf's choices stand for it.
constexpr std::size_t widest_gradient = 16;
constexpr std::size_t least_rate = 2;
constexpr std::size_t most_rate = 512;

}  // namespace

GradientWalk::GradientWalk(Source& source, std::size_t sample_rate)
    : source_(source),
      adapts_(sample_rate == adaptive),
      sample_rate_(adapts_ ? least_rate : sample_rate) {}

Proposal GradientWalk::propose(std::string& out) {
  if (!cursor_) {
    cursor_ = Cursor(source_.root).after(source_.fixed);
    take_gradient();
  }
  if (cursor_->is_void()) return Proposal::None;
  return source_.draw(out, source_.max_size, prefix_) ? Proposal::Made : Proposal::None;
}

void GradientWalk::report(std::string_view choices, const Outcome& outcome) {
  if (choices_.empty()) return cursor_.reset();
  if (outcome.valid) valid_.insert(hash_bytes(choices));
  // A choice that ends the value has only one sample to give.
  const bool whole = adapts_ && outcome.valid && choices.size() == prefix_.size();
  if (++samples_ < sample_rate_ && !whole) return;
  fitness_.push_back(valid_.size());
  if (index_ + 1 < choices_.size()) {
    start_choice(index_ + 1);
  } else {
    make_choice();
  }
}

void GradientWalk::take_gradient() {
  Random& random = source_.random;
  choices_ = cursor_->next_choices(random, widest_gradient);
  std::erase_if(choices_,
                [&](const std::string& choice) { return is_shunned(cursor_->next(), choice); });
  while (adapts_ && choices_.size() > widest_gradient) {
    std::swap(choices_[random.below(choices_.size())], choices_.back());
    choices_.pop_back();
  }
  fitness_.clear();
  prefix_ = cursor_->choices();
  if (!choices_.empty()) start_choice(0);
}

void GradientWalk::start_choice(std::size_t index) {
  index_ = index;
  samples_ = 0;
  valid_.clear();
  prefix_.resize(cursor_->size());
  prefix_ += choices_[index];
}

void GradientWalk::make_choice() {
  const std::size_t total = std::accumulate(fitness_.begin(), fitness_.end(), std::size_t{0});
  if (adapts_) adapt(total);
  // With no fitness anywhere, every choice is as good as another.
  std::size_t point = source_.random.below(total > 0 ? total : choices_.size());
  std::size_t picked = total > 0 ? 0 : point;
  while (total > 0 && point >= fitness_[picked]) point -= fitness_[picked++];

  *cursor_ = cursor_->after(choices_[picked]);
  // The value that a walk ends in was a sample of its last choice, and was judged then.
  if (cursor_->is_void() || cursor_->finished() || cursor_->size() >= source_.max_size) {
    cursor_.reset();
  } else {
    take_gradient();
  }
}

void GradientWalk::adapt(std::size_t total_fitness) {
  if (total_fitness == 0) {
    sample_rate_ = std::min(2 * sample_rate_, most_rate);
  } else if (total_fitness > choices_.size()) {
    sample_rate_ = std::max(sample_rate_ / 2, least_rate);
  }
}

}  // namespace fgen::detail
