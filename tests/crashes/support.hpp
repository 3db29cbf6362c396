#pragma once

#include <chrono>
#include <thread>

#include <gmock/gmock.h>

#include "tests/support/process.hpp"

namespace minimizing {

using testing::HasSubstr;

class Minimize : public support::InScratch {
 protected:
  /// Whether every process that was started in the test's directory ends soon.
  bool no_process_is_left() const {
    const auto is_here = [&](const support::fs::directory_entry& process) {
      std::error_code gone;
      return support::fs::equivalent(process.path() / "cwd", dir, gone);
    };
    for (int look = 0; look < 500; ++look) {
      if (std::none_of(support::fs::directory_iterator("/proc"), {}, is_here)) return true;
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return false;
  }

  /// Starts the command, and sends it the signal once the shell condition holds.
  support::Outcome signal_when(const std::string& command, const std::string& condition,
                               const std::string& signal) const {
    return run(command + " & job=$!; until " + condition +
               "; do kill -0 $job || exit 99; sleep 0.02; done; kill -" + signal +
               " $job; wait $job");
  }
};

}  // namespace minimizing
