// The fgen program: the verbs for a grammar, with no compiler.
#include <iostream>

#include "cli/embedding.hpp"
#include "cli/verbs.hpp"
#include "corpora/dictionary.hpp"
#include "corpora/display.hpp"
#include "corpora/grammar_subject.hpp"

namespace fgen::detail {
namespace {

constexpr std::string_view grammar_help = R"(
  embed -o FILE.c [--depfile FILE]
      Writes the grammar and its odds as a C or C++ source, to link into a drop-in fuzzer.

Every verb takes:
  --grammar FILE   a grammar (.g4, .y, .l, .abnf, .proto, .json) or corrections; once for each
                   (default: FGEN_GRAMMAR)
  --start RULE     the start rule (default: FGEN_START, or the one that looks like a whole file);
                   for a .proto file a message, as in pkg.Message or text:pkg.Message
  --dict FILE      a libFuzzer or AFL++ dictionary of names and literals to use

`fgen --version` prints the version.
)";

/// Removes every use of an option from before any `--`, and returns the values.
std::vector<std::string> take_option(std::vector<std::string>& words, const std::string& option) {
  std::vector<std::string> values;
  for (auto word = words.begin(); word != words.end() && *word != "--";) {
    if (word->starts_with(option + "=")) {
      values.push_back(word->substr(option.size() + 1));
      word = words.erase(word);
    } else if (*word != option) {
      ++word;
    } else if (word + 1 == words.end()) {
      throw UsageError(option + " needs a value");
    } else {
      values.push_back(word[1]);
      word = words.erase(word, word + 2);
    }
  }
  return values;
}

/// With no grammar, the odds alone are for the `from_grammar` of a typed fuzzer.
int embed_verb(const GrammarSubject* subject, const Arguments& arguments) {
  arguments.operands(0, 0, "");
  const std::string odds = arguments.text("--odds").value_or("");
  const fs::path out = arguments.required("-o");
  const fs::path depfile = arguments.text("--depfile").value_or("");
  require_replaceable(out);
  require_replaceable(depfile);
  if (subject != nullptr && !odds.empty()) use_odds(*subject, odds);
  write_embedding(subject != nullptr ? &subject->language() : nullptr, odds, out, depfile);
  return 0;
}

int run_program(std::vector<std::string> words) {
  std::vector<std::string> paths = take_option(words, "--grammar");
  const std::vector<std::string> starts = take_option(words, "--start");
  const std::vector<std::string> dictionaries = take_option(words, "--dict");
  std::optional<Arguments> embedding;
  if (!words.empty() && words[0] == "embed") {
    if (words.back() == "--help" || words.back() == "-h") words = {"help"};
    if (words[0] == "embed") embedding.emplace(std::span(words).subspan(1), "-o --odds --depfile");
  }
  if (!embedding) {
    if (const std::optional<int> status = answer_without_subject("fgen", words, grammar_help)) {
      return *status;
    }
  }
  if (starts.size() > 1) throw UsageError("--start is given twice");
  if (paths.empty() && embedding && embedding->text("--odds"))
    return embed_verb(nullptr, *embedding);
  if (paths.empty() && std::getenv("FGEN_GRAMMAR") == nullptr) {
    throw UsageError("--grammar is missing. Give it once for each file of the grammar");
  }
  const std::string start = starts.empty() ? "" : starts[0];
  const GrammarSubject subject(paths.empty()
                                   ? language_from_environment(start)
                                   : grammar::Language::from_files(paths, {.start = start}));
  print_warnings(subject.language());
  if (embedding) return embed_verb(&subject, *embedding);
  for (const std::string& dictionary : dictionaries) learn_dictionary(subject, dictionary);
  return run_verb(subject, "fgen", words);
}

}  // namespace
}  // namespace fgen::detail

int main(int argc, char** argv) {
  try {
    return fgen::detail::run_program({argv + 1, argv + argc});
  } catch (const fgen::Error& error) {
    std::cerr << "fgen: " << fgen::detail::escape_controls(error.what()) << "\n";
    return fgen::detail::exit_usage;
  }
}
