fgen_library(fgen_mutators
  choice_cache.cpp
  mutator.cpp
  schedule.cpp)
target_link_libraries(fgen_mutators PUBLIC fgen::fgen)
