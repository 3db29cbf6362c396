// The verb `report`.
#include "corpora/report.hpp"

#include <iostream>

#include "cli/verbs.hpp"
#include "corpora/display.hpp"
#include "crashes/reporter.hpp"
#include "crashes/runner.hpp"

// Linked only into a program that calls it.
extern "C" [[gnu::weak]] void fgen_event(const char* name);

namespace fgen::detail {
namespace {

/// A file that fails counts with the events that came before the failure.
void count_events(const Subject& subject, const std::vector<fs::path>& paths,
                  CorpusReport& report) {
  Runner runner(subject);
  for (const fs::path& path : paths) {
    const RunResult result =
        runner.run(read_file(path), {.check_leaks = false, .list_events = true});
    for (const std::string& name : result.events) ++report.events[name];
    if (result.failure)
      std::cerr << "fgen: warning: " << escape_controls(path.string())
                << " fails: " << result.failure->kind << "\n";
  }
}

}  // namespace

int report_verb(const Call& call) {
  const fs::path out = call.arguments.required("-o");
  const std::vector<fs::path> paths = operand_files(call.arguments);
  require_replaceable(out);
  // An earlier page is replaced, but a mistyped -o must not overwrite a corpus file.
  if (is_taken(out) && out.extension() != ".html") {
    throw UsageError(out.string() + " exists and is not an .html file. Choose another name");
  }
  std::string corpus_name;
  for (const std::string& operand : call.arguments.operands(1, no_max, {})) {
    corpus_name += (corpus_name.empty() ? "" : " ") + operand;
  }
  if (out.has_parent_path()) make_directory(out.parent_path());
  CorpusReport report =
      survey_corpus(call.subject, paths, guard_generator(call.subject, call.program));
  if (&fgen_event != nullptr && call.subject.runnable()) count_events(call.subject, paths, report);
  replace_file(out, escape_controls(report_page(report, corpus_name)));
  std::cout << paths.size() - report.problems.size() << " of " << counted(paths.size(), "file")
            << " valid; " << report.never_taken() << " of "
            << counted(report.alternatives(), "alternative") << " never taken\n";
  for (const auto& [name, files] : report.events) {
    std::cout << "event '" << escape_controls(name) << "': " << counted(files, "file") << "\n";
  }
  std::cerr << "fgen: wrote " << escape_controls(out.string()) << "\n";
  return 0;
}

}  // namespace fgen::detail
