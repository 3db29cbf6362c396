#include "crashes/target.hpp"

#include <cxxabi.h>
#include <dlfcn.h>
#include <execinfo.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>
#include <unwind.h>

#include <algorithm>
#include <atomic>
#include <charconv>
#include <cstdlib>
#include <limits>
#include <mutex>
#include <set>
#include <sstream>

#include "corpora/files.hpp"
#include "crashes/child.hpp"
#include "crashes/sanitizers.hpp"
#include "crashes/signals.hpp"
#include "fgen/core/feedback.hpp"

// NOLINTBEGIN
extern "C" {
[[gnu::weak]] int __sanitizer_install_malloc_and_free_hooks(void (*on_malloc)(const volatile void*,
                                                                              std::size_t),
                                                            void (*on_free)(const volatile void*));
}
// NOLINTEND

namespace fgen::detail {
namespace {

constexpr int most_frames = 128;
/// Holds the numbers of two open files: the request, and where to report.
constexpr char request_variable[] = "FGEN_DETAIL_RUN";

fs::path harness_directory;
std::size_t largest_allocation = 0;
std::atomic<long> live_allocations = 0;

void say_event(std::string_view name) {
  static std::mutex mutex;
  static std::set<std::string, std::less<>> said;
  const std::lock_guard lock(mutex);
  if (said.contains(name)) return;
  std::string line = *said.emplace(name).first;
  std::replace(line.begin(), line.end(), '\n', ' ');
  write_all(STDERR_FILENO, std::string(event_marker) + line + "\n");
}

// What follows runs in signal handlers, so it allocates nothing.

void say(std::string_view text) { write_all(STDERR_FILENO, text); }

void say_number(std::uintptr_t number, int base) {
  char digits[24];
  say({digits,
       static_cast<std::size_t>(std::to_chars(digits, digits + 24, number, base).ptr - digits)});
}

/// As a sanitizer prints a frame with no symbols. The offset is the same in every process.
void say_frame(std::uintptr_t address) {
  Dl_info info;
  link_map* module = nullptr;
  if (dladdr1(reinterpret_cast<void*>(address), &info, reinterpret_cast<void**>(&module),
              RTLD_DL_LINKMAP) == 0) {
    return;
  }
  say("    #0 0x0 (");
  say(*module->l_name != '\0' ? module->l_name : own_program().c_str());
  say("+0x");
  say_number(address - module->l_addr, 16);
  say(")\n");
}

/// The stack from the frame that `return_address` lies in, or with `skip` 1, from its caller.
void say_stack(void* return_address, int skip) {
  void* frames[most_frames];
  void** const end = frames + backtrace(frames, most_frames);
  void** const first = std::find(frames, end, return_address);
  for (void** frame = first == end ? frames : first + skip; frame < end; ++frame) {
    // A return address lies after its call. The address at which a signal struck does not.
    const bool struck = skip == 1 && frame == first + 1;
    say_frame(reinterpret_cast<std::uintptr_t>(*frame) - (struck ? 0 : 1));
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

void report_position(int /*signal*/, siginfo_t* /*info*/, void* /*context*/) {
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
  prepare_stacks();
  stack_top = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  catch_crashes(report_signal);
  catch_signal(position_signal, report_position);
  std::set_terminate(report_exception);
  std::atexit(report_exit);
}

}  // namespace

void return_to(const std::string& directory) {
  std::error_code gone;
  harness_directory = fs::current_path(gone);
  fs::current_path(directory, gone);
}

void return_to_harness() {
  std::error_code never_left;
  fs::current_path(harness_directory, never_left);
}

void prepare_stacks() {
  void* frame = nullptr;
  backtrace(&frame, 1);
  own_program();
}

[[gnu::noinline]] int run_target(const Subject& subject, std::span<const std::string> files,
                                 TargetChecks checks, int errors) {
  dup2(errors, STDERR_FILENO);
  return_to_harness();
  catch_failures();
  largest_allocation = checks.memory;
  if (checks.events) listener.on_event = say_event;
  const bool counting =
      &__sanitizer_install_malloc_and_free_hooks != nullptr &&
      __sanitizer_install_malloc_and_free_hooks(note_allocation, note_release) != 0;
  for (const std::string& file : files) {
    // Exactly sized, so that a sanitizer sees a read past the end.
    const std::vector<char> bytes(file.begin(), file.end());
    live_allocations = 0;
    write_all(errors, running_marker);
    if (!subject.run({bytes.empty() ? "" : bytes.data(), bytes.size()})) say(rejected_marker);
    if (checks.leaks && (!counting || live_allocations > 0) && finds_leak()) return 1;
  }
  return 0;
}

int run_target_afresh(std::span<const std::string> files, TargetChecks checks, int errors) {
  std::ostringstream request;
  request << checks.memory << ' ' << checks.leaks << ' ' << checks.events;
  for (const std::string& file : files) request << ' ' << file.size() << ':' << file;
  const int request_file = memfd_create("fgen-request", 0);
  if (!write_all(request_file, request.str())) return 1;
  // Unlike the original, a copy of a descriptor stays open in the new program.
  const std::string numbers = std::to_string(request_file) + " " + std::to_string(dup(errors));
  setenv(request_variable, numbers.c_str(), 1);
  dup2(errors, STDERR_FILENO);
  execute("/proc/self/exe", own_command_line());
  return 1;
}

void run_target_if_asked(const Subject& subject) {
  const char* numbers = std::getenv(request_variable);
  if (numbers == nullptr) return;
  std::string request_file;
  int errors = -1;
  std::istringstream(numbers) >> request_file >> errors;
  unsetenv(request_variable);

  std::istringstream request(read_file("/proc/self/fd/" + request_file));
  TargetChecks checks{};
  request >> checks.memory >> checks.leaks >> checks.events;
  std::vector<std::string> files;
  for (std::size_t size = 0; request >> size && request.get() == ':';) {
    request.read(files.emplace_back(size, '\0').data(), static_cast<std::streamsize>(size));
  }
  _exit(run_target(subject, files, checks, errors));
}

const void* function_around(std::uintptr_t address) {
  // It takes a return address, and looks at the byte before.
  return _Unwind_FindEnclosingFunction(reinterpret_cast<void*>(address + 1));
}

bool calls_target(std::uintptr_t address) {
  return function_around(address) == reinterpret_cast<const void*>(&run_target);
}

}  // namespace fgen::detail
