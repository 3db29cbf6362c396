#include "crashes/runner.hpp"

#include <fcntl.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <fstream>

#include "crashes/signals.hpp"
#include "crashes/target.hpp"

namespace fgen::detail {
namespace {

constexpr std::string_view unstartable_marker = "==fgen== cannot start: ";
/// For the set-up of a fresh process.
constexpr double seconds_to_start = 120;

fs::path make_scratch_directory() {
  std::string path = setting("TMPDIR", "/tmp") + "/fgen-XXXXXX";
  if (mkdtemp(path.data()) == nullptr) {
    throw Error("cannot make " + path + ": " + std::strerror(errno) + ". Set TMPDIR");
  }
  return fs::absolute(path);
}

std::size_t resident_bytes(pid_t pid) {
  std::size_t pages = 0;
  std::ifstream("/proc/" + std::to_string(pid) + "/statm") >> pages >> pages;
  return pages * static_cast<std::size_t>(getpagesize());
}

/// The report comes last, however much was printed before it.
void keep_tail(std::string& output) {
  constexpr std::size_t kept = std::size_t{1} << 20;
  if (output.size() > 2 * kept) output.erase(0, output.size() - kept);
}

std::vector<std::string> events_in(std::string_view output) {
  std::vector<std::string> names;
  for (std::size_t at = 0; (at = output.find(event_marker, at)) != std::string_view::npos;) {
    at += event_marker.size();
    names.emplace_back(output.substr(at, output.find('\n', at) - at));
  }
  return names;
}

std::string ask_position(Child& child) {
  constexpr double patience = 0.5;
  child.received.clear();
  child.signal(position_signal);
  for (const double deadline = clock_seconds() + patience;
       child.receive() && clock_seconds() < deadline;) {
    keep_tail(child.received);
  }
  return child.received;
}

}  // namespace

std::vector<std::string> command_for(std::vector<std::string> command, const std::string& path) {
  for (std::string& word : command) {
    for (std::size_t at = 0; (at = word.find("@@", at)) != std::string::npos; at += path.size()) {
      word.replace(at, 2, path);
    }
  }
  return command;
}

std::size_t usable_cores() {
  cpu_set_t cores;
  const int count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
  return std::min<std::size_t>(count, Runner::most_jobs);
}

/// One child, and what is known of it so far.
struct Runner::Job {
  Job(const ProcessBody& body, std::size_t its_slot) : child(body), slot(its_slot) {}

