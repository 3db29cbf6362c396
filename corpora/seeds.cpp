#include "corpora/seeds.hpp"

#include <algorithm>

#include "corpora/display.hpp"
#include "corpora/seed_picker.hpp"
#include "corpora/varied_seeds.hpp"
#include "fgen/core/environment.hpp"
#include "fgen/core/hash.hpp"
#include "fgen/sampling/hash_set.hpp"
#include "fgen/sampling/sampler.hpp"
#include "fgen/sampling/variety.hpp"

namespace fgen::detail {
namespace {

SamplerOptions sampler_options(const Subject& subject, const SeedOptions& options) {
  // The rest of the time is for picking.
  constexpr double sampling_share = 0.85;
  SamplerOptions own{.seed = options.seed,
                     .max_calls = options.max_calls,
                     .seconds = options.seconds * sampling_share,
                     .max_size = subject.choices_bound(options.max_size),
                     .progress = options.progress,
                     .before_call = options.before_call};
  own.patience = std::min(own.patience, 10'000 * std::min(options.breadth, no_max / 10'000));
  // Few values are kept, so the sampler should spend its time growing them rather than finding
  // more.
  own.ingredients.growth = 512;
  own.ingredients.stretched = options.stretched ? options.count / 8 : 0;
  return own;
}

/// Up to `count` distinct files: the best of `picked`, with `large` in place of its last ones. The
/// first `examples` of `picked` are never displaced.
std::vector<std::string> with_large(std::vector<std::string> picked,
                                    const std::vector<std::string>& large, std::size_t count,
                                    std::size_t examples) {
  const std::size_t kept = std::max(count - std::min(count, large.size()), examples);
  picked.insert(picked.begin() + static_cast<std::ptrdiff_t>(std::min(kept, picked.size())),
                large.begin(), large.end());
  std::vector<std::string> files;
  HashSet hashes;
  for (std::string& file : picked) {
    if (files.size() < count && hashes.insert(hash_bytes(file))) files.push_back(std::move(file));
  }
  return files;
}

}  // namespace

Seeds choose_seeds(const Subject& subject, const SeedOptions& options) {
  const double deadline = clock_seconds() + options.seconds;
  Sampler sampler(subject.root(), sampler_options(subject, options));
  SeedPicker picker(options.count);
  VariedSeeds varied(options.count / 3);
  // Stretched and grown values bypass the picker, where their size alone would win every pick.
  std::vector<std::string> large;
  const auto add_large = [&](std::string_view choices) {
    std::string file = subject.file_of(choices);
    if (file.size() <= options.max_size) large.push_back(std::move(file));
  };
  PathFinder finder;
  Trace trace;
  HashSet files;
  Seeds seeds;
  std::size_t unfit = 0;
  const std::size_t pool_size = std::max(options.count, least_seed_pool);
  while (options.count > 0 && seeds.found / pool_size < options.breadth) {
    const std::optional<std::string_view> choices = sampler.next();
    if (!choices) break;
    if (sampler.gave_stretched()) {
      add_large(*choices);
      ++seeds.found;
      continue;
    }
    trace.scan(*subject.root(), *choices);
    if (subject.root()->filtered) varied.offer(*choices, variety_of(trace));
    const std::vector<PathId>& paths = finder.paths_of(trace);
    if (sampler.gave_example() || picker.wants(choices->size(), paths)) {
      std::string file = subject.file_of(*choices);
      if (file.size() > options.max_size || !files.insert(hash_bytes(file))) {
        // Values whose files are too long or repeated are not counted as found, so they need a
        // limit.
        if (++unfit / pool_size / 16 >= options.breadth) break;
        continue;
      }
      picker.add(std::move(file), choices->size(), paths, sampler.gave_example());
    }
    ++seeds.found;
    seeds.examples += sampler.gave_example() ? 1 : 0;
  }
  // Under a predicate that seldom rejects, a fuzzer grows values well enough by itself.
  if (16 * sampler.rejections().total() > seeds.found) {
    for (const std::string& choices : varied.pick()) add_large(choices);
  }
  seeds.files = with_large(picker.pick([&] { return clock_seconds() > deadline; }), large,
                           options.count, seeds.examples);
  seeds.rejections = sampler.rejections();
  if (seeds.files.empty() && options.count > 0) {
    seeds.why_none = sampler.found() == 0
                         ? sampler.why_none()
                         : "no valid value fits in " + std::to_string(options.max_size) +
                               " bytes. Raise the maximum size";
    seeds.why_none += seeds.rejections.total() == 0
                          ? " (a fuzzer's is -max_len)"
                          : "\nOr give a valid value with fgen::with_examples, or search for "
                            "longer: `seed DIR --seconds 60`.";
  }
  return seeds;
}

std::string Seeds::summary() const {
  return "fgen: chose " + counted(files.size(), "seed") + " of " + counted(found, "valid value") +
         (examples > 0 ? ", " + std::to_string(examples) + " of them from examples\n" : "\n");
}

std::vector<std::string> example_files(const Subject& subject, const SeedOptions& options) {
  Sampler sampler(subject.root(), {.seed = options.seed,
                                   .max_size = options.max_size,
                                   .before_call = options.before_call,
                                   .examples_only = true});
  std::vector<std::string> files;
  while (const auto choices = sampler.next()) files.push_back(subject.file_of(*choices));
  return files;
}

}  // namespace fgen::detail
