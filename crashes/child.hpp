// Other processes. Nothing that this file starts is left behind.
#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>

#include "fgen/core/environment.hpp"

namespace fgen::detail {

/// Whether this process has a second thread, which a forked copy would lack.
bool has_threads();

/// The words that this process was started with, before a harness took its own flags out.
std::vector<std::string> own_command_line();
/// The path of this program, or empty where /proc is not mounted.
const std::string& own_program();
/// Replaces this process with `program`. Returns only if it cannot, with errno set.
void execute(const std::string& program, std::vector<std::string> words);

/// Gives up the file locks that the harness took, so that another run of its set-up can take them.
void release_file_locks();

/// Runs in a forked process. It gets the ends of two pipes, and returns the exit status.
/// Its standard streams are /dev/null, and no exit handlers run.
using ProcessBody = std::function<int(int from_parent, int to_parent)>;

/// A forked process in a group of its own. The whole group is killed with this object, and the
/// child also if its parent dies.
class Child {
 public:
  explicit Child(const ProcessBody& body);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  pid_t pid() const { return pid_; }
  /// False if the child has ended.
  bool send(std::string_view bytes) const;
  void signal(int number) const;

  /// Waits briefly for output, and appends it to `received`. False once the child has ended and
  /// its output is all read. It waits less if other children are `waiting` to be read.
  bool receive(bool waiting = false);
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

/// Forks. In the copy it returns true at once; in this process, false once the copy has ended.
bool continue_as_copy();

struct Answer {
  /// Empty if the child crashed or was too slow.
  std::optional<std::string> text;
  bool too_slow = false;
};
/// What a function returns when it runs in a child.
Answer ask_child(const std::function<std::string()>& question, double seconds);

/// A forked process that waits for this one to end, even by `kill -9`: it then reads the end of its
/// pipe. The harness does not notice it, since it keeps no file open and `wait` does not see it.
class Companion {
 public:
  explicit Companion(const ProcessBody& body);
  Companion(const Companion&) = delete;
  Companion& operator=(const Companion&) = delete;
  ~Companion();

  /// Sends the message, then copies what the companion writes to `out` until it ends or is silent
  /// for `seconds`. Safe in a signal handler.
  void dismiss(std::string_view message, int out, int seconds) const;

 private:
  /// Both ends stay open here, so that writing to a dead companion raises no SIGPIPE.
  int down_[2];
  int from_companion_;
};

/// Zeroed memory that this process shares with those that it forks later. Only the pages that are
/// written take room. It is never unmapped.
void* shared_memory(std::size_t bytes);

}  // namespace fgen::detail
