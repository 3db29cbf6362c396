#include "entry/crash_report.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <iostream>

#include "cli/display.hpp"
#include "cli/guard.hpp"
#include "mutators/libfuzzer.hpp"

namespace fgen::detail {
namespace {

constexpr unsigned seconds_to_explain = 20;

struct Reporter {
  pid_t process = getpid();
  /// libFuzzer's -close_fd_mask closes the original.
  int errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
  std::vector<std::string> words;
  std::vector<std::string> environment;
  std::vector<char*> argv;
  std::vector<char*> envp;
  /// Whether an empty crash file was the user's before this run.
  bool had_empty_artifact = false;
  std::atomic<bool> reported = false;
  std::atomic<bool> summarized = false;
};
Reporter* reporter = nullptr;

std::vector<char*> c_strings(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (std::string& text : strings) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

void send_all(int socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t sent = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) bytes.remove_prefix(static_cast<std::size_t>(sent));
  }
}

/// Where libFuzzer writes a crash of this kind.
fs::path artifact_path(const Flags& flags, std::string_view kind, std::string_view file) {
  return flags.text("exact_artifact_path")
      .value_or(flags.text("artifact_prefix").value_or("") + std::string(kind) +
                content_name(file));
}

bool holds(const fs::path& path, std::string_view bytes) {
  std::error_code absent;
  return fs::file_size(path, absent) == bytes.size() && !absent && read_file(path) == bytes;
}

/// The file that holds the input: the engine's artifact, the file being replayed, or a new one.
std::string locate(const Flags& flags, std::string_view file) {
  for (const std::string& path : flags.paths()) {
    if (holds(path, file)) return path;
  }
  for (const char* kind : {"crash-", "leak-", "timeout-", "oom-"}) {
    if (const fs::path path = artifact_path(flags, kind, file); holds(path, file))
      return path.string();
  }
  if (!has_libfuzzer()) {
    for (const fs::path& path : list_files({flags.paths().begin(), flags.paths().end()})) {
      if (holds(path, file)) return path.string();
    }
  }
  return save_crash(file, flags.text("artifact_prefix").value_or(""));
}

}  // namespace

void arm_crash_report(const std::vector<std::string>& words) {
  reporter = new Reporter;
  reporter->words = words;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    reporter->environment.emplace_back(*variable);
  }
  reporter->environment.push_back(std::string(crash_variable) + "=1");
  reporter->argv = c_strings(reporter->words);
  reporter->envp = c_strings(reporter->environment);
  const Flags flags({words.begin() + 1, words.end()});
  reporter->had_empty_artifact =
      !flags.text("exact_artifact_path") && holds(artifact_path(flags, "crash-", {}), {});
}

void report_crash() {
  const Activity::Stage stage = activity().stage;
  if (reporter == nullptr || reporter->process != getpid() || stage == Activity::Stage::Start ||
      reporter->reported.exchange(true)) {
    return;
  }
  int sockets[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0) return;
  // fork() would wait for the allocator's lock.
  const auto child = static_cast<pid_t>(syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0));
  if (child == 0) {
    dup2(sockets[1], STDIN_FILENO);
    dup2(reporter->errors, STDERR_FILENO);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    alarm(seconds_to_explain);
    execve("/proc/self/exe", reporter->argv.data(), reporter->envp.data());
    execve(reporter->argv[0], reporter->argv.data(), reporter->envp.data());
    _exit(1);
  }
  close(sockets[1]);
  const char header[] = {static_cast<char>(stage), reporter->had_empty_artifact ? '1' : '0'};
  send_all(sockets[0], {header, sizeof header});
  send_all(sockets[0], activity().input);
  close(sockets[0]);
  while (child > 0 && waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void report_summary() {
  if (reporter == nullptr || reporter->process != getpid() || reporter->summarized.exchange(true))
    return;
  const std::string_view text = libfuzzer_summary();
  [[maybe_unused]] const ssize_t written = write(reporter->errors, text.data(), text.size());
}

int explain_crash(const Subject& subject, const Flags& flags, const std::string& program) {
  const std::string message(std::istreambuf_iterator<char>(std::cin), {});
  if (message.size() < 2) return 1;
  const auto stage = static_cast<Activity::Stage>(message[0]);
  const bool mutating = stage == Activity::Stage::Mutating;
  const bool in_generator = mutating || stage == Activity::Stage::Building;
  const std::string file = message.substr(2);

  std::cerr << "\nfgen: ";
  if (in_generator) {
    std::cerr << generator_crash_headline << "\n";
  } else {
    std::cerr << (subject.stores_real_bytes() ? "the harness" : subject.name())
              << " failed on this input\n";
  }
  std::cerr << choices_line(subject, file);
  std::string advice;
  try {
    advice = minimize_advice(program, locate(flags, file));
    // libFuzzer has just announced an empty file for a crash in the mutator, and tools follow that.
    const fs::path announced = artifact_path(flags, "crash-", {});
    if (mutating && message[1] == '0' && holds(announced, {})) replace_file(announced, file);
  } catch (const Error& error) {
    advice = "fgen: " + std::string(error.what()) + "\n";
  }
  // The user's printer runs in a child, so that the advice follows even if it crashes too.
  const pid_t printer = in_generator ? -1 : fork();
  if (printer == 0) {
    alarm(seconds_to_explain / 2);
    std::cerr << value_lines(subject, file);
    _exit(0);
  }
  if (printer > 0) waitpid(printer, nullptr, 0);
  std::cerr << advice;
  return 0;
}

}  // namespace fgen::detail
