#include "mutators/gtest_assertions.hpp"

#include <csignal>
#include <cstdlib>

// Weak, so that this needs neither GoogleTest nor a header in the harness.
namespace testing {
[[gnu::weak]] extern bool FLAGS_gtest_break_on_failure;
}

namespace fgen::detail {

void crash_on_gtest_assertions() {
  if (&testing::FLAGS_gtest_break_on_failure == nullptr) return;
  // Not throw_on_failure: a harness often catches the exceptions of the code under test.
  testing::FLAGS_gtest_break_on_failure = true;
  // libFuzzer saves no input on a trap.
  std::signal(SIGTRAP, [](int /*signal*/) { std::abort(); });
}

}  // namespace fgen::detail
