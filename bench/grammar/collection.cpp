// Loading, sampling and importing, for each grammar of a collection.
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <fgen/interpret.hpp>
#include <functional>
#include <set>
#include <sstream>

#include "bench/grammar/bench.hpp"

namespace fgen::bench {
namespace {

constexpr std::size_t samples_drawn = 1000;
constexpr std::size_t samples_checked = 200;

struct Figures {
  double load_seconds = 0;
  double coverage = 0;
  double mean_bytes = 0;
  std::size_t distinct = 0;
  std::size_t reimported = 0;  // of the checked samples
  std::size_t accepted = 0;    // likewise, by ANTLR
  std::size_t examples = 0;
  std::size_t exact_examples = 0;
  bool start_guessed = false;
};

bool round_trips(const Language& language, const std::string& text) {
  const detail::grammar::Import imported = language.import(text);
  return imported.whole && language.render(imported.choices) == text;
}

std::string shell_word(const std::string& word) {
  std::string quoted = " '";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

// The checker names each file that it rejects, and ends with "K of N accepted".
std::size_t ask_antlr(const std::string& checker, const Entry& entry,
                      const std::vector<std::string>& texts) {
  const fs::path folder = fs::temp_directory_path() / ("fgen-samples-" + std::to_string(getpid()));
  detail::make_directory(folder);
  for (std::size_t i = 0; i < samples_checked; ++i) {
    detail::replace_file(folder / std::to_string(i), texts[i]);
  }
  std::string command = shell_word(checker) + shell_word(entry.start) + shell_word(folder);
  for (const std::string& file : entry.files) command += shell_word(file);
  std::size_t accepted = 0;
  if (std::FILE* output = popen((command + " 2>/dev/null").c_str(), "r")) {
    for (char line[4096]; std::fgets(line, sizeof line, output) != nullptr;) {
      if (std::string_view(line).ends_with(" accepted\n")) {
        accepted = std::stoul(line);
      } else {
        std::fprintf(stderr, "%s: %s", entry.name.c_str(), line);
      }
    }
    pclose(output);
  }
  fs::remove_all(folder);
  return accepted;
}

Figures measure(const Entry& entry, const std::string& checker) {
  Figures figures;
  const double before = cpu_seconds();
  const Language language = entry.load();
  figures.load_seconds = cpu_seconds() - before;
  figures.start_guessed = Language::from_files(entry.files).start_rule() == entry.start;

  Random random(1);
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < samples_drawn; ++i) {
    texts.push_back(sample(language.gen(), random));
    figures.mean_bytes += static_cast<double>(texts.back().size()) / samples_drawn;
    if (i < samples_checked) figures.reimported += round_trips(language, texts.back());
  }
  figures.distinct = std::set(texts.begin(), texts.end()).size();
  figures.coverage = alternative_coverage(entry, texts);
  if (!checker.empty()) figures.accepted = ask_antlr(checker, entry, texts);

  if (!fs::exists(entry.folder / "examples")) return figures;
  for (const fs::path& path : detail::list_files({entry.folder / "examples"})) {
    ++figures.examples;
    figures.exact_examples += round_trips(language, detail::read_file(path));
  }
  return figures;
}

void print_totals(std::vector<Figures> all, std::size_t grammars, bool checked) {
  const auto sum = [&](auto of) {
    std::size_t total = 0;
    for (const Figures& figures : all) total += std::invoke(of, figures);
    return total;
  };
  const auto sorted = [&](double Figures::*field, std::size_t rank) {
    std::sort(all.begin(), all.end(), [&](auto& a, auto& b) { return a.*field < b.*field; });
    return all[rank].*field;
  };
  std::printf("loaded: %zu of %zu, the slowest in %.3f s; start rule guessed for %zu\n", all.size(),
              grammars, sorted(&Figures::load_seconds, all.size() - 1),
              sum(&Figures::start_guessed));
  if (checked) {
    std::printf("ANTLR accepts: %zu of %zu samples; grammars under 95%%: %zu\n",
                sum(&Figures::accepted), all.size() * samples_checked,
                sum([](const Figures& f) { return f.accepted * 100 < samples_checked * 95; }));
  }
  std::printf("samples that import and export exactly: %zu of %zu\n", sum(&Figures::reimported),
              all.size() * samples_checked);
  std::printf("alternatives used: median %.1f%%; grammars under 90%%: %zu\n",
              100 * sorted(&Figures::coverage, all.size() / 2),
              sum([](const Figures& f) { return f.coverage < 0.9; }));
  std::printf("grammars with under 90%% distinct samples: %zu\n",
              sum([](const Figures& f) { return f.distinct * 10 < samples_drawn * 9; }));
  std::printf("examples that import and export exactly: %zu of %zu\n",
              sum(&Figures::exact_examples), sum(&Figures::examples));
}

}  // namespace

std::vector<Entry> read_index(const fs::path& folder) {
  std::vector<Entry> entries;
  std::istringstream index(detail::read_file(folder / "index.tsv"));
  for (std::string line; std::getline(index, line);) {
    std::istringstream fields(line);
    Entry& entry = entries.emplace_back();
    fields >> entry.name >> entry.start;
    entry.folder = folder / entry.name;
    for (std::string file; fields >> file;) entry.files.push_back(entry.folder / file);
  }
  return entries;
}

void measure_collection(const std::vector<Entry>& entries, const std::string& checker) {
  std::printf("%-44s %7s %6s %8s %9s %8s %9s %5s\n", "grammar", "load ms", "bytes", "distinct",
              "coverage", "imported", "examples", "ANTLR");
  std::vector<Figures> all;
  for (const Entry& entry : entries) {
    try {
      const Figures& f = all.emplace_back(measure(entry, checker));
      std::printf("%-44s %7.0f %6.0f %8zu %8.1f%% %8zu %7zu/%zu %5s\n", entry.name.c_str(),
                  1000 * f.load_seconds, f.mean_bytes, f.distinct, 100 * f.coverage, f.reimported,
                  f.exact_examples, f.examples,
                  checker.empty() ? "-" : std::to_string(f.accepted).c_str());
    } catch (const Error& error) {
      std::printf("%-44s %s\n", entry.name.c_str(), error.what());
    }
    std::fflush(stdout);
  }
  if (!all.empty()) print_totals(all, entries.size(), !checker.empty());
}

}  // namespace fgen::bench
