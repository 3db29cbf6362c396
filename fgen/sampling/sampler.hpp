// The default sampler, as a stream of choice sequences.
#pragma once

#include <functional>
#include <limits>
#include <optional>

#include "fgen/core/rejections.hpp"

namespace fgen::detail {

struct SamplerOptions {
  std::uint64_t seed = 0;
  /// Candidates to judge, in all.
  std::size_t max_calls = std::numeric_limits<std::size_t>::max();
  /// Counted from the making of the sampler.
  double seconds = std::numeric_limits<double>::infinity();
  /// Bytes of choices.
  std::size_t max_size = 4096;
  /// Shows a line of counts, if stderr is a terminal.
  bool progress = false;
  /// Told the choices before a user's map or predicate runs on them. May be empty.
  std::function<void(std::string_view choices)> before_call = nullptr;
};

class Sampler {
 public:
  Sampler(NodePtr root, SamplerOptions options);
  ~Sampler();

  /// Valid choices that were not given before, good until the next call. Empty once a budget is
  /// spent or no more are to be found.
  std::optional<std::string_view> next();

  std::size_t calls() const;
  const Rejections& rejections() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace fgen::detail
