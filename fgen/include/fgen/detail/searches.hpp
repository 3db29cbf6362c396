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
  /// Gets well-formed choices, each simpler than the last that failed, and none twice.
  std::function<bool(std::string_view)> still_fails;
  ShrinkLimits limits = {};
  /// If given, it comes before the number of choices in the order, as the length of a file does.
  std::function<std::size_t(std::string_view)> weight = nullptr;
  /// If false, `still_fails` also gets choices that a `where` rejects.
  bool run_predicates = true;
  /// How long the last pass may list small values, most of which it runs in vain.
  double listing_seconds = std::numeric_limits<double>::infinity();
};

struct ShrinkResult {
  std::string choices;
  std::size_t evaluations = 0;
  bool finished = true;
};

/// Takes it on trust that `start` fails. It may need repair, as for `decode`.
ShrinkResult shrink_choices(const NodePtr& root, std::string_view start, const ShrinkTask& task);

[[noreturn]] void refuse_to_shrink(bool valid);

}  // namespace detail
}  // namespace fgen
