// Joins the property runner to its saved failures, and words its reports.
#include <unistd.h>

#include <charconv>
#include <cstdlib>
#include <iostream>
#include <set>

#include "corpora/display.hpp"
#include "corpora/files.hpp"
#include "crashes/explanation.hpp"
#include "crashes/runner.hpp"
#include "crashes/understudy.hpp"
#include "engines/gtest/property.hpp"
#include "fgen/core/environment.hpp"

namespace fgen::detail {
namespace {

std::size_t runs_wanted() {
  const std::string text = setting("FGEN_RUNS", "1000");
  std::uint32_t runs = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, runs).ptr != end || runs == 0) {
    throw Error("FGEN_RUNS takes a whole number above 0, not '" + text + "'");
  }
  return runs;
}

/// Printing runs the user's code.
std::string value_or_excuse(const Subject& subject, std::string_view choices) {
  try {
    return value_lines(subject, choices);
  } catch (...) {
    return "value:   none, since building or printing it throws\n";
  }
}

std::string save_failure(const fs::path& directory, std::string_view choices) {
  try {
    return "saved as " + fs::absolute(write_by_content(directory, choices)).string();
  } catch (const Error& error) {
    return "not saved: " + std::string(error.what());
  }
}

std::vector<fs::path> saved_failures(const fs::path& directory) {
  std::error_code absent;
  if (!fs::exists(directory, absent)) return {};
  return list_files({directory});
}

class PropertyRun {
 public:
  PropertyRun(const Subject& subject, const std::string& test_name, Observer observe)
      : subject_(subject), test_name_(test_name), observe_(observe) {}

  /// Throws Error and AlwaysSkipped.
  void test(std::uint64_t seed) {
    const Property property(subject_, observe_);
    const Verdict set_up = verdict_of(observe_, [&] { subject_.set_up(false); });
    if (set_up.skip) throw AlwaysSkipped{*set_up.skip};
    if (!set_up.site.empty()) return failures.push_back(set_up.text);

    std::optional<Counterexample> failure;
    std::string origin;
    for (const fs::path& path : saved_failures(directory_)) {
      const std::string choices = read_file(path);
      if (const std::string problem = subject_.staleness(choices); !problem.empty()) {
        failures.push_back(
            escape_controls(path.string() + " no longer parses strictly: " + problem) +
            "\nUndo the change to the generator, or repair or delete the file.");
      } else if (!failure && (failure = property.replay(choices))) {
        origin = "replayed from " + path.string() + "; ";
      }
    }
    if (!failure) failure = property.search(runs_wanted(), seed);
    if (!failure) return;
    failure = property.shrink(std::move(*failure));
    report(*failure, value_or_excuse(subject_, failure->choices), origin);
  }

  /// Each candidate runs in a child, and so does the shrinker, since it calls the predicates.
  void shrink_crash(const std::string& choices) {
    constexpr double patience = 60;
    const RunLimits limits{.check_leaks = false};
    const auto failure_of = [&](Runner& runner, std::string_view file) {
      runner.forks = true;
      return runner.run(file, limits).failure;
    };
    Runner first(subject_);
    const std::optional<Failure> failure = failure_of(first, choices);
    Counterexample found{choices, {}};
    if (failure) {
      const auto shrink = [&] {
        Runner runner(subject_);
        return shrink_property(subject_, choices, [&](std::string_view candidate) {
          return failure_of(runner, candidate) == failure;
        });
      };
      found.choices = ask_child(shrink, patience).text.value_or(choices);
    }
    found.verdict.text = failure ? "the test crashed: " + failure->describe()
                                 : "the test crashed, but not when this value runs alone\n";
    report(found, value_from_child(subject_, found.choices), "");
  }

  std::vector<std::string> failures;

 private:
  /// The assertions, then the choices, the value and how to see it again.
  void report(const Counterexample& failure, const std::string& value, const std::string& origin) {
    constexpr std::size_t most_text = 8000;
    std::string text = escape_controls(failure.verdict.text.substr(0, most_text));
    if (failure.verdict.text.size() > most_text) text += "...\n";
    failures.push_back(text + choices_line(subject_, failure.choices) + value +
                       "replay:  --gtest_filter=" + test_name_ + " (" + origin +
                       save_failure(directory_, failure.choices) + ")\nor in a test of its own:\n" +
                       subject_.replay_code(failure.choices));
  }

  const Subject& subject_;
  const std::string& test_name_;
  Observer observe_;
  const fs::path directory_ = fs::path(setting("FGEN_FAILURES", "fgen-failures")) / test_name_;
};

}  // namespace

std::string claim_test_name(const std::string& suite, const std::string& name) {
  static std::set<std::pair<std::string, std::string>> taken;
  std::string free = name;
  for (int copy = 2; !taken.emplace(suite, free).second; ++copy)
    free = name + "_" + std::to_string(copy);
  return free;
}

PropertyResult run_property_test(const Subject& subject, const std::string& test_name,
                                 std::uint64_t seed, Observer observe) {
  if (const std::optional<std::string> choices = RunningValue::of_parent()) {
    verdict_of(observe, [&] { subject.set_up(false); });
    verdict_of(observe, [&] { subject.run(*choices); });
    return {};
  }
  PropertyRun run(subject, test_name, observe);
  std::optional<std::string> skip;
  try {
    const Understudy understudy;
    if (understudy.crashed_on) {
      run.shrink_crash(*understudy.crashed_on);
    } else {
      run.test(seed);
    }
    if (understudy.crashed_on && understudy.lacks_threads) {
      std::cerr << test_name << ": " << run.failures.back()
                << "fgen: the other tests cannot run, since they may need this process's threads\n";
      _exit(1);
    }
  } catch (const AlwaysSkipped& skipped) {
    skip = skipped.reason;
  } catch (const Error& error) {
    run.failures.push_back("fgen: " + std::string(error.what()));
  }
  subject.tear_down();
  return {std::move(run.failures), skip};
}

}  // namespace fgen::detail
