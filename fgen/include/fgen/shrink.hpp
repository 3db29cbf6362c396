// Shrinking: from the choices of a failing value to the simplest ones that still fail.
#pragma once

#include <fgen/detail/searches.hpp>
#include <fgen/interpret.hpp>

namespace fgen {

/// What `shrink` returns: the simplest failing value that it found, and that value's choices.
template <class T>
struct Shrunk {
  T value;
  std::string choices;
  /// How many times `still_fails` was called.
  std::size_t evaluations;
  /// False if one of the ShrinkLimits ended the search.
  bool finished;
};

/// Starts from the choices of a failing value, and searches for the simplest value for which
/// `still_fails` is true: the fewest choices, then the simplest ones. Every value tried passes its
/// `where`s. Throws Error unless the starting value is valid and fails. Does not compile unless
/// `still_fails` takes a T and returns bool.
///
///     auto lists = fgen::vector_of(fgen::in_range(0, 9));
///     auto has_seven = [](std::vector<int> v) { return std::count(v.begin(), v.end(), 7) > 0; };
///     fgen::shrink(lists, ",3,7,9.", has_seven).value;  // gives {7}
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
