fgen_library(fgen_mutators
  findings.cpp
  mutator.cpp
  places.cpp
  schedule.cpp
  solver.cpp)
target_link_libraries(fgen_mutators PUBLIC fgen::fgen)
