#include "cli/minimize/target.hpp"

#include <cxxabi.h>
#include <execinfo.h>
#include <unistd.h>
#include <unwind.h>

#include <algorithm>
#include <atomic>
#include <charconv>
#include <csignal>
#include <cstdlib>
#include <limits>

#include "cli/minimize/child.hpp"
#include "corpora/files.hpp"

// NOLINTBEGIN
extern "C" {
[[gnu::weak]] void __sanitizer_print_stack_trace();
[[gnu::weak]] int __sanitizer_install_malloc_and_free_hooks(void (*on_malloc)(const volatile void*,
                                                                              std::size_t),
                                                            void (*on_free)(const volatile void*));
[[gnu::weak]] void __sanitizer_cov_trace_cmp8(std::uint64_t, std::uint64_t);
[[gnu::weak]] int __lsan_do_recoverable_leak_check();
}
// NOLINTEND

namespace fgen::detail {
namespace {

constexpr int most_frames = 128;

std::size_t largest_allocation = 0;
std::atomic<long> live_allocations = 0;

// What follows runs in signal handlers, so it allocates nothing.

void say(std::string_view text) { write_fully(STDERR_FILENO, text); }

void say_number(std::uintptr_t number, int base) {
  char digits[24];
  say({digits,
       static_cast<std::size_t>(std::to_chars(digits, digits + 24, number, base).ptr - digits)});
}

/// The stack from the frame that `return_address` lies in, or with `skip` 1, from its caller.
void say_stack(void* return_address, int skip) {
  void* frames[most_frames];
  void** const end = frames + backtrace(frames, most_frames);
  void** const first = std::find(frames, end, return_address);
  for (void** frame = first == end ? frames : first + skip; frame < end; ++frame) {
    // A return address lies after its call. The address at which a signal struck does not.
    const bool struck = skip == 1 && frame == first + 1;
    say("    #0 0x");
    say_number(reinterpret_cast<std::uintptr_t>(*frame) - (struck ? 0 : 1), 16);
    say("\n");
  }
}

void start_report(std::string_view kind) {
  say("\n");
  say(failure_marker);
  say(kind);
}

/// Nothing else is mapped this close below the stack, so a fault there is an overflow.
constexpr std::uintptr_t stack_reach = std::uintptr_t{64} << 20;
std::uintptr_t stack_top = 0;

void report_signal(int signal, siginfo_t* info, void* /*context*/) {
  const auto address = reinterpret_cast<std::uintptr_t>(info->si_addr);
  if (signal == SIGSEGV && address < stack_top && stack_top - address < stack_reach) {
    start_report("stack-overflow");
  } else {
    start_report("signal ");
    say_number(static_cast<std::uintptr_t>(signal), 10);
  }
  say("\n");
  say_stack(__builtin_return_address(0), 1);
  _exit(1);
}

void report_position(int /*signal*/) {
  start_report("position\n");
  say_stack(__builtin_return_address(0), 1);
  _exit(1);
}

void report_exception() {
  const std::type_info* type = abi::__cxa_current_exception_type();
  start_report(type != nullptr ? "uncaught " : "std::terminate");
  if (type != nullptr) {
    const char* name = abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr);
    say(name != nullptr ? name : type->name());
  }
  say("\n");
  say_stack(__builtin_return_address(0), 0);
  _exit(1);
}

void report_exit() {
  start_report("a call of exit\n");
  say_stack(__builtin_return_address(0), 0);
  _exit(1);
}

void note_allocation(const volatile void* /*block*/, std::size_t size) {
  ++live_allocations;
  if (size < largest_allocation) return;
  largest_allocation = std::numeric_limits<std::size_t>::max();
  start_report("out-of-memory\n");
  say_stack(__builtin_return_address(0), 0);
  _exit(1);
}

void note_release(const volatile void* /*block*/) { --live_allocations; }

void catch_failures() {
  static char memory[1 << 17];
  const stack_t stack{memory, 0, sizeof memory};
  sigaltstack(&stack, nullptr);
  stack_top = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  for (const int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE, SIGTRAP}) {
    struct sigaction action {};
    // A handler that is there already is a sanitizer's, or one that the harness needs.
    if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) continue;
    action.sa_sigaction = report_signal;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
    sigaction(signal, &action, nullptr);
  }
  std::signal(position_signal, report_position);
  std::set_terminate(report_exception);
  std::atexit(report_exit);
}

