if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(STATUS "Skipping the drop-in tests: they need Clang.")
  return()
endif()

fgen_add_fuzzer(embedded_fuzzer SOURCES harness.cpp SANITIZERS none GRAMMAR Calls.g4)
fgen_add_fuzzer(tuned_fuzzer SOURCES harness.cpp SANITIZERS none GRAMMAR Calls.g4 hex.g4
                ODDS no_commas.odds)
fgen_add_fuzzer(plain_fuzzer SOURCES harness.cpp SANITIZERS none)
fgen_add_fuzzer(large_fuzzer SOURCES large_harness.cpp SANITIZERS none GRAMMAR Calls.g4)

fgen_test(dropin_test
          SOURCES command_test.cpp dropin_test.cpp "${PROJECT_SOURCE_DIR}/engines/afl/adapter.cpp"
          LIBRARIES fgen::cli)
target_compile_definitions(dropin_test PRIVATE
  EMBEDDED_FUZZER="$<TARGET_FILE:embedded_fuzzer>" PLAIN_FUZZER="$<TARGET_FILE:plain_fuzzer>"
  LARGE_FUZZER="$<TARGET_FILE:large_fuzzer>" TUNED_FUZZER="$<TARGET_FILE:tuned_fuzzer>"
  PROGRAM="$<TARGET_FILE:fgen_program>" AFL_LIBRARY="$<TARGET_FILE:fgen_afl>")
add_dependencies(dropin_test embedded_fuzzer plain_fuzzer large_fuzzer tuned_fuzzer fgen_program fgen_afl)
