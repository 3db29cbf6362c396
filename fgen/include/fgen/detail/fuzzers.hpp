// The list of a binary's FGEN_FUZZ, and the one that runs.
#pragma once

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

using TestOneInput = int (*)(const std::uint8_t* data, std::size_t size);

/// One FGEN_FUZZ. Constructing it adds it to the list, so it must live as long as the program.
struct Fuzzer {
  struct Started {
    Subject* subject;
    TestOneInput test;
  };

  /// `entry` is only taken so that the compiler emits LLVMFuzzerTestOneInput.
  Fuzzer(const char* function, Started (*its_start)(), TestOneInput entry);

  /// The function as the user wrote it.
  const char* text;
  /// Builds the generators. Throws Error.
  Started (*start)();
  const Fuzzer* earlier;
};

/// A name for a file or a test: `ns::f` gives "ns_f", `&Db::get` "Db_get", and a lambda "lambda".
std::string plain_name(std::string_view function);

struct NamedFuzzer {
  /// The second of two with one `plain_name` ends in "_2".
  std::string name;
  const Fuzzer* fuzzer;
};
/// In the order in which they are defined.
std::vector<NamedFuzzer> all_fuzzers();

/// Starts the fuzzer with this name, or with no name the only one, and sends all inputs to it.
/// Throws Error.
Subject& start_fuzzer_named(const std::string& name);

/// Where LLVMFuzzerTestOneInput leads. At first, to a function that starts the fuzzer which
/// FGEN_FUZZER names.
extern TestOneInput chosen_test;

}  // namespace fgen::detail
