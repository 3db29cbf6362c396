#include "crashes/summary.hpp"

#include <algorithm>

#include <fgen/print.hpp>
#include "corpora/display.hpp"
#include "crashes/explanation.hpp"
#include "crashes/runner.hpp"
#include "fgen/shrink/order.hpp"

namespace fgen::detail {
namespace {

constexpr double seconds_to_describe = 5;

std::string size_text(const Subject& subject, std::string_view file) {
  const auto count_choices = [&] {
    Trace trace;
    if (!trace.scan_repaired(*subject.root(), subject.choices_of(file))) return std::string();
    return counted(complexity(trace).choices, "choice") + " in ";
  };
  return ask_child(count_choices, seconds_to_describe).text.value_or("") +
         counted(file.size(), "byte");
}

std::string test_name(const Subject& subject, std::string_view file) {
  std::string name = subject.target_name().substr(0, 40);
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name + "_" + content_name(file).substr(0, 8);
}

std::string command_line(const std::vector<std::string>& command, const fs::path& path) {
  const std::vector<std::string> words = command_for(command, path);
  std::string line;
  for (const std::string& word : words) line += (line.empty() ? "" : " ") + shell_word(word);
  return line + (words == command ? " < " + shell_word(path.string()) : "") + "\n";
}

}  // namespace

std::string summarize(const Subject& subject, const std::vector<std::string>& command,
                      std::string_view original, const Finding& finding) {
  const std::string& file = finding.file();
  const auto choices = [&] { return choices_line(subject, file); };
  std::string text = "failure: " + escape_controls(finding.failure().describe());
  text += "before:  " + size_text(subject, original) + "\n";
  text += "after:   " + size_text(subject, file) + "\n";
  text += "file:    " + finding.path().string() + "\n";
  text += ask_child(choices, seconds_to_describe).text.value_or("");
  text += value_from_child(subject, file);
  if (!command.empty()) return text + "\nTo reproduce:\n\n" + command_line(command, finding.path());
  return text + "\nA regression test:\n\nTEST(Regression, " + test_name(subject, file) + ") {\n" +
         subject.replay_code(file) + "}\n";
}

std::string summarize(const OtherFailures& others) {
  std::string text;
  if (!others.findings().empty()) {
    text = "\n" + counted(others.findings().size(), "other failure") + " met on the way:\n";
  }
  for (const Finding& other : others.findings()) {
    text += "  " + other.path().string() + ": " + escape_controls(other.failure().describe());
  }
  return text;
}

}  // namespace fgen::detail
