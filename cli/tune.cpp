// The verb `tune`.
#include <unistd.h>

#include <cstring>

#include "cli/judge.hpp"
#include "corpora/display.hpp"
#include "crashes/signals.hpp"
#include "fgen/grammar/learning/loading.hpp"

namespace fgen::detail {
namespace {

using grammar::LanguageNode;
using grammar::Trainer;

/// An earlier file of odds may be replaced, and no other.
void check_output(const fs::path& out) {
  require_replaceable(out);
  const std::string old = is_taken(out) ? read_file(out) : "";
  if (!old.empty() && grammar::start_rule_of_odds({{}, grammar::normalize_text(old)}).empty()) {
    throw UsageError(out.string() + " exists and holds no odds. Give -o a new name");
  }
  const fs::path folder = fs::absolute(out).parent_path();
  if (access(folder.c_str(), W_OK) != 0) {
    throw UsageError("cannot write in " + folder.string() + ": " + std::strerror(errno));
  }
}

/// Returns the extension of the first file.
std::string learn_examples(const LanguageNode& root, Trainer& trainer, const fs::path& folder) {
  constexpr std::size_t most_bytes = 32 << 20;
  if (!is_taken(folder)) throw UsageError(folder.string() + " does not exist");
  const std::vector<fs::path> paths = list_files({folder});
  std::vector<std::string> examples;
  std::size_t read = 0;
  std::size_t bytes = 0;
  std::size_t whole = 0;
  std::string problem;
  for (; read < paths.size() && bytes < most_bytes; ++read) {
    const std::string text = read_file(paths[read]);
    grammar::Import imported = root.import(text, true);
    bytes += text.size();
    whole += imported.whole ? 1 : 0;
    if (imported.whole || 2 * imported.matched > text.size()) examples.push_back(imported.choices);
    if (imported.whole || !problem.empty()) continue;
    const std::size_t line = imported.position.line;
    problem =
        ". " + escape_controls(paths[read].string() + (line > 0 ? ":" + std::to_string(line) : "") +
                               ": " + imported.problem);
  }
  const std::string count =
      std::to_string(whole) + " of " + counted(read, "example") + " match the grammar" + problem;
  if (examples.empty()) throw Error(count);
  std::cerr << "fgen tune: " << count << "\n";
  trainer.learn_from_examples(examples);
  return paths[0].extension();
}

/// Spends the first calls on exploring, the next on refining, and the last on texts drawn by the
/// odds learned so far.
void learn_verdicts(const LanguageNode& root, Trainer& trainer, Judge& judge, std::size_t calls) {
  constexpr double exploring = 0.25;
  constexpr double refining = 0.65;
  const std::size_t largest_batch = std::max<std::size_t>(8, calls / 20);
  std::vector<bool> verdicts;
  for (judge.planned_calls = calls; judge.calls() < calls && !judge.is_stopped();) {
    const double spent = std::max(static_cast<double>(judge.calls()) / static_cast<double>(calls),
                                  judge.time_spent());
    trainer.rethink(spent < exploring  ? Trainer::Aim::explore
                    : spent < refining ? Trainer::Aim::refine
                                       : Trainer::Aim::use);
    const std::size_t batch = std::clamp<std::size_t>(judge.calls() / 4, 8, largest_batch);
    std::vector<std::string> choices(std::min(batch, calls - judge.calls()));
    std::vector<std::string> texts;
    texts.reserve(choices.size());
    for (std::string& each : choices) texts.push_back(root.rendered(each = trainer.propose()));
    const std::vector<bool> latest = judge.judge(texts);
    for (std::size_t i = 0; i < latest.size(); ++i) trainer.record(choices[i], latest[i]);
    verdicts.insert(verdicts.end(), latest.begin(), latest.end());
  }
  judge.end_progress();
  const auto accepted_of_last = [&](std::size_t count) {
    return std::count(verdicts.rbegin(), verdicts.rbegin() + static_cast<std::ptrdiff_t>(count),
                      true);
  };
  const std::string all = " of " + counted(verdicts.size(), "text");
  if (verdicts.empty()) throw Error("no run of the command ended in time");
  if (accepted_of_last(verdicts.size()) == 0) {
    throw Error("the command accepted none" + all + judge.troubles());
  }
  const std::size_t last = (verdicts.size() + 9) / 10;
  std::cerr << "fgen tune: the command accepted " << accepted_of_last(verdicts.size()) << all
            << ", and " << accepted_of_last(last) << " of the last " << last << judge.troubles()
            << "\n";
  trainer.rethink(Trainer::Aim::use);
}

}  // namespace

int tune_verb(const Call& call) {
  const Arguments& arguments = call.arguments;
  arguments.operands(0, 0, {});
  const fs::path out = arguments.required("-o");
  const std::optional<std::string> examples = arguments.text("--examples");
  const std::uint64_t calls = arguments.count("--calls", 3000);
  const bool has_command = !arguments.command().empty() && calls > 0;
  if (!examples && !has_command) {
    throw UsageError("there is nothing to learn from. Give --examples DIR, or `-- COMMAND @@`");
  }
  const std::vector<LanguageNode*> grammars = grammar::grammars_in(*call.subject.root());
  if (grammars.size() != 1) {
    throw UsageError(call.subject.name() + " has " + counted(grammars.size(), "grammar") +
                     ", and `tune` takes one. Run it as `fgen tune --grammar FILE`");
  }
  check_output(out);
  LanguageNode& root = *grammars[0];
  Trainer trainer(root, arguments.count("--seed", 0));
  const std::string suffix = examples ? learn_examples(root, trainer, *examples) : "";
  if (has_command) {
    Judge judge(call, suffix);
    learn_verdicts(root, trainer, judge, calls);
  }
  replace_file(out, write_odds(root.options(), trainer.odds(), root.start_rule));
  std::cerr << "fgen tune: wrote " << counted(trainer.odds().factors.size(), "line") << " to "
            << out.string() << ". Load them with --odds, FGEN_ODDS, or ODDS in CMake\n";
  return interruption() != 0 ? 128 + interruption() : 0;
}

}  // namespace fgen::detail
