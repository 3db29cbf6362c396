// The samplers, as a stream of choice sequences.
#pragma once

#include <functional>
#include <limits>
#include <optional>

#include <fgen/sampling.hpp>
#include "fgen/core/rejections.hpp"

namespace fgen::detail {

/// The parts of the default sampler, so that each can be measured by leaving it out.
struct Ingredients {
  bool mutation = true;
  bool staging = true;
  /// After N rejections, growth may take up to this times the square root of N steps. With 0, there
  /// are no climbs either.
  double growth = 16;
  /// The most values to give that are stretched.
  std::size_t stretched = no_max;
};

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
  /// The default sampler takes the valid values to be used up once this many proposals in a row,
  /// and as many again as came before them, give nothing new.
  std::size_t patience = 1'000'000;
  /// Stops after the user's examples.
  bool examples_only = false;
  Method method = Method::Default;
  /// The N of Method::Gradient.
  std::size_t sample_rate = 0;
  Ingredients ingredients = {};
  /// Stands in for the root's `accepts`, to keep the value. May be empty.
  std::function<bool(Reader&)> judge = nullptr;
};

class Sampler {
 public:
  /// It stops after this many values, whose hashes fill 128 MiB.
  static constexpr std::size_t most_values = 11'000'000;

  Sampler(NodePtr root, SamplerOptions options);
  ~Sampler();

  /// Valid choices that were not given before, good until the next call. Empty once a budget is
  /// spent or no more are to be found.
  std::optional<std::string_view> next();
  /// Whether the latest choices hold one of the user's examples. Those come first.
  bool gave_example() const;
  /// Whether they were stretched toward the bounds of a length or a depth.
  bool gave_stretched() const;

  std::size_t found() const;
  std::size_t calls() const;
  const Rejections& rejections() const;
  /// Why nothing was found, and what to try.
  std::string why_none() const;
  void clear_progress();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace fgen::detail
