find_package(nlohmann_json QUIET)
if(NOT nlohmann_json_FOUND)
  message(STATUS "Skipping json_fuzzer: nlohmann/json was not found (nlohmann-json3-dev).")
  return()
endif()

fgen_add_fuzzer(json_fuzzer SOURCES json_fuzzer.cpp)
target_link_libraries(json_fuzzer PRIVATE nlohmann_json::nlohmann_json)

include(../support/Targets.cmake)
fgen_only_with_real_targets()

# The library is its headers, so the harness is what is instrumented.
fgen_instrumented_library(json_text_harness harness.cpp)
target_link_libraries(json_text_harness PRIVATE nlohmann_json::nlohmann_json)
fgen_real_target(json_text HARNESS json_text_harness GENERATOR generator.cpp
                 GRAMMAR json/JSON.g4 START json)
