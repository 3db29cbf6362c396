if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(STATUS "bench/bugs: skipped, since it needs Clang's libFuzzer")
  return()
endif()

set(workloads bst.cpp hard.cpp rbt.cpp stlc.cpp tree.cpp trial.cpp
  "${PROJECT_SOURCE_DIR}/fuzz_targets/demo/lambda.cpp")
include_directories("${PROJECT_SOURCE_DIR}")

# Adds SUITE_fgen and SUITE_provider, which link the very same objects. Each suite has its own
# programs, since libFuzzer scans every counter of a program after each run.
function(add_suite suite)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SHARED;FGEN;PROVIDER")
  add_library(${suite}_instrumented OBJECT ${arg_SHARED})
  target_compile_features(${suite}_instrumented PUBLIC cxx_std_20)
  target_compile_options(${suite}_instrumented PUBLIC -fsanitize=fuzzer-no-link)

  fgen_add_fuzzer(${suite}_fgen SOURCES ${arg_FGEN} SANITIZERS none)
  target_link_libraries(${suite}_fgen PRIVATE ${suite}_instrumented)

  add_executable(${suite}_provider ${arg_PROVIDER})
  target_link_libraries(${suite}_provider PRIVATE ${suite}_instrumented -fsanitize=fuzzer)
endfunction()

add_suite(bugs SHARED ${workloads} FGEN fgen_side.cpp generators.cpp PROVIDER provider_side.cpp)
add_suite(ordinary SHARED ordinary/ordinary.cpp trial.cpp
  FGEN ordinary/fgen_side.cpp PROVIDER ordinary/provider_side.cpp)

add_executable(bugs_random random_side.cpp generators.cpp ${workloads})
target_link_libraries(bugs_random PRIVATE fgen::fgen)

add_custom_target(bugs DEPENDS bugs_fgen bugs_provider bugs_random ordinary_fgen ordinary_provider)
