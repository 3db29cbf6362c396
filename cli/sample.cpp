// The verb `sample`.
#include <iostream>
#include <random>

#include <fgen/detail/interpreters.hpp>
#include "cli/verbs.hpp"
#include "corpora/display.hpp"
#include "crashes/reporter.hpp"
#include "fgen/core/environment.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/sampling/sampler.hpp"

namespace fgen::detail {
namespace {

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

}  // namespace

int sample_verb(const Call& call) {
  call.arguments.operands(0, 0, {});
  const std::uint64_t count = call.arguments.count("-n", 10);
  const std::uint64_t seed = call.arguments.count("--seed", std::random_device()());
  const std::optional<std::string> out = call.arguments.text("--out");
  if (out) make_directory(*out);
  const Subject& subject = call.subject;
  ValidValues values(subject.root(), seed, guard_generator(subject, call.program));
  for (std::uint64_t i = 0; i < count; ++i) {
    const std::string choices = values.next();
    if (out) {
      // Numbered, since equal values still get a file each.
      const std::string number = std::to_string(i);
      const std::string padding(6 - std::min<std::size_t>(6, number.size()), '0');
      write_beside(fs::path(*out) / ("sample-" + padding + number), subject.file_of(choices));
    } else {
      std::cout << escape_controls(subject.show(subject.file_of(choices)).value_or(""))
                << std::endl;
    }
  }
  return 0;
}

}  // namespace fgen::detail
