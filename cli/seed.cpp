// The verb `seed`.
#include "cli/seed.hpp"

#include <algorithm>
#include <iostream>

#include "cli/display.hpp"
#include "cli/guard.hpp"
#include "cli/verbs.hpp"

namespace fgen::detail {

std::vector<std::string> find_seeds(const Subject& subject, const SeedOptions& options) {
  Seeds seeds = choose_seeds(subject, options);
  if (seeds.files.empty() && options.count > 0) {
    throw Error("cannot seed: " + seeds.why_none +
                (seeds.rejections.total() == 0
                     ? " (a fuzzer's is -max_len)"
                     : "\nOr give a valid value with fgen::with_examples, or search for longer: "
                       "`seed DIR --seconds 60`."));
  }
  std::cerr << "fgen: chose " << counted(seeds.files.size(), "seed") << " of "
            << counted(seeds.found, "valid value");
  if (subject.root()->exemplified) std::cerr << ", " << seeds.examples << " of them from examples";
  std::cerr << "\n";
  return std::move(seeds.files);
}

int seed_directory(const Subject& subject, SeedOptions options, const fs::path& directory,
                   const std::string& program, const std::string& artifact_prefix) {
  make_directory(directory);
  return guard_generator(subject, program, artifact_prefix, [&](BeforeCall before_call) {
    options.before_call = before_call;
    for (const std::string& file : find_seeds(subject, options)) write_by_content(directory, file);
    return 0;
  });
}

int seed_verb(const Call& call) {
  const Arguments& arguments = call.arguments;
  const std::string directory = arguments.operands(1, 1, "the directory")[0];
  SeedOptions options;
  options.count = arguments.count("-n", 200);
  options.seconds = arguments.seconds("--seconds", 5);
  options.seed = arguments.count("--seed", 0);
  options.max_calls = arguments.count("--calls", options.max_calls);
  options.max_size = std::max<std::size_t>(options.max_size, 2 * call.subject.root()->min_size);
  options.progress = true;
  // Most generators give this many well within the time, so that the clock does not decide.
  const double values = 10'000 * std::min(options.seconds, 1e6);
  options.breadth = std::max(
      options.breadth, static_cast<std::size_t>(values) / std::max(options.count, least_seed_pool));
  return seed_directory(call.subject, options, directory, call.program, "");
}

}  // namespace fgen::detail
