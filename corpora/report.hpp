// What a corpus holds and what it misses.
#pragma once

#include <map>

#include <fgen/detail/subject.hpp>
#include "corpora/files.hpp"
#include "corpora/report_tally.hpp"

namespace fgen::detail {

struct CorpusReport {
  struct Entry {
    std::string file;
    std::string text;
  };

  std::size_t alternatives() const;
  std::size_t never_taken() const;

  std::string subject;
  /// Of every file, in ascending order.
  std::vector<std::size_t> sizes;
  /// Each file that does not parse strictly or is not valid, and why. These count nowhere below.
  std::vector<Entry> problems;
  std::vector<ChoicePoint> points;
  /// Values, from the smallest to the largest.
  std::vector<Entry> samples;
  /// For each `fgen::event`, how many files meet it. `survey_corpus` leaves this empty.
  std::map<std::string, std::size_t> events;
};

/// `before_call` is told the choices before the user's code runs on them.
CorpusReport survey_corpus(const Subject& subject, const std::vector<fs::path>& paths,
                           void (*before_call)(std::string_view choices));

/// One HTML page that loads nothing and runs nothing. Control bytes are left to the caller.
std::string report_page(const CorpusReport& report, const std::string& corpus_name);

}  // namespace fgen::detail
