#pragma once

#include <iostream>

#include <fgen/detail/interpreters.hpp>
#include "crashes/reporter.hpp"
#include "fgen/core/environment.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/sampling/sampler.hpp"

namespace fgen::detail {

/// Draws by the generator's own distribution for as long as that gives valid values. Under a
/// predicate too rare for it, goes on with the sampler that seeding uses.
class ValidValues {
 public:
  ValidValues(NodePtr root, std::uint64_t seed, BeforeCall before_call)
      : root_(std::move(root)), random_(seed), before_call_(before_call) {}

  std::string next() {
    std::optional<std::string> drawn = sampler_ ? std::nullopt : draw();
    return drawn ? std::move(*drawn) : search();
  }

 private:
  std::optional<std::string> draw() {
    constexpr int most_draws = 100'000;
    const double deadline = clock_seconds() + 5;
    for (int draws = 0; draws < most_draws && clock_seconds() < deadline; ++draws) {
      std::string choices;
      Writer writer(choices, &random_);
      writer.watch(before_call_);
      if (!writer.write(*root_)) continue;
      before_call_(choices);
      if (draws == 0) {
        stretch_at_times(*root_, random_, choices);
        before_call_(choices);
      }
      if (is_valid(*root_, choices)) return choices;
    }
    return std::nullopt;
  }

  std::string search() {
    if (!sampler_) {
      sampler_.emplace(root_, SamplerOptions{.seed = random_.next(),
                                             .seconds = 3,
                                             .max_size = 4096 + 2 * std::size_t{root_->min_size},
                                             .progress = true,
                                             .before_call = before_call_});
    }
    const std::optional<std::string_view> choices = sampler_->next();
    sampler_->clear_progress();
    if (choices) {
      if (found_.empty()) {
        std::cerr << "fgen: plain draws are too seldom valid; these values were searched for\n";
      }
      return found_.emplace_back(*choices);
    }
    if (found_.empty()) throw Error("cannot sample: " + sampler_->why_none());
    return found_[random_.below(found_.size())];
  }

  NodePtr root_;
  Random random_;
  std::function<void(std::string_view)> before_call_;
  std::optional<Sampler> sampler_;
  std::vector<std::string> found_;
};

}  // namespace fgen::detail
