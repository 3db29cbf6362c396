fgen_library(fgen_corpora
  choice_cache.cpp
  dictionary.cpp
  display.cpp
  grammar_subject.cpp
  report.cpp
  report_page.cpp
  report_tally.cpp
  seed_paths.cpp
  seed_picker.cpp
  seeds.cpp
  varied_seeds.cpp
  files.cpp)
target_link_libraries(fgen_corpora PUBLIC fgen::fgen)
