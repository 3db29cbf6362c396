if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang OR NOT TARGET lambda_fuzzer)
  message(STATUS "Skipping the end-to-end tests: they need Clang and FGEN_BUILD_TARGETS.")
  return()
endif()

fgen_add_fuzzer(scenario_fuzzer SOURCES scenario_fuzzer.cpp)
target_compile_options(scenario_fuzzer PRIVATE -O1)

fgen_test(entry_test SOURCES fuzzer_test.cpp verbs_test.cpp)
foreach(fuzzer scenario_fuzzer lambda_fuzzer)
  string(TOUPPER ${fuzzer} macro)
  target_compile_definitions(entry_test PRIVATE ${macro}="$<TARGET_FILE:${fuzzer}>")
  add_dependencies(entry_test ${fuzzer})
endforeach()
