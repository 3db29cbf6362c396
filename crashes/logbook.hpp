// What the process is doing, kept where another process can read it after a crash.
#pragma once

#include <cstdint>
#include <string_view>

namespace fgen::detail {

enum class Stage : char {
  /// Nothing has run yet.
  Start,
  /// In the engine, between runs.
  Idle,
  /// Making an input. The note holds the choices that the user's generator or predicate last saw.
  Generating,
  /// Building the value of the noted file.
  Building,
  /// In the code under test, on the noted file.
  Target,
  /// In exit handlers and static destructors, after the last run.
  Exiting,
};

/// It lives in shared memory, and starts as all zeros.
struct Logbook {
  void note(std::string_view bytes) {
    size = bytes.copy(text, sizeof text);
    notes = notes + 1;
  }
  std::string_view noted() const { return {text, size}; }

  volatile Stage stage;
  /// How many notes were made. It stands still while the process is stuck.
  volatile std::uint64_t notes;
  /// Runs of the harness.
  std::uint64_t runs;
  std::size_t size;
  char text[std::size_t{1} << (sizeof(std::size_t) == 4 ? 25 : 28)];
};

}  // namespace fgen::detail
