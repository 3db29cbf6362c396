fgen_library(fgen_mutators
  mutator.cpp
  schedule.cpp)
target_link_libraries(fgen_mutators PUBLIC fgen::fgen)
