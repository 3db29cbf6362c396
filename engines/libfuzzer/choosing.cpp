#include "engines/libfuzzer/choosing.hpp"

#include <iostream>

#include <fgen/detail/fuzzers.hpp>
#include "cli/verbs.hpp"
#include "engines/libfuzzer/adapter.hpp"
#include "engines/libfuzzer/tour.hpp"
#include "fgen/core/environment.hpp"

namespace fgen::detail {
namespace {

constexpr std::string_view choosing_flag = "--fuzz=";

/// A drop-in has one fuzzer, which is named after the program.
std::vector<std::string> fuzzer_names(const std::string& path) {
  std::vector<std::string> names;
  for (const NamedFuzzer& named : all_fuzzers()) names.push_back(named.name);
  if (names.empty()) names.push_back(fs::path(path).filename());
  return names;
}

int fuzz_verb(const std::string& path, std::span<const std::string> words) {
  const Arguments arguments(words, "--seconds --");
  const std::vector<std::string>& operands =
      arguments.operands(1, words.size(), "a directory for the corpora");
  const std::vector<std::string> all = fuzzer_names(path);
  const std::vector<std::string> asked(operands.begin() + 1, operands.end());
  for (const std::string& name : asked) {
    if (std::find(all.begin(), all.end(), name) == all.end()) {
      throw UsageError("there is no fuzzer '" + name + "'. `--fgen list` names them");
    }
  }
  if (!has_libfuzzer()) throw UsageError("this binary has no libFuzzer. Build it with Clang");
  return fuzz_in_turn({.program = path,
                       .names = asked.empty() ? all : asked,
                       .needs_names = all.size() > 1,
                       .directory = operands[0],
                       .seconds = arguments.seconds("--seconds", 60),
                       .flags = arguments.command()});
}

}  // namespace

std::string take_fuzzer_name(int& argc, char** argv) {
  std::string name;
  for (int i = 1; i < argc && argv[i] != std::string_view("--");) {
    if (!std::string_view(argv[i]).starts_with(choosing_flag)) {
      ++i;
      continue;
    }
    name = argv[i] + choosing_flag.size();
    std::rotate(argv + i, argv + i + 1, argv + argc);
    argv[--argc] = nullptr;
  }
  const std::vector<NamedFuzzer> all = all_fuzzers();
  if (all.size() < 2) return name;
  for (const NamedFuzzer& named : all) {
    if (name.empty() && std::string_view(argv[0]).ends_with("-" + named.name)) name = named.name;
  }
  if (name.empty()) return setting("FGEN_FUZZER");
  // For the jobs that libFuzzer starts.
  setenv("FGEN_FUZZER", name.c_str(), 1);
  return name;
}

std::optional<int> run_verb_of_all(const std::string& path, std::span<const std::string> words) {
  if (words.empty() || (words[0] != "list" && words[0] != "fuzz")) return std::nullopt;
  if (words.size() > 1 && (words[1] == "--help" || words[1] == "-h")) {
    std::cout << choosing_help;
    return 0;
  }
  try {
    if (words[0] == "fuzz") return fuzz_verb(path, words.subspan(1));
    Arguments(words.subspan(1), "").operands(0, 0, "");
    for (const std::string& name : fuzzer_names(path)) std::cout << name << "\n";
    return 0;
  } catch (const UsageError& error) {
    std::cerr << "fgen " << words[0] << ": " << error.what() << "\n" << choosing_help;
    return exit_usage;
  } catch (const Error& error) {
    std::cerr << "fgen " << words[0] << ": " << error.what() << "\n";
    return exit_failure;
  }
}

}  // namespace fgen::detail
