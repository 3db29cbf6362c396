// Many distinct valid values from a naive generator and its predicate.
#pragma once

#include <fgen/detail/searches.hpp>
#include <fgen/interpret.hpp>

namespace fgen {

/// Bounds and settings for `valid_values` and the other samplers. Sampling stops at the first bound
/// that it reaches. Unless that is `seconds`, the same seed always gives the same values.
///
///     const fgen::SamplingOptions options{.count = 200, .seconds = 1, .seed = 7};
struct SamplingOptions {
  /// Distinct valid values to give.
  std::size_t count = 1000;
  /// Values to build and test against the predicates, valid or not.
  std::size_t max_calls = static_cast<std::size_t>(-1);
  /// The deadline. It includes the time that the caller spends between values. The samplers throw
  /// Error if it is negative or NaN.
  double seconds = 10;
  std::uint64_t seed = 0;
  /// Bytes of choices in one value. With 0 it is enough for strings and containers to reach
  /// their maximum sizes, from 4 KiB to about 1 MiB.
  std::size_t max_size = 0;
  /// Shows a line of counts in a long search, if stderr is a terminal.
  bool progress = true;
  /// Has no effect. It is kept so that programs that set it still compile.
  bool learning = false;
};

/// What the samplers return: valid values, no two with the same choices, each found when it is
/// asked for. It is a range for one pass, with a `for` loop or with `next`, and cannot be copied or
/// moved. If sampling stops without a single value, it throws an Error that says how many values
/// each predicate rejected.
///
///     auto samples = fgen::valid_values(fgen::in_range(0, 9).where([](int n) { return n > 8; }));
///     samples.next();     // gives 9
///     samples.choices();  // gives "9"
///     samples.next();     // gives nullopt
template <class T>
class Samples : detail::SampleStream {
 public:
  using SampleStream::SampleStream;

  /// The next value, or empty once sampling has stopped.
  std::optional<T> next() {
    if (!advance()) return std::nullopt;
    return std::move(value_);
  }
  /// The choices of the latest value, as a string_view that is valid until the next value.
  using SampleStream::choices;
  /// How many values have been built and tested so far, valid or not.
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

/// Searches for values that pass the generator's `where`s, even if few random draws do. It follows
/// gradients, and edits and combines the valid values found so far. It needs no tuning, and also
/// stops when it finds nothing new. For errors, see Samples.
///
///     auto sorted = [](const std::vector<int>& v) { return std::is_sorted(v.begin(), v.end()); };
///     auto lists = fgen::vector_of(fgen::in_range(0, 99)).where(sorted);
///     int found = 0;
///     for (const auto& list : fgen::valid_values(lists, {.count = 50})) found += sorted(list);
///     found;  // gives 50
template <class T>
Samples<T> valid_values(const Gen<T>& gen, const SamplingOptions& options = {}) {
  return Samples<T>(gen.node(), detail::Method::Default, 0, options);
}

/// The paper's Choice Gradient Sampling, repeated until a bound is reached. Before each choice it
/// draws `sample_rate` values (the paper's N) from each derivative, and favours the choices that
/// gave more distinct valid values. Throws Error if `sample_rate` is 0; see also Samples.
///
///     auto has_three = [](const std::vector<int>& v) { return v.size() == 3; };
///     auto lists = fgen::vector_of(fgen::in_range(0, 9)).where(has_three);
///     fgen::choice_gradient_sampling(lists, 50).next()->size();  // gives 3
template <class T>
Samples<T> choice_gradient_sampling(const Gen<T>& gen, std::size_t sample_rate,
                                    const SamplingOptions& options = {}) {
  return Samples<T>(gen.node(), detail::Method::Gradient, sample_rate, options);
}

/// Plain random draws, skipping those that are invalid or were given before. For errors, see
/// Samples.
///
///     auto evens = fgen::in_range(0, 99).where([](int n) { return n % 2 == 0; });
///     *fgen::rejection_sampling(evens).next() % 2;  // gives 0
template <class T>
Samples<T> rejection_sampling(const Gen<T>& gen, const SamplingOptions& options = {}) {
  return Samples<T>(gen.node(), detail::Method::Rejection, 0, options);
}

}  // namespace fgen
