// Shrinking: from the choices of a failing value to the simplest ones that still fail.
#pragma once

#include <fgen/detail/searches.hpp>
#include <fgen/interpret.hpp>

namespace fgen {

template <class T>
struct Shrunk {
  T value;
  std::string choices;
  /// Calls of the "still fails" function.
  std::size_t evaluations;
  /// False if a limit ended the search.
  bool finished;
};

/// The simplest value found for which `still_fails` is true: fewer choices, then simpler ones.
/// Every value tried passes its `where`. Throws Error unless the given choices are valid and fail.
///
///     auto smallest = fgen::shrink(lists, choices, [](const List& l) { return !survives(l); });
template <class T, class F>
Shrunk<T> shrink(const Gen<T>& gen, std::string_view choices, F still_fails,
                 ShrinkLimits limits = {}) {
  static_assert(std::predicate<F&, T>,
                "shrink: the function must take the generator's value and return true if it fails");
  const auto fails = [&](std::string_view candidate) -> bool {
    std::optional<T> value = fgen::decode(gen, candidate);
    return value && still_fails(std::move(*value));
  };
  if (!fails(choices)) detail::refuse_to_shrink(fgen::decode(gen, choices).has_value());
  if (limits.evaluations > 0) --limits.evaluations;
  detail::ShrinkResult result = detail::shrink_choices(gen.node(), choices, {fails, limits});
  return {fgen::decode(gen, result.choices).value(), std::move(result.choices),
          result.evaluations + 1, result.finished};
}

}  // namespace fgen
