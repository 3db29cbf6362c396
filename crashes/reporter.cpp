#include "crashes/reporter.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <ctime>
#include <limits>
#include <utility>

#include "corpora/files.hpp"
#include "crashes/child.hpp"
#include "crashes/signals.hpp"

namespace fgen::detail {
namespace {

pid_t this_thread() { return static_cast<pid_t>(syscall(SYS_gettid)); }

class Reporter {
 public:
  Reporter(const Subject& subject, const CrashSite& site)
      : subject_(subject),
        site_(site),
        companion_([this](int in, int out) { return serve(in, out); }) {}

  void report(Ending ending) {
    constexpr int patience = 20;
    // The harness may have forked, as a death test does.
    if (process_ != getpid() || reported_.exchange(true)) return;
    ending.on_other_thread = this_thread() != thread_;
    companion_.dismiss({reinterpret_cast<const char*>(&ending), sizeof ending}, errors_, patience);
  }

  Logbook& logbook = *static_cast<Logbook*>(shared_memory(sizeof(Logbook)));

 private:
  /// The companion's whole life.
  int serve(int from_parent, int to_parent) {
    bool hangs = false;
    for (pollfd message{from_parent, POLLIN, 0}; poll(&message, 1, 500) <= 0;) {
      if (!hangs && (hangs = is_stuck() && generator_hangs(subject_, site_, logbook))) {
        syscall(SYS_tgkill, process_, thread_, SIGABRT);
      }
    }
    Ending ending;
    if (read(from_parent, &ending, sizeof ending) != sizeof ending) return 0;
    if (hangs) ending = {Ending::Kind::Timeout};
    write_all(to_parent, explain_crash(subject_, site_, logbook, ending));
    return 0;
  }

  /// Whether one call of the user's generator has lasted too long; true once for each such call.
  /// It is counted in CPU time, so a stopped job or a breakpoint is no hang.
  bool is_stuck() {
    clockid_t clock{};
    timespec now{};
    if (clock_getcpuclockid(process_, &clock) != 0 || clock_gettime(clock, &now) != 0) return false;
    const double seconds =
        static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
    const std::uint64_t notes = logbook.notes;
    if (logbook.stage != Stage::Generating || std::exchange(notes_seen_, notes) != notes) {
      stuck_after_ = seconds + site_.hang_seconds;
    }
    if (seconds < stuck_after_) return false;
    stuck_after_ = std::numeric_limits<double>::infinity();
    return true;
  }

  const Subject& subject_;
  const CrashSite site_;
  const pid_t process_ = getpid();
  const pid_t thread_ = this_thread();
  /// A copy, since libFuzzer's -close_fd_mask closes the original.
  const int errors_ = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
  std::atomic<bool> reported_ = false;
  std::uint64_t notes_seen_ = 0;
  double stuck_after_ = std::numeric_limits<double>::infinity();
  /// Last, since its process starts with the members above as they are.
  Companion companion_;
};

/// Never destroyed, since a crash in an exit handler is reported too.
Reporter* reporter = nullptr;

}  // namespace

Logbook& start_reporter(const Subject& subject, const CrashSite& site) {
  reporter = new Reporter(subject, site);
  return reporter->logbook;
}

void report_crash(Ending ending) {
  if (reporter != nullptr && reporter->logbook.stage != Stage::Start) reporter->report(ending);
}

BeforeCall guard_generator(const Subject& subject, const std::string& program) {
  start_reporter(subject, {.program = program, .engine_saves = false}).stage = Stage::Generating;
  catch_sanitizer_reports([] { report_crash({}); });
  catch_crashes([](int signal, siginfo_t* /*info*/, void* /*context*/) {
    report_crash({.signal = signal});
    _exit(1);
  });
  return [](std::string_view choices) { reporter->logbook.note(choices); };
}

}  // namespace fgen::detail
