fgen_library(fgen_mutators
  edge_pool.cpp
  findings.cpp
  language/blanks.cpp
  language/error_edges.cpp
  language/learner.cpp
  language/probe.cpp
  language/word_search.cpp
  mutator.cpp
  mutator_fallbacks.cpp
  mutator_feedback.cpp
  mutator_language.cpp
  places.cpp
  schedule.cpp
  solver.cpp
  trimmer.cpp)
target_link_libraries(fgen_mutators PUBLIC fgen::fgen)
