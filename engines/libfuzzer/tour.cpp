#include "engines/libfuzzer/tour.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <iomanip>
#include <iostream>

#include "cli/verbs.hpp"
#include "corpora/display.hpp"
#include "crashes/child.hpp"
#include "crashes/signals.hpp"

namespace fgen::detail {
namespace {

using Row = std::array<std::string, 5>;

/// What follows the last `start` in the log, up to one of the characters in `ends`.
std::string last_field(std::string_view log, std::string_view start, std::string_view ends) {
  const std::size_t at = log.rfind(start);
  if (at == std::string_view::npos) return {};
  log.remove_prefix(std::min(log.size(), log.find_first_not_of(' ', at + start.size())));
  return std::string(log.substr(0, log.find_first_of(ends)));
}

/// Returns the wait status.
int run_to_log(const std::vector<std::string>& words, const fs::path& log) {
  const int output = open(log.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (output < 0) throw Error("cannot write " + log.string());
  Child child([&](int /*from_parent*/, int /*to_parent*/) {
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    execute("/proc/self/exe", words);
    return exit_failure;
  });
  close(output);
  for (bool told = false; child.receive();) {
    if (interruption() != 0 && !std::exchange(told, true)) child.signal(SIGINT);
  }
  return child.status();
}

/// fgen's report of a crash, or else the last lines.
std::string_view ending_of(std::string_view log) {
  std::size_t start = log.rfind("\n\nfgen: ");
  if (start != std::string_view::npos) return log.substr(start + 2);
  start = log.size();
  for (int lines = 0; lines < 8 && start != 0 && start != std::string_view::npos; ++lines) {
    start = log.rfind('\n', start - 1);
  }
  return start == 0 ? log : log.substr(start + 1);
}

std::string failure_in(std::string_view log, const fs::path& log_path) {
  // As in "SUMMARY: AddressSanitizer: heap-use-after-free f.cpp:3 in f".
  const std::string summary = last_field(log, "SUMMARY:", "\n");
  const std::string rest =
      summary.substr(summary.find(": ") == summary.npos ? summary.size() : summary.find(": ") + 2);
  std::string kind = rest.substr(0, rest.find(summary.starts_with("libFuzzer") ? " (" : " "));
  if (summary.find(" leaked in ") != std::string::npos) kind = "memory leak";
  if (kind.empty()) return "FAILED: see " + log_path.string();
  std::string file = last_field(log, "fgen: the input is in", "\n");
  file = file.substr(0, file.rfind(". To minimize"));
  return "FAILED: " + kind + ", " + (file.empty() ? "see " + log_path.string() : file);
}

Row fuzz_one(const Tour& tour, const std::string& name, long seconds) {
  const fs::path corpus = tour.directory / "corpus" / name;
  const fs::path crashes = tour.directory / "crashes" / name;
  const fs::path log_path = tour.directory / "logs" / (name + ".log");
  for (const fs::path& path : {corpus, crashes, log_path.parent_path()}) make_directory(path);
  std::vector<std::string> words{tour.program, corpus,
                                 // libFuzzer stops when a whole second more than this has passed.
                                 "-max_total_time=" + std::to_string(seconds - 1), "-timeout=10",
                                 "-print_final_stats=1",
                                 "-artifact_prefix=" + crashes.string() + "/"};
  if (tour.needs_names) words.push_back("--fuzz=" + name);
  words.insert(words.end(), tour.flags.begin(), tour.flags.end());

  std::cerr << "fgen fuzz: " << name << " for " << seconds << " s\n";
  const int status = run_to_log(words, log_path);
  const std::string log = read_file(log_path);
  const std::string runs = last_field(log, "stat::number_of_executed_units:", "\n");
  // With no count of runs, the code under test has ended the process itself.
  const bool failed = (status != 0 || (runs.empty() && log.find("INFO: exiting: 0") == log.npos)) &&
                      (interruption() == 0 || log.find("SUMMARY:") != log.npos);
  if (failed) std::cerr << escape_controls(ending_of(log)) << "\n";
  const bool untested = log.find("nothing was tested") != std::string::npos;
  return {name, runs, last_field(log, " cov:", " "), std::to_string(list_files({corpus}).size()),
          failed     ? failure_in(log, log_path)
          : untested ? "FAILED: no value was valid"
                     : "ok"};
}

void print_table(const std::vector<Row>& rows) {
  std::array<std::size_t, 4> widths{};
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i) {
      std::cout << (i == 0 ? std::left : std::right) << std::setw(static_cast<int>(widths[i]))
                << (row[i].empty() ? "-" : row[i]) << "  ";
    }
    std::cout << escape_controls(row.back()) << "\n";
  }
}

}  // namespace

int fuzz_in_turn(const Tour& tour) {
  catch_interruptions();
  const double deadline = clock_seconds() + tour.seconds;
  if (tour.seconds < 2 * static_cast<double>(tour.names.size())) {
    std::cerr << "fgen fuzz: warning: each of " << counted(tour.names.size(), "fuzzer")
              << " takes at least two seconds\n";
  }
  std::vector<Row> rows{{"Fuzzer", "Runs", "Edges", "Corpus", "Result"}};
  bool failed = false;
  for (std::size_t done = 0; done < tour.names.size() && interruption() == 0; ++done) {
    const double share =
        (deadline - clock_seconds()) / static_cast<double>(tour.names.size() - done);
    rows.push_back(fuzz_one(tour, tour.names[done], std::max(2L, std::lround(share))));
    failed = failed || rows.back().back() != "ok";
  }
  print_table(rows);
  return failed ? exit_failure : interruption() != 0 ? 128 + interruption() : 0;
}

}  // namespace fgen::detail
