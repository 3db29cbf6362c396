// Choosing a small, varied set of valid inputs.
#pragma once

#include <functional>
#include <limits>

#include <fgen/detail/subject.hpp>
#include "fgen/core/rejections.hpp"

namespace fgen::detail {

/// Fewer seeds than this are still picked from as many values as this many would be.
inline constexpr std::size_t least_seed_pool = 32;

struct SeedOptions {
  std::size_t count = 64;
  /// The most time to take, selection included.
  double seconds = 0.5;
  std::size_t max_calls = std::numeric_limits<std::size_t>::max();
  std::uint64_t seed = 0;
  /// Bytes of the file.
  std::size_t max_size = 4096;
  /// Shows a line of counts, if stderr is a terminal.
  bool progress = false;
  /// Told the choices before a user's map or predicate runs on them, so that a crash there can be
  /// saved. May be empty.
  std::function<void(std::string_view choices)> before_call = nullptr;
  /// The search ends early once it has this many values to pick from for each seed.
  std::size_t breadth = 16;
  /// Whether an eighth of the seeds may be stretched toward the generator's bounds.
  bool stretched = true;
};

struct Seeds {
  /// A line for stderr: how many were chosen, and of how many.
  std::string summary() const;

  /// Distinct, as Subject::file_of gives them.
  std::vector<std::string> files;
  /// The valid values that they were picked from.
  std::size_t found = 0;
  /// Those that hold an example of the user's.
  std::size_t examples = 0;
  Rejections rejections;
  /// With no files: why, and what to try.
  std::string why_none;
};

/// The files that together cover the most paths in the generator, across sizes, after any that hold
/// the user's examples. Repeatable for a seed unless the time runs out.
Seeds choose_seeds(const Subject& subject, const SeedOptions& options);

/// A file for each of the user's examples that fits in `max_size`, however many they are.
std::vector<std::string> example_files(const Subject& subject, const SeedOptions& options);

}  // namespace fgen::detail
