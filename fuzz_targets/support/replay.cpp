// Runs the files named on stdin, one a line, through a harness. After each it prints the library's
// edges covered so far, the library's edges in all, and the file's Outcome. It takes libFuzzer's
// place, so that the inputs of every fuzzer are counted by the same code.
#include <cstdint>
#include <fstream>
#include <iostream>
#include <iterator>
#include <span>
#include <string>
#include <vector>

#include "harness.hpp"

namespace {

std::span<std::uint8_t> counters;

}  // namespace

// The instrumentation's hooks. Only the counters are of use here.
extern "C" {
__attribute__((weak)) thread_local std::uintptr_t __sancov_lowest_stack;
void __sanitizer_cov_8bit_counters_init(std::uint8_t* begin, std::uint8_t* end) {
  counters = {begin, end};
}
#define IGNORE_HOOK(name) \
  void __sanitizer_cov_##name() {}
IGNORE_HOOK(pcs_init)
IGNORE_HOOK(trace_pc_indir)
IGNORE_HOOK(trace_switch)
IGNORE_HOOK(trace_cmp1)
IGNORE_HOOK(trace_cmp2)
IGNORE_HOOK(trace_cmp4)
IGNORE_HOOK(trace_cmp8)
IGNORE_HOOK(trace_const_cmp1)
IGNORE_HOOK(trace_const_cmp2)
IGNORE_HOOK(trace_const_cmp4)
IGNORE_HOOK(trace_const_cmp8)
}

int main() {
  std::vector<std::uint8_t> covered(counters.size());
  for (std::string path; std::getline(std::cin, path);) {
    std::ifstream file(path, std::ios::binary);
    if (!file) {
      std::cerr << path << ": cannot be read. Give one file's path on each line of stdin\n";
      return 2;
    }
    const std::string input(std::istreambuf_iterator<char>(file), {});
    const targets::Outcome outcome = targets::run_input(input);
    std::size_t edges = 0;
    for (std::size_t i = 0; i < covered.size(); ++i) {
      covered[i] |= counters[i] != 0 ? 1 : 0;
      counters[i] = 0;
      edges += covered[i];
    }
    // Flushed, so that a caller can tell which file crashed.
    std::cout << edges << ' ' << covered.size() << ' ' << outcome.accepted << ' ' << outcome.total
              << std::endl;
  }
}
