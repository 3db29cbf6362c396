#include <algorithm>
#include <cstdio>

#include "bench/grammar/bench.hpp"

namespace fgen::bench {
namespace {

constexpr const char* usage =
    "usage: grammar_bench GRAMMARS [--antlr CHECKER] [--json-suite DIR] [NAME...]\n"
    "GRAMMARS holds index.tsv: on each line a folder, its start rule and its files.\n"
    "CHECKER is run as: CHECKER START_RULE SAMPLES_DIR FILE...\n"
    "NAMEs select grammars; the name 'speed' selects the import timings.\n";

int run(const std::vector<std::string>& arguments) {
  std::string checker;
  std::string suite;
  std::vector<std::string> names;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    if (arguments[i] == "--antlr") {
      checker = arguments.at(++i);
    } else if (arguments[i] == "--json-suite") {
      suite = arguments.at(++i);
    } else {
      names.push_back(arguments[i]);
    }
  }
  const auto selected = [&](const std::string& name) {
    return names.empty() || std::count(names.begin(), names.end(), name) > 0;
  };
  std::vector<Entry> entries = read_index(arguments[0]);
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
    if (argc > 1 && argv[1][0] != '-') return fgen::bench::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
  }
  std::fputs(fgen::bench::usage, stderr);
  return 2;
}
