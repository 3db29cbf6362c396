// What a test framework's adapter gives to fgen's property runner, and gets back.
#pragma once

#include <functional>

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

/// How one call of the function went.
struct Verdict {
  /// The function turned the value down.
  bool skipped = false;
  /// Where it first failed; empty if it passed. Shrinking keeps this the same.
  std::string site;
  /// Every failure, for people.
  std::string text;
};

/// Runs its argument, and collects the assertions that fail in it.
using Observer = Verdict (*)(const std::function<void()>& call);

/// Replays the test's saved failures, then draws values. Returns what to report as failures.
std::vector<std::string> run_property_test(const Subject& subject, const std::string& test_name,
                                           std::uint64_t seed, Observer observe);

}  // namespace fgen::detail
