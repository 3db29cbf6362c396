#include "crashes/understudy.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>

#include <fgen/error.hpp>
#include "corpora/files.hpp"
#include "crashes/child.hpp"
#include "crashes/signals.hpp"

namespace fgen::detail {
namespace {

/// The process that has an understudy, or 0. The child of a death test is meant to crash.
std::atomic<pid_t> lead = 0;
/// A socket to the understudy. It gets '!' and the choices, and answers with an exit status.
int line = -1;
std::string noted;

void hand_over() {
  if (lead != getpid()) return;
  if (lead.exchange(0) == 0) pause();
  write_all(STDERR_FILENO, "\nfgen: the property crashed. Shrinking its value\n");
  if (!write_all(line, "!") || !write_all(line, noted)) return;
  shutdown(line, SHUT_WR);
  unsigned char status = 1;
  while (read(line, &status, 1) < 0 && errno == EINTR) {
  }
  _exit(status);
}

void on_signal(int signal, siginfo_t* /*info*/, void* /*context*/) {
  hand_over();
  std::raise(signal);
}

std::string read_to_end(int from) {
  std::string bytes;
  char block[4096];
  for (ssize_t count = 0; (count = read(from, block, sizeof block)) != 0;) {
    if (count > 0) bytes.append(block, static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) break;
  }
  return bytes;
}

/// Returns only in a new child, after a crash. This process stays to pass its status on, and to
/// take it along if the crashed process is killed.
std::string wait_for_crash(int to_lead) {
  const std::string message = read_to_end(to_lead);
  if (!message.starts_with('!')) _exit(0);
  const pid_t child = fork();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    close(to_lead);
    return message.substr(1);
  }
  int status = 1 << 8;
  for (pollfd hangup{to_lead, 0, 0}; child > 0 && waitpid(child, &status, WNOHANG) == 0;) {
    if (poll(&hangup, 1, 10) > 0) _exit(1);
  }
  const auto code =
      static_cast<char>(WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
  write_all(to_lead, {&code, 1});
  _exit(0);
}

}  // namespace

Understudy::Understudy() : lacks_threads(has_threads()) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
    throw Error(std::string("cannot start a process: ") + std::strerror(errno));
  }
  // Or the copy would print it again.
  std::cout.flush();
  std::fflush(nullptr);
  // The copy is a grandchild, so that a `wait` in the code under test does not see it.
  if (continue_as_copy()) {
    if (fork() != 0) _exit(0);
    close(ends[0]);
    crashed_on = wait_for_crash(ends[1]);
    return;
  }
  close(ends[1]);
  line = ends[0];
  noted.clear();
  lead = getpid();
  catch_sanitizer_reports(hand_over);
  catch_crashes(on_signal);
  // A call of exit is a failure too.
  [[maybe_unused]] static const int registered = std::atexit(hand_over);
}

Understudy::~Understudy() {
  if (lead.exchange(0) != getpid()) return;
  release_crashes(on_signal);
  // Unlike `close`, this also ends the copies of the socket in any process that was forked since.
  shutdown(line, SHUT_RDWR);
  close(line);
}

void Understudy::note(std::string_view choices) { noted = choices; }

}  // namespace fgen::detail
