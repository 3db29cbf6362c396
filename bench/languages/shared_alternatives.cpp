// Prints the share of the alternatives in real files that samples use too. measure.py runs it.
#include <cstdio>

#include "bench/grammar/bench.hpp"

int main(int argc, char** argv) {
  if (argc < 5) {
    std::fputs("usage: shared_alternatives REAL_DIR SAMPLES_DIR START GRAMMAR_FILE...\n", stderr);
    return 2;
  }
  const auto texts_in = [](const char* folder) {
    std::vector<std::string> texts;
    for (const auto& path : fgen::detail::list_files({folder})) {
      texts.push_back(fgen::detail::read_file(path));
    }
    return texts;
  };
  const std::vector<std::string> real = texts_in(argv[1]);
  const fgen::bench::Entry entry{{}, {}, argv[3], {argv + 4, argv + argc}};
  std::printf("%f\n", fgen::bench::alternative_coverage(entry, texts_in(argv[2]), &real));
}
