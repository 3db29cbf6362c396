#pragma once

#include <fgen/detail/basic_nodes.hpp>
#include <fgen/gen.hpp>

namespace fgen {

/// The generator with other odds; what stored choices mean is unchanged. Before each one-byte
/// choice is drawn, the function gets the choices that this generator has made so far and the
/// candidates for the next, each a WeightedChoice with a `label` and a `weight`. It may change the
/// weights. If it leaves them all 0, the generator's own apply. A function that takes other
/// parameters does not compile.
///
///     auto at_least_three = [](std::string_view history, std::span<fgen::WeightedChoice> next) {
///       for (auto& choice : next) {
///         if (choice.label == '.' && history.size() < 6) choice.weight = 0;  // '.' ends a list.
///       }
///     };
///     auto lists = fgen::with_distribution(fgen::vector_of(fgen::in_range(0, 9)), at_least_three);
///     fgen::Random random(1);
///     fgen::sample(lists, random).size() >= 3;  // gives true
template <class T, class Distribution>
Gen<T> with_distribution(const Gen<T>& gen, Distribution distribution) {
  static_assert(std::is_invocable_v<Distribution&, std::string_view, std::span<WeightedChoice>>,
                "with_distribution: the function must take (std::string_view history, "
                "std::span<fgen::WeightedChoice> next)");
  return detail::steer(gen, [weigh = std::move(distribution)](
                                const detail::Node& /*at*/, std::string_view history,
                                std::span<WeightedChoice> next) mutable { weigh(history, next); });
}

}  // namespace fgen
