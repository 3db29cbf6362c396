// The parts of grammar_bench. docs/benchmarks/grammars.md gives the method.
#pragma once

#include <ctime>

#include "corpora/files.hpp"
#include "fgen/grammar/language/language.hpp"

namespace fgen::bench {

namespace fs = std::filesystem;
using detail::grammar::Language;

// A line of index.tsv.
struct Entry {
  Language load() const { return Language::from_files(files, {.start = start}); }

  std::string name;
  fs::path folder;
  std::string start;
  std::vector<std::string> files;
};

std::vector<Entry> read_index(const fs::path& folder);

// Prints a row for each grammar, then the totals. With no `checker`, ANTLR is not asked.
void measure_collection(const std::vector<Entry>& entries, const std::string& checker);

// The share of the alternatives, in the parser rules as written that the start rule reaches, that
// the texts use. With `models`, only the alternatives that those use count.
double alternative_coverage(const Entry& entry, const std::vector<std::string>& texts,
                            const std::vector<std::string>* models = nullptr);

// `suite` has the folders valid and invalid.
void measure_json_suite(const Entry& json, const fs::path& suite);
// Imports the grammar's examples, repeated between `open` and `close`, at two sizes.
void measure_import_speed(const Entry& entry, const std::string& open, const std::string& separator,
                          const std::string& close);

inline double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

}  // namespace fgen::bench
