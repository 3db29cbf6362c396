// The `minimize` verb, for one file or a directory of them.
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <iomanip>
#include <iostream>
#include <limits>

#include "cli/verbs.hpp"
#include "corpora/display.hpp"
#include "crashes/minimizer.hpp"
#include "crashes/sanitizers.hpp"
#include "crashes/signals.hpp"
#include "crashes/summary.hpp"

namespace fgen::detail {
namespace {

struct Request {
  explicit Request(const Call& call)
      : input(call.arguments.operands(1, 1, "one crash file, or a directory of them")[0]),
        files(operand_files(call.arguments)),
        out(call.arguments.required("-o")),
        is_directory(fs::is_directory(input)),
        seconds(call.arguments.seconds("--seconds", std::numeric_limits<double>::infinity())),
        timeout(call.arguments.seconds("--timeout", RunLimits().timeout)),
        megabytes(call.arguments.count("--memory", RunLimits().memory >> 20)) {
    if (!call.subject.runnable() && call.arguments.command().empty()) {
      throw UsageError("there is nothing to run. End with `-- COMMAND @@`, where @@ is the file");
    }
    if (files.empty()) throw UsageError(input.string() + " holds no files");
    if (is_directory && !out.has_filename()) out = out.parent_path();
    check_output();
  }

  void check_output() const {
    std::error_code absent;
    if (out.empty() || !out.has_filename()) throw UsageError("-o needs the name of a new file");
    const bool fills_directory = is_directory && fs::is_directory(out, absent);
    if (is_taken(out) && !fills_directory) {
      throw UsageError(out.string() + " exists already, and is left as it is. Give -o a new name");
    }
    fs::path home = fs::absolute(out);
    while (!is_taken(home)) home = home.parent_path();
    if (access(home.c_str(), W_OK) != 0) {
      throw Error("cannot write in " + home.string() + ": " + std::strerror(errno));
    }
  }

  RunLimits limits() const {
    const bool unlimited =
        megabytes == 0 || megabytes > std::numeric_limits<std::size_t>::max() >> 20;
    return {timeout,
            unlimited ? std::numeric_limits<std::size_t>::max()
                      : static_cast<std::size_t>(megabytes) << 20,
            clock_seconds() + seconds};
  }

  fs::path input;
  std::vector<fs::path> files;
  fs::path out;
  bool is_directory;
  double seconds;
  double timeout;
  std::uint64_t megabytes;
};

/// The files that fail in one way.
struct Group {
  Diagnosis diagnosis;
  /// The smallest of them.
  std::string file;
  std::vector<fs::path> members;
};

std::string why_not_failing(const Diagnosis& diagnosis) {
  if (diagnosis.result.given_up) return "was not run to its end: there was no time left";
  if (diagnosis.result.rejected) {
    return "does not fail: a `where` rejects its value, which never reaches the function";
  }
  return "does not fail (" + counted(diagnosis.runs, "run") + ")";
}

std::vector<Group> group_by_failure(const Request& request, Runner& runner,
                                    const RunLimits& limits) {
  std::vector<Group> groups;
  for (const fs::path& path : request.files) {
    std::string file = read_file(path);
    Diagnosis diagnosis = diagnose(runner, file, limits, !request.is_directory);
    if (!diagnosis.result.failure && !diagnosis.result.given_up && !diagnosis.result.rejected) {
      const std::optional<Diagnosis> fresh = diagnose_afresh(runner, file, limits, true);
      if (fresh && fresh->result.failure) {
        diagnosis = *fresh;
        runner.forks = false;
      }
    }
    if (!diagnosis.result.failure) {
      std::cerr << "fgen minimize: " << path.string() << " " << why_not_failing(diagnosis) << "\n";
      if (diagnosis.result.given_up) break;
      continue;
    }
    auto group = std::find_if(groups.begin(), groups.end(), [&](const Group& other) {
      return other.diagnosis.result.failure == diagnosis.result.failure;
    });
    if (group == groups.end()) group = groups.insert(group, {diagnosis, file, {}});
    if (file.size() < group->file.size()) group->file = std::move(file);
    group->members.push_back(path);
  }
  for (Group& group : groups) {
    if (!request.is_directory || group.diagnosis.result.failure->kind == timeout_kind) continue;
    const Diagnosis again = diagnose(runner, group.file, limits, true);
    if (again.result.failure == group.diagnosis.result.failure) group.diagnosis = again;
  }
  return groups;
}

/// Writes every group's file at once, so that an early end loses none.
std::vector<Finding> start_findings(const Request& request, const std::vector<Group>& groups) {
  std::vector<Finding> findings;
  if (request.out.has_parent_path()) make_directory(request.out.parent_path());
  for (const Group& group : groups) {
    const Failure& failure = group.diagnosis.result.failure.value();
    findings.push_back(request.is_directory
                           ? Finding::in_directory(failure, request.out, group.file)
                           : Finding(failure, request.out, group.file));
  }
  return findings;
}

void announce(const Group& group, const RunLimits& limits) {
  const std::string& kind = group.diagnosis.result.failure.value().kind;
  std::cerr << "fgen minimize: shrinking " << counted(group.file.size(), "byte") << ": "
            << escape_controls(kind);
  if (kind == timeout_kind) std::cerr << " after " << limits.timeout << " s (see --timeout)";
  if (kind == memory_kind) std::cerr << " past " << (limits.memory >> 20) << " MB (see --memory)";
  if (kind == "exit status 126" || kind == "exit status 127") {
    std::cerr << ", which a shell gives when it cannot run a program. The output was\n"
              << escape_controls(group.diagnosis.result.output.substr(0, 400));
  }
  std::cerr << "\n";
}

void list_members(const Group& group, std::size_t number, std::size_t groups) {
  std::cout << (number > 1 ? "\n" : "") << "== " << number << " of " << counted(groups, "failure")
            << ", in " << counted(group.members.size(), "file") << "\n";
  for (const fs::path& path : group.members) std::cout << "from:    " << path.string() << "\n";
}

/// When an entry of the working directory last changed, other than the file that is stderr.
fs::file_time_type last_write_here() {
  std::error_code error;
  fs::file_time_type latest = fs::last_write_time(".", error);
  for (const fs::directory_entry& entry : fs::directory_iterator(".", error)) {
    if (fs::equivalent(entry, "/dev/stderr", error)) continue;
    latest = std::max(latest, entry.last_write_time(error));
  }
  return latest;
}

/// Minimizes each group of the request in turn.
class Job {
 public:
  Job(const Call& call, const Request& request)
      : call_(call),
        request_(request),
        runner_(call.subject, call.arguments.command(), request.files[0].filename()),
        others_(request.out.string() + "-other") {}

