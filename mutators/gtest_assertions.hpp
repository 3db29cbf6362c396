#pragma once

namespace fgen::detail {

/// If GoogleTest is linked in, a failed EXPECT_* or ASSERT_* aborts from now on.
void crash_on_gtest_assertions();

}  // namespace fgen::detail
