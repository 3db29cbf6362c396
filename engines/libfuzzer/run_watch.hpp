// Makes the record of a run, and keeps all but the target's own work from libFuzzer's eyes.
#pragma once

#include <memory>

#include "engines/libfuzzer/modules.hpp"
#include "fgen/core/feedback.hpp"

namespace fgen::detail {

/// A run goes `begin`, `enter_target`, `leave_target`, `end`; a rejected value leaves out the
/// middle two. Nothing allocates in between, since libFuzzer would take that for a sign of a leak.
class RunWatch {
 public:
  /// With `builds_values`, code that is not the target's runs before and after it.
  explicit RunWatch(bool builds_values);
  ~RunWatch();

  const std::vector<Module>& modules() const { return modules_; }

  void begin();
  void enter_target(bool logs_comparisons, bool engine_hears);
  void leave_target();
  /// The record is good until the next run. With `only_news`, libFuzzer is shown just the counts
  /// that it has not seen before, which spares it a look-up for each edge of the run.
  const Run& end(bool accepted, bool only_news);

 private:
  class Log;
  void clear_counters();

  bool builds_values_;
  std::vector<Module> modules_;
  /// Edges are numbered through these in turn.
  std::vector<Module::Bytes> counters_;
  std::vector<Hit> hits_;
  /// By edge: the classes of counts that libFuzzer has seen.
  std::vector<std::uint8_t> shown_;
  std::unique_ptr<Log> log_;
  Run run_;
  /// The deepest that the stack has been, as far as libFuzzer is to know.
  std::uintptr_t lowest_stack_ = 0;
};

}  // namespace fgen::detail
