#pragma once

#include <optional>
#include <string>

namespace fgen::detail {

/// A copy of this process as it is now, which takes over if this one crashes. The crashed process
/// waits for the copy, and ends with its status. Only one may live at a time.
class Understudy {
 public:
  /// Returns at once. After a crash it returns a second time, in the copy.
  Understudy();
  Understudy(const Understudy&) = delete;
  Understudy& operator=(const Understudy&) = delete;
  ~Understudy();

  /// Keeps the choices that the user's code is about to run on.
  static void note(std::string_view choices);

  /// In the copy: the choices last noted before the crash.
  std::optional<std::string> crashed_on;
  /// Whether the process had other threads, which the copy lacks.
  const bool lacks_threads;
};

}  // namespace fgen::detail
