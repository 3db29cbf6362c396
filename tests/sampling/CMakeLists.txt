fgen_test(sampling_test SOURCES
  distribution_test.cpp
  invert_test.cpp
  puzzles_test.cpp
  range_test.cpp
  sampler_test.cpp
  seeds_test.cpp
  LIBRARIES fgen::corpora puzzles)
target_sources(sampling_test PRIVATE "${PROJECT_SOURCE_DIR}/fuzz_targets/demo/lambda.cpp")
