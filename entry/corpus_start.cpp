#include "entry/corpus_start.hpp"

#include <unistd.h>

#include <iostream>
#include <random>

#include "cli/display.hpp"
#include "cli/seed.hpp"
#include "cli/verbs.hpp"
#include "corpora/check.hpp"
#include "corpora/grammar_subject.hpp"
#include "mutators/libfuzzer.hpp"

namespace fgen::detail {
namespace {

SeedOptions quick_seeding(const Flags& flags) {
  constexpr long long libfuzzer_max_len = 4096;
  SeedOptions options;
  options.count = 128;
  options.seconds = 0.5;
  options.seed = flags.number("seed") != 0 ? flags.number("seed") : std::random_device()();
  options.max_size = flags.number("max_len") > 0 ? flags.number("max_len") : libfuzzer_max_len;
  return options;
}

/// On a fast target these take about as long as seeding. A short run keeps most of its count.
std::uint64_t runs_before_seeds(const Flags& flags) {
  constexpr long long most = 8192;
  return flags.number("runs") > 0 ? std::min(most, flags.number("runs") / 8) : most;
}

void warn_of_misfits(const Subject& subject, const std::vector<fs::path>& files, const Flags& flags,
                     const std::string& program) {
  std::size_t misfits = 0;
  for (const fs::path& path : files) {
    const std::optional<std::string> file = read_if_present(path);
    misfits += file && !strictness_problem(subject, *file).empty() ? 1 : 0;
  }
  if (misfits == 0) return;
  std::cerr << "fgen: warning: " << misfits << " of " << counted(files.size(), "corpus file")
            << " no longer parse strictly, and are read as other values. To see which, run\n  "
            << program << " check";
  for (const std::string& path : flags.paths()) std::cerr << " " << shell_word(path);
  std::cerr << "\n";
}

}  // namespace

int prepare_corpus(Subject& subject, const Flags& flags, const std::string& program) {
  const std::vector<std::string>& directories = flags.paths();
  if (!directories.empty()) make_directory(directories[0]);
  const std::vector<fs::path> files = list_files({directories.begin(), directories.end()});
  if (subject.stores_real_bytes()) {
    auto* grammar = static_cast<GrammarSubject*>(&subject);
    if (const std::optional<std::string> dictionary = flags.text("dict"))
      grammar->learn_dictionary(*dictionary);
    grammar->learn_corpus(files);
  }
  if (!files.empty()) {
    // Real files need not match the grammar, and mean the same whatever it says.
    if (!subject.stores_real_bytes() && !flags.is_fork_job())
      warn_of_misfits(subject, files, flags, program);
    return 0;
  }
  const char* setting = std::getenv("FGEN_SEED");
  if (flags.text("seed_inputs") || (setting != nullptr && setting == std::string_view("0")))
    return 0;

  SeedOptions options = quick_seeding(flags);
  if (!directories.empty() && !flags.is_fork_job() && access(directories[0].c_str(), W_OK) == 0) {
    return seed_directory(subject, options, directories[0], program,
                          flags.text("artifact_prefix").value_or(""));
  }
  // A directory added to the command line would collect the run's new inputs.
  seed_through_mutator(runs_before_seeds(flags),
                       [&subject, options](std::size_t max_size, auto before_call) mutable {
                         options.max_size = max_size;
                         options.before_call = before_call;
                         try {
                           return find_seeds(subject, options);
                         } catch (const Error& error) {
                           std::cerr << "fgen: " << error.what() << "\n";
                           _exit(exit_failure);
                         }
                       });
  return 0;
}

}  // namespace fgen::detail
