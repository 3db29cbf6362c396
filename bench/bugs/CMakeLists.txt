if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(STATUS "bench/bugs: skipped, since it needs Clang's libFuzzer")
  return()
endif()

set(workloads bst.cpp rbt.cpp stlc.cpp tree.cpp trial.cpp
  "${PROJECT_SOURCE_DIR}/fuzz_targets/demo/lambda.cpp")
include_directories("${PROJECT_SOURCE_DIR}")

# Both fuzzers link the very same objects.
add_library(bugs_instrumented OBJECT ${workloads})
target_compile_features(bugs_instrumented PUBLIC cxx_std_20)
target_compile_options(bugs_instrumented PUBLIC -fsanitize=fuzzer-no-link)

fgen_add_fuzzer(bugs_fgen SOURCES fgen_side.cpp generators.cpp SANITIZERS none)
target_link_libraries(bugs_fgen PRIVATE bugs_instrumented)

add_executable(bugs_provider provider_side.cpp)
target_link_libraries(bugs_provider PRIVATE bugs_instrumented -fsanitize=fuzzer)

add_executable(bugs_random random_side.cpp generators.cpp ${workloads})
target_link_libraries(bugs_random PRIVATE fgen::fgen)

add_custom_target(bugs DEPENDS bugs_fgen bugs_provider bugs_random)
