#include "cli/minimize/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <filesystem>

#include <fgen/error.hpp>

namespace fgen::detail {
namespace {

constexpr int stopping_signals[] = {SIGINT, SIGTERM, SIGHUP};
constexpr int writing_signals[] = {SIGPIPE, SIGXFSZ};

volatile std::sig_atomic_t stopped_by = 0;

void require_success(bool succeeded) {
  if (!succeeded) throw Error(std::string("cannot start a process: ") + std::strerror(errno));
}

void silence_standard_streams() {
  const int null = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(null, stream);
  if (null > STDERR_FILENO) close(null);
}

void become_child(pid_t parent) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  for (const int signal : stopping_signals) std::signal(signal, SIG_DFL);
  for (const int signal : writing_signals) std::signal(signal, SIG_DFL);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  silence_standard_streams();
}

int wait_for(pid_t pid) {
  int status = 0;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

}  // namespace

double clock_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void catch_interruptions() {
  for (const int signal : stopping_signals) {
    const auto before = std::signal(signal, [](int number) { stopped_by = number; });
    // As under nohup.
    if (before == SIG_IGN && signal == SIGHUP) std::signal(signal, SIG_IGN);
  }
  for (const int signal : writing_signals) std::signal(signal, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
}

int interruption() { return stopped_by; }

bool write_fully(int fd, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(fd, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

void execute(std::vector<std::string> words) {
  std::vector<char*> argv(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();
  execvp(argv[0], argv.data());
}

Child::Child(const std::function<int(int, int)>& body) {
  int down[2];
  int up[2];
  require_success(pipe2(down, O_CLOEXEC) == 0 && pipe2(up, O_CLOEXEC) == 0);
  const pid_t parent = getpid();
  pid_ = fork();
  require_success(pid_ >= 0);
  if (pid_ == 0) {
    become_child(parent);
    close(down[1]);
    close(up[0]);
    // Only an Error is caught, since the parent's handlers would get it. Any other exception finds
    // no handler, and so ends the child with the stack of its throw intact.
    try {
      _exit(body(down[0], up[1]));
    } catch (const Error&) {
      std::terminate();
    }
  }
  setpgid(pid_, pid_);
  close(down[0]);
  close(up[1]);
  to_child_ = down[1];
  from_child_ = up[0];
}

Child::~Child() {
  reap();
  close(to_child_);
  close(from_child_);
}

// The group is killed first: until the child is reaped, its number cannot be anyone else's.
void Child::reap() {
  if (status_) return;
  kill(-pid_, SIGKILL);
  kill(pid_, SIGKILL);
  status_ = wait_for(pid_);
}

void Child::signal(int number) const {
  if (!status_) kill(pid_, number);
}

bool Child::read_some(long microseconds) {
  pollfd output{closed_ ? -1 : from_child_, POLLIN, 0};
  const timespec patience{0, 1000 * microseconds};
  if (ppoll(&output, 1, &patience, nullptr) <= 0) return false;
  char block[1 << 14];
  const ssize_t count = read(from_child_, block, sizeof block);
  closed_ = count == 0;
  if (count > 0) received.append(block, static_cast<std::size_t>(count));
  return count > 0;
}

bool Child::receive() {
  constexpr long tick = 10'000;
  if (status_) return read_some(0);
  // A closed pipe nearly always means that the child is exiting.
  if (closed_) pause_ = std::min(pause_ + pause_ / 4, tick);
  if (read_some(closed_ ? pause_ : tick)) return true;
  siginfo_t ended{};
  waitid(P_PID, static_cast<id_t>(pid_), &ended, WEXITED | WNOHANG | WNOWAIT);
  if (ended.si_pid != 0) reap();
  return true;
}

std::optional<std::string> ask_child(const std::function<std::string()>& question, double seconds) {
  Child child(
      [&](int /*from_parent*/, int answer) { return write_fully(answer, question()) ? 0 : 1; });
  for (const double deadline = clock_seconds() + seconds; child.receive();) {
    if (clock_seconds() > deadline) return std::nullopt;
  }
  if (child.status() != 0) return std::nullopt;
  return std::move(child.received);
}

Janitor::Janitor(const std::string& scratch) {
  void* shared =
      mmap(nullptr, sizeof(pid_t), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  int lifeline[2];
  require_success(shared != MAP_FAILED && pipe2(lifeline, O_CLOEXEC) == 0);
  group_ = static_cast<pid_t*>(shared);
  pid_ = fork();
  require_success(pid_ >= 0);
  if (pid_ == 0) {
    setpgid(0, 0);
    silence_standard_streams();
    close(lifeline[1]);
    for (char byte = 0; read(lifeline[0], &byte, 1) < 0 && errno == EINTR;) {
    }
    if (const pid_t group = *group_; group > 0) kill(-group, SIGKILL);
    std::error_code ignored;
    if (!scratch.empty()) std::filesystem::remove_all(scratch, ignored);
    _exit(0);
  }
  close(lifeline[0]);
  alive_ = lifeline[1];
}

Janitor::~Janitor() {
  watch(0);
  write_fully(alive_, ".");
  close(alive_);
  wait_for(pid_);
  munmap(const_cast<pid_t*>(group_), sizeof(pid_t));
}

}  // namespace fgen::detail
