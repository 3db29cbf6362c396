#include <fgen/sampling.hpp>

#include "fgen/sampling/sampler.hpp"
#include "fgen/sampling/stretched_draws.hpp"

namespace fgen::detail {

SampleStream::SampleStream(NodePtr root, Method method, std::size_t sample_rate,
                           const SamplingOptions& options)
    : left_(options.count) {
  if (method == Method::Gradient && sample_rate == 0) {
    throw Error("choice_gradient_sampling: the sample rate is 0. The paper uses 50 to 500");
  }
  if (!(options.seconds >= 0)) throw Error("sampling: `seconds` must be a number, 0 or more");
  SamplerOptions own{.seed = options.seed,
                     .max_calls = options.max_calls,
                     .seconds = options.seconds,
                     .max_size = options.max_size > 0 ? options.max_size : size_for_draws(*root),
                     .progress = options.progress,
                     .method = method,
                     .sample_rate = sample_rate,
                     .judge = [this, root](Reader& reader) { return build(root, reader); }};
  sampler_ = std::make_unique<Sampler>(std::move(root), std::move(own));
}

SampleStream::~SampleStream() = default;

bool SampleStream::advance() {
  choices_ = {};
  if (left_ == 0) return false;
  const std::optional<std::string_view> choices = sampler_->next();
  if (!choices) {
    left_ = 0;
    if (sampler_->found() == 0) throw Error(sampler_->why_none());
    return false;
  }
  if (--left_ == 0) sampler_->clear_progress();
  choices_ = *choices;
  return true;
}

std::size_t SampleStream::calls() const { return sampler_->calls(); }

}  // namespace fgen::detail
