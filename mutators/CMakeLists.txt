fgen_library(fgen_mutators
  edge_pool.cpp
  findings.cpp
  mutator.cpp
  mutator_fallbacks.cpp
  mutator_feedback.cpp
  places.cpp
  schedule.cpp
  solver.cpp)
target_link_libraries(fgen_mutators PUBLIC fgen::fgen)
