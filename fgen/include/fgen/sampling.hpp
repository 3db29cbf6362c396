// Many distinct valid values from a naive generator and its predicate.
#pragma once

#include <fgen/detail/searches.hpp>
#include <fgen/interpret.hpp>

namespace fgen {

/// Sampling stops at the first bound that it reaches. Unless that is `seconds`, a seed always
/// gives the same values.
struct SamplingOptions {
  /// Distinct valid values to give.
  std::size_t count = 1000;
  /// Values to build and judge, valid or not.
  std::size_t max_calls = static_cast<std::size_t>(-1);
  /// Counted from the start, so the time spent on each value by its user is included.
  double seconds = 10;
  std::uint64_t seed = 0;
  /// Bytes of choices in one value.
  std::size_t max_size = 4096;
  /// Shows a line of counts in a long search, if stderr is a terminal.
  bool progress = true;
  /// valid_values: also draws from a model of the fitness that its gradients find. That helps while
  /// edits of valid values do not, and otherwise costs about what it gains.
  bool learning = false;
};

/// Valid values with distinct choices, found one at a time as they are asked for.
template <class T>
class Samples : detail::SampleStream {
 public:
  using SampleStream::SampleStream;

  /// Empty once sampling has stopped. If it stops with no value at all, throws an Error that says
  /// which predicate rejected how many.
  std::optional<T> next() {
    if (!advance()) return std::nullopt;
    return std::move(value_);
  }
  /// The choices of the latest value, good until the next.
  using SampleStream::choices;
  /// How many values have been built and judged.
  using SampleStream::calls;

  struct End {};
  struct Iterator {
    T& operator*() const { return *samples->value_; }
    Iterator& operator++() {
      ended = !samples->advance();
      return *this;
    }
    bool operator==(End /*end*/) const { return ended; }
    Samples* samples;
    bool ended;
  };
  Iterator begin() { return {this, !advance()}; }
  static End end() { return {}; }

 private:
  bool build(const detail::NodePtr& root, detail::Reader& reader) override {
    std::optional<T> value = detail::read_for_user(Gen<T>(root), reader);
    if (value) value_.emplace(std::move(*value));
    return value.has_value();
  }

  std::optional<T> value_;
};

/// The default sampler: gradients, and edits and joins of the valid values found so far. It needs
/// no tuning, and also stops when it finds no more.
///
///     for (const TreePtr& tree : fgen::valid_values(trees(5).where(is_bst), {.count = 500})) ...
template <class T>
Samples<T> valid_values(const Gen<T>& gen, const SamplingOptions& options = {}) {
  return Samples<T>(gen.node(), detail::Method::Default, 0, options);
}

/// The paper's CGS, again and again: it samples each derivative `sample_rate` (the paper's N)
/// times, and makes a choice by how many distinct valid values that gave.
template <class T>
Samples<T> choice_gradient_sampling(const Gen<T>& gen, std::size_t sample_rate,
                                    const SamplingOptions& options = {}) {
  return Samples<T>(gen.node(), detail::Method::Gradient, sample_rate, options);
}

/// Plain draws, less those that are invalid or were given before.
template <class T>
Samples<T> rejection_sampling(const Gen<T>& gen, const SamplingOptions& options = {}) {
  return Samples<T>(gen.node(), detail::Method::Rejection, 0, options);
}

}  // namespace fgen
