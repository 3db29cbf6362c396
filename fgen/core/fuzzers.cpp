#include <fgen/detail/fuzzers.hpp>

#include <cctype>
#include <cstdio>

#include "fgen/core/environment.hpp"

namespace fgen::detail {
namespace {

const Fuzzer* newest_fuzzer = nullptr;

/// Only a program that does not link fgen's engine library gets here.
int start_and_test(const std::uint8_t* data, std::size_t size) {
  try {
    start_fuzzer_named(all_fuzzers().size() > 1 ? setting("FGEN_FUZZER") : "").set_up(true);
  } catch (const Error& error) {
    std::fprintf(stderr, "fgen: %s\n", error.what());
    std::_Exit(2);
  }
  std::fputs(
      "fgen: warning: fgen's mutator is not linked, so files are mutated as plain bytes. "
      "Link with fgen_add_fuzzer, or with what pkg-config or fgen-build prints\n",
      stderr);
  return chosen_test(data, size);
}

}  // namespace

TestOneInput chosen_test = start_and_test;

Fuzzer::Fuzzer(const char* function, Started (*its_start)(), TestOneInput /*entry*/)
    : text(function), start(its_start), earlier(std::exchange(newest_fuzzer, this)) {}

std::string plain_name(std::string_view function) {
  if (function.find('[') != std::string_view::npos) return "lambda";
  std::string name;
  for (const char c : function) {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_') {
      name += c;
    } else if (!name.empty() && name.back() != '_') {
      name += '_';
    }
  }
  if (name.size() > 1 && name.back() == '_' && function.back() != '_') name.pop_back();
  return name;
}

std::vector<NamedFuzzer> all_fuzzers() {
  std::vector<NamedFuzzer> all;
  for (const Fuzzer* fuzzer = newest_fuzzer; fuzzer != nullptr; fuzzer = fuzzer->earlier) {
    all.insert(all.begin(), {plain_name(fuzzer->text), fuzzer});
  }
  const auto is_used = [&](const std::string& name, auto end) {
    return std::any_of(all.begin(), end, [&](auto& other) { return other.name == name; });
  };
  for (auto named = all.begin(); named != all.end(); ++named) {
    if (!is_used(named->name, named)) continue;
    int number = 2;
    while (is_used(named->name + "_" + std::to_string(number), all.end())) ++number;
    named->name += "_" + std::to_string(number);
  }
  return all;
}

Subject& start_fuzzer_named(const std::string& name) {
  const std::vector<NamedFuzzer> all = all_fuzzers();
  std::string names;
  for (const NamedFuzzer& named : all) {
    names += "\n  " + named.name;
    if (name.empty() ? all.size() > 1 : named.name != name) continue;
    const Fuzzer::Started started = named.fuzzer->start();
    chosen_test = started.test;
    return *started.subject;
  }
  throw Error(
      (name.empty() ? "this binary has several fuzzers" : "there is no fuzzer '" + name + "'") +
      ". Run all with `--fgen fuzz DIR`, or choose one with --fuzz=NAME or FGEN_FUZZER:" + names);
}

}  // namespace fgen::detail
