// The seeds that hard predicates get, with and without their comparisons.
// Usage: sampling_puzzles [CALLS [SEED [NAME...]]]
#include "tests/support/puzzles.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <set>

#include "corpora/seeds.hpp"
#include "tests/support/bare_subject.hpp"

namespace {

void print_cells(const puzzles::Puzzle& puzzle, const fgen::detail::SeedOptions& options) {
  const std::clock_t start = std::clock();
  const auto files = choose_seeds(BareSubject(puzzle.items), options).files;
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::size_t largest = 0;
  int large = 0;
  int varied = 0;
  for (const std::string& file : files) {
    const std::vector<int> items = fgen::parse(puzzle.items, file).value().value;
    largest = std::max(largest, items.size());
    if (items.size() < 30) continue;
    ++large;
    varied += 2 * std::set(items.begin(), items.end()).size() > items.size() ? 1 : 0;
  }
  std::printf(" %zu | %d (%d) | %zu | %.1f |", files.size(), large, varied, largest, seconds);
}

}  // namespace

int main(int argc, char** argv) {
  fgen::detail::SeedOptions options{.count = 200, .seconds = 1e9, .breadth = 250};
  options.max_calls = argc > 1 ? std::strtoull(argv[1], nullptr, 10) : 200'000;
  options.seed = argc > 2 ? std::strtoull(argv[2], nullptr, 10) : 0;
  std::puts(
      "| Predicate | Instrumented: seeds | Large | Largest | Seconds "
      "| Not instrumented: seeds | Large | Largest | Seconds |\n"
      "|---|--:|--:|--:|--:|--:|--:|--:|--:|");
  for (const puzzles::Puzzle& puzzle : puzzles::all()) {
    if (argc > 3 && std::count(argv + 3, argv + argc, puzzle.name) == 0) continue;
    std::printf("| %s |", std::string(puzzle.name).c_str());
    for (const bool heard : {true, false}) {
      puzzles::comparisons_heard = heard;
      print_cells(puzzle, options);
    }
    std::puts("");
  }
}
