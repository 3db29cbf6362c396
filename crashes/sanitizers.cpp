#include "crashes/sanitizers.hpp"

#include <cstdlib>

#include "crashes/child.hpp"

extern "C" [[gnu::weak]] void __sanitizer_print_stack_trace();
extern "C" [[gnu::weak]] int __lsan_do_recoverable_leak_check();
extern "C" [[gnu::weak]] void __sanitizer_cov_trace_cmp8(std::uint64_t, std::uint64_t);

namespace fgen::detail {
namespace {

void add_options(const char* variable, const std::string& options) {
  const char* given = std::getenv(variable);
  setenv(variable, (given != nullptr ? given + (":" + options) : options).c_str(), 1);
}

void ask_for_bare_stacks() {
  const std::string common =
      "symbolize=0:abort_on_error=0:log_path=stderr:color=never:print_summary=1:"
      "strip_path_prefix=:stack_trace_format=DEFAULT";
  add_options("ASAN_OPTIONS", common + ":print_legend=0");
  add_options("UBSAN_OPTIONS", common + ":print_stacktrace=1:report_error_type=1");
  for (const char* other : {"LSAN_OPTIONS", "MSAN_OPTIONS", "TSAN_OPTIONS"}) {
    add_options(other, common);
  }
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

}  // namespace

void configure_sanitizers_of_commands() {
  ask_for_bare_stacks();
  add_options("ASAN_OPTIONS", "handle_abort=1:handle_sigill=1");
}

void restart_with_sanitizer_options() {
  constexpr char restarted[] = "FGEN_DETAIL_RESTARTED";
  if (&__sanitizer_print_stack_trace == nullptr || std::getenv(restarted) != nullptr) return;
  setenv(restarted, "1", 1);
  ask_for_bare_stacks();
  // Otherwise every forked child would look up the same functions again.
  setenv("LD_BIND_NOW", "1", 0);
  // If this fails, runs are only slower.
  execute(own_program(), own_command_line());
}

bool finds_leak() {
  if (&__lsan_do_recoverable_leak_check == nullptr) return false;
  wipe_stale_pointers();
  return __lsan_do_recoverable_leak_check() != 0;
}

bool leaks_after(const std::function<void()>& step) {
  const auto check = [&] { return step(), std::string(finds_leak() ? "yes" : "no"); };
  return &__lsan_do_recoverable_leak_check != nullptr && ask_child(check, 5).text == "yes";
}

}  // namespace fgen::detail
