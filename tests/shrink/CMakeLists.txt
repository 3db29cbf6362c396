fgen_test(shrink_test SOURCES
  challenge.cpp
  filtered.cpp
  passes_test.cpp
  quality_test.cpp
  related.cpp
  shrink_test.cpp
  text_test.cpp)
# These run their predicates millions of times.
target_compile_options(shrink_test PRIVATE -O1)
target_sources(shrink_test PRIVATE "${PROJECT_SOURCE_DIR}/fuzz_targets/demo/lambda.cpp")
