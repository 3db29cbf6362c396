// A thread-safe death test starts the test binary again, and runs the test from its start as far as
// that death test. For a property, the child must run only the value that its parent is running.
#pragma once

#include <optional>
#include <string>

namespace fgen::detail {

/// While it lives, such a child can read the choices that were last noted.
class RunningValue {
 public:
  RunningValue();
  RunningValue(const RunningValue&) = delete;
  RunningValue& operator=(const RunningValue&) = delete;
  ~RunningValue();

  void note(std::string_view choices) const;

  /// Those choices, if this process is such a child.
  static std::optional<std::string> of_parent();

 private:
  int file_;
};

}  // namespace fgen::detail
