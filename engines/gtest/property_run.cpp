// Joins the property runner to its saved failures, and words its reports.
#include <unistd.h>

#include <charconv>
#include <csignal>
#include <cstdlib>

#include <fgen/print.hpp>
#include "corpora/display.hpp"
#include "corpora/files.hpp"
#include "crashes/signals.hpp"
#include "engines/gtest/property.hpp"
#include "fgen/core/environment.hpp"

namespace fgen::detail {
namespace {

/// While it lives, a crash prints the choices that were running. GoogleTest cannot go on after one.
class LastWords {
 public:
  LastWords() {
    process_ = getpid();
    catch_sanitizer_reports(speak);
    catch_crashes(die);
  }
  LastWords(const LastWords&) = delete;
  LastWords& operator=(const LastWords&) = delete;
  ~LastWords() { process_ = 0; }

  static void note(std::string_view choices) {
    text_ = "\nfgen: the property crashed. To see it again, give fgen::replay these\nchoices: " +
            fgen::quoted(choices) + "\n";
  }

 private:
  static void speak() {
    // The child of a death test is meant to crash.
    if (process_ != getpid()) return;
    write_all(STDERR_FILENO, text_);
  }
  static void die(int signal, siginfo_t* /*info*/, void* /*context*/) {
    speak();
    std::raise(signal);
  }

  static inline pid_t process_ = 0;
  static inline std::string text_;
};

std::size_t runs_wanted() {
  const std::string text = setting("FGEN_RUNS", "1000");
  std::uint32_t runs = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, runs).ptr != end || runs == 0) {
    throw Error("FGEN_RUNS takes a whole number above 0, not '" + text + "'");
  }
  return runs;
}

/// The assertions, then the choices, the value and how to see it again.
std::string failure_report(const Subject& subject, const Counterexample& failure,
                           const std::string& test_name, const std::string& whereabouts) {
  constexpr std::size_t most_text = 8000;
  std::string text = escape_controls(failure.verdict.text.substr(0, most_text));
  if (failure.verdict.text.size() > most_text) text += "...\n";
  text += choices_line(subject, failure.choices);
  try {
    text += value_lines(subject, failure.choices);
  } catch (...) {
    text += "value:   none, since building or printing it throws\n";
  }
  return text + "replay:  --gtest_filter=" + test_name + " (" + whereabouts + ")\n" +
         "or in a test of its own:\n" + subject.replay_code(failure.choices);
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

}  // namespace

std::vector<std::string> run_property_test(const Subject& subject, const std::string& test_name,
                                           std::uint64_t seed, Observer observe) {
  const LastWords last_words;
  const Property property(subject, observe, LastWords::note);
  const fs::path directory = fs::path(setting("FGEN_FAILURES", "fgen-failures")) / test_name;
  std::vector<std::string> reports;
  try {
    std::optional<Counterexample> failure;
    std::string whereabouts;
    for (const fs::path& path : saved_failures(directory)) {
      const std::string choices = read_file(path);
      if (const std::string problem = subject.staleness(choices); !problem.empty()) {
        reports.push_back(
            escape_controls(path.string() + " no longer parses strictly: " + problem) +
            "\nUndo the change to the generator, or repair or delete the file.");
      } else if (!failure && (failure = property.replay(choices))) {
        whereabouts = "replayed from " + path.string() + "; ";
      }
    }
    if (!failure) failure = property.search(runs_wanted(), seed);
    if (failure) {
      failure = property.shrink(std::move(*failure));
      whereabouts += save_failure(directory, failure->choices);
      reports.push_back(failure_report(subject, *failure, test_name, whereabouts));
    }
  } catch (const Error& error) {
    reports.push_back("fgen: " + std::string(error.what()));
  }
  return reports;
}

}  // namespace fgen::detail
