// GoogleTest's assertions in a fuzzer. Each failed EXPECT_* or ASSERT_*, and each GTEST_SKIP() and
// SUCCEED(), ends in testing::internal::AssertHelper::operator=. The linker wraps that function, so
// this needs neither GoogleTest nor a header in the harness.
#include <cstdio>
#include <cstdlib>

#include "engines/libfuzzer/start.hpp"

namespace fuzzer {

/// As testing::TestPartResult::Type.
enum class AssertionResult { Success, Failure, FatalFailure, Skip };

/// How an AssertHelper starts: with a pointer to a record that starts with the result.
struct AssertHelper {
  const AssertionResult* result;
};
struct AssertionMessage;

[[gnu::weak]] void record_assertion(const AssertHelper*, const AssertionMessage*) __asm__(
    "__real__ZNK7testing8internal12AssertHelperaSERKNS_7MessageE");

[[gnu::noinline]] void fgen_assertion(const AssertHelper* helper, const AssertionMessage* message) {
  if (!fgen::detail::has_started()) return record_assertion(helper, message);
  // GoogleTest would print these, and keep them for good.
  if (*helper->result == AssertionResult::Skip) fgen::detail::has_skipped = true;
  if (*helper->result == AssertionResult::Skip || *helper->result == AssertionResult::Success)
    return;
  record_assertion(helper, message);
  std::fflush(stdout);
  // Not an exception: a harness often catches those of the code under test.
  std::abort();
}

}  // namespace fuzzer

// NOLINTNEXTLINE
extern "C" [[gnu::used]] void __wrap__ZNK7testing8internal12AssertHelperaSERKNS_7MessageE(
    const fuzzer::AssertHelper* helper, const fuzzer::AssertionMessage* message) {
  FGEN_TAIL_CALL return fuzzer::fgen_assertion(helper, message);
}
