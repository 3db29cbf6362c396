// The `minimize` verb, for one file or a directory of them.
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <iomanip>
#include <iostream>
#include <limits>

#include "cli/display.hpp"
#include "cli/minimize/minimizer.hpp"
#include "cli/minimize/summary.hpp"
#include "cli/minimize/target.hpp"
#include "cli/verbs.hpp"

namespace fgen::detail {
namespace {

constexpr double default_timeout = 5;
/// As libFuzzer's -rss_limit_mb.
constexpr std::uint64_t default_megabytes = 2048;

struct Request {
  explicit Request(const Call& call)
      : input(call.arguments.operands(1, 1, "one crash file, or a directory of them")[0]),
        files(operand_files(call.arguments)),
        out(call.arguments.required("-o")),
        is_directory(fs::is_directory(input)),
        seconds(call.arguments.seconds("--seconds", std::numeric_limits<double>::infinity())),
        timeout(call.arguments.seconds("--timeout", default_timeout)),
        megabytes(call.arguments.count("--memory", default_megabytes)) {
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
    const bool unlimited = megabytes == 0 || megabytes > no_max;
    return {timeout, unlimited ? std::numeric_limits<std::size_t>::max() : megabytes << 20,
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
    const Diagnosis diagnosis = diagnose(runner, file, limits, !request.is_directory);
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
  std::cerr << "\n";
}

void list_members(const Group& group, std::size_t number, std::size_t groups) {
  std::cout << (number > 1 ? "\n" : "") << "== " << number << " of " << counted(groups, "failure")
            << ", in " << counted(group.members.size(), "file") << "\n";
  for (const fs::path& path : group.members) std::cout << "from:    " << path.string() << "\n";
}

}  // namespace

int minimize_verb(const Call& call) {
  const Request request(call);
  const std::vector<std::string>& command = call.arguments.command();
  configure_sanitizers(command.empty());
  catch_interruptions();
  const double started = clock_seconds();
  const RunLimits limits = request.limits();
  Runner runner(call.subject, command, request.files[0].filename());
  const std::vector<Group> groups = group_by_failure(request, runner, limits);
  if (groups.empty()) {
    std::cerr << "fgen minimize: nothing was written. Is this the build that failed, with the same "
                 "generators? For a slow or hungry input, lower --timeout or --memory\n";
    return interruption() != 0 ? 128 + interruption() : exit_failure;
  }

  std::vector<Finding> findings = start_findings(request, groups);
  OtherFailures others(request.out.string() + "-other");
  for (const Finding& finding : findings) others.ignore(finding.failure());
  bool finished = true;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    RunLimits share = limits;
    const double now = clock_seconds();
    share.deadline = now + (limits.deadline - now) / static_cast<double>(groups.size() - i);
    announce(groups[i], limits);
    finished &=
        Minimizer(call.subject, runner, share, groups[i].diagnosis, findings[i], others).run();
    findings[i].checkpoint();
    if (request.is_directory) list_members(groups[i], i + 1, groups.size());
    // Printed before it is saved, so that a full disk does not lose it.
    std::cout << summarize(call.subject, command, groups[i].file, findings[i]) << std::flush;
    findings[i].save();
  }
  std::cout << summarize(others) << std::flush;
  std::cerr << "fgen minimize: " << counted(runner.runs(), "run") << " in " << std::fixed
            << std::setprecision(2) << clock_seconds() - started << " s";
  if (!finished) {
    std::cerr << (interruption() != 0 ? ". Interrupted" : ". Out of time")
              << ": this is the best so far, and minimizing it again goes on from there";
  }
  std::cerr << "\n";
  return interruption() != 0 ? 128 + interruption() : 0;
}

}  // namespace fgen::detail
