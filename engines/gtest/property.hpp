// Tests a subject's function on drawn values, with no engine, and shrinks a failure.
#pragma once

#include <fgen/detail/property.hpp>

namespace fgen::detail {

struct Counterexample {
  std::string choices;
  Verdict verdict;
};

class Property {
 public:
  /// `before_call` is told the choices before any of the user's code runs on them.
  Property(const Subject& subject, Observer observe, void (*before_call)(std::string_view))
      : subject_(subject), observe_(observe), before_call_(before_call) {}

  /// Empty if the function passes.
  std::optional<Counterexample> replay(std::string_view choices) const;
  /// The first of `runs` distinct valid values that fails. Throws Error if the predicates let
  /// almost nothing through.
  std::optional<Counterexample> search(std::size_t runs, std::uint64_t seed) const;
  /// The simplest one found that fails in the same place.
  Counterexample shrink(Counterexample failure) const;

 private:
  Verdict judge(std::string_view choices) const;

  const Subject& subject_;
  Observer observe_;
  void (*before_call_)(std::string_view);
};

}  // namespace fgen::detail
