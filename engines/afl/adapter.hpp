// The adapter for AFL++. Its own havoc stage makes the mutations of bytes.
#pragma once

#include "mutators/mutator.hpp"

namespace fgen::detail {

class AflMutator {
 public:
  AflMutator(const Subject& subject, unsigned seed, std::string_view operators,
             void (*before_call)(std::string_view) = nullptr)
      : mutator_(subject, {.operators = operators, .before_call = before_call}), random_(seed) {}

  /// The result, which AFL++ may write to, is good until the next call.
  std::string& fuzz(std::string_view file, std::string_view donor, std::size_t max_size);
  /// AFL++ has added the last result to its queue.
  void note_kept() { kept_ = true; }
  /// The operator behind the last result, for the names of queue files.
  const char* describe() const { return mutator_.last_operator().data(); }

  // Trimming goes in steps, numbered from 0. `begin_trim` returns how many there are and `end_step`
  // the next. A candidate is made before its step is announced, so it is never longer or empty.
  int begin_trim(std::string_view file);
  std::string& trim_candidate() { return sent_ = candidate_; }
  int end_step(bool same_coverage);

 private:
  bool find_candidate();

  Mutator mutator_;
  Random random_;
  std::string sent_;
  /// The last entry that was not large. It is mostly mutated in place of those that are.
  std::string small_;
  std::string best_;
  std::string candidate_;
  std::vector<std::uint64_t> tried_;
  bool kept_ = false;
  int step_ = 0;
  int steps_ = 0;
};

}  // namespace fgen::detail
