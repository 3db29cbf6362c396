// The verbs, shared by the fgen program and every fuzzer.
#pragma once

#include <fgen/detail/subject.hpp>
#include "cli/arguments.hpp"

namespace fgen::detail {

inline constexpr int exit_failure = 1;
inline constexpr int exit_usage = 2;

/// One use of a verb. A verb returns the exit status, or throws Error or UsageError.
struct Call {
  const Subject& subject;
  /// What the user types before a verb, such as "./fuzzer --fgen".
  std::string program;
  Arguments arguments;
};

int sample_verb(const Call& call);
int seed_verb(const Call& call);
int tune_verb(const Call& call);
int tokens_verb(const Call& call);
int show_verb(const Call& call);
int check_verb(const Call& call);
int minimize_verb(const Call& call);
int import_verb(const Call& call);
int export_verb(const Call& call);
int repair_verb(const Call& call);
int report_verb(const Call& call);

/// The list of verbs.
std::string verbs_help(const std::string& program);

/// Answers a request for help or the version, or reports a missing or unknown verb, none of which
/// needs a subject. Empty if the words call a verb. The list of verbs ends in `more_help`.
std::optional<int> answer_without_subject(const std::string& program,
                                          std::span<const std::string> words,
                                          std::string_view more_help = {});

/// Runs the verb in `words[0]`, reports any error, and returns the exit status.
int run_verb(const Subject& subject, const std::string& program,
             std::span<const std::string> words);

}  // namespace fgen::detail
