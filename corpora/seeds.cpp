#include "corpora/seeds.hpp"

#include <algorithm>

#include "fgen/sampling/sampler.hpp"

namespace fgen::detail {

Seeds choose_seeds(const Subject& subject, const SeedOptions& options) {
  Sampler sampler(subject.root(), {.seed = options.seed,
                                   .max_calls = options.max_calls,
                                   .seconds = options.seconds,
                                   .max_size = options.max_size,
                                   .progress = options.progress,
                                   .before_call = options.before_call});
  Seeds seeds;
  while (seeds.files.size() < options.count) {
    const auto choices = sampler.next();
    if (!choices) break;
    ++seeds.found;
    std::string file = subject.file_of(*choices);
    if (file.size() <= options.max_size &&
        std::find(seeds.files.begin(), seeds.files.end(), file) == seeds.files.end()) {
      seeds.files.push_back(std::move(file));
    }
  }
  seeds.rejections = sampler.rejections();
  return seeds;
}

}  // namespace fgen::detail
