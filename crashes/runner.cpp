#include "crashes/runner.hpp"

#include <fcntl.h>
#include <unistd.h>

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

Runner::Runner(const Subject& subject, std::vector<std::string> command, const fs::path& file_name)
    : forks(command.empty() && !has_threads()),
      subject_(subject),
      command_(std::move(command)),
      scratch_file_(command_.empty() ? fs::path() : make_scratch_directory() / file_name),
      group_(*static_cast<pid_t*>(shared_memory(sizeof(pid_t)))),
      janitor_([this](int lifeline, int /*to_parent*/) {
        for (char byte = 0; read(lifeline, &byte, 1) < 0 && errno == EINTR;) {
        }
        if (const pid_t group = group_; group > 0) kill(-group, SIGKILL);
        std::error_code ignored;
        if (!command_.empty()) fs::remove_all(scratch_file_.parent_path(), ignored);
        return 0;
      }) {
  prepare_stacks();
}

Runner::~Runner() {
  group_ = 0;
  janitor_.dismiss(".", -1, 10);
}

int Runner::start(std::span<const std::string> files, const RunLimits& limits, int errors) const {
  group_ = getpid();
  const TargetChecks checks{limits.memory, limits.check_leaks, limits.list_events};
  if (forks) return run_target(subject_, files, checks, errors);
  if (command_.empty()) return run_target_afresh(files, checks, errors);

  const std::vector<std::string> words = command_for(command_, scratch_file_);
  if (words == command_) dup2(open(scratch_file_.c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(errors, STDERR_FILENO);
  write_all(errors, running_marker);
  execute(words[0], words);
  write_all(errors, std::string(unstartable_marker) + std::strerror(errno));
  return 1;
}

/// Returns once the child has ended, or must be stopped.
void Runner::supervise(Child& child, const RunLimits& limits, RunResult& result) const {
  constexpr double between_checks = 0.01;
  std::string& output = child.received;
  std::size_t searched = 0;
  for (double checked = clock_seconds(); !result.failure && !result.given_up && child.receive();) {
    for (std::size_t at = 0; (at = output.find(running_marker, searched)) != std::string::npos;) {
      output.erase(0, at + running_marker.size());
      searched = 0;
      ++result.begun;
      result.seconds = 0;
    }
    keep_tail(output);
    searched = output.size() - std::min(output.size(), running_marker.size());

    const double now = clock_seconds();
    if (now - checked < between_checks) continue;
    // Time in which this process was stopped, as by Ctrl-Z, does not count against the run.
    result.seconds += std::min(now - checked, 50 * between_checks);
    checked = now;
    on_wait();
    result.given_up = interruption() != 0 || now > limits.deadline;
    if (result.seconds > (result.begun > 0 ? limits.timeout : seconds_to_start)) {
      result.failure = {std::string(timeout_kind)};
    }
    if (resident_bytes(child.pid()) > limits.memory) result.failure = {std::string(memory_kind)};
  }
}

RunResult Runner::run(std::string_view file, const RunLimits& limits) {
  if (!command_.empty()) replace_file(scratch_file_, file);
  const std::string files[] = {std::string(file)};
  return run_all(files, limits);
}

RunResult Runner::run_all(std::span<const std::string> files, const RunLimits& limits) {
  ++runs_;
  if (!forks && command_.empty()) release_file_locks();
  Child child([&](int /*from_parent*/, int errors) { return start(files, limits, errors); });
  RunResult result;
  supervise(child, limits, result);
  if (result.begun == 0 && !result.given_up) {
    throw CannotStart("the harness's set-up " + std::string(result.failure ? "hangs" : "fails") +
                      " in a second process" + (child.received.empty() ? "" : ":\n") +
                      child.received.substr(0, 1000));
  }
  if (limits.list_events) result.events = events_in(child.received);
  if (result.failure && command_.empty()) {
    result.failure = identify_stop(result.failure->kind, ask_position(child), symbolizer_);
  }
  group_ = 0;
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
  Failure failure = identify_failure(child.status(), child.received, command_.empty(), symbolizer_);
  // Ctrl-C may have cut the symbolizer short.
  result.given_up = interruption() != 0;
  if (!result.given_up) result.failure = std::move(failure);
  return result;
}

}  // namespace fgen::detail
