// What each ingredient of the default sampler adds, on the paper's problems and on others.
// Usage: sampling_ingredients [CALLS [TRIALS]]
#include <cstdio>
#include <cstdlib>
#include <ctime>

#include "fgen/sampling/sampler.hpp"
#include "tests/support/predicates.hpp"
#include "tests/support/stlc.hpp"

namespace {

using fgen::detail::Method;
using fgen::detail::NodePtr;
using fgen::detail::Sampler;
using fgen::detail::SamplerOptions;

/// Prints the mean count and, in brackets, the mean bytes of choices. Returns the CPU seconds.
double print_cell(const NodePtr& gen, SamplerOptions options, int trials) {
  const std::clock_t start = std::clock();
  double found = 0;
  double bytes = 0;
  for (int trial = 0; trial < trials; ++trial, ++options.seed) {
    Sampler sampler(gen, options);
    for (; const auto choices = sampler.next(); ++found) {
      bytes += static_cast<double>(choices->size());
    }
  }
  std::printf(" %.0f (%.0f) |", found / trials, found > 0 ? bytes / found : 0);
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

}  // namespace

int main(int argc, char** argv) {
  const std::size_t calls = argc > 1 ? std::strtoull(argv[1], nullptr, 10) : 100'000;
  const int trials = argc > 2 ? std::atoi(argv[2]) : 5;
  if (calls == 0 || trials <= 0 || argc > 3) {
    std::fputs("usage: sampling_ingredients [CALLS [TRIALS]]\n", stderr);
    return 2;
  }
  const std::pair<const char*, NodePtr> problems[] = {
      {"BST", paper::trees(5).where(paper::is_bst).node()},
      {"SORTED", paper::lists(20).where(paper::is_sorted).node()},
      {"AVL", paper::avl_trees(5).where(paper::is_avl).node()},
      {"STLC", paper::terms(5).where(paper::is_well_typed).node()},
      {"Sum is 500", predicates::fixed_sums().node()},
      {"Length and checksum", predicates::packets().node()},
      {"Sorted, 30 or more", predicates::long_sorted_lists().node()},
      {"12 filtered elements", predicates::filtered_elements().node()},
      {"Red-black tree", predicates::red_black_trees().node()},
      {"Weight-balanced tree", predicates::weight_balanced_trees().node()},
      {"Typed stack program", predicates::stack_programs().node()},
  };
  const std::pair<const char*, SamplerOptions> columns[] = {
      {"CGS, N = 50", {.method = Method::Gradient, .sample_rate = 50}},
      {"Draws alone", {.ingredients = {false, false}}},
      {"No mutation", {.ingredients = {false, true}}},
      {"No staging", {.ingredients = {true, false}}},
      {"All", {.ingredients = {true, true}}},
  };
  std::printf("| |");
  for (const auto& column : columns) std::printf(" %s |", column.first);
  std::printf("\n|---|");
  for (std::size_t i = 0; i < std::size(columns); ++i) std::printf("--:|");
  double seconds[std::size(columns)] = {};
  for (const auto& [name, gen] : problems) {
    std::printf("\n| %s |", name);
    for (std::size_t i = 0; i < std::size(columns); ++i) {
      SamplerOptions options = columns[i].second;
      options.max_calls = calls;
      seconds[i] += print_cell(gen, options, trials);
    }
  }
  std::printf("\n| CPU seconds a trial |");
  for (const double total : seconds) std::printf(" %.1f |", total / trials);
  std::printf("\n");
}