  int run() {
    runner_.jobs = call_.arguments.jobs();
    const fs::file_time_type written = last_write_here();
    const std::vector<Group> groups = group_by_failure(request_, runner_, limits_);
    if (runner_.jobs > 1 && !call_.arguments.text("--jobs") && last_write_here() != written) {
      std::cerr << "fgen minimize: runs write in this directory, so they go one at a time. If they "
                   "need not, give --jobs\n";
      runner_.jobs = 1;
    }
    if (groups.empty()) {
      std::cerr << "fgen minimize: nothing was written. Is this the build that failed, with the "
                   "same generators? For a slow or hungry input, lower --timeout or --memory\n";
      return interruption() != 0 ? 128 + interruption() : exit_failure;
    }
    std::vector<Finding> findings = start_findings(request_, groups);
    for (const Finding& finding : findings) others_.ignore(finding.failure());

    int status = exit_failure;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      RunLimits share = limits_;
      const double now = clock_seconds();
      share.deadline = now + (limits_.deadline - now) / static_cast<double>(groups.size() - i);
      announce(groups[i], limits_);
      if (!minimize(groups[i], findings[i], share)) continue;
      status = 0;
      findings[i].checkpoint();
      if (request_.is_directory) list_members(groups[i], i + 1, groups.size());
      // Printed before it is saved, so that a full disk does not lose it.
      std::cout << summarize(call_.subject, call_.arguments.command(), groups[i].file, findings[i])
                << std::flush;
      findings[i].save();
    }
    others_.discard_if([&](const Finding& other) {
      const std::optional<Diagnosis> fresh = diagnose_afresh(runner_, other.file(), limits_, false);
      return fresh && !fresh->result.failure;
    });
    std::cout << summarize(others_) << std::flush;
    print_effort();
    return interruption() != 0 ? 128 + interruption() : status;
  }

 private:
  /// False, with the finding discarded, if the group's failure was only an effect of forking.
  bool minimize(const Group& group, Finding& finding, const RunLimits& share) {
    finished_ &= Minimizer(call_.subject, runner_, share, group.diagnosis, finding, others_).run();
    RunLimits unhurried = share;
    unhurried.deadline = RunLimits().deadline;
    std::optional<Diagnosis> fresh = diagnose_afresh(runner_, finding.file(), unhurried, false);
    if (!fresh || fresh->result.failure == finding.failure()) return true;

    fresh = diagnose_afresh(runner_, group.file, unhurried, true);
    if (!fresh || !fresh->result.failure) {
      std::cerr << "fgen minimize: " << group.members[0].string()
                << " fails in a forked process but not in a fresh one, so there is no result\n";
      finding.discard();
      return false;
    }
    std::cerr << "fgen minimize: the result does not fail so in a fresh process. Starting again, "
                 "with a fresh process for each run\n";
    finding.restart(*fresh->result.failure, group.file);
    others_.ignore(finding.failure());
    runner_.forks = false;
    finished_ &= Minimizer(call_.subject, runner_, share, *fresh, finding, others_).run();
    runner_.forks = true;
    return true;
  }

  void print_effort() const {
    std::cerr << "fgen minimize: " << counted(runner_.runs(), "run") << " in " << std::fixed
              << std::setprecision(2) << clock_seconds() - started_ << " s";
    if (!finished_) {
      std::cerr << (interruption() != 0 ? ". Interrupted" : ". Out of time")
                << ": this is the best so far, and minimizing it again goes on from there";
    }
    std::cerr << "\n";
  }

  const Call& call_;
  const Request& request_;
  const double started_ = clock_seconds();
  const RunLimits limits_ = request_.limits();
  Runner runner_;
  OtherFailures others_;
  bool finished_ = true;
};

}  // namespace

int minimize_verb(const Call& call) {
  const Request request(call);
  const bool has_command = !call.arguments.command().empty();
  if (has_command) configure_sanitizers_of_commands();
  catch_interruptions();
  try {
    return Job(call, request).run();
  } catch (const CannotStart& error) {
    if (has_command) throw UsageError(error.what());
    throw;
  }
}

}  // namespace fgen::detail