  Child child;
  std::size_t slot;
  RunResult result;
  std::size_t searched = 0;
  double checked = clock_seconds();
};

Runner::Runner(const Subject& subject, std::vector<std::string> command, const fs::path& file_name)
    : forks(command.empty() && !has_threads()),
      subject_(subject),
      command_(std::move(command)),
      scratch_(command_.empty() ? fs::path() : make_scratch_directory()),
      name_(file_name),
      groups_(static_cast<pid_t*>(shared_memory(most_jobs * sizeof(pid_t)))),
      janitor_([this](int lifeline, int /*to_parent*/) {
        for (char byte = 0; read(lifeline, &byte, 1) < 0 && errno == EINTR;) {
        }
        for (std::size_t slot = 0; slot < most_jobs; ++slot) {
          if (const pid_t group = groups_[slot]; group > 0) kill(-group, SIGKILL);
        }
        std::error_code ignored;
        if (!command_.empty()) fs::remove_all(scratch_, ignored);
        return 0;
      }) {
  prepare_stacks();
}

Runner::~Runner() {
  for (std::size_t slot = 0; slot < most_jobs; ++slot) groups_[slot] = 0;
  janitor_.dismiss(".", -1, 10);
}

std::unique_ptr<Runner::Job> Runner::begin(std::span<const std::string> files, std::size_t slot,
                                           const RunLimits& limits) {
  ++runs_;
  if (!command_.empty()) {
    make_directory(scratch_file(slot).parent_path());
    replace_file(scratch_file(slot), files[0]);
  }
  if (!forks && command_.empty()) release_file_locks();
  return std::make_unique<Job>(
      [&](int /*from_parent*/, int errors) { return start(files, slot, limits, errors); }, slot);
}

int Runner::start(std::span<const std::string> files, std::size_t slot, const RunLimits& limits,
                  int errors) const {
  groups_[slot] = getpid();
  const TargetChecks checks{limits.memory, limits.check_leaks, limits.list_events};
  if (forks) return run_target(subject_, files, checks, errors);
  if (command_.empty()) return run_target_afresh(files, checks, errors);

  const fs::path path = scratch_file(slot);
  const std::vector<std::string> words = command_for(command_, path);
  if (words == command_) dup2(open(path.c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(errors, STDERR_FILENO);
  write_all(errors, running_marker);
  execute(words[0], words);
  write_all(errors, std::string(unstartable_marker) + std::strerror(errno));
  return 1;
}

/// Waits briefly. False once the child has ended, or must be stopped.
bool Runner::attend(Job& job, const RunLimits& limits, bool has_company) const {
  constexpr double between_checks = 0.01;
  if (!job.child.receive(has_company)) return false;
  RunResult& result = job.result;
  std::string& output = job.child.received;
  for (std::size_t at = 0; (at = output.find(running_marker, job.searched)) != std::string::npos;) {
    output.erase(0, at + running_marker.size());
    job.searched = 0;
    ++result.begun;
    result.seconds = 0;
  }
  keep_tail(output);
  job.searched = output.size() - std::min(output.size(), running_marker.size());

  const double now = clock_seconds();
  if (now - job.checked < between_checks) return true;
  // Time in which this process was stopped, as by Ctrl-Z, does not count against the run.
  result.seconds += std::min(now - job.checked, 50 * between_checks);
  job.checked = now;
  on_wait();
  result.given_up = interruption() != 0 || now > limits.deadline;
  if (result.seconds > (result.begun > 0 ? limits.timeout : seconds_to_start)) {
    result.failure = {std::string(timeout_kind)};
  }
  if (resident_bytes(job.child.pid()) > limits.memory) result.failure = {std::string(memory_kind)};
  return !result.failure && !result.given_up;
}

RunResult Runner::run(std::string_view file, const RunLimits& limits) {
  const std::string files[] = {std::string(file)};
  return run_all(files, limits);
}

RunResult Runner::run_all(std::span<const std::string> files, const RunLimits& limits) {
  const std::unique_ptr<Job> job = begin(files, 0, limits);
  while (attend(*job, limits, false)) {
  }
  return conclude(*job, limits);
}

std::vector<RunResult> Runner::run_each(std::span<const std::string> files,
                                        const RunLimits& limits) {
  std::vector<RunResult> results(files.size());
  std::vector<std::pair<std::unique_ptr<Job>, std::size_t>> slots(std::min(jobs, files.size()));
  for (std::size_t begun = 0, ended = 0; ended < files.size();) {
    for (std::size_t slot = 0; slot < slots.size(); ++slot) {
      auto& [job, index] = slots[slot];
      if (!job && begun < files.size()) {
        index = begun++;
        job = begin(files.subspan(index, 1), slot, limits);
      }
      if (!job || attend(*job, limits, begun - ended > 1)) continue;
      results[index] = conclude(*job, limits);
      job.reset();
      ++ended;
    }
  }
  return results;
}

RunResult Runner::conclude(Job& job, const RunLimits& limits) {
  Child& child = job.child;
  RunResult result = job.result;
  if (result.begun == 0 && !result.given_up) {
    throw CannotStart("the harness's set-up " + std::string(result.failure ? "hangs" : "fails") +
                      " in a second process" + (child.received.empty() ? "" : ":\n") +
                      child.received.substr(0, 1000));
  }
  if (limits.list_events) result.events = events_in(child.received);
  if (result.failure && command_.empty()) {
    result.failure = identify_stop(result.failure->kind, ask_position(child), symbolizer_);
  }
  groups_[job.slot] = 0;
  if (result.failure || result.given_up) return result;

  if (child.received.starts_with(unstartable_marker)) {
    throw CannotStart("cannot run " + command_[0] + ": " +
                      child.received.substr(unstartable_marker.size()));
  }
  result.rejected = child.received.ends_with(rejected_marker);
  // The search for leaks cannot work under a debugger, or where ptrace is forbidden.
  const bool check_broke =
      child.received.find("LeakSanitizer has encountered a fatal error") != std::string::npos;
  if (child.status() == 0 || check_broke) return result;
  result.output = std::move(child.received);
  if (!limits.names_failures) {
    result.failure = {WIFSIGNALED(child.status()) ? "signal" : "exit"};
    return result;
  }
  Failure failure = identify_failure(child.status(), result.output, command_.empty(), symbolizer_);
  // Ctrl-C may have cut the symbolizer short.
  result.given_up = interruption() != 0;
  if (!result.given_up) result.failure = std::move(failure);
  return result;
}

}  // namespace fgen::detail
