#include "cli/minimize/runner.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

#include "cli/arguments.hpp"
#include "cli/minimize/target.hpp"

namespace fgen::detail {
namespace {

constexpr std::string_view unstartable_marker = "==fgen== cannot start: ";

fs::path make_scratch_directory() {
  const char* base = std::getenv("TMPDIR");
  std::string path = std::string(base != nullptr && *base != '\0' ? base : "/tmp") + "/fgen-XXXXXX";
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
    : subject_(subject),
      command_(std::move(command)),
      scratch_file_(command_.empty() ? fs::path() : make_scratch_directory() / file_name),
      janitor_(scratch_file_.parent_path()) {}

int Runner::start_command() const {
  const std::vector<std::string> words = command_for(command_, scratch_file_);
  if (words == command_) dup2(open(scratch_file_.c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  execute(words);
  write_fully(STDERR_FILENO, std::string(unstartable_marker) + std::strerror(errno));
  return 1;
}

RunResult Runner::run(std::string_view file, const RunLimits& limits) {
  constexpr double between_checks = 0.01;
  ++runs_;
  if (!command_.empty()) replace_file(scratch_file_, file);
  const double started = clock_seconds();
  Child child([&](int /*from_parent*/, int errors) {
    janitor_.watch(getpid());
    dup2(errors, STDERR_FILENO);
    return command_.empty() ? run_target(subject_, file, limits.memory, limits.check_leaks)
                            : start_command();
  });
  RunResult result;
  for (double checked = started; !result.failure && !result.given_up && child.receive();) {
    keep_tail(child.received);
    const double now = clock_seconds();
    if (now - checked < between_checks) continue;
    // Time in which this process was stopped, as by Ctrl-Z, does not count against the run.
    result.seconds += std::min(now - checked, 50 * between_checks);
    checked = now;
    on_wait();
    result.given_up = interruption() != 0 || now > limits.deadline;
    if (result.seconds > limits.timeout) result.failure = {std::string(timeout_kind)};
    if (resident_bytes(child.pid()) > limits.memory) result.failure = {std::string(memory_kind)};
  }
  if (result.failure && command_.empty()) {
    result.failure = identify_stop(result.failure->kind, ask_position(child), symbolizer_);
  }
  janitor_.watch(0);
  if (result.failure || result.given_up) return result;

  if (child.received.starts_with(unstartable_marker)) {
    throw UsageError("cannot run " + command_[0] + ": " +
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
