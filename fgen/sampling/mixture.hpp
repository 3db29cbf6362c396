#pragma once

#include "fgen/sampling/sampler.hpp"
#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

/// The default strategy. It takes turns among the strategies that draw, and the edits that the
/// table gives to the sampler, each as often as it pays. To have it build on one of the user's
/// examples, call `report` with no `propose` before it.
std::unique_ptr<Strategy> make_mixture(Source& source, const Ingredients& ingredients);

}  // namespace fgen::detail
