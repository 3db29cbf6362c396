// What instrumented code tells of its own work. An engine's adapter fills these records in; where
// nothing is instrumented they stay empty.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

// For code that shares counters among threads, or reads memory that is not fgen's, in case fgen
// itself is built with a sanitizer.
#ifdef __clang__
#define FGEN_UNCHECKED __attribute__((no_sanitize("address", "hwaddress", "memory", "thread")))
#else
#define FGEN_UNCHECKED __attribute__((no_sanitize("address", "thread")))
#endif

namespace fgen::detail {

/// A comparison of two integers. Compilers do not report those of floats.
struct Comparison {
  /// Zero-extended from `width` bytes.
  std::uint64_t left = 0;
  std::uint64_t right = 0;
  /// Tells the places in the code apart.
  std::uint32_t site = 0;
  std::uint8_t width = 8;
  /// Whether `left` is a constant of the code.
  bool constant = false;
  /// How often the run had compared at this site before, and how often it has found the two sides
  /// equal there, this time included.
  std::uint8_t turn = 0;
  std::uint8_t matches = 0;
};

/// The first bytes of what a call such as memcmp or strstr was given. They differ.
struct TextComparison {
  static constexpr std::size_t longest = 64;
  std::string_view side(std::size_t which) const { return {bytes[which], sizes[which]}; }

  char bytes[2][longest];
  std::uint8_t sizes[2];
  std::uint32_t site;
};

/// An edge of the target's code, and how often a run took it, modulo 256.
struct Hit {
  std::uint32_t edge;
  std::uint8_t count;
};

/// A bit for each class of counts that libFuzzer and AFL++ tell apart: 1, 2, 3, 4-7, 8-15, 16-31,
/// 32-127, more.
inline constexpr auto class_of_count = [] {
  std::array<std::uint8_t, 256> bits{};
  for (unsigned count = 1; count < 256; ++count) {
    const auto width = static_cast<unsigned>(std::bit_width(count));
    bits[count] =
        static_cast<std::uint8_t>(1U << (count < 4 ? count - 1 : width - (count < 64 ? 0 : 1)));
  }
  return bits;
}();

/// How many names `fgen::maximize` tells apart.
inline constexpr std::size_t most_scores = 32;
inline constexpr double no_score = -std::numeric_limits<double>::infinity();

/// Whether the target took an input without an error.
enum class Reception : std::uint8_t { Unknown, Worked, Failed };

/// One run of the target. Building its value and destroying it are no part of it.
struct Run {
  std::span<const Hit> edges = {};
  /// Only if they were asked for. Of each site, the first few and the last.
  std::span<const Comparison> comparisons = {};
  std::span<const TextComparison> texts = {};
  /// With them: short printable texts that the target copied, each followed by a null.
  std::string_view copies = {};
  /// For each name given to `fgen::maximize` so far, the largest score of this run, or no_score.
  std::span<const double> scores = {};
  /// The number of comparisons made. It stands for the time taken, and is the same on every try.
  std::uint64_t effort = 0;
  /// Whether the value reached the target, and was not skipped there.
  bool accepted = true;
  /// What the harness said with `fgen::accepted`.
  Reception told = Reception::Unknown;
  /// For an engine that tells no edges: it has kept the input.
  bool kept = false;
};

/// Is told each comparison while it is `listener.sink`.
class ComparisonSink {
 public:
  virtual void add(const Comparison& comparison) = 0;
  /// Whether each case of this `switch` is wanted as a comparison, and not just one of them.
  virtual bool wants_every_case(std::uint32_t /*site*/) { return false; }
  virtual void add_texts(const TextComparison& /*comparison*/) {}
  virtual void add_copy(std::string_view /*bytes*/) {}

 protected:
  ~ComparisonSink() = default;
};

/// How far the predicates got with one value. Set `Reader::headway` to have it measured.
class Headway final : public ComparisonSink {
 public:
  static constexpr std::size_t remembered = 8;

  void add(const Comparison& comparison) override {
    latest_[comparisons++ % remembered] = comparison;
  }
  void add_texts(const TextComparison& comparison) override {
    text = comparison;
    text_at = comparisons + 1;
  }
  /// The last comparison for 0, the one before it for 1, and so on. `back` must be below both
  /// `comparisons` and `remembered`.
  const Comparison& latest(std::size_t back) const {
    return latest_[(comparisons - 1 - back) % remembered];
  }

  /// Calls of predicates. If the value was rejected, the last of them did that.
  std::size_t predicates = 0;
  /// Made by the last predicate. Always 0 if that is not instrumented.
  std::size_t comparisons = 0;
  /// The last two texts that it found to differ, as with memcmp. `text_at` is what `comparisons`
  /// becomes when that call's result is tested, or 0 if no texts differed.
  TextComparison text{};
  std::size_t text_at = 0;

 private:
  std::array<Comparison, remembered> latest_;
};

/// Where the hooks in instrumented code report to. The target's threads share it with no lock, as
/// they do the coverage counters: a lost update costs only a little guidance.
struct Listener {
  /// May be null.
  ComparisonSink* sink = nullptr;
  /// Whether the engine's own hooks are told of comparisons too.
  bool engine_hears = true;
  std::uint64_t comparisons = 0;

  /// The calls of guide.hpp count only while this is set.
  bool in_target = false;
  /// The first `score_names` are in use.
  std::array<double, most_scores> scores = {};
  std::size_t score_names = 0;
  Reception told = Reception::Unknown;
  /// Told of each `fgen::event`. May be null.
  void (*on_event)(std::string_view name) = nullptr;
};

extern constinit Listener listener;

}  // namespace fgen::detail
