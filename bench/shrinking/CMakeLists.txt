add_executable(shrinking_table table.cpp
  "${PROJECT_SOURCE_DIR}/fuzz_targets/demo/lambda.cpp"
  "${PROJECT_SOURCE_DIR}/tests/shrink/challenge.cpp"
  "${PROJECT_SOURCE_DIR}/tests/shrink/filtered.cpp"
  "${PROJECT_SOURCE_DIR}/tests/shrink/related.cpp")
fgen_use_internals(shrinking_table)
target_link_libraries(shrinking_table PRIVATE fgen::fgen)

fgen_add_fuzzer(cache_fuzzer SOURCES cache_fuzzer.cpp SANITIZERS address)
