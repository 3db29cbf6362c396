#pragma once

#include <gmock/gmock.h>

#include "tests/support/process.hpp"

namespace libfuzzer {

using support::Outcome;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class Fuzzer : public support::InScratch {
 protected:
  Fuzzer() { setenv("SCENARIO_FUZZER", SCENARIO_FUZZER, 1); }

  /// Runs the typed fuzzer of scenario_fuzzer.cpp.
  Outcome fuzz(const std::string& scenario, const std::string& arguments) const {
    return run("SCENARIO=" + scenario + no_symbols + "$SCENARIO_FUZZER " + arguments);
  }

  /// Runs the drop-in of troubled_harness.cpp.
  Outcome drop_in(const std::string& habit, const std::string& arguments) const {
    return run("HABIT=" + habit + no_symbols + TROUBLED_FUZZER " " + arguments);
  }

  /// Runs guided_fuzzer.cpp.
  Outcome guided(const std::string& scenario, const std::string& arguments) const {
    return run("SCENARIO=" + scenario + no_symbols + GUIDED_FUZZER " " + arguments);
  }

  static constexpr char no_symbols[] =
      " TMPDIR=\"$PWD\" ASAN_OPTIONS=symbolize=0 UBSAN_OPTIONS=symbolize=0 ";
};

}  // namespace libfuzzer
