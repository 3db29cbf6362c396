// The verbs `import`, `export` and `repair`.
#include <iostream>

#include "cli/verbs.hpp"
#include "corpora/display.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {
namespace {

/// Writes what `convert` makes of each file under the file's own name, which shows where it came
/// from. A file of that name with other bytes is kept.
template <class Convert>
int convert_files(const Call& call, const char* done, Convert convert) {
  const fs::path out = call.arguments.required("--out");
  const std::vector<fs::path> paths = operand_files(call.arguments);
  make_directory(out);
  std::size_t whole = 0;
  for (const fs::path& path : paths) {
    std::string problem;
    const std::optional<std::string> bytes = convert(read_file(path), problem);
    if (!problem.empty()) std::cerr << escape_controls(path.string() + ": " + problem) << "\n";
    if (!bytes) continue;
    const fs::path wanted = out / (path.filename().string() + (problem.empty() ? "" : ".partial"));
    if (const fs::path taken = write_beside(wanted, *bytes); taken != wanted) {
      std::cerr << escape_controls(wanted.string() + " exists, so wrote " + taken.string()) << "\n";
    }
    whole += problem.empty() ? 1 : 0;
  }
  std::cerr << "fgen: " << done << " " << whole << " of " << counted(paths.size(), "file") << " to "
            << out.string() << "\n";
  return whole == paths.size() ? 0 : exit_failure;
}

}  // namespace

int import_verb(const Call& call) {
  if (!call.subject.can_import()) {
    throw UsageError(call.subject.name() +
                     " does not take one string or vector of bytes, so it has no real files. Give "
                     "values as seeds with fgen::with_examples");
  }
  return convert_files(call, "imported", [&](std::string_view bytes, std::string& problem) {
    Subject::Imported imported = call.subject.import_bytes(bytes);
    problem = imported.problem;
    if (imported.choices && !problem.empty())
      problem += "; kept as .partial, with what does not match as it is";
    return imported.choices;
  });
}

int export_verb(const Call& call) {
  return convert_files(call, "exported", [&](std::string_view choices, std::string& problem) {
    std::optional<std::string> bytes = call.subject.export_bytes(choices);
    if (!bytes) problem = "a `where` rejects its value";
    return bytes;
  });
}

int repair_verb(const Call& call) {
  const Subject& subject = call.subject;
  if (!subject.traits.builds_values) {
    throw UsageError("these files hold real bytes, which mean the same whatever the grammar says");
  }
  std::size_t changed = 0;
  const int status =
      convert_files(call, "wrote", [&](const std::string& file, std::string& problem) {
        std::optional<std::string> mended = file;
        const std::string misfit = subject.problem(file);
        if (misfit.empty()) return mended;
        if (normalize(*subject.root(), file, *mended) && subject.problem(*mended).empty()) {
          ++changed;
          return mended;
        }
        problem = misfit + "; left out, since it gives no valid value";
        return std::optional<std::string>();
      });
  std::cerr << "fgen: mended " << counted(changed, "file") << ", to what a fuzzer now reads\n";
  return status;
}

}  // namespace fgen::detail
