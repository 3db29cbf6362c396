// Child processes that end with the minimizer, however it ends.
#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace fgen::detail {

/// Seconds on a steady clock.
double clock_seconds();

/// From now on Ctrl-C, SIGTERM and SIGHUP only set `interruption()`, and a write that cannot
/// succeed is an error and not a signal. Children get the usual behaviour back.
void catch_interruptions();
/// The signal, or 0.
int interruption();

bool write_fully(int fd, std::string_view bytes);

/// Replaces this process. Returns only if it cannot, with errno set.
void execute(std::vector<std::string> words);

/// A forked process in a group of its own, with /dev/null for its standard streams. The whole group
/// is killed with this object, and the child also if its parent dies.
class Child {
 public:
  /// `body` gets the ends of two pipes, and returns the exit status. No exit handlers run.
  explicit Child(const std::function<int(int from_parent, int to_parent)>& body);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  pid_t pid() const { return pid_; }
  bool send(std::string_view bytes) const { return write_fully(to_child_, bytes); }
  void signal(int number) const;
  /// Waits briefly for output, and appends it to `received`. False once the child has ended and
  /// its output is all read.
  bool receive();
  /// As from waitpid, once `receive` is false.
  int status() const { return status_.value_or(0); }

  std::string received;

 private:
  bool read_some(long microseconds);
  void reap();

  pid_t pid_;
  int to_child_;
  int from_child_;
  bool closed_ = false;
  long pause_ = 20;
  std::optional<int> status_;
};

/// What a function returns when run in a child. Empty if it crashes or takes too long.
std::optional<std::string> ask_child(const std::function<std::string()>& question, double seconds);

/// Outlives even `kill -9` for a moment, to end what a candidate started and remove scratch files.
class Janitor {
 public:
  /// `scratch` is a directory of fgen's own, or empty.
  explicit Janitor(const std::string& scratch);
  Janitor(const Janitor&) = delete;
  Janitor& operator=(const Janitor&) = delete;
  ~Janitor();

  /// The process group to kill, or 0.
  void watch(pid_t group) const { *group_ = group; }

 private:
  volatile pid_t* group_;
  pid_t pid_;
  int alive_;
};

}  // namespace fgen::detail
