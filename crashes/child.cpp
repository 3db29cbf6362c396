#include "crashes/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include <fgen/error.hpp>
#include "corpora/files.hpp"
#include "crashes/signals.hpp"

namespace fgen::detail {
namespace {

void require_success(bool succeeded) {
  if (!succeeded) throw Error(std::string("cannot start a process: ") + std::strerror(errno));
}

/// The numbers that name the entries of a directory under /proc.
std::vector<int> numbers_in(const char* directory) {
  std::vector<int> numbers;
  std::error_code error;
  for (fs::directory_iterator entry(directory, error), end; entry != end; entry.increment(error)) {
    numbers.push_back(std::atoi(entry->path().filename().c_str()));
  }
  return numbers;
}

void point_at_null(const std::vector<int>& descriptors) {
  const int null = open("/dev/null", O_RDWR);
  for (const int descriptor : descriptors) dup2(null, descriptor);
}

pid_t spawn(const std::function<int()>& body) {
  const pid_t pid = fork();
  require_success(pid >= 0);
  if (pid > 0) return pid;
  setpgid(0, 0);
  restore_signals();
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  point_at_null({STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO});
  // Only an Error is caught, since the parent's handlers would get it. Any other exception finds
  // no handler, and so ends the child with the stack of its throw intact.
  try {
    _exit(body());
  } catch (const Error&) {
    std::terminate();
  }
}

int wait_for(pid_t pid) {
  int status = 0;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

}  // namespace

bool has_threads() { return numbers_in("/proc/self/task").size() > 1; }

std::vector<std::string> own_command_line() {
  const std::string line = read_if_present("/proc/self/cmdline").value_or("");
  std::vector<std::string> words;
  for (std::size_t at = 0; at < line.size(); at += words.back().size() + 1) {
    words.emplace_back(&line[at]);
  }
  return words;
}

const std::string& own_program() {
  std::error_code no_proc;
  // Never destroyed, since a crash in an exit handler is reported too.
  static const auto* const path = new std::string(fs::read_symlink("/proc/self/exe", no_proc));
  return *path;
}

void execute(const std::string& program, std::vector<std::string> words) {
  std::vector<char*> argv(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();
  execvp(program.c_str(), argv.data());
}

void release_file_locks() {
  for (const int descriptor : numbers_in("/proc/self/fd")) {
    struct flock whole_file {};
    whole_file.l_type = F_UNLCK;
    flock(descriptor, LOCK_UN);
    fcntl(descriptor, F_SETLK, &whole_file);
    fcntl(descriptor, F_OFD_SETLK, &whole_file);
  }
}

Child::Child(const ProcessBody& body) {
  int down[2];
  int up[2];
  require_success(pipe2(down, O_CLOEXEC) == 0 && pipe2(up, O_CLOEXEC) == 0);
  const pid_t parent = getpid();
  pid_ = spawn([&] {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    close(down[1]);
    close(up[0]);
    return getppid() == parent ? body(down[0], up[1]) : 1;
  });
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

// A write to a child that has ended raises SIGPIPE. It is blocked meanwhile and then discarded,
// since the handler may be the user's.
bool Child::send(std::string_view bytes) const {
  sigset_t broken_pipe;
  sigset_t before;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
  const bool is_sent = write_all(to_child_, bytes);
  const timespec no_wait{};
  if (!is_sent) sigtimedwait(&broken_pipe, nullptr, &no_wait);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return is_sent;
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

bool Child::receive(bool waiting) {
  const long tick = waiting ? 400 : 10'000;
  if (status_) return read_some(0);
  // A closed pipe nearly always means that the child is exiting.
  if (closed_) pause_ = std::min(pause_ + pause_ / 4, tick);
  if (read_some(closed_ ? pause_ : tick)) return true;
  siginfo_t ended{};
  waitid(P_PID, static_cast<id_t>(pid_), &ended, WEXITED | WNOHANG | WNOWAIT);
  if (ended.si_pid != 0) reap();
  return true;
}

bool continue_as_copy() {
  const pid_t pid = fork();
  require_success(pid >= 0);
  if (pid > 0) wait_for(pid);
  return pid == 0;
}

Answer ask_child(const std::function<std::string()>& question, double seconds) {
  Child child(
      [&](int /*from_parent*/, int answer) { return write_all(answer, question()) ? 0 : 1; });
  for (const double deadline = clock_seconds() + seconds; child.receive();) {
    if (clock_seconds() > deadline) return {std::nullopt, true};
  }
  if (child.status() != 0) return {};
  return {std::move(child.received)};
}

Companion::Companion(const ProcessBody& body) {
  int up[2];
  require_success(pipe2(down_, O_CLOEXEC) == 0 && pipe2(up, O_CLOEXEC) == 0);
  // The companion is a grandchild, and the process between the two ends at once.
  wait_for(spawn([&] {
    std::vector<int> others = numbers_in("/proc/self/fd");
    others.push_back(down_[1]);
    std::erase_if(others, [&](int other) { return other == down_[0] || other == up[1]; });
    point_at_null(others);
    spawn([&] { return body(down_[0], up[1]); });
    return 0;
  }));
  close(up[1]);
  from_companion_ = up[0];
}

Companion::~Companion() {
  for (const int descriptor : {down_[0], down_[1], from_companion_}) close(descriptor);
}

void Companion::dismiss(std::string_view message, int out, int seconds) const {
  write_all(down_[1], message);
  for (pollfd output{from_companion_, POLLIN, 0};;) {
    const int ready = poll(&output, 1, 1000 * seconds);
    if (ready < 0 && errno == EINTR) continue;
    char block[512];
    const ssize_t count = ready > 0 ? read(from_companion_, block, sizeof block) : 0;
    if (count <= 0) return;
    write_all(out, {block, static_cast<std::size_t>(count)});
  }
}

void* shared_memory(std::size_t bytes) {
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  require_success(memory != MAP_FAILED);
  return memory;
}

}  // namespace fgen::detail
