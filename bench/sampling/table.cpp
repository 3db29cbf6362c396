// The paper's evaluation, through the public API: rejection, CGS and the default sampler.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <map>
#include <numeric>

#include "bench/sampling/charts.hpp"
#include "tests/support/levenshtein.hpp"
#include "tests/support/paper.hpp"
#include "tests/support/stlc.hpp"

namespace {

constexpr const char* samplers[] = {"rejection", "CGS", "default"};

template <class T>
struct Problem {
  std::string name;
  fgen::Gen<T> naive;
  bool (*is_valid)(const T&);
  int (*size)(const T&);
  /// The paper's N.
  std::size_t sample_rate;
};

struct Trial {
  double values = 0;
  double calls = 0;
  double seconds = 0;
  double size = 0;
  double distance = 0;
  bench::Curves curves;
};

template <class T>
Trial run_trial(const Problem<T>& problem, std::size_t sampler,
                const fgen::SamplingOptions& options) {
  Trial trial;
  trial.curves.sampler = samplers[sampler];
  // The calls are counted here, not taken on trust.
  const fgen::Gen<T> gen = problem.naive.where([&](const T& value) {
    ++trial.calls;
    return problem.is_valid(value);
  });
  const auto start = std::chrono::steady_clock::now();
  const auto elapsed = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  auto values = sampler == 0   ? fgen::rejection_sampling(gen, options)
                : sampler == 1 ? fgen::choice_gradient_sampling(gen, problem.sample_rate, options)
                               : fgen::valid_values(gen, options);
  paper::Diversity diversity;
  double next_point = 1;
  for (const T& value : values) {
    const auto size = static_cast<std::size_t>(problem.size(value));
    if (size >= trial.curves.sizes.size()) trial.curves.sizes.resize(size + 1);
    ++trial.curves.sizes[size];
    trial.size += static_cast<double>(size);
    diversity.add(values.choices());
    if (++trial.values >= next_point) {
      trial.curves.over_time.push_back({elapsed(), trial.values});
      next_point *= 1.15;
    }
  }
  trial.seconds = elapsed();
  trial.curves.over_time.push_back({options.seconds, trial.values});
  trial.size /= trial.values;
  trial.distance = diversity.mean_distance();
  return trial;
}

/// The mean, and with several trials the standard deviation.
void print_spread(const std::vector<Trial>& trials, double Trial::*figure, int decimals) {
  const auto count = static_cast<double>(trials.size());
  double mean = 0;
  double squares = 0;
  for (const Trial& trial : trials) mean += trial.*figure / count;
  for (const Trial& trial : trials) squares += std::pow(trial.*figure - mean, 2);
  std::printf(" %.*f", decimals, mean);
  if (count > 1) std::printf(" ± %.*f", decimals, std::sqrt(squares / (count - 1)));
  std::printf(" |");
}

/// Prints a row for each sampler, and returns the curves of the first trial.
template <class T>
std::vector<bench::Curves> print_rows(const Problem<T>& problem, const std::string& budget,
                                      fgen::SamplingOptions options, int count) {
  std::vector<bench::Curves> curves;
  for (std::size_t sampler = 0; sampler < std::size(samplers); ++sampler) {
    std::vector<Trial> trials;
    for (options.seed = 0; static_cast<int>(options.seed) < count; ++options.seed) {
      trials.push_back(run_trial(problem, sampler, options));
    }
    std::printf("| %s | %s | %s |", problem.name.c_str(), budget.c_str(), samplers[sampler]);
    print_spread(trials, &Trial::values, 0);
    print_spread(trials, &Trial::size, 1);
    print_spread(trials, &Trial::distance, 1);
    print_spread(trials, &Trial::calls, 0);
    print_spread(trials, &Trial::seconds, 1);
    std::printf("\n");
    std::fflush(stdout);
    curves.push_back(std::move(trials[0].curves));
  }
  return curves;
}

using Settings = std::map<std::string, std::string>;

template <class T>
void measure(const Problem<T>& problem, const Settings& settings) {
  if (settings.at("--problem") != "all" && settings.at("--problem") != problem.name) return;
  const int trials = std::max(std::stoi(settings.at("--trials")), 1);
  constexpr auto all = static_cast<std::size_t>(-1);
  if (const std::size_t calls = std::stoull(settings.at("--calls")); calls > 0) {
    print_rows(problem, settings.at("--calls") + " calls",
               {.count = all, .max_calls = calls, .seconds = HUGE_VAL}, trials);
  }
  if (const double seconds = std::stod(settings.at("--seconds")); seconds > 0) {
    const auto curves = print_rows(problem, settings.at("--seconds") + " s",
                                   {.count = all, .seconds = seconds}, trials);
    const std::string path = settings.at("--charts") + "/seeding-" + problem.name + ".svg";
    if (!(std::ofstream(path) << bench::draw_charts(problem.name, curves, seconds))) {
      throw fgen::Error("cannot write " + path);
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  Settings settings = {{"--problem", "all"},
                       {"--trials", "3"},
                       {"--calls", "1000000"},
                       {"--seconds", "10"},
                       {"--charts", "."}};
  for (int i = 1; i < argc; i += 2) {
    if (i + 1 == argc || !settings.contains(argv[i])) throw fgen::Error("cannot read the options");
    settings[argv[i]] = argv[i + 1];
  }
  std::printf(
      "| Problem | Budget | Sampler | Values | Size | Distance | Calls | Seconds |\n"
      "|---|---|---|--:|--:|--:|--:|--:|\n");
  using namespace paper;
  const auto length = [](const List& list) { return static_cast<int>(list.size()); };
  measure<TreePtr>({"BST", trees(5), is_bst, node_count, 50}, settings);
  measure<List>({"SORTED", lists(20), paper::is_sorted, length, 50}, settings);
  measure<TreePtr>({"AVL", avl_trees(5), is_avl, node_count, 500}, settings);
  measure<TermPtr>({"STLC", terms(5), is_well_typed, term_size, 400}, settings);
} catch (const std::exception& error) {
  std::fprintf(stderr,
               "%s\nusage: sampling_table [--problem BST|SORTED|AVL|STLC] [--trials K] "
               "[--calls N] [--seconds T] [--charts DIR]\nA budget of 0 leaves its rows out.\n",
               error.what());
  return 2;
}
