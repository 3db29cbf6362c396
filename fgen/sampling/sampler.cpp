#include "fgen/sampling/sampler.hpp"

#include <chrono>
#include <unordered_set>

#include "fgen/core/writer.hpp"

namespace fgen::detail {

struct Sampler::State {
  NodePtr root;
  SamplerOptions options;
  Random random{options.seed};
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  std::unordered_set<std::string> seen = {};
  std::string choices = {};
  std::size_t calls = 0;
  Rejections rejections = {};
};

Sampler::Sampler(NodePtr root, SamplerOptions options)
    : state_(new State{std::move(root), std::move(options)}) {}
Sampler::~Sampler() = default;

std::optional<std::string_view> Sampler::next() {
  auto& [root, options, random, start, seen, choices, calls, rejections] = *state_;
  for (int tries = 0; tries < 100'000 && calls < options.max_calls; ++tries) {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    if (spent.count() >= options.seconds) break;
    choices.clear();
    if (!Writer(choices, &random).write(*root, Limits::max_depth, options.max_size)) continue;
    if (choices.size() > options.max_size || seen.contains(choices)) continue;
    if (options.before_call) options.before_call(choices);
    ++calls;
    Rejection rejection;
    if (is_valid(*root, choices, &rejection)) return *seen.insert(choices).first;
    rejections.add(rejection.site);
  }
  return std::nullopt;
}

std::size_t Sampler::calls() const { return state_->calls; }
const Rejections& Sampler::rejections() const { return state_->rejections; }

}  // namespace fgen::detail
