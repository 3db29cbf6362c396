#include "corpora/report.hpp"

#include <algorithm>

namespace fgen::detail {
namespace {

using SizedPath = std::pair<std::size_t, fs::path>;

std::vector<CorpusReport::Entry> sample_values(const Subject& subject, std::vector<SizedPath> valid,
                                               void (*before_call)(std::string_view)) {
  std::sort(valid.begin(), valid.end());
  const std::size_t count = std::min<std::size_t>(valid.size(), 12);
  std::vector<CorpusReport::Entry> samples;
  for (std::size_t i = 0; i < count; ++i) {
    const fs::path& path = valid[i == 0 ? 0 : i * (valid.size() - 1) / (count - 1)].second;
    const std::string file = read_file(path);
    before_call(file);
    samples.push_back({path.string(), subject.show(file).value_or("")});
  }
  return samples;
}

/// The parts of one rule together, and rules in the order in which they are first met.
std::vector<ChoicePoint> by_owner(std::vector<ChoicePoint> points) {
  std::map<std::string, std::size_t> rank;
  for (const ChoicePoint& point : points) rank.emplace(point.owner, rank.size());
  std::stable_sort(points.begin(), points.end(), [&](const ChoicePoint& a, const ChoicePoint& b) {
    return rank[a.owner] < rank[b.owner];
  });
  return points;
}

}  // namespace

std::size_t CorpusReport::alternatives() const {
  std::size_t count = 0;
  for (const ChoicePoint& point : points) count += point.alternatives.size();
  return count;
}

std::size_t CorpusReport::never_taken() const {
  std::size_t count = 0;
  for (const ChoicePoint& point : points) {
    for (const AlternativeCount& each : point.alternatives) count += each.times == 0 ? 1 : 0;
  }
  return count;
}

CorpusReport survey_corpus(const Subject& subject, const std::vector<fs::path>& paths,
                           void (*before_call)(std::string_view choices)) {
  CorpusReport report;
  report.subject = subject.name();
  Tally tally(*subject.root());
  std::vector<SizedPath> valid;
  for (const fs::path& path : paths) {
    const std::string file = read_file(path);
    report.sizes.push_back(file.size());
    before_call(file);
    std::string problem = subject.problem(file);
    if (problem.empty()) {
      tally.add(subject.choices_of(file));
      valid.emplace_back(file.size(), path);
    } else {
      report.problems.push_back({path.string(), std::move(problem)});
    }
  }
  std::sort(report.sizes.begin(), report.sizes.end());
  report.points = by_owner(tally.points());
  report.samples = sample_values(subject, std::move(valid), before_call);
  return report;
}

}  // namespace fgen::detail
