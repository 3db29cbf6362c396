// What a test framework's adapter gives to fgen's property runner, and gets back.
#pragma once

#include <functional>

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

/// How one call of the function went.
struct Verdict {
  /// Why the function turned the value down, if it did.
  std::optional<std::string> skip = {};
  /// Where it first failed; empty if it passed. Shrinking keeps this the same.
  std::string site;
  /// Every failure, for people.
  std::string text;
};

/// Runs its argument, and collects the assertions that fail in it.
using Observer = Verdict (*)(const std::function<void()>& call);

struct PropertyResult {
  std::vector<std::string> failures;
  /// Set if every value was turned down.
  std::optional<std::string> skip;
};

/// The name for a new property of the suite: `name`, or if a property has that already, `name_2`
/// and so on. Two tests of one name would replay each other's saved failures.
std::string claim_test_name(const std::string& suite, const std::string& name);

/// Replays the test's saved failures, then draws values. If the user's code crashes, it returns in
/// a copy of the process.
PropertyResult run_property_test(const Subject& subject, const std::string& test_name,
                                 std::uint64_t seed, Observer observe);

}  // namespace fgen::detail
