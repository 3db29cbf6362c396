#include "crashes/explanation.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstring>

#include <fgen/print.hpp>
#include "corpora/display.hpp"
#include "corpora/files.hpp"
#include "crashes/sanitizers.hpp"

namespace fgen::detail {
namespace {

constexpr double seconds_to_ask = 5;

/// Cluster tools scan the whole log for these, and would take one inside a value for the crash.
constexpr std::string_view alarming_phrases[] = {
    "panic:", "error:", "sanitizer:",  "libfuzzer:",    "failed:",      "failure:",   "assertion ",
    ".go:",   "kasan",  ".py\", line", "out of memory", "deadlysignal", "panicked at"};

/// The line with the last character of each such phrase as an octal escape, as in "panic\072".
std::string defused(std::string_view line) {
  std::string lowered;
  std::string text;
  for (const char c : line) {
    lowered += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    const auto ends = [&](std::string_view phrase) { return lowered.ends_with(phrase); };
    if (std::none_of(std::begin(alarming_phrases), std::end(alarming_phrases), ends)) {
      text += c;
      continue;
    }
    text += '\\';
    for (const int shift : {6, 3, 0}) text += static_cast<char>('0' + (c >> shift & 7));
  }
  return text;
}

/// The start of what `choices_line` or `value_lines` gives, made fit for a log: a bar marks each
/// line that goes on from the one before.
std::string excerpt(std::string_view lines, std::size_t most_bytes) {
  constexpr int most_lines = 40;
  std::string text;
  for (int count = 0; !lines.empty() && count < most_lines && text.size() < most_bytes; ++count) {
    const std::string_view line = lines.substr(0, std::min(lines.find('\n'), most_bytes));
    std::string safe = escape_controls(defused(line));
    if (count > 0) safe[label_width - 2] = '|';
    text += safe + "\n";
    lines.remove_prefix(line.size());
    if (!lines.starts_with('\n')) break;
    lines.remove_prefix(1);
  }
  return lines.empty() ? text : text + "       | ... cut short; the verb `show` prints it all\n";
}

bool holds(const fs::path& path, std::string_view bytes) {
  std::error_code absent;
  return fs::file_size(path, absent) == bytes.size() && !absent && read_if_present(path) == bytes;
}

/// Runs the user's generator and predicates on the choices. For a child only.
void build(const Subject& subject, std::string_view choices) {
  // A call of exit is a failure too, and must not run the harness's exit handlers.
  std::atexit([] { _exit(1); });
  Reader reader(choices);
  subject.root()->accepts(reader);
}

Answer build_again(const Subject& subject, const CrashSite& site, std::string_view choices) {
  return ask_child([&] { return build(subject, choices), std::string(); },
                   std::min(seconds_to_ask, site.hang_seconds));
}

class Explanation {
 public:
  Explanation(const Subject& subject, const CrashSite& site, const Logbook& logbook,
              const Ending& ending)
      : subject_(subject), site_(site), logbook_(logbook), ending_(ending) {}

  std::string text() const {
    if (ending_.on_other_thread) {
      // libFuzzer has a thread that watches the size of the process.
      if (ending_.kind == Ending::Kind::OutOfMemory && logbook_.runs > 1) {
        return no_cause(
            "the process reached its memory limit after " + counted(logbook_.runs, "run"),
            "The memory may have grown over many runs, and the saved file is only the "
            "input of that moment. Run it alone to see whether it fails.");
      }
      if (stage_ != Stage::Target || !stands_still()) {
        return no_cause("another thread failed while the fuzzer went on",
                        "A saved file is only the input of that moment.");
      }
    }
    switch (stage_) {
      case Stage::Target: return blame_target();
      case Stage::Idle: return after_a_run();
      case Stage::Exiting:
        return no_cause("the process failed as it was exiting, after the last run",
                        leaked_at_start() ? start_up_leak : "Go by the stack above.");
      default: return while_generating();
    }
  }

 private:
  static constexpr char start_up_leak[] =
      "Memory had leaked before the first run: look at LLVMFuzzerInitialize and at static objects.";

  std::string no_cause(const std::string& what, const std::string& advice) const {
    return "fgen: " + what + signal_name() + ". No input is known to be the cause.\n      " +
           advice + "\n";
  }

  std::string signal_name() const {
    return ending_.signal != 0 ? std::string(" (") + strsignal(ending_.signal) + ")" : "";
  }

