if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang OR NOT TARGET lambda_fuzzer)
  message(STATUS "Skipping the end-to-end tests: they need Clang and FGEN_BUILD_TARGETS.")
  return()
endif()

fgen_add_fuzzer(scenario_fuzzer SOURCES scenario_fuzzer.cpp)
target_compile_options(scenario_fuzzer PRIVATE -O1)

set(calls "${PROJECT_SOURCE_DIR}/tests/dropin/Calls.g4")
fgen_add_fuzzer(troubled_fuzzer SOURCES troubled_harness.cpp GRAMMAR "${calls}")
fgen_add_fuzzer(bare_fuzzer SOURCES troubled_harness.cpp SANITIZERS none)
add_library(guided_library SHARED guided_library.cpp)
target_compile_options(guided_library PRIVATE -fsanitize=fuzzer-no-link)
fgen_add_fuzzer(guided_fuzzer SOURCES guided_fuzzer.cpp SANITIZERS address)
target_compile_options(guided_fuzzer PRIVATE -O1)
target_include_directories(guided_fuzzer PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(guided_fuzzer PRIVATE guided_library)
set(fuzzers scenario_fuzzer lambda_fuzzer troubled_fuzzer bare_fuzzer guided_fuzzer)

execute_process(
  COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=libclang_rt.fuzzer_no_main-${CMAKE_SYSTEM_PROCESSOR}.a
  OUTPUT_VARIABLE FGEN_FUZZING_ENGINE OUTPUT_STRIP_TRAILING_WHITESPACE)
if(EXISTS "${FGEN_FUZZING_ENGINE}")
  fgen_add_fuzzer(own_main_fuzzer SOURCES own_main.cpp GRAMMAR "${calls}")
  target_compile_options(own_main_fuzzer PRIVATE -fsanitize=fuzzer-no-link)
  target_link_options(own_main_fuzzer PRIVATE -fsanitize=fuzzer-no-link)
  list(APPEND fuzzers own_main_fuzzer)
endif()

fgen_test(libfuzzer_test
          SOURCES feedback_test.cpp fuzzer_test.cpp report_test.cpp start_test.cpp verbs_test.cpp)
target_compile_definitions(libfuzzer_test PRIVATE CMAKE="${CMAKE_COMMAND}")
foreach(fuzzer IN LISTS fuzzers)
  string(TOUPPER ${fuzzer} macro)
  target_compile_definitions(libfuzzer_test PRIVATE ${macro}="$<TARGET_FILE:${fuzzer}>")
  add_dependencies(libfuzzer_test ${fuzzer})
endforeach()
