#include "cli/verbs.hpp"

#include <algorithm>
#include <iostream>

#include "cli/embedding.hpp"
#include "corpora/display.hpp"

namespace fgen::detail {
namespace {

struct Verb {
  std::string_view name;
  std::string_view usage;
  std::string_view options;
  std::string_view does;
  int (*run)(const Call&);
};

constexpr Verb verb_table[] = {
    {"sample", "[-n N] [--seed S] [--out DIR] [-- COMMAND @@]",
     "-n --seed --out --calls --timeout --jobs --suffix --",
     "Prints N values, or writes one file for each. With a command, only those that it accepts.",
     sample_verb},
    {"seed", "DIR [-n N] [--seconds T] [--calls C] [--seed S] [-- COMMAND @@]",
     "-n --seconds --calls --seed --timeout --jobs --suffix --",
     "Writes up to N distinct, valid, varied corpus files.", seed_verb},
    {"tune", "-o FILE [--calls N] [--examples DIR] [--seconds T] [--seed S] [-- COMMAND @@]",
     "-o --calls --examples --seconds --seed --timeout --jobs --suffix --",
     "Learns a grammar's odds from real files, or from what a command accepts (exit 0).",
     tune_verb},
    {"tokens", "[PATH...]", "",
     "Prints corrections that spell the tokens of a hand-written lexer, as far as files tell.",
     tokens_verb},
    {"show", "FILE...", "", "Prints the choice string and the value.", show_verb},
    {"minimize", "FILE|DIR -o OUT [--seconds T] [--timeout T] [--memory MB] [-- COMMAND @@]",
     "-o --seconds --timeout --memory --jobs --",
     "Writes the smallest input that fails in the same way.", minimize_verb},
    {"check", "PATH...", "",
     "Names each file that does not parse strictly or is not valid; exits 1 if any.", check_verb},
    {"import", "PATH... --out DIR", "--out", "Turns real files into choice sequences.",
     import_verb},
    {"export", "PATH... --out DIR", "--out", "Turns choice sequences into real files.",
     export_verb},
    {"repair", "PATH... --out DIR", "--out",
     "Copies files, mending those that no longer parse strictly.", repair_verb},
    {"report", "DIR -o FILE.html", "-o", "Writes a page of what a corpus holds and what it misses.",
     report_verb},
};

const Verb* find_verb(std::string_view name) {
  const Verb* verb = std::find_if(std::begin(verb_table), std::end(verb_table),
                                  [&](const Verb& row) { return row.name == name; });
  return verb != std::end(verb_table) ? verb : nullptr;
}

std::string usage_of(const Verb& verb, const std::string& program) {
  return "usage: " + program + " " + std::string(verb.name) + " " + std::string(verb.usage) + "\n";
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

}  // namespace

std::string verbs_help(const std::string& program) {
  std::string text = "usage: " + program + " VERB ...\n\n";
  for (const Verb& verb : verb_table) {
    text.append("  ").append(verb.name).append(" ").append(verb.usage);
    text.append("\n      ").append(verb.does).append("\n");
  }
  return text + R"(
Every verb takes --odds FILE, a file that `tune` wrote (default: FGEN_ODDS).
With a command, @@ stands for a file that holds the input; without @@ that is the standard input.
  --jobs N      how many run at once (default: one for each core)
  --timeout T   seconds that one may take (default: 5)
  --suffix .c   how the file's name ends; `minimize` keeps the name of its input
)";
}

std::optional<int> answer_without_subject(const std::string& program,
                                          std::span<const std::string> words,
                                          std::string_view more_help) {
  if (!words.empty() && (asks_for_help(words[0]) || words[0] == "help")) {
    std::cout << verbs_help(program) << more_help;
    return 0;
  }
  if (!words.empty() && words[0] == "--version") {
    std::cout << "fgen " FGEN_VERSION "\n";
    return 0;
  }
  const Verb* verb = words.empty() ? nullptr : find_verb(words[0]);
  if (verb == nullptr) {
    std::cerr << (words.empty() ? "fgen: a verb is missing"
                                : "fgen: there is no verb '" + words[0] + "'")
              << "\n"
              << verbs_help(program) << more_help;
    return exit_usage;
  }
  if (std::any_of(words.begin(), std::find(words.begin(), words.end(), "--"), asks_for_help)) {
    std::cout << usage_of(*verb, program) << verb->does << "\n";
    return 0;
  }
  return std::nullopt;
}

int run_verb(const Subject& subject, const std::string& program,
             std::span<const std::string> words) {
  if (const std::optional<int> status = answer_without_subject(program, words)) return *status;
  const Verb& verb = *find_verb(words[0]);
  try {
    const Arguments arguments(words.subspan(1), std::string(verb.options) + " --odds");
    try {
      use_odds(subject, arguments.text("--odds").value_or(""));
    } catch (const Error& error) {
      std::cerr << "fgen " << verb.name << ": " << escape_controls(error.what()) << "\n";
      return exit_usage;
    }
    const int status = verb.run({subject, program, arguments});
    if (!std::cout.flush()) throw Error("cannot write to the standard output");
    return status;
  } catch (const UsageError& error) {
    std::cerr << "fgen " << verb.name << ": " << error.what() << "\n" << usage_of(verb, program);
    return exit_usage;
  } catch (const Error& error) {
    std::cerr << "fgen " << verb.name << ": " << error.what() << "\n";
    return exit_failure;
  }
}

}  // namespace fgen::detail
