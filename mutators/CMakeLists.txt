fgen_library(fgen_mutators
  edge_pool.cpp
  findings.cpp
  mutator.cpp
  places.cpp
  schedule.cpp
  solver.cpp)
target_link_libraries(fgen_mutators PUBLIC fgen::fgen)
