#include "cli/guard.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "cli/display.hpp"
#include "cli/verbs.hpp"

namespace fgen::detail {
namespace {

constexpr int hang_seconds = 20;

/// What the child leaves for its parent. Only the pages that are written take memory.
struct Logbook {
  enum class End { None, Returned, Failed } end;
  bool called;
  volatile std::sig_atomic_t progressed;
  std::size_t size;
  /// The last choices, or the message of an Error.
  char text[std::size_t{16} << 20];
};
Logbook* logbook = nullptr;

void log_text(std::string_view text) {
  logbook->size = text.copy(logbook->text, sizeof logbook->text);
}

void log_call(std::string_view choices) {
  log_text(choices);
  logbook->called = true;
  logbook->progressed = 1;
}

void check_progress(int /*signal*/) {
  if (logbook->progressed == 0) raise(SIGXCPU);
  logbook->progressed = 0;
}

[[noreturn]] void work_as_child(pid_t parent, const std::function<int(BeforeCall)>& work) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(exit_failure);
  // Counted in CPU time, so a blocked pipe or a stopped job is no hang.
  std::signal(SIGVTALRM, check_progress);
  const itimerval period{{hang_seconds, 0}, {hang_seconds, 0}};
  setitimer(ITIMER_VIRTUAL, &period, nullptr);
  int status = exit_failure;
  try {
    status = work(log_call);
    if (!std::cout.flush()) throw Error("cannot write to the standard output");
    logbook->end = Logbook::End::Returned;
  } catch (const Error& error) {
    log_text(error.what());
    logbook->end = Logbook::End::Failed;
  }
  _exit(status);
}

}  // namespace

int guard_generator(const Subject& subject, const std::string& program,
                    const std::string& artifact_prefix,
                    const std::function<int(BeforeCall)>& work) {
  void* memory =
      mmap(nullptr, sizeof(Logbook), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) return work([](std::string_view /*choices*/) {});
  const std::unique_ptr<Logbook, void (*)(Logbook*)> mapping(
      static_cast<Logbook*>(memory), [](Logbook* book) { munmap(book, sizeof *book); });
  logbook = mapping.get();

  std::cout.flush();
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0) return work(log_call);
  if (child == 0) work_as_child(parent, work);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  const std::string text(logbook->text, logbook->size);
  if (logbook->end == Logbook::End::Returned) return WEXITSTATUS(status);
  if (logbook->end == Logbook::End::Failed) throw Error(text);

  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  for (const int from_outside : {SIGINT, SIGTERM, SIGKILL, SIGPIPE, SIGHUP}) {
    if (signal == from_outside) return 128 + signal;
  }
  if (signal == SIGXFSZ) throw Error("a file would pass the limit on file size");
  std::cerr << "\nfgen: " << generator_crash_headline;
  if (signal != 0) std::cerr << " (" << (signal == SIGXCPU ? "it hangs" : strsignal(signal)) << ")";
  std::cerr << "\n";
  if (logbook->called) {
    const std::string file = subject.file_of(text);
    std::cerr << choices_line(subject, file)
              << minimize_advice(program, save_crash(file, artifact_prefix));
  }
  return exit_failure;
}

std::string save_crash(std::string_view file, const std::string& artifact_prefix) {
  return write_beside(artifact_prefix + "crash-" + content_name(file), file).string();
}

std::string minimize_advice(const std::string& program, const std::string& path) {
  const fs::path saved(path);
  const fs::path out = saved.parent_path() / ("minimized-" + saved.filename().string());
  return "fgen: the input is in " + path + ". To minimize it, run\n  " + program + " minimize " +
         shell_word(path) + " -o " + shell_word(out.string()) + "\n";
}

}  // namespace fgen::detail