  /// Whether the harness is still in the same run a moment later, as when it waits for the thread
  /// that failed.
  bool stands_still() const {
    usleep(50'000);
    return logbook_.notes == notes_ && logbook_.stage == stage_;
  }

  bool leaked_at_start() const { return !site_.had_threads && leaks_already(); }

  /// libFuzzer looks for leaks, and for changes to the input, once the harness has returned.
  std::string after_a_run() const {
    if (leaked_at_start()) return no_cause("the process failed between two runs", start_up_leak);
    if (!find_file())
      return no_cause("the process failed between two runs", "Go by the stack above.");
    const bool generator_leaks = subject_.traits.builds_values && !site_.had_threads &&
                                 leaks_after([&] { build(subject_, noted_); });
    return generator_leaks ? blame_generator(" (it leaks)") : blame_target();
  }

  std::string blame_target() const {
    return "fgen: " + subject_.target_name() + " failed on this input" + signal_name() + "\n" +
           choices() + excerpt(value_from_child(subject_, noted_), 2000) + advice();
  }

  /// The fault may as well be fgen's, or lie in memory that an earlier run damaged. So the user's
  /// generator is blamed only if it fails here too, where nothing else has run.
  std::string while_generating() const {
    const Answer again =
        subject_.traits.builds_values ? build_again(subject_, site_, noted_) : Answer{""};
    if (again.text || (again.too_slow && ending_.kind != Ending::Kind::Timeout)) {
      return no_cause(
          "the process failed while an input was being made, and making it again did not",
          "Go by the stack above. An earlier run may have damaged memory, a function in "
          "the generator may keep state, or the fault may be fgen's.");
    }
    return blame_generator(again.too_slow ? " (it hangs)" : signal_name());
  }

  std::string blame_generator(const std::string& how) const {
    return "fgen: the crash is in your generator or predicate, not in the code under test" + how +
           "\n" + choices() + advice();
  }

  std::string choices() const {
    const Answer line = ask_child([&] { return choices_line(subject_, noted_); }, seconds_to_ask);
    return excerpt(line.text.value_or(""), 400);
  }

  fs::path artifact(const std::string& kind, std::string_view file) const {
    return site_.exact_path.empty() ? site_.prefix + kind + content_name(file) : site_.exact_path;
  }

  /// The file being replayed, or the one that the engine has just saved.
  std::optional<std::string> find_file() const {
    std::vector<fs::path> paths(site_.inputs.begin(), site_.inputs.end());
    if (!site_.engine_saves) paths = list_files(paths);
    for (const char* kind : {"crash-", "leak-", "timeout-", "oom-"}) {
      paths.push_back(artifact(kind, noted_));
    }
    const auto found = std::find_if(paths.begin(), paths.end(),
                                    [&](const fs::path& path) { return holds(path, noted_); });
    return found != paths.end() ? std::optional(found->string()) : std::nullopt;
  }

  /// libFuzzer announces an empty file for a crash in the mutator, and tools follow that name.
  void fill_announced_file() const {
    const fs::path announced = artifact("crash-", {});
    if (site_.engine_saves && !site_.had_empty_file && stage_ == Stage::Generating &&
        holds(announced, {})) {
      replace_file(announced, noted_);
    }
  }

  std::string advice() const {
    try {
      const std::optional<std::string> found = find_file();
      const fs::path path = found ? *found : save_crash(noted_, site_.prefix + "crash-");
      fill_announced_file();
      const fs::path out = path.parent_path() / ("minimized-" + path.filename().string());
      return "fgen: the input is in " + path.string() + ". To minimize it, run\n  " +
             site_.program + " minimize " + shell_word(path.string()) + " -o " +
             shell_word(out.string()) + "\n";
    } catch (const Error& error) {
      return "fgen: " + std::string(error.what()) + "\n";
    }
  }

  const Subject& subject_;
  const CrashSite& site_;
  const Logbook& logbook_;
  const Ending& ending_;
  // Copies, since the process may still be running.
  const std::uint64_t notes_ = logbook_.notes;
  const Stage stage_ = logbook_.stage;
  const std::string noted_{logbook_.noted()};
};

}  // namespace

bool generator_hangs(const Subject& subject, const CrashSite& site, const Logbook& logbook) {
  return build_again(subject, site, std::string(logbook.noted())).too_slow;
}

std::string explain_crash(const Subject& subject, const CrashSite& site, const Logbook& logbook,
                          const Ending& ending) {
  return "\n" + Explanation(subject, site, logbook, ending).text();
}

std::string value_from_child(const Subject& subject, std::string_view file) {
  // If the user's operator<< crashes on one part, the value is printed again without that part.
  constexpr std::size_t most_attempts = 8;
  static auto& running = *static_cast<volatile std::size_t*>(shared_memory(sizeof(std::size_t)));
  static std::vector<std::size_t> crashing;
  const auto print = [&] {
    Printer::call_operator = [](const std::function<void()>& call) {
      static std::size_t calls = 0;
      if (std::count(crashing.begin(), crashing.end(), ++calls) > 0) return false;
      running = calls;
      call();
      running = 0;
      return true;
    };
    return value_lines(subject, file);
  };
  for (crashing.clear(); crashing.size() < most_attempts;
       crashing.push_back(std::size_t{running})) {
    running = 0;
    const Answer value = ask_child(print, seconds_to_ask);
    if (value.text) return *value.text;
    if (running == 0 || value.too_slow) break;
  }
  return "value:   unknown, since building or printing it fails\n";
}

std::string save_crash(std::string_view file, const std::string& prefix) {
  return write_beside(prefix + content_name(file), file).string();
}

}  // namespace fgen::detail
