#include "crashes/sanitizers.hpp"

#include <cstdlib>

#include "crashes/child.hpp"

extern "C" [[gnu::weak]] void __sanitizer_print_stack_trace();
extern "C" [[gnu::weak]] int __lsan_do_recoverable_leak_check();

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

bool leaks_already() {
  if (&__lsan_do_recoverable_leak_check == nullptr) return false;
  return ask_child([] { return std::to_string(__lsan_do_recoverable_leak_check()); }, 5).text ==
         "1";
}

}  // namespace fgen::detail