/// A pointer that the code under test left on the stack, or in libFuzzer's table of recent
/// comparisons, would hide its leak.
[[gnu::noinline]] void wipe_stale_pointers() {
  constexpr std::uint64_t table_size = 256;
  for (std::uint64_t i = 0; i < table_size && &__sanitizer_cov_trace_cmp8 != nullptr; ++i) {
    __sanitizer_cov_trace_cmp8(i, 0);
  }
  volatile std::uint64_t words[1 << 12];
  for (volatile std::uint64_t& word : words) word = 0;
}

void add_options(const char* variable, const std::string& options) {
  const char* given = std::getenv(variable);
  setenv(variable, (given != nullptr ? given + (":" + options) : options).c_str(), 1);
}

void restart_program() {
  std::vector<char*> argv;
  std::string words = read_file("/proc/self/cmdline");
  for (std::size_t at = 0; at < words.size(); at = words.find('\0', at) + 1) {
    argv.push_back(&words[at]);
  }
  argv.push_back(nullptr);
  // Otherwise every child would look up the same functions again.
  setenv("LD_BIND_NOW", "1", 0);
  execv(fs::read_symlink("/proc/self/exe").c_str(), argv.data());
}

}  // namespace

void configure_sanitizers(bool restart) {
  constexpr const char* configured = "FGEN_SANITIZERS_CONFIGURED";
  // The first backtrace loads a library, which a signal handler must not.
  void* frame = nullptr;
  backtrace(&frame, 1);
  if (std::getenv(configured) != nullptr) return;
  setenv(configured, "1", 1);
  const std::string common =
      "symbolize=0:abort_on_error=0:log_path=stderr:color=never:print_summary=1:"
      "strip_path_prefix=:stack_trace_format=DEFAULT";
  add_options("ASAN_OPTIONS",
              common + ":print_legend=0" + (restart ? "" : ":handle_abort=1:handle_sigill=1"));
  add_options("UBSAN_OPTIONS", common + ":print_stacktrace=1:report_error_type=1");
  for (const char* other : {"LSAN_OPTIONS", "MSAN_OPTIONS", "TSAN_OPTIONS"})
    add_options(other, common);
  std::error_code no_proc;
  // If this fails, runs are only slower.
  if (restart && &__sanitizer_print_stack_trace != nullptr &&
      fs::exists("/proc/self/exe", no_proc)) {
    restart_program();
  }
}

[[gnu::noinline]] int run_target(const Subject& subject, std::string_view file,
                                 std::size_t memory_limit, bool check_leaks) {
  catch_failures();
  // Exactly sized, so that a sanitizer sees a read past the end.
  const std::vector<char> bytes(file.begin(), file.end());
  largest_allocation = memory_limit;
  const bool counting =
      &__sanitizer_install_malloc_and_free_hooks != nullptr &&
      __sanitizer_install_malloc_and_free_hooks(note_allocation, note_release) != 0;
  if (!subject.run({bytes.empty() ? "" : bytes.data(), bytes.size()})) say(rejected_marker);
  if (!check_leaks || &__lsan_do_recoverable_leak_check == nullptr) return 0;
  if (counting && live_allocations <= 0) return 0;
  wipe_stale_pointers();
  return __lsan_do_recoverable_leak_check();
}

const void* function_around(std::uintptr_t address) {
  // It takes a return address, and looks at the byte before.
  return _Unwind_FindEnclosingFunction(reinterpret_cast<void*>(address + 1));
}

bool calls_target(std::uintptr_t address) {
  return function_around(address) == reinterpret_cast<const void*>(&run_target);
}

}  // namespace fgen::detail
