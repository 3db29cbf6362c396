#include <algorithm>
#include <cstdio>

#include "bench/grammar/bench.hpp"

namespace fgen::bench {
namespace {

constexpr const char* usage =
    "usage: grammar_bench [GRAMMARS] [--antlr CHECKER] [--json-suite DIR] [NAME...]\n"
    "GRAMMARS holds index.tsv: on each line a folder, its start rule and its files.\n"
    "CHECKER is run as: CHECKER START_RULE SAMPLES_DIR FILE...\n"
    "NAMEs select grammars; the name 'speed' selects the import timings.\n"
    "The defaults come from FGEN_DATA_DIR and FGEN_ANTLR_ACCEPTS; see docs/test-data.md.\n";

/// The path of a part of the configured data folder, or "" if that part is not there.
std::string data_part(const char* part) {
  const fs::path data = FGEN_DATA_DIR;
  return !data.empty() && fs::exists(data / part) ? (data / part).string() : "";
}

bool is_path(const std::string& argument) {
  return argument.find('/') != std::string::npos || fs::exists(fs::path(argument) / "index.tsv");
}

int run(const std::vector<std::string>& arguments) {
  const bool has_folder = !arguments.empty() && is_path(arguments[0]);
  const std::string grammars = has_folder ? arguments[0] : data_part("antlr");
  const char* const configured_checker = FGEN_ANTLR_ACCEPTS;
  std::string checker = configured_checker;
  std::string suite = data_part("json-suite");
  std::vector<std::string> names;
  for (std::size_t i = has_folder ? 1 : 0; i < arguments.size(); ++i) {
    if (arguments[i] == "--antlr") {
      checker = arguments.at(++i);
    } else if (arguments[i] == "--json-suite") {
      suite = arguments.at(++i);
    } else if (arguments[i].starts_with('-')) {
      std::fputs(usage, stderr);
      return 2;
    } else {
      names.push_back(arguments[i]);
    }
  }
  if (grammars.empty()) {
    std::puts("Skipped: no grammars. Configure with FGEN_DATA_DIR; see docs/test-data.md.");
    return 0;
  }
  if (checker.empty()) std::puts("Skipping ANTLR's check: no --antlr or FGEN_ANTLR_ACCEPTS.");
  if (suite.empty())
    std::puts("Skipping JSONTestSuite: no --json-suite, and none in FGEN_DATA_DIR.");
  const auto selected = [&](const std::string& name) {
    return names.empty() || std::count(names.begin(), names.end(), name) > 0;
  };
  std::vector<Entry> entries = read_index(grammars);
  for (const Entry& entry : entries) {
    if (entry.name == "json" && !suite.empty()) measure_json_suite(entry, suite);
    if (!selected("speed")) continue;
    if (entry.name == "json") measure_import_speed(entry, "[", ",", "0]");
    if (entry.name == "sql-sqlite") measure_import_speed(entry, "", "\n;", "");
  }
  std::erase_if(entries, [&](const Entry& entry) { return !selected(entry.name); });
  if (!entries.empty()) measure_collection(entries, checker);
  return 0;
}

}  // namespace
}  // namespace fgen::bench

int main(int argc, char** argv) {
  try {
    return fgen::bench::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
  }
  std::fputs(fgen::bench::usage, stderr);
  return 2;
}
