#pragma once

#include "fgen/sampling/sampler.hpp"
#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

/// The default strategy: all the others and every move of the breeder, each as often as it pays.
/// It also builds on a valid value that is reported with no proposal of its own before it.
std::unique_ptr<Strategy> make_mixture(Source& source, const Ingredients& ingredients);

}  // namespace fgen::detail
