// Prints how well each problem shrinks. Usage: shrinking_table [RUNS [PART OF A NAME]]
#include <cstdio>
#include <ctime>

#include "tests/shrink/score.hpp"

int main(int argc, char** argv) {
  const int runs = argc > 1 ? std::stoi(argv[1]) : 100;
  const auto figure = [](int value) { return value > 0 ? std::to_string(value) : ""; };
  std::puts("| Problem | Start, bytes | Minimal | Evaluations | Record | Hypothesis | CPU ms |");
  std::puts("|---|---|---|---|---|---|---|");
  for (const auto& problems : {shrinking::challenge_problems(), shrinking::filtered_problems(),
                               shrinking::related_problems()}) {
    for (const shrinking::Problem& problem : problems) {
      if (argc > 2 && problem.name.find(argv[2]) == std::string::npos) continue;
      const std::clock_t started = std::clock();
      const shrinking::Score score = problem.score(runs);
      std::printf("| %s | %.0f | %d of %d | %.1f | %s | %s | %.1f |\n", problem.name.c_str(),
                  score.mean_start_bytes, score.minimal, score.runs, score.mean_evaluations,
                  figure(problem.record).c_str(), figure(problem.hypothesis).c_str(),
                  1e3 * static_cast<double>(std::clock() - started) / CLOCKS_PER_SEC / runs);
      std::fflush(stdout);
      if (!score.miss.empty()) std::fprintf(stderr, "one run ended at %s\n", score.miss.c_str());
    }
  }
}
