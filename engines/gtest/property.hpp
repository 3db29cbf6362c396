// Tests a subject's function on drawn values, with no engine, and shrinks a failure.
#pragma once

#include <fgen/detail/property.hpp>
#include "engines/gtest/death_tests.hpp"

namespace fgen::detail {

struct Counterexample {
  std::string choices;
  Verdict verdict;
};

/// Thrown if the function, or a set-up that runs once, turns every value down.
struct AlwaysSkipped {
  std::string reason;
};

/// Runs the step, and gives its failed assertions and any exception.
Verdict verdict_of(Observer observe, const std::function<void()>& step);

/// The simplest choices found that pass the test.
std::string shrink_property(const Subject& subject, const std::string& start,
                            const std::function<bool(std::string_view)>& still_fails);

class Property {
 public:
  Property(const Subject& subject, Observer observe) : subject_(subject), observe_(observe) {}

  /// Empty if the function passes.
  std::optional<Counterexample> replay(std::string_view choices) const;
  /// The first of `runs` distinct valid values that fails. Throws Error if the predicates let
  /// almost nothing through, and AlwaysSkipped.
  std::optional<Counterexample> search(std::size_t runs, std::uint64_t seed) const;
  /// The simplest one found that fails in the same place.
  Counterexample shrink(Counterexample failure) const;

 private:
  Verdict judge(std::string_view choices) const;

  const Subject& subject_;
  Observer observe_;
  RunningValue running_;
};

}  // namespace fgen::detail
