fgen_library(fgen_mutators
  afl.cpp
  choice_cache.cpp
  gtest_assertions.cpp
  libfuzzer.cpp
  mutator.cpp
  property.cpp
  schedule.cpp)
target_link_libraries(fgen_mutators PUBLIC fgen::fgen)
# The adapter defines the engine's hooks, so only a fuzzer may pull it in.
set_source_files_properties(libfuzzer.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

fgen_add_subdirectories()
