// Shrinking: from the choices of a failing value to the simplest ones that still fail.
#pragma once

#include <functional>
#include <limits>

#include <fgen/interpret.hpp>

namespace fgen {

/// When to settle for the best so far.
struct ShrinkLimits {
  /// Calls of the "still fails" function.
  std::size_t evaluations = std::numeric_limits<std::size_t>::max();
  double seconds = std::numeric_limits<double>::infinity();
};

template <class T>
struct Shrunk {
  T value;
  std::string choices;
  /// Calls of the "still fails" function.
  std::size_t evaluations;
  /// False if a limit ended the search.
  bool finished;
};

namespace detail {

struct ShrinkTask {
  /// Gets well-formed choices, each simpler than the last that failed, and none twice.
  std::function<bool(std::string_view)> still_fails;
  ShrinkLimits limits = {};
  /// If given, it comes before the number of choices in the order, as the length of a file does.
  std::function<std::size_t(std::string_view)> weight = nullptr;
  /// If false, `still_fails` also gets choices that a `where` rejects.
  bool run_predicates = true;
  /// How long the last pass may list small values, most of which it runs in vain.
  double listing_seconds = std::numeric_limits<double>::infinity();
};

struct ShrinkResult {
  std::string choices;
  std::size_t evaluations = 0;
  bool finished = true;
};

/// Takes it on trust that `start` fails. It may need repair, as for `decode`.
ShrinkResult shrink_choices(const NodePtr& root, std::string_view start, const ShrinkTask& task);

[[noreturn]] void refuse_to_shrink(bool valid);

}  // namespace detail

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
