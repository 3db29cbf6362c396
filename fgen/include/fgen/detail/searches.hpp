// The untyped entry points of the two searches: for valid values, and for a simpler failing one.
#pragma once

#include <functional>

#include <fgen/detail/reader.hpp>

namespace fgen {

struct SamplingOptions;

namespace detail {

enum class Method { Default, Rejection, Gradient };
class Sampler;

/// The untyped half of Samples.
class SampleStream {
 public:
  SampleStream(NodePtr root, Method method, std::size_t sample_rate,
               const SamplingOptions& options);
  SampleStream(const SampleStream&) = delete;
  SampleStream& operator=(const SampleStream&) = delete;
  virtual ~SampleStream();

  /// Finds the next value. False once sampling has stopped.
  bool advance();
  std::string_view choices() const { return choices_; }
  std::size_t calls() const;

 private:
  /// Builds a candidate and keeps it. False if a predicate rejects it.
  virtual bool build(const NodePtr& root, Reader& reader) = 0;

  std::unique_ptr<Sampler> sampler_;
  std::string_view choices_;
  std::size_t left_;
};

struct ShrinkTask {
  /// The test. It gets only well-formed choices that are simpler than the last that failed, and
  /// never the same ones twice.
  std::function<bool(std::string_view)> still_fails;
  ShrinkLimits limits = {};
  /// Given for a real file, whose length it may be. A candidate is then simpler only if its weight
  /// is lower, and the passes spend fewer runs.
  std::function<std::size_t(std::string_view)> weight = nullptr;
  /// If false, `still_fails` also gets choices that a `where` rejects.
  bool run_predicates = true;
  /// The time allowed for the last pass, which tries every small value in turn and rarely finds one
  /// that fails.
  double listing_seconds = std::numeric_limits<double>::infinity();
};

struct ShrinkResult {
  std::string choices;
  std::size_t evaluations = 0;
  bool finished = true;
};

/// Shrinks `start`, without checking that it fails. Choices in it that do not fit are repaired, as
/// `decode` does.
ShrinkResult shrink_choices(const NodePtr& root, std::string_view start, const ShrinkTask& task);

/// Throws the Error for a starting value that does not fail or, if `valid` is false, is rejected.
[[noreturn]] void refuse_to_shrink(bool valid);

}  // namespace detail
}  // namespace fgen
