#pragma once

#include <fgen/detail/basic_nodes.hpp>
#include <fgen/gen.hpp>

namespace fgen {

/// The generator with its choices drawn from an external distribution; its language is unchanged.
/// Before each one-byte choice the function sees the choices that this generator has made so far,
/// and may rewrite the weights of the next. If it leaves them all 0, the generator's own apply.
///
///     fgen::with_distribution(trees, [](std::string_view history,
///                                       std::span<fgen::WeightedChoice> next) {
///       for (auto& choice : next) {
///         if (choice.label == 'n' && history.size() < 8) choice.weight *= 9;
///       }
///     })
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
