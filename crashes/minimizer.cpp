#include "crashes/minimizer.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>

#include "corpora/display.hpp"
#include "crashes/signals.hpp"
#include "fgen/core/hash.hpp"

namespace fgen::detail {
namespace {

/// Enough runs to miss a failure this frequent only once in fifty times.
int tries_for(const Diagnosis& diagnosis) {
  if (diagnosis.failures >= diagnosis.runs) return 1;
  const double passing = 1 - static_cast<double>(diagnosis.failures) / diagnosis.runs;
  return static_cast<int>(std::clamp(std::ceil(std::log(0.02) / std::log(passing)), 3.0, 50.0));
}

}  // namespace

Diagnosis diagnose(Runner& runner, std::string_view file, const RunLimits& limits, bool repeat) {
  constexpr int runs_if_steady = 6;
  constexpr int most_runs = 30;
  constexpr double most_seconds = 2;
  Diagnosis diagnosis;
  const double deadline = clock_seconds() + most_seconds;
  while (diagnosis.runs < most_runs && (diagnosis.runs == 0 || clock_seconds() < deadline)) {
    RunResult result = runner.run(file, limits);
    if (result.given_up && diagnosis.failures > 0) break;
    ++diagnosis.runs;
    if (diagnosis.failures == 0) diagnosis.result = result;
    if (result.failure && result.failure == diagnosis.result.failure) ++diagnosis.failures;
    if (result.given_up || (result.rejected && diagnosis.failures == 0)) break;
    const bool hangs = result.failure && result.failure->kind == timeout_kind;
    if (diagnosis.failures > 0 && (!repeat || hangs)) break;
    if (diagnosis.failures == runs_if_steady && diagnosis.runs == runs_if_steady) break;
  }
  return diagnosis;
}

std::optional<Diagnosis> diagnose_afresh(Runner& runner, std::string_view file,
                                         const RunLimits& limits, bool repeat) {
  if (!runner.forks || interruption() != 0) return std::nullopt;
  std::optional<Diagnosis> diagnosis;
  runner.forks = false;
  try {
    diagnosis = diagnose(runner, file, limits, repeat);
  } catch (const CannotStart& error) {
    std::cerr << "fgen minimize: warning: not confirmed in a fresh process, since "
              << escape_controls(error.what()) << "\n";
  }
  runner.forks = true;
  return diagnosis && diagnosis->result.given_up ? std::nullopt : diagnosis;
}

Minimizer::Minimizer(const Subject& subject, Runner& runner, const RunLimits& limits,
                     const Diagnosis& diagnosis, Finding& finding, OtherFailures& others)
    : subject_(subject),
      runner_(runner),
      given_limits_(limits),
      limits_(limits),
      finding_(finding),
      others_(others),
      tries_(tries_for(diagnosis)) {
  limits_.check_leaks = finding.failure().kind == leak_kind;
  // A smaller input seldom needs much longer, and waiting out every hang would take all the time.
  limits_.timeout = std::min(limits.timeout, finding.failure().kind == timeout_kind
                                                 ? std::max(0.2, limits.timeout / 25)
                                                 : std::max(1.0, 10 * diagnosis.result.seconds));
  if (tries_ > 1) {
    std::cerr << "fgen minimize: the input is flaky: it fails this way in only "
              << diagnosis.failures << " of " << diagnosis.runs
              << " runs. Each candidate gets up to " << tries_ << " tries\n";
  }
}

bool Minimizer::run() {
  runner_.on_wait = [this] { may_go_on(); };
  const std::string start = finding_.file();
  search();
  // What outlasted the short limit may be merely slow.
  if (finding_.failure().kind == timeout_kind && limits_.timeout < given_limits_.timeout &&
      finding_.file() != start) {
    limits_.timeout = given_limits_.timeout;
    if (may_go_on() && !fails_alike(finding_.file()) && may_go_on()) {
      finding_.improve(start);
      verdicts_.clear();
      search();
    }
  }
  runner_.on_wait = [] {};
  const bool finished = may_go_on();
  if (line_open_) std::cerr << "\r\033[K";
  return finished;
}

void Minimizer::search() {
  verdicts_[hash_bytes(finding_.file())] = true;
  for (const SearchMode mode :
       {SearchMode::Choices, SearchMode::ChoicesWithoutPredicates, SearchMode::Bytes}) {
    if (search_in_child(subject_, finding_.file(), mode, *this)) return;
  }
}

std::optional<bool> Minimizer::recall(std::string_view file) const {
  if (subject_.traits.byte_edits && file.size() > finding_.file().size()) return false;
  const auto verdict = verdicts_.find(hash_bytes(file));
  return verdict != verdicts_.end() ? std::optional(verdict->second) : std::nullopt;
}

// If a file fails, the runs that were started beside it are wasted. So the width grows with the
// count of files in a row that have passed. A timeout runs alone, since other runs would slow it.
std::size_t Minimizer::width() const {
  if (tries_ > 1 || finding_.failure().kind == timeout_kind) return 1;
  return std::clamp<std::size_t>(misses_, 1, runner_.jobs);
}

void Minimizer::run(std::span<const std::string> files) {
  std::vector<RunResult> results;
  if (files.size() > 1) results = runner_.run_each(files, limits_);
  for (std::size_t i = 0; i < files.size(); ++i) {
    const bool had_company = i < results.size();
    // Runs that share a scratch file or a port may fail through each other.
    const bool fails =
        (!had_company || results[i].failure == finding_.failure()) && fails_alike(files[i]);
    verdicts_[hash_bytes(files[i])] = fails;
    misses_ = fails ? 0 : misses_ + 1;
    if (fails) return;
    if (!had_company || !results[i].failure || !may_go_on()) continue;
    if (results[i].failure != finding_.failure()) {
      others_.note(*results[i].failure, files[i]);
      continue;
    }
    std::cerr << "fgen minimize: runs disturb each other, so the rest go one at a time\n";
    runner_.jobs = 1;
    std::erase_if(verdicts_, [](const auto& verdict) { return !verdict.second; });
    verdicts_[hash_bytes(files[0])] = fails_alike(files[0]);
    return;
  }
}

bool Minimizer::fails_alike(std::string_view file) {
  for (int attempt = 0; attempt < tries_ && may_go_on(); ++attempt) {
    const RunResult result = runner_.run(file, limits_);
    if (result.failure == finding_.failure()) return true;
    if (result.failure) others_.note(*result.failure, file);
    if (result.rejected || (result.failure && result.failure->kind == timeout_kind)) break;
  }
  return false;
}

bool Minimizer::may_go_on() {
  finding_.checkpoint();
  show_progress();
  return interruption() == 0 && clock_seconds() < limits_.deadline;
}

void Minimizer::show_progress() {
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  if (clock_seconds() - shown_at_ < (terminal ? 0.1 : 2)) return;
  shown_at_ = clock_seconds();
  std::cerr << (terminal ? "\r\033[K" : "") +
                   ("fgen minimize: " + counted(finding_.file().size(), "byte")) + " after " +
                   counted(runner_.runs(), "run") + (terminal ? "" : "\n");
  line_open_ = terminal;
}

}  // namespace fgen::detail
