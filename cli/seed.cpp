// The verb `seed`.
#include <algorithm>
#include <iostream>
#include <set>

#include "cli/judge.hpp"
#include "corpora/display.hpp"
#include "corpora/seeds.hpp"
#include "crashes/reporter.hpp"
#include "crashes/trial.hpp"
#include "fgen/sampling/stretched_draws.hpp"

namespace fgen::detail {
namespace {

int seed_by_command(const Call& call, const fs::path& directory, const SeedOptions& options) {
  ValidValues values(call.subject.root(), options.seed,
                     guard_generator(call.subject, call.program));
  AcceptedValues accepted(call, values, options.seed, options.count, true);
  std::set<std::string> files;
  while (files.size() < options.count) {
    const std::optional<std::string> choices = accepted.next();
    if (!choices) break;
    const std::string file = call.subject.file_of(*choices);
    if (files.insert(file).second) write_by_content(directory, file);
  }
  if (files.empty() && options.count > 0)
    throw Error("the command accepted no value" + accepted.why());
  std::cerr << "fgen: wrote " << counted(files.size(), "seed") << " that the command accepts\n";
  return 0;
}

}  // namespace

int seed_verb(const Call& call) {
  const Arguments& arguments = call.arguments;
  const Subject& subject = call.subject;
  const fs::path directory = arguments.operands(1, 1, "the directory")[0];
  SeedOptions options;
  options.count = arguments.count("-n", 200);
  options.seconds = arguments.seconds("--seconds", 5);
  options.seed = arguments.count("--seed", 0);
  options.max_calls = arguments.count("--calls", options.max_calls);
  options.max_size = std::max<std::size_t>(options.max_size, 2 * subject.root()->min_size);
  if (subject.traits.builds_values) {
    options.max_size = std::max(options.max_size, size_for_draws(*subject.root()));
  }
  options.progress = true;
  // The search ends at a count of values that most generators reach well within the time, so that
  // the same --seed gives the same files.
  const double values = 10'000 * std::min(options.seconds, 1e6);
  options.breadth = std::max(
      options.breadth, static_cast<std::size_t>(values) / std::max(options.count, least_seed_pool));
  make_directory(directory);
  if (!arguments.command().empty()) return seed_by_command(call, directory, options);

  options.before_call = guard_generator(subject, call.program);
  Seeds seeds = choose_seeds(subject, options);
  if (!seeds.why_none.empty()) throw Error("cannot seed: " + seeds.why_none);
  std::cerr << seeds.summary();
  if (subject.runnable()) seeds.files = survivors(subject, std::move(seeds.files));
  for (const std::string& file : seeds.files) write_by_content(directory, file);
  return 0;
}

}  // namespace fgen::detail
