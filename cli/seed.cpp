// The verb `seed`.
#include "cli/seed.hpp"

#include <unistd.h>

#include <iostream>
#include <random>

#include "cli/display.hpp"
#include "cli/guard.hpp"
#include "cli/verbs.hpp"

namespace fgen::detail {

std::vector<std::string> find_seeds(const Subject& subject, const SeedOptions& options) {
  Seeds seeds = choose_seeds(subject, options);
  if (seeds.files.empty() && options.count > 0) {
    if (seeds.rejections.total() == 0) {
      throw Error("found no value of at most " + counted(options.max_size, "byte") +
                  ". Raise -max_len");
    }
    throw Error("found no valid value to seed with:\n" + seeds.rejections.explain() +
                "\nOr give it longer: `seed DIR --seconds 60`.");
  }
  std::cerr << "fgen: chose " << counted(seeds.files.size(), "seed") << " of "
            << counted(seeds.found, "valid value") << "\n";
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
  options.progress = isatty(STDERR_FILENO) != 0;
  return seed_directory(call.subject, options, directory, call.program, "");
}

}  // namespace fgen::detail
